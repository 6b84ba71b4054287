/** A session is a private temporary folder that one run's processes share. These are its contents. */
import type { CommentLabels } from '../../analysis/plan/label-comments.js';
import type { FieldTag, Mark } from '../../analysis/plan/plan.js';
import type { Config } from '../../config/config.js';
import { JOURNAL_SUFFIX } from '../../recorder/journal.js';

/** Tells a process of its session, and of the test that started it. */
export const SESSION_VARIABLE = 'EQTRACE_SESSION';

export const BYTECODE_FILE = 'core.bytecode';
/** Starts that file. V8 accepts bytecode from another build of its release, and then runs nonsense. */
export const bytecodeHeader = (): string => `${process.execPath}\n`;
export const SETTINGS_FILE = 'settings.json';
export const START_FILE = 'start.json';
/** An agent that cannot write its journal deletes this, which works on a full disk too. */
export const INTACT_FILE = 'intact';
/** The journal of whatever has no agent. */
export const SHARED_JOURNAL = `shared${JOURNAL_SUFFIX}`;
export const SHIMS_FOLDER = 'shims';

export interface ProjectLabels {
  marks: Mark[];
  tags: FieldTag[];
  strays: CommentLabels['strays'];
  /** The search stopped at its limit. */
  isPartial: boolean;
}

/** How a run began, for whichever process ends it. */
export interface RunStart {
  /** In milliseconds since the epoch. */
  time: number;
  /** The ids of the findings in the report that it cleared away. */
  displaced: string[];
  /** Tells its command from others. Set if NODE_OPTIONS began it, as it may begin several in a row. */
  command?: number;
}

export interface Settings {
  config: Config;
  labels: ProjectLabels;
  /** The regular expressions that `config.tests` comes to. */
  testFilePatterns: { included: string[]; excluded: string[] };
}
