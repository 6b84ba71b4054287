/** Values that a probe marks as coming from an origin. */
import type { OriginSite } from '../../analysis/plan/plan.js';
import { placeAt } from '../files/places.js';
import { type ActiveSite, siteNumbered } from '../files/units.js';
import { peek } from '../host/values.js';
import type { KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';
import { rememberVariable } from './environment.js';
import { fitsOwner, rememberResult } from './labelled.js';
import { rememberLibraryResult } from './library.js';

const sources = new Map<number, KnownSource>();
/** The sites whose latest object was one that their tag is meant for. */
const fitting = new Set<number>();

function sourceOf({ number, unit, plan }: ActiveSite<OriginSite>): KnownSource {
  const { origin, description, place, start } = plan;
  if (!sources.has(number))
    sources.set(number, memory.sources.of({ origin, description, place: place ?? placeAt(unit, start) }));
  return sources.get(number) as KnownSource;
}

export function noteOwner(object: unknown, number: number): void {
  if (fitsOwner(object, siteNumbered<OriginSite>(number).plan.owners ?? [])) fitting.add(number);
  else fitting.delete(number);
}

export function rememberFromSite(value: unknown, number: number): void {
  const site = siteNumbered<OriginSite>(number);
  const { origin, name = '', owners } = site.plan;
  if (origin === 'env') rememberVariable(name, value);
  else if (origin !== 'label' && origin !== 'field') rememberLibraryResult(value, sourceOf(site));
  else if (!owners || fitting.has(number)) rememberResult(value, sourceOf(site));
}

/** For a field whose read cannot be wrapped. */
export function peekAtField(object: unknown, number: number): void {
  noteOwner(object, number);
  rememberFromSite(peek(object, siteNumbered<OriginSite>(number).plan.name ?? ''), number);
}
