/** Reads comparisons in one file with nothing else at hand, as the agent must. */
import type { Reading } from '../../model/reading.js';
import { parse } from '../parse/parse.js';
import { readingKey } from '../plan/plan.js';
import { Module } from './module.js';
import { readComparison, type Written } from './read.js';

export type Readings = Record<string, Reading | undefined>;
export type SiteToRead = Written['site'];

/** A dependency's comparisons are asked for one by one, mostly in a row. */
let latest: WeakRef<Module> | undefined;

export function readSites(file: string, source: string, sites: SiteToRead[]): Readings {
  let module = latest?.deref();
  if (module?.source !== source || module.file !== file) {
    const parsed = parse(source, { file, syntax: 'unknown', typescript: /\.[cm]?tsx?$/.test(file) });
    if ('failure' in parsed) return {};
    latest = new WeakRef((module = new Module(file, source, parsed.program)));
  }
  return Object.fromEntries(sites.map((site) => [readingKey(site), readComparison({ module, site })]));
}
