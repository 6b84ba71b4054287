/** The event model: what the agent knows about a comparison. No field ever holds a secret or a guess. */
import type { Origin } from './origins.js';
import type { Place } from './place.js';
import type { Reading } from './reading.js';

export interface Frame extends Place {
  functionName?: string;
}

/** Source lines around a comparison, with every literal that could be a secret masked. */
export interface Excerpt {
  firstLine: number;
  lines: string[];
  /** The comparison, as offsets from 0 into `lines.join('\n')`. Masking and clipping move it off its columns. */
  markStart: number;
  markEnd: number;
}

/** Where a comparison is written. A foreign recording gives only the place. */
export interface Site extends Frame {
  endLine?: number;
  endColumn?: number;
  /** The comparison's text with its literals blanked and its white space folded. */
  code?: string;
  /** How many comparisons with the same text come before it in functions of the same name in this file. */
  occurrence?: number;
  /** The finding's id under each rule, where it is made from something that `code` leaves out, such as a key's bytes. */
  ids?: Record<string, string>;
  /** Other ids that a baseline may hold for it: those in generated code with no source map, or in unparsed Flow. */
  generatedIds?: Record<string, string>;
  excerpt?: Excerpt;
  moduleKind?: 'commonjs' | 'module';
  inTestFile?: boolean;
  /** An `eqtrace-ignore` comment on or above the line. The reason is empty if it gave none. */
  ignore?: { reason: string };
}

/** Where a remembered value came from. */
export interface Source {
  origin: Origin;
  /** A noun phrase, such as "an HMAC-SHA256" or "the result of apiKeyFor()". */
  description: string;
  place?: Place;
}

/** How an operand holds a remembered value: re-encoded, shortened, with a little text added, or lost in a lot of it. */
export type Part = 'whole' | 'cut' | 'joined' | 'embedded';

export interface HeldSecret extends Source {
  part: Part;
  /** Computed during the current request or test, or by the package that compares it. */
  fresh?: boolean;
  /** Its length follows from its format, so the length is public. */
  fixedLength?: boolean;
}

/** What an operand's name in the source suggests. A name only ever supports other evidence. */
export type NameHint = 'credential' | 'signature' | 'confirmation' | 'shape' | 'public';

export type TextEncoding = 'utf8' | 'latin1' | 'ascii' | 'base64' | 'base64url' | 'hex' | 'utf16le';

export interface Operand {
  /** Keyed with a random key that is never written down. Equal values have equal fingerprints within a recording. */
  fingerprint: string;
  type: 'string' | 'bytes';
  length: number;
  /** The operand's source text, masked like an excerpt. */
  code?: string;
  secret?: HeldSecret;
  /** The secret pattern that it matches. */
  pattern?: { id: string; description: string; part: Part };
  bcrypt?: boolean;
  /** Written in the source, as a literal or a constant. */
  literal?: boolean;
  /** Short, or an ordinary word. */
  wordLike?: boolean;
  /** What carried it as a credential, such as "the x-api-key header". */
  presented?: string;
  /** Presented as a password that a person chose. */
  password?: boolean;
  nameHint?: NameHint;
  /** The string that these bytes were made from, for a constant-time comparison. */
  decodedFrom?: { encoding: TextEncoding; ascii: boolean };
}

/** The kind of comparison. In a `search` the first operand is the text searched and the second is what is sought. */
export type Method = 'equality' | 'search' | 'membership' | 'loop' | 'labelled' | 'length' | 'constant-time';

/** `similar` has the same length or a long common start or end; in `contains` one is a proper part of the other. */
export type Relation = 'equal' | 'similar' | 'contains' | 'different';

export type Circumstance =
  /** Made by an assertion in a test, or by a runner or assertion library. */
  | 'assertion'
  /** Both operands are fields of one request. */
  | 'same-request'
  /** Each side went through the same digest or MAC just before. */
  | 'both-hashed'
  /** A constant-time check of the same pair had passed. */
  | 'guarded'
  /** One operand is written as a function of the other, as in `key.trim() === key`. */
  | 'self-derived'
  /** Part of a walk over two whole records, as in a deep comparison or a merge. */
  | 'record-walk'
  /** The guess had passed a constant-time check against something else. */
  | 'already-verified'
  /** A dependency's helper returns the result, and a mismatch is not refused where the helper is called. */
  | 'no-gate-in-caller'
  /** The secret was not set, in a way that a guess could match. */
  | 'secret-unset'
  /** A constant-time check accepted two different values, because it pads or cuts them. */
  | 'accepted-different'
  /** A constant-time check accepted bytes that were made from two different strings. */
  | 'merged-strings'
  /** A constant-time check threw because the lengths differed. */
  | 'threw-on-length';

export interface TestId {
  /** The names of its suites and its own, joined by " > ". Absent for code that ran outside any test. */
  name?: string;
  /** The test file, or the entry script. */
  file?: string;
}

/** One event. A comparison that repeats with the same facts in the same test is recorded once. */
export interface Comparison {
  site: Site;
  method: Method;
  /** As the user would name it: `===`, `switch`, `includes`, `an early-exit loop`, `sameText()`. */
  operator: string;
  operands: [Operand, Operand];
  relation: Relation;
  circumstances: Circumstance[];
  /** Absent if the source could not be read. */
  reading?: Reading;
  /** The callers, outermost first, without the site itself and without Node's and the runner's frames. */
  callPath: Frame[];
  /** Milliseconds since the epoch. */
  time?: number;
  /** The application's own active span, if it has one. */
  trace?: { traceId: string; spanId: string };
}

/** The events of one test, or of one file's code outside its tests. */
export interface Recording {
  test: TestId;
  comparisons: Comparison[];
}

/** A comparison in the project's source that the source alone shows to be a check of a secret. */
export interface SourceCheck extends Pick<Comparison, 'site' | 'method' | 'operator'> {
  reading: Reading;
  /** Each operand's source text, masked like an excerpt. */
  codes: string[];
  /** It calls a function of the project, whose own comparison is the check that counts. */
  delegates?: boolean;
  /** It is a loop that goes over every element. */
  isLoop?: boolean;
  /** A test ran it on two strings or byte arrays. */
  ran?: boolean;
  /** A test file that did so. */
  test?: TestId;
}

export interface BlindSpot {
  kind: 'file' | 'label' | 'limit' | 'agent' | 'recording';
  /** A whole sentence that says what was not looked at, and why. */
  message: string;
  file?: string;
}

/** What a run looked at: the worth of a clean result. */
export interface Coverage {
  processes: number;
  /** Distinct source files. */
  files: number;
  /** Tests that ran while being recorded. */
  tests: number;
  /** True if only some tests were chosen. */
  subset: boolean;
  /** One entry for each place or variable that gave secrets. */
  secrets: Source[];
  /** Test files that made, presented or compared a secret. */
  secretTestFiles: string[];
  /** Comparisons that ran so often, or on so much text, that not every run was looked at in full. Absent if none. */
  sampledSites?: number;
  blindSpots: BlindSpot[];
  /** Absent if the project's source was not read. */
  checks?: SourceCheck[];
}

/** Everything that one run recorded. */
export interface RunRecord {
  recordings: Recording[];
  coverage: Coverage;
}
