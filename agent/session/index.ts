/** The agent as seen from outside: open a session, start processes in it, and read what they saw. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type * as Planning from '../../analysis/index.js';
import type { Config } from '../../config/config.js';
import { UsageError } from '../../config/usage-error.js';
import type { RunRecord } from '../../model/events.js';
import { readJournal } from '../../recorder/journal.js';
import { faultOf, labelBlindSpots, nameBlindSpots } from './audit.js';
import { copyCachedBytecode } from './bytecode.js';
import { readIfPossible } from './env-files.js';
import { INTACT_FILE, type Settings, SETTINGS_FILE } from './files.js';
import type * as Globs from './globs.js';
import { environmentFor } from './launch.js';
import { awaitLingering } from './lingering.js';
import { AGENT_FILE, launcherOutside } from './outside.js';
import { findProjectLabels } from './project-labels.js';
import { createRealm } from './realm.js';
import { writeShims } from './shim.js';
import { parseSigns, SIGNS_FILE } from './signs.js';
import { unwatchedBlindSpots, unwatchedFaults } from './unwatched.js';

export { ensureBytecode } from './bytecode.js';

function prepareSettings(config: Config): Settings {
  // Most projects need neither bundle.
  const load = (name: string): unknown => createRealm(__dirname, require).loadBundle(name);
  let planning: typeof Planning | undefined;
  return {
    config,
    labels: findProjectLabels(config, (file, source) =>
      (planning ??= load('planning') as typeof Planning).readLabels(file, source),
    ),
    testFilePatterns:
      config.tests.length > 0
        ? (load('globs') as typeof Globs).globsToPatterns(config.tests)
        : { included: [], excluded: [] },
  };
}

/** Returns the session's folder. It is not in the project, whose tests may list or clear their own folders. */
export function openSession(config: Config): string {
  if ('pnp' in process.versions && AGENT_FILE.includes(`.zip${path.sep}`)) {
    throw new UsageError('Node.js cannot preload the agent from inside a zip file. Run "yarn unplug eqtrace".');
  }
  const settings = JSON.stringify(prepareSettings(config));
  try {
    const folder = fs.mkdtempSync(path.join(path.resolve(os.tmpdir()), 'eqtrace-'));
    fs.writeFileSync(path.join(folder, SETTINGS_FILE), settings);
    fs.writeFileSync(path.join(folder, INTACT_FILE), '');
    writeShims(AGENT_FILE, folder);
    copyCachedBytecode(folder, config.cacheDir);
    return folder;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(`${os.tmpdir()}: cannot write temporary files (${code}). Free some space, or set TMPDIR.`);
  }
}

export function sessionEnvironment(folder: string, [command, ...args]: string[]): NodeJS.ProcessEnv {
  return environmentFor({ command, args }, process.env, launcherOutside({ folder }), false);
}

/** Reads the session and removes it. With a fault, the run must not count as clean. */
export function closeSession(folder: string): { config: Config; record: RunRecord; fault?: string } {
  if (!fs.existsSync(path.join(folder, SETTINGS_FILE))) {
    throw new UsageError(
      `${folder} was deleted during the run, and with it the events. Set TMPDIR to a folder that the tests leave alone.`,
    );
  }
  try {
    const settings = JSON.parse(fs.readFileSync(path.join(folder, SETTINGS_FILE), 'utf8')) as Settings;
    const { config } = settings;
    const lingering = awaitLingering(folder);
    const journal = readJournal(folder, config.tests.length > 0 || config.testName !== undefined);
    const signs = parseSigns(readIfPossible(path.join(folder, SIGNS_FILE)) ?? '');
    const { recordings, coverage } = journal;
    coverage.blindSpots.push(
      ...lingering,
      ...unwatchedBlindSpots(signs, journal),
      ...labelBlindSpots(settings, journal),
      ...nameBlindSpots(config, journal),
    );
    const fault = fs.existsSync(path.join(folder, INTACT_FILE))
      ? unwatchedFaults(signs, journal).join(' ') || faultOf(config, journal)
      : `Events were lost, because they could not be written to ${path.dirname(folder)}. Is the disk full?`;
    return { config, record: { recordings, coverage }, fault };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
