/** A plan says what to insert where. It holds offsets and names but no source text, so it is safe to cache. */
import type { Method, NameHint } from '../../model/events.js';
import type { Origin } from '../../model/origins.js';
import type { Place } from '../../model/place.js';
import type { Dialect, Position, Range } from '../parse/source.js';

export interface WrittenOperand extends Range {
  literal?: true;
  hint?: NameHint;
}

export type Trait =
  /** Both operands are results of the same function. */
  | 'symmetric'
  | 'self-derived'
  /** The operands are read under one variable key from two objects. */
  | 'record-walk'
  /** One operand is computed from the other, or from a password and a salt. */
  | 'rehashed'
  /** Something that looks like another check comes earlier in the function. */
  | 'after-check';

export interface ComparisonSite extends Range {
  kind: 'comparison';
  method: Method;
  operator: string;
  operands: [WrittenOperand, WrittenOperand];
  /** The side that looks more like the guess, for when the values are equal and cannot tell. */
  guessSide: 0 | 1;
  traits?: Trait[];
  /** In the project, and nothing in its names rules out a check. The agent notes that it ran, and reads its source. */
  isCandidate?: true;
  /** Earlier releases had no site here, so it must not be counted before those that they had. */
  isLate?: true;
  /** Names are given by their place in the source, because a property's name can be a secret. */
  functionName?: Range;
  /** The first operand is reached from the probed value through these properties, which an optional chain hides. */
  via?: Range[];
}

export interface OriginSite {
  kind: 'origin';
  start: number;
  origin: Origin;
  description: string;
  /** Where the label is written, if not here. */
  place?: Place;
  /** The field or environment variable that is read. */
  name?: string;
  /** For a field with a common name: one of these must fit the object. */
  owners?: FieldOwner[];
}

export interface LabelledSite {
  kind: 'labelled';
  operator: string;
}

/** A call that may go to node:crypto. */
export interface CallSite {
  kind: 'call';
  start: number;
  name: string;
}

/** A value that has a probe on it, and is destructured. */
export interface UnpackingSite {
  kind: 'unpacking';
  /** The names that lead to the value. Absent if it is awaited. */
  names?: Range[];
  /** The first property that is taken. */
  key?: Range;
}

export type SitePlan = UnpackingSite | ComparisonSite | OriginSite | LabelledSite | CallSite;

export interface FieldOwner {
  className?: string;
  siblings: string[];
}

export interface FieldTag {
  name: string;
  place?: Place;
  /** Absent if the name alone is enough. */
  owner?: FieldOwner;
}

/** A labelled function or variable, as it is in the original source or named in appmap.yml. */
export interface Mark {
  /** Identifies the label, so that one which never matches can be reported. */
  key: string;
  target: 'function' | 'variable';
  labels: string[];
  name?: string;
  className?: string;
  /** Absent for a label from appmap.yml. */
  written?: { place: Place; lastLine: number; body: Position; hasUniqueName: boolean };
}

export interface PlanOptions extends Dialect {
  file: string;
  inProject: boolean;
  inTestFile: boolean;
  marks: Mark[];
  tags: FieldTag[];
  secretEnv: string[];
  /** Functions and classes to leave alone. */
  excludedNames: string[];
}

export interface Summary {
  isModule: boolean;
  hasFlowTypes?: true;
  registersTests: boolean;
  matchedMarks: string[];
  /** Why some or all of the file is not watched, as phrases that follow its name. */
  gaps: string[];
}

export interface Edits {
  /** In a template, `#` stands for the site's number. */
  templates: string[];
  /** Triples of offset, template and site, in the order of the text. */
  insertions: number[];
  siteCount: number;
}

export interface Plan extends Summary, Edits {
  /** Most files never have an event, so a cached plan parses its sites on demand. */
  sites(): SitePlan[];
}

/** Tells a comparison from the others in its file. */
export function readingKey({ start, end, method }: Pick<ComparisonSite, 'start' | 'end' | 'method'>): string {
  return `${start} ${end} ${method}`;
}
