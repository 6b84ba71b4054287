/** Lays recordings out as an AppMap file, for AppMap's own tools and for `eqtrace scan` at once. */
import { posix } from 'node:path';
import { VERSION } from '../config/version.js';
import type { Comparison, Frame, Operand, Recording, Site } from '../model/events.js';
import { ORIGINS } from '../model/origins.js';
import type { Place } from '../model/place.js';
import { FORMAT_VERSION, type StoredComparison, type StoredMetadata } from './facts-format.js';
import { eventName } from './spans.js';

const APPMAP_VERSION = '1.13.0';

/** Values that are remembered in case a name or a request shows them to be secrets. Most never are. */

interface Callee {
  name: string;
  label: string;
  file: string;
  line: number;
}

export interface Heading extends Pick<StoredMetadata, 'runId' | 'number' | 'run'> {
  project: string;
  title: string;
}

/** A list without repeats, whose entries are referred to by index. */
class Table<Row> {
  readonly rows: Row[] = [];
  readonly #indexes = new Map<string, number>();

  add(row: Row): number {
    const key = JSON.stringify(row);
    const index = this.#indexes.get(key) ?? this.rows.push(row) - 1;
    this.#indexes.set(key, index);
    return index;
  }
}

export function appMapDocument({ project, title, ...heading }: Heading, recordings: Recording[]): object {
  const sites = new Table<Site>();
  const frames = new Table<Frame>();
  const callees = new Table<Callee>();
  const events: object[] = [];
  const announced = new Set<string>();

  function addCall(callee: Callee, call: object, result: object): void {
    callees.add(callee);
    const id = events.length + 1;
    const { name, file, line } = callee;
    const target = { defined_class: className(file), method_id: name, path: file, lineno: line, static: false };
    events.push(
      { id, event: 'call', thread_id: 0, ...target, ...call },
      { id: id + 1, event: 'return', thread_id: 0, parent_id: id, ...result },
    );
  }

  /** AppMap's rule knows a secret only as the result of an earlier call that is labelled `secret`. */
  function announceSecret(operand: Operand, site: Place): void {
    if (!holdsSecret(operand) || announced.has(operand.fingerprint)) return;
    announced.add(operand.fingerprint);
    const { file, line } = operand.secret?.place ?? site;
    addCall({ name: 'secret', label: 'secret', file, line }, {}, { return_value: standIn(operand) });
  }

  for (const [test, { comparisons }] of recordings.entries()) {
    for (const comparison of comparisons) {
      const { site, callPath, operands } = comparison;
      const label = eventName(comparison);
      // AppMap's rule excuses a bcrypt digest by its text, which is not here. Marked values match no secret either.
      const mark = operands.some((operand) => operand.bcrypt) ? 'bcrypt:' : '';
      if (label === 'string.equals' && !mark) for (const operand of operands) announceSecret(operand, site);

      const eqtrace: StoredComparison = {
        ...comparison,
        test,
        site: sites.add(site),
        callPath: callPath.map((frame) => frames.add(frame)),
      };
      const call = { receiver: standIn(operands[0], mark), parameters: [standIn(operands[1], mark)], eqtrace };
      addCall({ name: calleeName(comparison), label, file: site.file, line: site.line }, call, {});
    }
  }

  const eqtrace: StoredMetadata = {
    formatVersion: FORMAT_VERSION,
    ...heading,
    comparisons: recordings.reduce((sum, { comparisons }) => sum + comparisons.length, 0),
    tests: recordings.map(({ test }) => test),
    sites: sites.rows,
    frames: frames.rows,
  };
  const metadata = {
    name: title,
    app: project,
    language: { name: 'javascript', engine: 'Node.js', version: process.versions.node },
    client: { name: 'eqtrace', url: 'npm:eqtrace', version: VERSION },
    recorder: { name: 'eqtrace', type: heading.run ? 'process' : 'tests' },
    source_location: heading.run ? undefined : recordings[0]?.test.file,
    eqtrace,
  };
  return { version: APPMAP_VERSION, metadata, classMap: classMap(project, callees.rows), events };
}

function holdsSecret({ secret, pattern }: Operand): boolean {
  if (pattern && pattern.part !== 'embedded') return true;
  return secret !== undefined && secret.part !== 'embedded' && !ORIGINS[secret.origin].isCandidate;
}

function standIn({ type, fingerprint }: Operand, mark = ''): object {
  return { class: type === 'string' ? 'String' : 'Buffer', value: mark + fingerprint };
}

/** AppMap tells functions apart by name and line, and one line can compare both lengths and texts with `===`. */
function calleeName({ method, operator }: Comparison): string {
  return method === 'length' || method === 'constant-time' ? `${operator} (${method})` : operator;
}

function className(file: string): string {
  return posix.parse(file).name;
}

function classMap(project: string, callees: Callee[]): object[] {
  const classes = new Map<string, object[]>();
  for (const { name, label, file, line } of callees) {
    const functions = classes.get(className(file)) ?? [];
    functions.push({ type: 'function', name, location: `${file}:${line}`, static: false, labels: [label] });
    classes.set(className(file), functions);
  }
  const children = [...classes].map(([name, functions]) => ({ type: 'class', name, children: functions }));
  return [{ type: 'package', name: project, children }];
}
