import type { ProjectLabels } from '../../agent/session/files.js';
import type { Config } from '../../config/config.js';
import { type Survey, surveyProject } from './index.js';

export type RunSurvey = Partial<Pick<Survey, 'checks'>> & Pick<Survey, 'blindSpots'>;

/** A failure costs only the list of checks: what the tests showed is still worth reporting. */
export async function surveyBesideRun(config: Config, labels: ProjectLabels): Promise<RunSurvey> {
  try {
    return await surveyProject(config, { labels, isInBackground: true });
  } catch (error) {
    // The message is left out, because it can quote the source.
    const cause = error instanceof Error ? error.name : 'a failure';
    const message = `The project's source could not be read (${cause}), so the checks that no test ran are not named. "eqtrace check" shows the cause.`;
    return { blindSpots: [{ kind: 'agent', message }] };
  }
}
