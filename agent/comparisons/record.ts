/** Writes one event to the journal. This is where values end and only facts about them go on. */
import type { Circumstance, Comparison, Operand, Relation } from '../../model/events.js';
import type { Read, Reading } from '../../model/reading.js';
import { readsCallers } from '../../rules/relevance.js';
import { latestContextGlobal } from '../context/globals.js';
import type { TestScope } from '../context/tests.js';
import { findCallers } from '../files/places.js';
import { gateInCallers, readingOf } from '../files/readings.js';
import { findWritten } from '../files/written.js';
import { hashOf } from '../host/hashing.js';
import { write } from '../host/journal.js';
import { type AnyFunction, apply } from '../host/patch.js';
import { randomName } from '../host/random.js';
import { peek } from '../host/values.js';
import { mayBeNamedIn, Scrubber } from '../redaction/scrubber.js';
import { describeSite } from '../redaction/site.js';
import { shownTestName } from '../redaction/test-name.js';
import { factsOf, type ObservedOperand } from './observed-operand.js';
import type { Occurrence } from './occurrence.js';
import { sampler } from './thread-sampler.js';

interface Observation {
  occurrence: Occurrence;
  sides: [ObservedOperand, ObservedOperand];
  relation: Relation;
  circumstances: Circumstance[];
  scope: TestScope;
  key: string;
  /** Its facts clear it, whoever called it. */
  isSettled: boolean;
}

/** Never leaves this thread's memory, so a weak password cannot be worked out from its fingerprint. */
const fingerprintKey = randomName();
const OPEN_TELEMETRY = Symbol.for('opentelemetry.js.api.1');
const ACTIVE_SPAN = Symbol.for('OpenTelemetry Context Key SPAN');

/** The application's copy of the OpenTelemetry API keeps its context manager in a global. */
function activeTrace(): Comparison['trace'] {
  const call = (object: unknown, method: string, ...args: unknown[]): unknown => {
    const member = peek(object, method);
    return typeof member === 'function' ? apply(member as AnyFunction, object, args) : undefined;
  };
  const api = peek(host.global, OPEN_TELEMETRY) ?? peek(latestContextGlobal(), OPEN_TELEMETRY);
  const context = call(call(call(peek(api, 'context'), 'active'), 'getValue', ACTIVE_SPAN), 'spanContext');
  const [traceId, spanId] = [peek(context, 'traceId'), peek(context, 'spanId')];
  return typeof traceId === 'string' && typeof spanId === 'string' ? { traceId, spanId } : undefined;
}

function toOperand(
  side: ObservedOperand,
  index: 0 | 1,
  { plan, decodedFrom }: Occurrence,
  code: string | undefined,
): Operand {
  const { secret, pattern, ...facts } = factsOf(side, decodedFrom?.[index]);
  const { literal, hint } = plan.operands[index];
  const source = side.match?.remembered.source;
  return {
    fingerprint: hashOf(fingerprintKey, side.text).slice(0, 16),
    ...facts,
    code,
    secret: secret &&
      source && {
        origin: source.origin,
        description: source.description,
        place: source.place,
        part: secret.part,
        fresh: secret.fresh,
        fixedLength: secret.fixedLength,
      },
    pattern: pattern && side.pattern && { ...pattern, description: side.pattern.description },
    literal,
    nameHint: hint,
  };
}

/** A description repeats a name from the source, and a name can be a secret. */
function shownReading(reading: Reading | undefined, scrubber: Scrubber): Reading | undefined {
  const shown = (read: Read): Read => ({ ...read, description: scrubber.hide(read.description) });
  return reading && { ...reading, operands: [shown(reading.operands[0]), shown(reading.operands[1])] };
}

/** A repeat of an event is not recorded, but it may come with another guess that the test is named after. */
export function hideRepeatInName(scope: TestScope, sides: [ObservedOperand, ObservedOperand]): void {
  const { name, key } = scope;
  if (!name || !sides.some(({ text }) => mayBeNamedIn(name, text))) return;
  scope.name = shownTestName(name, scope.file, new Scrubber(sides));
  if (scope.name !== name) write({ type: 'test-name', key, name: scope.name });
}

export function record({ occurrence, sides, relation, circumstances, scope, key, isSettled }: Observation): void {
  const callers = findCallers(occurrence.ownFrames);
  const inDependency = occurrence.unit.file.installedAs !== undefined;
  const isAssertion = callers.isToolsWork && inDependency;
  const isByWay = !isSettled && (isAssertion || readsCallers(occurrence.method, inDependency, occurrence.named));
  const seenAs = isByWay ? `${key} ${isAssertion} ${callers.isRecursive} ${callers.entry}` : key;
  if (scope.seen.has(seenAs)) return hideRepeatInName(scope, sides);
  scope.seen.add(seenAs);
  sampler.noteWorthwhile();

  const all = new Set(circumstances);
  if (isAssertion) all.add('assertion');
  if (callers.isRecursive) all.add('record-walk');
  const reading = readingOf(occurrence);
  if (isByWay && !isAssertion && reading?.gate === 'verdict' && gateInCallers(callers.calls) === 'none')
    all.add('no-gate-in-caller');
  const scrubber = new Scrubber(sides);
  const { site, operandCodes } = describeSite(occurrence, scrubber);
  const comparison: Comparison = {
    site,
    method: occurrence.method,
    // A minifier negates a comparison wherever that is shorter.
    operator: (findWritten(occurrence).written ?? occurrence.plan).operator,
    operands: [
      toOperand(sides[0], 0, occurrence, operandCodes[0]),
      toOperand(sides[1], 1, occurrence, operandCodes[1]),
    ],
    relation,
    circumstances: [...all],
    reading: shownReading(reading, scrubber),
    callPath: callers.path(scrubber.hideInCallerName),
    time: Date.now(),
    trace: activeTrace(),
  };
  // What one event shows to be a secret stays hidden in the test's later events.
  scope.name &&= shownTestName(scope.name, scope.file, scrubber);
  write({ type: 'comparison', key: scope.key, test: { name: scope.name, file: scope.file }, comparison });
}
