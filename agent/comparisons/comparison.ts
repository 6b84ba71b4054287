/** Gathers the facts of one comparison, and records them unless the test has recorded the same before. */
import type { Relation } from '../../model/events.js';
import type { Reading } from '../../model/reading.js';
import { relationOf } from '../../model/relation.js';
import { isClearedForAnyCaller, repeatKey, suspectedSide } from '../../rules/relevance.js';
import { currentScope } from '../context/tests.js';
import { noteSecretTouched } from '../context/touched.js';
import { catchUpWithTest } from '../context/unadapted.js';
import { readingOf } from '../files/readings.js';
import { packageOf } from '../files/source-file.js';
import type { Value } from '../host/values.js';
import type { Recognition } from '../memory/inspections.js';
import type { Match } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';
import { circumstancesOf } from './circumstances.js';
import { factsOf, type ObservedOperand } from './observed-operand.js';
import type { Occurrence } from './occurrence.js';
import { hideRepeatInName, record } from './record.js';
import { sampler } from './thread-sampler.js';

const UNKNOWN: Recognition = {};
const LINK_WITH_QUERY = /^(?:\/|https?:)[^\s?]*\?/;

function isOfSignature({ plan }: Occurrence): boolean {
  return plan.operands.some(({ hint }) => hint === 'signature');
}

/** The plain digest of one value is how tokens and passwords are rightly stored, whatever they are then called. */
function findUnderName(text: string, occurrence: Occurrence): Match | undefined {
  const match = memory.find(text, 'candidates');
  if (match?.remembered.source.origin !== 'digest') return match;
  return isOfSignature(occurrence) || match.remembered.source.digestOf === 'joined-values' ? match : undefined;
}

function asPasswordHash(value: Value): Match {
  const source = memory.sources.of({ origin: 'key-named-digest', description: 'a salted password hash' });
  return { remembered: { ...value, source, activity: memory.activity }, part: 'whole' };
}

/** Routers and parsers compare a signed link as they would any other. */
function isCarriedAlong({ part }: Match, text: string): boolean {
  return part === 'embedded' || (part === 'joined' && LINK_WITH_QUERY.test(text));
}

function sideOf(value: Value, other: Value, occurrence: Occurrence): ObservedOperand {
  const { text, isBytes } = value;
  const { match, pattern, bcrypt, isCryptHash, presented } = memory.recognise(text, other.text.length) ?? UNKNOWN;
  // Spelled out, because spreading gives objects of many shapes, and those are slow.
  const side: ObservedOperand = { text, isBytes, match, pattern, bcrypt, isCryptHash, presented, fresh: undefined };
  if (!side.match && (occurrence.named || side.presented)) side.match = findUnderName(value.text, occurrence);
  if (!side.match && side.isCryptHash && occurrence.plan.traits?.includes('rehashed'))
    side.match = asPasswordHash(value);
  if (side.match) {
    const { activity, source } = side.match.remembered;
    const owner = packageOf(occurrence.unit.file);
    const isOwn = owner !== undefined && owner.name === source.place?.package?.name;
    side.fresh = isOwn || (activity === memory.activity && (!owner || !isCarriedAlong(side.match, text)));
  }
  return side;
}

function recogniseMacsUnderName(sides: [ObservedOperand, ObservedOperand], occurrence: Occurrence): void {
  if (sides[0].text.length !== sides[1].text.length || sides.some(({ match }) => match)) return;
  for (const side of sides) {
    side.match = memory.macs.findUnderName(side.text);
    if (side.match) side.fresh = true;
  }
  if (isOfSignature(occurrence) && !sides.some(({ match, presented }) => match ?? presented))
    memory.macs.reportUnsearched(sides[0].text);
}

function guessSideOf({ plan }: Occurrence, reading: Reading | undefined): 0 | 1 {
  const isClear = reading?.operands.some(({ from }) => from === 'request' || from === 'parameter');
  const secretSide =
    reading && isClear && !plan.operands.some(({ literal }) => literal) ? suspectedSide(reading) : undefined;
  return secretSide === undefined ? plan.guessSide : secretSide === 0 ? 1 : 0;
}

/** Both sides can look the same, and yet one is the secret and the other the guess. */
function assignRoles(
  sides: [ObservedOperand, ObservedOperand],
  relation: Relation,
  { plan }: Occurrence,
  guessSide: 0 | 1,
): void {
  if (relation === 'similar' && sides[0].match?.remembered === sides[1].match?.remembered) {
    const nearMiss = sides.find(({ match }) => match?.part !== 'whole');
    if (nearMiss && sides.some(({ match }) => match?.part === 'whole')) nearMiss.match = undefined;
  }
  if (relation !== 'equal') return;
  const guess = sides[guessSide];
  const secret = sides[guessSide === 0 ? 1 : 0];
  secret.presented = undefined;
  guess.pattern = undefined;
  // A literal that equals a remembered secret is a copy written down. The value that was read is the one remembered.
  const isCopy = plan.operands[1 - guessSide]?.literal && !guess.presented;
  (isCopy ? secret : guess).match = undefined;
}

/** With `isSuspected`, the source gives reason enough to record it. */
export function observe(occurrence: Occurrence, left: Value, right: Value, isSuspected = false): void {
  catchUpWithTest();
  const sides: [ObservedOperand, ObservedOperand] = [sideOf(left, right, occurrence), sideOf(right, left, occurrence)];
  // Spelling a new MAC in the rare encodings costs as much as searching ten thousand rows.
  if (occurrence.named && occurrence.method !== 'constant-time' && !sampler.isDownToFewest)
    recogniseMacsUnderName(sides, occurrence);
  const isKnown = sides.some(({ match, pattern, bcrypt, presented }) => match ?? pattern ?? presented ?? bcrypt);
  if (isKnown || occurrence.named) sampler.noteSuspicion();
  // Whatever goes to timingSafeEqual is meant as a secret, so a lossy encoding matters there in any case.
  if (!isKnown && !isSuspected && !occurrence.decodedFrom?.some(Boolean)) return;
  noteSecretTouched();
  const scope = currentScope();
  if (!scope.chosen) return;

  const relation = relationOf(left.text, right.text);
  const reading = readingOf(occurrence);
  const guessSide = guessSideOf(occurrence, reading);
  const circumstances = circumstancesOf({ occurrence, sides, relation, reading, guessSide });
  assignRoles(sides, relation, occurrence, guessSide);
  const facts = [
    factsOf(sides[0], occurrence.decodedFrom?.[0]),
    factsOf(sides[1], occurrence.decodedFrom?.[1]),
  ] as const;
  const key = `${occurrence.key} ${repeatKey(occurrence.method, relation, circumstances, facts[0], facts[1])}`;
  if (scope.seen.has(key)) return hideRepeatInName(scope, sides);
  for (const { match } of sides) if (match) memory.sources.noteUse(match.remembered.source);
  record({
    occurrence,
    sides,
    relation,
    circumstances,
    scope,
    key,
    isSettled: isClearedForAnyCaller(relation, facts[0], facts[1]),
  });
}
