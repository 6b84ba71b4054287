import fs from 'node:fs';
import { type DocumentNode, type Location, type ObjectNode, parse, type ValueNode } from '@humanwhocodes/momoa';
import { readTextFile } from '../config/text-file.js';
import { UsageError } from '../config/usage-error.js';
import { ruleNamed, RULES } from '../rules/index.js';
import type { BaselineEntry } from './report.js';
import { printable, printableJson } from './text.js';

const BASELINE_VERSION = 1;
const MAX_BYTES = 8 * 1024 * 1024;
const SHAPE = `{ "version": ${BASELINE_VERSION}, "findings": [] }`;

/** Something wrong at one place in the file. */
class Flaw extends Error {
  constructor(
    readonly at: Pick<Location, 'line' | 'column'>,
    message: string,
  ) {
    super(message);
  }
}

/** Gives nothing if there is no baseline yet: no file, or an empty one. */
export function readBaseline(file: string, shownAs: string): BaselineEntry[] | undefined {
  if (!fs.existsSync(file)) return undefined;
  const text = readTextFile(file, { maxBytes: MAX_BYTES, shownAs });
  if (text.trim() === '') return undefined;
  try {
    return entriesOf(parseDocument(text).body);
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw new UsageError(printable(`${shownAs}:${error.at.line}:${error.at.column}: ${error.message}`));
  }
}

/** Sorted, and without line numbers, so that a diff shows only findings that came or went. */
export function formatBaseline(entries: BaselineEntry[]): string {
  const sortKey = (entry: BaselineEntry): string => [entry.file, entry.function, entry.code, entry.id].join('\0');
  const findings = entries
    .toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map(({ id, rule, file, function: name, code, reason }) => ({ file, function: name, code, rule, id, reason }));
  // Written raw, a replacement character would be read back as a sign of the wrong encoding.
  return printableJson({ version: BASELINE_VERSION, findings }).replaceAll('\ufffd', '\\ufffd');
}

function parseDocument(text: string): DocumentNode {
  refuse(text, /^<{7} /m, 'a merge conflict is not resolved. Keep the entries of both sides.');
  // An update would write the garbled text back.
  refuse(text, /\ufffd/, 'this character is not valid UTF-8. Save the file as UTF-8.');
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true });
  } catch (error) {
    const { line = 1, column = 1, message } = error as Error & Partial<Location>;
    const cause =
      error instanceof RangeError
        ? 'nested too deeply; a baseline has three levels'
        : `not valid JSON (${message.replace(/\.? \(\d+:\d+\)$/, '').slice(0, 80)})`;
    throw new Flaw({ line, column }, `${cause}. Mend it, or delete it and run with --update-baseline.`);
  }
}

function refuse(text: string, pattern: RegExp, message: string): void {
  const offset = text.search(pattern);
  if (offset === -1) return;
  const lines = text.slice(0, offset).split('\n');
  throw new Flaw({ line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }, message);
}

function entriesOf(root: ValueNode): BaselineEntry[] {
  const notBaseline = new Flaw(root.loc.start, `this is not an eqtrace baseline, which looks like ${SHAPE}.`);
  if (root.type !== 'Object') throw notBaseline;
  const version = member(root, 'version');
  const findings = member(root, 'findings');
  // report.json has the same two keys, and an update would overwrite it.
  if (!version || member(root, 'tool') || (!findings && version.type !== 'Number')) throw notBaseline;
  checkVersion(version);
  if (!findings) throw notBaseline;
  if (findings.type === 'Null') return [];
  const nodes = findings.type === 'Array' ? findings.elements.map(({ value }) => value) : [findings];
  // A merge may leave an entry twice.
  return [...new Map(nodes.map(entryOf).map((entry) => [entry.id, entry])).values()];
}

function checkVersion(node: ValueNode): void {
  const version = node.type === 'Number' || node.type === 'String' ? Number(node.value) : NaN;
  if (version === BASELINE_VERSION) return;
  throw new Flaw(
    node.loc.start,
    version > BASELINE_VERSION
      ? `this baseline has version ${version}, and this eqtrace reads version ${BASELINE_VERSION}. Upgrade eqtrace.`
      : `"version" must be ${BASELINE_VERSION}.`,
  );
}

function entryOf(node: ValueNode): BaselineEntry {
  if (node.type !== 'Object') throw new Flaw(node.loc.start, 'each of "findings" must be an object with an "id".');
  const [id, ruleName, file, name, code, reason] = ['id', 'rule', 'file', 'function', 'code', 'reason'].map((key) =>
    textMember(node, key),
  );
  if (!id) throw new Flaw(node.loc.start, 'this entry has no "id". Copy it from the finding in report.json.');
  const rule = ruleName === undefined ? undefined : ruleNamed(ruleName)?.id;
  if (ruleName !== undefined && !rule) {
    const known = RULES.map((each) => each.id).join(', ');
    throw new Flaw((member(node, 'rule') ?? node).loc.start, `unknown rule "${ruleName}". The rules are ${known}.`);
  }
  return { id, rule, file, function: name, code, reason };
}

function textMember(object: ObjectNode, key: string): string | undefined {
  const node = member(object, key);
  if (!node || node.type === 'Null') return undefined;
  if (node.type !== 'String') throw new Flaw(node.loc.start, `"${key}" must be a string. Put it in double quotes.`);
  return node.value.trim() || undefined;
}

function member({ members }: ObjectNode, key: string): ValueNode | undefined {
  const [first, second] = members.filter(({ name }) => name.type === 'String' && name.value === key);
  // Taking either one would silently lose an entry that a merge has run into its neighbour.
  if (second) throw new Flaw(second.loc.start, `"${key}" appears twice in one object. Split it, or remove one.`);
  return first?.value;
}
