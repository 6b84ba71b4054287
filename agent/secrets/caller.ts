/** Where in the watched code a value is being computed. */
import type { Origin, Place } from '../../recorder/events.js';
import { placeAt } from '../events/places.js';
import { captureStack } from '../host/stack.js';
import { type Unit, unitNamed } from '../source/units.js';
import { knownSource } from './memory.js';
import type { KnownSource } from './remembered.js';

/** Enough to get past the agent's own frames and Node's streams. */
const DEPTH = 8;

export interface Caller {
  unit?: Unit;
  position: number;
  /** The innermost functions, as text that is equal for two calls made from one function. */
  functions: string;
}

export function findCaller(): Caller {
  const frames = captureStack(DEPTH);
  const functions = frames
    .slice(0, 3)
    .map(({ site }) => `${site.getEnclosingLineNumber()}:${site.getEnclosingColumnNumber()}`)
    .join();
  for (const { script, position } of frames) {
    const unit = unitNamed(script);
    if (unit) return { unit, position, functions };
  }
  return { position: 0, functions };
}

const NOWHERE = {};
const sourcesByUnit = new WeakMap<object, Map<string, KnownSource>>();

export function sourceAt({ unit, position }: Caller, origin: Origin, description: string): KnownSource {
  let sources = sourcesByUnit.get(unit ?? NOWHERE);
  if (!sources) sourcesByUnit.set(unit ?? NOWHERE, (sources = new Map<string, KnownSource>()));
  const key = `${position} ${description}`;
  let source = sources.get(key);
  if (!source) {
    const place: Place | undefined = unit && placeAt(unit, unit.restore(position));
    sources.set(key, (source = knownSource({ origin, description, place })));
  }
  return source;
}
