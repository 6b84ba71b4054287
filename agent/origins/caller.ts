/** Where in the watched code a value is being computed. */
import type { CallSite } from '../../analysis/plan/plan.js';
import type { Origin } from '../../model/origins.js';
import { placeAt } from '../files/places.js';
import { siteNumbered, type Unit, unitNamed } from '../files/units.js';
import { captureStack, functionOf } from '../host/stack.js';
import type { KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';

/** Enough to get past the agent's own frames and Node's streams. */
const DEPTH = 16;
const NO_SITE = -1;

export interface Caller {
  unit?: Unit;
  /** In the unit's text before rewriting. */
  offset: number;
  /** The sources that it has given, by their descriptions. */
  sources: Map<string, KnownSource>;
}

const NOWHERE: Caller = { offset: 0, sources: new Map() };
const callersByUnit = new WeakMap<Unit, Map<number, Caller>>();
let announced = NO_SITE;

function callerAt(unit: Unit, offset: number): Caller {
  let callers = callersByUnit.get(unit);
  if (!callers) callersByUnit.set(unit, (callers = new Map<number, Caller>()));
  let caller = callers.get(offset);
  if (!caller) callers.set(offset, (caller = { unit, offset, sources: new Map() }));
  return caller;
}

/** A probe names the call that is about to be made, because taking the stack costs more than an HMAC does. */
export function noteCallSite(number: number): void {
  announced = number;
}

/** `name` is that of the function which is being called. */
export function findCaller(name?: string): Caller {
  const site = announced === NO_SITE ? undefined : siteNumbered<CallSite>(announced);
  announced = NO_SITE;
  if (site && site.plan.name === name) return callerAt(site.unit, site.plan.start);
  for (const { script, position } of captureStack(DEPTH)) {
    const unit = unitNamed(script);
    if (unit) return callerAt(unit, unit.restore(position));
  }
  return NOWHERE;
}

/** The innermost functions, as text that is equal for two calls made from one function. */
export function callingFunctions(): string {
  return captureStack(DEPTH).slice(0, 3).map(functionOf).join();
}

export function sourceAt(
  { unit, offset, sources }: Caller,
  origin: Origin,
  description: string,
  digestOf?: KnownSource['digestOf'],
): KnownSource {
  let source = sources.get(description);
  if (!source) {
    source = memory.sources.of({ origin, description, place: unit && placeAt(unit, offset), digestOf });
    sources.set(description, source);
  }
  return source;
}
