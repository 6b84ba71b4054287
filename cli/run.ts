import Module from 'node:module';
import path from 'node:path';
import { closeSession, ensureBytecode, labelsOf, launchInSession, openSession } from '../agent/session/index.js';
import type { Config, Flags } from '../config/config.js';
import { recordingsFolder } from '../recorder/recording-files.js';
import { runCommand } from './command.js';
import { prepareRun } from './earlier-runs.js';
import { INCOMPLETE } from './exit-status.js';
import type { Ending } from './exit.js';
import { printError } from './messages.js';
import { checkWritable } from './output-folder.js';
import type { RunSurvey } from './survey/beside-run.js';
import type { LiveFindings } from './watch-mode/live-findings.js';

export async function run(command: string[], flags: Flags): Promise<Ending> {
  const { config, start } = prepareRun(flags);
  // A bad baseline is refused before the tests run, not after.
  if (config.baseline) (await import('./reporting.js')).loadBaseline(config);
  checkWritable(config.outDir);
  checkWritable(recordingsFolder(config.outDir));

  const session = openSession(config, start);
  let ending: Ending;
  let live: LiveFindings | undefined;
  let survey: Promise<RunSurvey> | undefined;
  try {
    const whileRunning = async (): Promise<void> => {
      await warmUp(config, session);
      survey = (await import('./reporting.js')).surveyBesideRun(config, labelsOf(session));
      if (process.stderr.isTTY) live = new (await import('./reporting.js')).LiveFindings(config, session);
    };
    // A failure that matters shows again below.
    const meanwhile = (): void => void whileRunning().catch(() => undefined);
    const launch = launchInSession(session, command);
    ending = await runCommand(launch.command, launch.env, meanwhile);
  } catch (error) {
    closeSession(session);
    throw error;
  }

  let status = INCOMPLETE;
  try {
    const { conclude } = await import('./reporting.js');
    status = await conclude(session, ending.status, live, survey);
  } catch (error) {
    printError(error);
  }
  return ending.status === 0 ? { status } : ending;
}

/** While the tests start and run, this process has time to get the agent, OpenTelemetry and the reports ready. */
async function warmUp(config: Config, session: string): Promise<void> {
  await ensureBytecode(session, config.cacheDir);
  // From Node 22 on. It applies to this process only, which loads none of the project's code.
  (Module as { enableCompileCache?(folder: string): void }).enableCompileCache?.(
    path.join(config.cacheDir, 'reporting'),
  );
  await import('./reporting.js');
}
