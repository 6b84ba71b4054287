export type FailOn = 'error' | 'warning' | 'never';

export const RULE_IDS = [
  'insecure-compare',
  'untested-compare',
  'broken-compare',
  'lossy-compare',
  'length-leak',
] as const;
export const RULE_LEVELS = ['error', 'warning', 'note', 'off'] as const;

/** Labels that `appmap.yml` gives to the functions of one name. */
export interface FunctionLabel {
  /** A project file or folder, relative to the root with forward slashes. Exactly one of `path` and `module` is set. */
  path?: string;
  /** A package name, which may end in a path inside the package. */
  module?: string;
  /** A function's name, or `Class.method`. */
  name: string;
  labels: string[];
  /** Where it is written, such as `appmap.yml:7:11`. */
  writtenAt: string;
}

/** An `exclude` entry: a part of a file's path, or the name of a function or class, under `path`. */
export interface Exclusion {
  path: string;
  pattern: string;
}

/** `appmap.yml`, flags and environment as one checked object. It is plain JSON, so that it can cross processes. */
export interface Config {
  /** Absolute, with symbolic links resolved. Every reported path is relative to it. */
  root: string;
  name: string;
  /** Absolute. */
  outDir: string;
  /** Absolute. */
  cacheDir: string;
  functionLabels: FunctionLabel[];
  exclusions: Exclusion[];
  /** Globs relative to the root. Empty means every test file. */
  tests: string[];
  /** The source of a regular expression. */
  testName?: string;
  dependencies: boolean | string[];
  secretFields: string[];
  secretEnv: string[];
  /** Regular expression sources by name. */
  patterns: Record<string, string>;
  /** The reason is empty if the entry gave none. */
  ignore: { package: string; reason: string }[];
  /** The levels that the user gives to rules, in place of their own. */
  rules: Partial<Record<(typeof RULE_IDS)[number], (typeof RULE_LEVELS)[number]>>;
  otlp: boolean;
  /** Absolute. */
  baseline?: string;
  updateBaseline: boolean;
  failOn: FailOn;
}

/** The command-line flags, as typed. Paths are relative to the working folder. */
export interface Flags {
  config?: string;
  out?: string;
  tests?: string[];
  testName?: string;
  baseline?: string;
  updateBaseline?: boolean;
  failOn?: FailOn;
}
