/** What `scan` accepts as eqtrace's own facts. Recordings come back from CI artifacts, so nothing is taken on trust. */
import * as v from 'valibot';
import { ORIGIN_NAMES } from '../model/origins.js';
import { CLUES, FLAWS, GATES, NAME_STRENGTHS, READ_FROM, ROLES } from '../model/reading.js';
import type { StoredComparison, StoredMetadata } from './facts-format.js';
import { isObject } from './json-shapes.js';

const text = v.string();
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const flag = v.optional(v.boolean());
const part = v.picklist(['whole', 'cut', 'joined', 'embedded']);

/** Also takes a lone entry, which is what some JSON tools make of a list of one. */
function list<Entry>(entry: v.GenericSchema<unknown, Entry>): v.GenericSchema<unknown, Entry[]> {
  const isLoneEntry = (value: unknown): boolean => typeof value !== 'object' || isObject(value);
  const wrap = v.transform((value: unknown): unknown => (isLoneEntry(value) ? [value] : value));
  return v.pipe(v.unknown(), wrap, v.array(entry));
}

const place = { file: text, line: count, column: count, package: v.optional(v.object({ name: text, version: text })) };
const frame = { ...place, functionName: v.optional(text) };

const excerpt = v.pipe(
  v.object({ firstLine: count, lines: list(text), markStart: count, markEnd: count }),
  v.check(({ lines, markStart, markEnd }) => markStart <= markEnd && markEnd <= lines.join('\n').length),
);

const ids = v.optional(v.record(text, v.pipe(text, v.regex(/^[\da-f]{16}$/))));

export const siteSchema = v.object({
  ...frame,
  endLine: v.optional(count),
  endColumn: v.optional(count),
  code: v.optional(text),
  occurrence: v.optional(count),
  ids,
  generatedIds: ids,
  excerpt: v.optional(excerpt),
  moduleKind: v.optional(v.picklist(['commonjs', 'module'])),
  inTestFile: flag,
  ignore: v.optional(v.object({ reason: text })),
});

const source = {
  origin: v.picklist(ORIGIN_NAMES),
  description: text,
  place: v.optional(v.object(place)),
};

const operand = v.object({
  fingerprint: text,
  type: v.picklist(['string', 'bytes']),
  length: count,
  code: v.optional(text),
  secret: v.optional(v.object({ ...source, part, fresh: flag, fixedLength: flag })),
  pattern: v.optional(v.object({ id: text, description: text, part })),
  bcrypt: flag,
  literal: flag,
  wordLike: flag,
  presented: v.optional(text),
  password: flag,
  nameHint: v.optional(v.picklist(['credential', 'signature', 'confirmation', 'shape', 'public'])),
  decodedFrom: v.optional(
    v.object({
      encoding: v.picklist(['utf8', 'latin1', 'ascii', 'base64', 'base64url', 'hex', 'utf16le']),
      ascii: v.boolean(),
    }),
  ),
});

const circumstance = v.picklist([
  'assertion',
  'same-request',
  'both-hashed',
  'guarded',
  'self-derived',
  'record-walk',
  'already-verified',
  'no-gate-in-caller',
  'secret-unset',
  'accepted-different',
  'merged-strings',
  'threw-on-length',
]);

const read = v.object({
  from: v.picklist(READ_FROM),
  description: text,
  place: v.optional(v.object(place)),
  name: v.optional(v.picklist(NAME_STRENGTHS)),
  role: v.optional(v.picklist(ROLES)),
  cookie: flag,
  keyLike: flag,
  derived: flag,
  ofOwnValues: flag,
  declared: flag,
});

const reading = v.object({
  operands: v.strictTuple([read, read]),
  gate: v.picklist(GATES),
  clues: list(v.picklist(CLUES)),
  flaws: list(v.picklist(FLAWS)),
});

const method = v.picklist(['equality', 'search', 'membership', 'loop', 'labelled', 'length', 'constant-time']);
const test = v.object({ name: v.optional(text), file: v.optional(text) });

const check = v.object({
  site: siteSchema,
  method,
  operator: text,
  reading,
  codes: list(text),
  delegates: flag,
  isLoop: flag,
  ran: flag,
  test: v.optional(test),
});

const comparison = v.object({
  test: count,
  site: count,
  method,
  operator: text,
  operands: v.strictTuple([operand, operand]),
  relation: v.picklist(['equal', 'similar', 'contains', 'different']),
  circumstances: list(circumstance),
  reading: v.optional(reading),
  callPath: list(count),
  time: v.optional(v.number()),
  trace: v.optional(v.object({ traceId: text, spanId: text })),
});

const blindSpot = v.object({
  kind: v.picklist(['file', 'label', 'limit', 'agent', 'recording']),
  message: text,
  file: v.optional(text),
});

const coverage = v.object({
  processes: count,
  files: count,
  tests: count,
  subset: v.boolean(),
  secrets: list(v.object(source)),
  secretTestFiles: list(text),
  sampledSites: v.optional(count),
  blindSpots: list(blindSpot),
  checks: v.optional(list(check)),
});

const metadata = v.object({
  formatVersion: count,
  runId: text,
  number: count,
  run: v.optional(v.object({ coverage, fault: v.optional(text), commandStatus: v.optional(count), files: count })),
  comparisons: count,
  tests: list(test),
  sites: list(siteSchema),
  frames: list(v.object(frame)),
});

type Filled<T> = T extends object ? { [Key in keyof T]-?: Filled<T[Key]> } : T;

/** Fails to compile if the event model gains a field or a choice that the schema would drop or refuse. */
type Covering<Schema extends v.GenericSchema, Model> = [Filled<v.InferOutput<Schema>>, Filled<Model>] extends [
  Filled<Model>,
  Filled<v.InferOutput<Schema>>,
]
  ? v.GenericSchema<unknown, Model>
  : never;

export const COMPARISON_SCHEMA: Covering<typeof comparison, StoredComparison> = comparison;
export const METADATA_SCHEMA: Covering<typeof metadata, StoredMetadata> = metadata;
