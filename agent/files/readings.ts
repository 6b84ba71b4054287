/** What the original source says about a comparison that ran. It is worked out on first use, and cached. */
import type { Lines } from '../../analysis/parse/lines.js';
import { type ComparisonSite, readingKey } from '../../analysis/plan/plan.js';
import type { Readings } from '../../analysis/reading/read-file.js';
import type { Gate, Reading } from '../../model/reading.js';
import { loadPlanner } from '../host/bundles.js';
import { attempt } from '../host/journal.js';
import type { StackFrame } from '../host/stack.js';
import { cached } from './cache.js';
import type { Original } from './script.js';
import { unitNamed } from './units.js';
import { findWritten, type RunningSite } from './written.js';

/** Parsing a larger bundle again would cost more than all the rest of a run. */
const MAX_DEPENDENCY_LENGTH = 2 ** 20;

const ofCandidates = new WeakMap<Lines, Readings>();
const ofSites = new WeakMap<ComparisonSite, Reading | undefined>();

function read({ file, lines }: Original, sites: ComparisonSite[]): Readings {
  const question = `readings ${file.file} ${sites.map(readingKey).join()}`;
  const workOut = (): string => JSON.stringify(loadPlanner().readSites(file.file, lines.text, sites));
  return JSON.parse(cached(question, lines.text, workOut)) as Readings;
}

function findReading(running: RunningSite): Reading | undefined {
  const { original, layout, written } = findWritten(running);
  const site = written && layout.sites.find((each) => readingKey(each) === readingKey(written));
  const { file, lines } = original;
  if (!site || (file.installedAs !== undefined && lines.text.length > MAX_DEPENDENCY_LENGTH)) return undefined;
  if (site.isCandidate && !ofCandidates.has(lines)) {
    ofCandidates.set(
      lines,
      read(
        original,
        layout.sites.filter(({ isCandidate }) => isCandidate),
      ),
    );
  }
  const reading = (site.isCandidate ? ofCandidates.get(lines) : read(original, [site]))?.[readingKey(site)];
  // A minifier may have swapped the operands.
  if (!reading || written.operands[0].start === site.operands[0].start) return reading;
  return { ...reading, operands: [reading.operands[1], reading.operands[0]] };
}

export function readingOf(running: RunningSite): Reading | undefined {
  if (!ofSites.has(running.plan))
    ofSites.set(
      running.plan,
      attempt('reading the source', () => findReading(running)),
    );
  return ofSites.get(running.plan);
}

const gatesAtCalls = new Map<string, Gate>();

function gateAt({ script, position }: StackFrame): Gate {
  const key = `${script} ${position}`;
  const unit = gatesAtCalls.has(key) ? undefined : unitNamed(script);
  if (unit && unit.script.text.length <= MAX_DEPENDENCY_LENGTH) {
    const [{ text }, offset] = [unit.script, unit.restore(position)];
    gatesAtCalls.set(
      key,
      cached(`gate ${offset}`, text, () => loadPlanner().readGateOfCall(unit.file.file, text, offset)) as Gate,
    );
  }
  return gatesAtCalls.get(key) ?? 'open';
}

/** A helper such as `isEqual` only returns its verdict. What that decides is in its callers. */
export function gateInCallers(calls: StackFrame[]): Gate {
  for (const call of calls) {
    const gate = attempt('reading the source', () => gateAt(call)) ?? 'open';
    if (gate !== 'verdict') return gate;
  }
  return 'verdict';
}
