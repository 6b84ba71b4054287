/**
 * What rewritten code calls. Every probe returns its operand unchanged. This function is compiled again from its own
 * text in each realm, so that V8 can inline the probes: it must refer to nothing outside itself. What it returns is
 * copied onto `probes`, which is a constant so that V8 need not look it up.
 */
import type { Interest } from '../../analysis/plan/interest.js';
import type { Rest, RestingSites } from '../comparisons/sampler.js';
import type { Prefilter } from '../memory/prefilter.js';
import type { Observers } from './observers.js';

interface Sampling extends RestingSites {
  Rest: typeof Rest;
}

export function createProbes(
  probes: { held: unknown; encodedText: unknown },
  observers: Observers,
  { shortestWatched, knownLengths, presentedLengths, knowledgeVersion }: Prefilter,
  { named, ifPresented }: typeof Interest,
  isView: (value: unknown) => boolean,
  sampling: Sampling,
): object {
  const isWatched = (text: string): boolean => text.length >= (shortestWatched[0] as number);
  const mayBePresented = (text: string): boolean => presentedLengths[text.length % presentedLengths.length] !== 0;
  const mayHoldText = (value: unknown): boolean =>
    typeof value === 'string' || (typeof value === 'object' && value !== null);

  // V8 builds constants into the code that it inlines the probes in.
  const { sites: restingSites, rests, runsToSample } = sampling;
  const { equalPairs, samplesOnly } = sampling.Rest;
  const lastSlot = restingSites.length - 1;
  const lastLength = knownLengths.length - 1;

  const isResting = (site: number): boolean => restingSites[site & lastSlot] === site + 1;

  /** The first look, at a resting site. It reads no character, so its cost does not depend on the operands. */
  function deservesLook(leftLength: number, rightLength: number, site: number): boolean {
    if (--(runsToSample[site & lastSlot] as number) <= 0) return true;
    const left = knownLengths[leftLength & lastLength] as number;
    const right = knownLengths[rightLength & lastLength] as number;
    return (left | right) !== 0 && rests[site & lastSlot] !== samplesOnly;
  }

  function lengthOf(value: unknown): number {
    if (typeof value === 'string') return value.length;
    const size = isView(value) ? (observers.sizeOf(value) ?? 0) : 0;
    // A secret that is bytes is listed by the length of its hex, or each id of 32 characters would pass for a SHA-256.
    return knownLengths[size & lastLength] === 0 ? 2 * size : size;
  }

  function isLookedAt(left: unknown, right: unknown, site: number): boolean {
    if (!isResting(site)) return true;
    return deservesLook(lengthOf(left), lengthOf(right), site) && isOfInterestAtRest(left, right, site);
  }

  function isOfInterestAtRest(left: unknown, right: unknown, site: number): boolean {
    return rests[site & lastSlot] !== equalPairs || left === right || (runsToSample[site & lastSlot] as number) <= 0;
  }

  // V8 inlines only so much code into a function, so what each run needs is kept apart from what few do.
  function strings(left: string, right: string, site: number, interest?: Interest, isCandidate?: 1): void {
    if (isResting(site) && !(deservesLook(left.length, right.length, site) && isOfInterestAtRest(left, right, site)))
      return;
    if (isCandidate === 1 && isUnsettled(site)) candidate(left, right, site);
    if (interest || isWatched(left) || isWatched(right)) look(left, right, site, interest);
  }

  function look(left: string, right: string, site: number, interest: Interest | undefined): void {
    if (interest !== ifPresented || mayBePresented(left) || mayBePresented(right))
      observers.strings(left, right, site, interest === named);
  }

  // The sites that have had the attention which they need, each in the slot of its number.
  const settled = new Int32Array(restingSites.length);
  const onlyTexts = new Int32Array(restingSites.length);
  const isUnsettled = (site: number): boolean => settled[site & lastSlot] !== site + 1;
  const isText = (value: unknown): boolean => typeof value === 'string' || value === undefined;

  function candidate(left: unknown, right: unknown, site: number): void {
    const slot = site & lastSlot;
    if (!isUnsettled(site)) return;
    if (onlyTexts[slot] === site + 1 && (left === undefined || right === undefined)) return;
    if (!isLookedAt(left, right, site)) return;
    const attention = observers.candidate(left, right, site);
    if (attention !== 0) (attention === 1 ? onlyTexts : settled)[slot] = site + 1;
  }

  /** A secret that is unset is compared as `undefined`. */
  function unsetCandidate(left: unknown, right: unknown, site: number): void {
    if (isText(left) && isText(right)) candidate(left, right, site);
  }

  // A loop probes the same pair on every turn.
  const pair = {
    site: -1,
    first: undefined as unknown,
    second: undefined as unknown,
    firstSite: -1,
    pending: undefined as unknown,
    knowledgeVersion: -1,
    turnsLeft: 0,
  };
  const manyTurns = 2 ** 29;
  /** V8 compiles a comparison that has met only objects, or only strings, to much quicker code. */
  const isSame = (earlier: unknown, value: unknown): boolean =>
    typeof value === 'string'
      ? typeof earlier === 'string' && earlier === value
      : typeof earlier === 'object' && earlier === value;
  let variableName: unknown;
  let encoding: unknown;
  let beforeResizing: unknown;

  // Tests check that their objects get collected, so a probe keeps one only until the running code is done.
  let isReleaseDue = false;
  function release(): void {
    isReleaseDue = false;
    probes.held = pair.first = pair.second = pair.pending = undefined;
  }
  function borrowed(value: unknown): unknown {
    if (isReleaseDue || (typeof value !== 'object' && typeof value !== 'function')) return value;
    isReleaseDue = true;
    observers.soon(release);
    return value;
  }

  function meet(first: unknown, second: unknown, site: number, swapped: 1 | undefined): void {
    if (!mayHoldText(second)) return;
    const isSamePair =
      pair.site === site &&
      isSame(pair.first, first) &&
      isSame(pair.second, second) &&
      pair.knowledgeVersion === knowledgeVersion[0];
    if (!isSamePair || --pair.turnsLeft <= 0) lookAtPair(first, second, site, swapped);
  }

  function lookAtPair(first: unknown, second: unknown, site: number, swapped: 1 | undefined): void {
    let turns: number | undefined;
    if (isLookedAt(first, second, site))
      turns = swapped === 1 ? observers.sequences(second, first, site) : observers.sequences(first, second, site);
    pair.turnsLeft = turns ?? manyTurns;
    pair.site = site;
    pair.first = first;
    pair.second = borrowed(second);
    pair.knowledgeVersion = knowledgeVersion[0] as number;
  }

  // Taken before the realm's own code runs.
  const OwnTypeError = TypeError;
  const { captureStackTrace } = Error;

  /** Throws what V8 is about to throw, but quoting the code as it was written. */
  function unpacked(value: unknown, site: number): unknown {
    const message = value === undefined || value === null ? observers.unpacking(value, site) : undefined;
    if (message === undefined) return value;
    const error = new OwnTypeError(message);
    captureStackTrace(error, unpacked);
    throw error;
  }

  return {
    // The left operand waits here only until it is passed to the right one's probe, before any other code runs.
    held: undefined as unknown,
    encodedText: undefined as unknown,
    runner: observers.runner,
    called: observers.called,

    hold(value: unknown): unknown {
      return (probes.held = value);
    },
    /** As `hold`, where the probe that takes the value may never run. */
    lend(value: unknown): unknown {
      return (probes.held = borrowed(value));
    },
    equality(left: unknown, right: unknown, site: number, interest?: Interest, isCandidate?: 1): unknown {
      probes.held = undefined;
      if (typeof left === 'string' && typeof right === 'string') strings(left, right, site, interest, isCandidate);
      else if (isCandidate === 1 && isUnsettled(site)) unsetCandidate(left, right, site);
      return right;
    },
    leftOf(left: unknown, right: unknown, site: number, interest?: Interest, isCandidate?: 1): unknown {
      if (typeof left === 'string' && typeof right === 'string') strings(left, right, site, interest, isCandidate);
      else if (isCandidate === 1 && isUnsettled(site)) unsetCandidate(left, right, site);
      return left;
    },
    arm(subject: unknown, label: unknown, site: number, interest?: Interest, isCandidate?: 1): unknown {
      if (typeof subject === 'string' && typeof label === 'string')
        strings(subject, label, site, interest, isCandidate);
      else if (isCandidate === 1 && isUnsettled(site)) unsetCandidate(subject, label, site);
      probes.held = typeof subject === 'string' ? subject : undefined;
      return label;
    },
    contents(left: unknown, right: unknown, site: number, interest?: Interest, isCandidate?: 1): unknown {
      if (isCandidate === 1 && mayHoldText(left) && (typeof right === 'string' || isView(right)))
        candidate(left, right, site);
      probes.held = undefined;
      if (typeof left !== 'string') {
        if ((typeof right === 'string' || isView(right)) && isLookedAt(left, right, site))
          observers.contents(left, right, site);
      } else if (typeof right === 'string') {
        strings(left, right, site, interest);
      }
      return right;
    },
    members(left: unknown, right: unknown, site: number): unknown {
      probes.held = undefined;
      if (typeof left === 'object' && isLookedAt(left, right, site)) observers.members(left, right, site);
      return right;
    },
    /** For a function that is only named like a safe check. */
    reached(left: unknown, right: unknown, site: number): unknown {
      probes.held = undefined;
      if (mayHoldText(left) && mayHoldText(right)) candidate(left, right, site);
      return right;
    },
    resizing(value: unknown): unknown {
      beforeResizing = typeof value === 'string' || isView(value) ? value : undefined;
      return value;
    },
    resized(value: unknown): unknown {
      if (beforeResizing !== undefined) observers.resized(value, beforeResizing);
      beforeResizing = undefined;
      return value;
    },
    copied(receiver: unknown, argument: unknown, isIntoReceiver?: 1): unknown {
      probes.held = undefined;
      if (!isView(receiver) || !isView(argument)) return argument;
      if (isIntoReceiver === 1) observers.resized(receiver, argument);
      else observers.resized(argument, receiver);
      return argument;
    },
    deep(left: unknown, right: unknown, site: number, _?: Interest, isCandidate?: 1): unknown {
      if (isCandidate === 1 && mayHoldText(left) && mayHoldText(right)) candidate(left, right, site);
      probes.held = undefined;
      if (mayHoldText(left) && mayHoldText(right) && isLookedAt(left, right, site)) observers.deep(left, right, site);
      return right;
    },
    first(value: unknown, site: number): unknown {
      // Each turn of a loop comes here, so at rest the length of the first string alone decides.
      if (typeof value === 'string' && isResting(site) && !deservesLook(value.length, value.length, site)) {
        pair.firstSite = -1;
        return value;
      }
      pair.firstSite = site;
      return (pair.pending = borrowed(value));
    },
    second(value: unknown, site: number, swapped?: 1): unknown {
      if (pair.firstSite === site) meet(pair.pending, value, site, swapped);
      return value;
    },
    checking(left: unknown, right: unknown, site: number): unknown {
      probes.held = undefined;
      observers.checking(left, right, site);
      return right;
    },
    text(value: unknown): unknown {
      encoding = undefined;
      probes.encodedText = typeof value === 'string' ? value : undefined;
      return value;
    },
    encoding(text: unknown, value: unknown): unknown {
      probes.encodedText = text;
      return (encoding = value);
    },
    encoded(bytes: unknown): unknown {
      if (typeof probes.encodedText === 'string') observers.encoded(bytes, probes.encodedText, encoding);
      probes.encodedText = undefined;
      return bytes;
    },
    written(target: unknown, text: unknown, given?: string): unknown {
      probes.held = undefined;
      if (typeof text === 'string' && isView(target)) observers.encoded(target, text, given);
      return text;
    },
    calling(receiver: unknown, site: number): unknown {
      observers.calling(site);
      return receiver;
    },
    latter(_: unknown, value: unknown): unknown {
      return value;
    },
    origin(value: unknown, site: number): unknown {
      if (mayHoldText(value)) observers.origin(value, site);
      return value;
    },
    owner(object: unknown, site: number): unknown {
      observers.owner(object, site);
      return object;
    },
    peek(object: unknown, site: number): unknown {
      observers.peek(object, site);
      return object;
    },
    variableName(name: unknown): unknown {
      return (variableName = name);
    },
    variable(value: unknown): unknown {
      if (typeof variableName === 'string') observers.variable(variableName, value);
      return value;
    },
    environment(environment: unknown): unknown {
      observers.environment(environment);
      return environment;
    },
    request(value: unknown, part: Parameters<Observers['request']>[1]): unknown {
      if (mayHoldText(value)) observers.request(value, part);
      return value;
    },
    key(value: unknown): unknown {
      if (typeof value === 'string' || isView(value)) observers.key(value);
      return value;
    },
    unpacked,
    hashing(value: unknown): unknown {
      observers.hashing(value);
      return value;
    },
  };
}
