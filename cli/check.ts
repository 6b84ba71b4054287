import fs from 'node:fs';
import path from 'node:path';
import type { Config, Flags } from '../config/config.js';
import { UsageError } from '../config/usage-error.js';
import { loadBaseline } from '../reports/baseline.js';
import { clearReports } from '../reports/files.js';
import { publish } from '../reports/publish.js';
import { assess } from '../rules/assess.js';
import { statusOf } from './exit-status.js';
import type { Ending } from './exit.js';
import { checkWritable } from './output-folder.js';
import { prepare } from './prepare.js';
import { Progress } from './progress.js';
import { surveyProject } from './survey/index.js';
import { stillWrittenIn } from './survey/still-written.js';

const NOTHING_READ =
  'No source file was read. Tests, generated and minified files, browser code, and what git ignores or appmap.yml ' +
  'excludes are left out.';

function fromRoot(given: string, { root }: Config): string {
  if (!fs.existsSync(given)) throw new UsageError(`${given}: there is no such file or folder.`);
  return path.relative(root, fs.realpathSync(given)).replaceAll(path.sep, '/');
}

export async function check(given: string[], flags: Flags): Promise<Ending> {
  const { env, stderr } = process;
  const config = prepare(flags, clearReports);
  // A bad baseline is refused before a long check, not after.
  loadBaseline(config);
  const paths = given.map((each) => fromRoot(each, config));
  const subset = paths.length > 0 && !paths.includes('');
  checkWritable(config.outDir);

  const progress = new Progress(stderr, env);
  const { checks, files, blindSpots } = await surveyProject(config, {
    paths: subset ? paths : undefined,
    onProgress: (done, total) => progress.show(`Reading file ${done} of ${total}`),
  }).finally(() => progress.erase());

  const faults = files === 0 ? [NOTHING_READ] : [];
  const coverage = { processes: 0, files, tests: 0, subset, secrets: [], secretTestFiles: [], blindSpots };
  const assessment = assess([], { checks: () => checks, sourceOnly: true });
  const results = { config, assessment, coverage, faults, isStillWritten: stillWrittenIn(config) };
  const { failing } = publish({ ...results, sourceOnly: true, env, stderr });
  return { status: statusOf({ failing, faults }) };
}
