/** The agent as seen from outside: open a session, start processes in it, and read what they saw. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type * as Planning from '../../analysis/index.js';
import type { Config } from '../../config/config.js';
import { UsageError } from '../../config/usage-error.js';
import type { RunRecord } from '../../model/events.js';
import { readJournal } from '../../recorder/journal.js';
import type { RanMark } from '../../recorder/ran-marks.js';
import { faultOf, labelBlindSpots, nameBlindSpots } from './audit.js';
import { copyCachedBytecode } from './bytecode.js';
import { readIfPossible } from './env-files.js';
import { INTACT_FILE, type ProjectLabels, type RunStart, type Settings, SETTINGS_FILE, START_FILE } from './files.js';
import type * as Globs from './globs.js';
import { environmentFor } from './launch.js';
import { awaitLingering } from './lingering.js';
import { AGENT_FILE, launcherOutside, leaveSignIn, readSigns } from './outside.js';
import { SESSION_PREFIX, writeOwner } from './owners.js';
import { parserFault } from './parser-fault.js';
import { findProjectLabels } from './project-labels.js';
import { routeBlindSpots } from './proof.js';
import { createRealm } from './realm.js';
import { writeShims } from './shim.js';
import { signsOf } from './signs.js';
import { nestedRunBlindSpots, unwatchedBlindSpots, unwatchedFaults } from './unwatched.js';
import { argumentsForWindows } from './windows-shells.js';

export { ensureBytecode } from './bytecode.js';
export { limitCache } from './cache-limit.js';
export type { RunStart } from './files.js';
export { removeAbandonedSessions, startsOfRunsSharing, writeOwner } from './owners.js';
export { pause } from './processes.js';

export interface ClosedSession {
  config: Config;
  start: RunStart;
  record: RunRecord;
  labels: ProjectLabels;
  /** The project's comparisons that ran. */
  ran: RanMark[];
  /** The files of the project that were watched. */
  files: string[];
  /** With a fault, the run must not count as clean. */
  fault?: string;
  /** The only fault is that it saw nothing, which another run may make up for. */
  isIdle: boolean;
  /** An `eqtrace run` inside it wrote to the same output folder. */
  hasNestedRun: boolean;
}

function prepareSettings(config: Config): Settings {
  // Most projects need neither bundle.
  const load = (name: string): unknown => createRealm(__dirname, require).loadBundle(name);
  let planning: typeof Planning | undefined;
  function loadPlanning(): typeof Planning {
    try {
      return load('planning') as typeof Planning;
    } catch (error) {
      throw new UsageError(parserFault(error));
    }
  }
  return {
    config,
    labels: findProjectLabels(config, (file, source) => (planning ??= loadPlanning()).readLabels(file, source)),
    testFilePatterns:
      config.tests.length > 0
        ? (load('globs') as typeof Globs).globsToPatterns(config.tests)
        : { included: [], excluded: [] },
  };
}

/** Returns the session's folder. It is not in the project, whose tests may list or clear their own folders. */
export function openSession(config: Config, start: RunStart): string {
  if ('pnp' in process.versions && AGENT_FILE.includes(`.zip${path.sep}`)) {
    throw new UsageError('Node.js cannot preload the agent from inside a zip file. Run "yarn unplug eqtrace".');
  }
  const settings = JSON.stringify(prepareSettings(config));
  try {
    const folder = fs.mkdtempSync(path.join(path.resolve(os.tmpdir()), SESSION_PREFIX));
    writeOwner(folder, config.outDir, start.time, [process.pid]);
    fs.writeFileSync(path.join(folder, START_FILE), JSON.stringify(start));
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

/** The command as it must be started to be watched, and its environment. */
export function launchInSession(
  folder: string,
  [command = '', ...args]: string[],
): { command: string[]; env: NodeJS.ProcessEnv } {
  const env = environmentFor({ command, args }, process.env, launcherOutside({ folder }), false);
  const report = (message: string): void => leaveSignIn(folder, { type: 'fault', message });
  const changed =
    process.platform === 'win32'
      ? argumentsForWindows({ command, args }, env.NODE_OPTIONS, readIfPossible, report)
      : undefined;
  return { command: [command, ...(changed ?? args)], env };
}

function removeSession(folder: string): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Windows keeps a folder while a process has a file in it open. That must not cost the findings.
  }
}

export function labelsOf(folder: string): ProjectLabels {
  return (JSON.parse(fs.readFileSync(path.join(folder, SETTINGS_FILE), 'utf8')) as Settings).labels;
}

/** Reads the session and removes it. */
export function closeSession(folder: string): ClosedSession {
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
    const signs = readSigns(folder);
    const { recordings, coverage } = journal;
    coverage.blindSpots.push(
      ...lingering,
      ...unwatchedBlindSpots(signs, journal),
      ...nestedRunBlindSpots(signs, config),
      ...routeBlindSpots(signs, config, folder),
      ...labelBlindSpots(settings, journal),
      ...nameBlindSpots(config, journal),
    );
    const loss = fs.existsSync(path.join(folder, INTACT_FILE))
      ? unwatchedFaults(signs, journal).join(' ')
      : `Events were lost, because they could not be written to ${path.dirname(folder)}. Is the disk full?`;
    const fault = loss || faultOf(config, journal);
    return {
      config,
      start: JSON.parse(fs.readFileSync(path.join(folder, START_FILE), 'utf8')) as RunStart,
      record: { recordings, coverage },
      labels: settings.labels,
      ran: journal.ran,
      files: journal.projectFiles,
      fault,
      isIdle: !loss && fault !== undefined && recordings.length === 0,
      hasNestedRun: signsOf(signs, 'nested-run').some(({ outDir }) => outDir === config.outDir),
    };
  } finally {
    removeSession(folder);
  }
}
