import type { FailOn } from '../config/config.js';
import type { Coverage, Source } from '../model/events.js';
import type { Origin } from '../model/origins.js';
import type { Cleared, CountedCheck, Finding, RuleId } from '../rules/finding.js';

/** Why a finding does not count. Only a baseline's entry may lack a reason. */
export interface Acceptance {
  by: 'comment' | 'config' | 'baseline';
  reason?: string;
}

export interface TriagedFinding extends Finding {
  accepted?: Acceptance;
}

/** What to add to the file. */
export interface Setup {
  /** What it loads. */
  module: 'none' | 'eqtrace/compare';
  code: string;
}

/** An edit, and the ways to bring the function that it calls into the file. */
export interface Fix {
  advice: string;
  code: string;
  /** True if `code` takes the place of exactly the marked text. Otherwise it is a model to follow. */
  inPlace: boolean;
  setups: Setup[];
}

export interface ReportedFinding extends TriagedFinding {
  /** Not accepted, and at or above `--fail-on`. */
  failing: boolean;
  fix: Fix;
}

export interface BaselineEntry {
  /** The only field that is matched. The others are for whoever reviews the file. */
  id: string;
  rule?: RuleId;
  file?: string;
  function?: string;
  code?: string;
  /** Written by hand, and kept by updates. */
  reason?: string;
}

export interface BaselineUse {
  /** Relative to the project root. */
  file: string;
  entries: number;
  /** Entries that no longer occur. Empty after a run that may not have reached them. */
  stale: BaselineEntry[];
  /** Set when this run rewrote the file. */
  update?: { added: number; removed: number };
}

export interface SeenSecret extends Omit<Source, 'origin'> {
  /** `finding` if the run did not see it made, and knows it by a pattern, a request or the source. */
  origin: Origin | 'finding';
  compared: boolean;
}

/** `passed` has findings, none of which fails the run. `incomplete` wins: a fault, or a command that failed. */
export type Outcome = 'clean' | 'passed' | 'failed' | 'incomplete';

/** Everything that the formats present. */
export interface Report {
  project: string;
  outcome: Outcome;
  failOn: FailOn;
  faults: string[];
  commandStatus?: number;
  /** The number of files scanned. Only `scan` has it. */
  recordings?: number;
  findings: ReportedFinding[];
  cleared: Cleared[];
  /** Every place in the project that checks a secret. Absent if the source was not read. */
  checks?: CountedCheck[];
  /** Set by `eqtrace check`, which runs nothing. */
  sourceOnly?: true;
  /** The rules that `eqtrace.rules` turns off, if there are any. */
  rulesOff?: RuleId[];
  coverage: Omit<Coverage, 'secrets' | 'checks'> & { secrets: SeenSecret[] };
  baseline?: BaselineUse;
  /** Things to mend in the set-up, such as an ignore that does not count. */
  notices: string[];
  /** For each file that `eqtrace fix` may edit, what tells whether it has changed since. */
  digests?: Record<string, string>;
}

/** Turns a path from the project's root into one from the repository's, which is what CI services link to. */
export type RepositoryPath = (file: string) => string;
