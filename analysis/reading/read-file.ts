/** Reads comparisons in one file with nothing else at hand, as the agent must. */
import type { Gate, Reading } from '../../model/reading.js';
import { parse } from '../parse/parse.js';
import { asWritten } from '../parse/source.js';
import { argumentsOf, nameOf, type NodeOf, unwrap } from '../parse/syntax.js';
import { readingKey } from '../plan/plan.js';
import { GateReader } from './gate.js';
import { Module } from './module.js';
import { readComparison, type Written } from './read.js';

export type Readings = Record<string, Reading | undefined>;
export type SiteToRead = Written['site'];

const TRUE_ON_MATCH = /^(?!.*not).*(?:equals?|same|match(?:es)?|includes|contains|isIn|^eq)$/i;

/** A dependency's comparisons are asked for one by one, mostly in a row. */
let latest: WeakRef<Module> | undefined;

function moduleOf(file: string, source: string): Module | undefined {
  let module = latest?.deref();
  if (module?.source !== source || module.file !== file) {
    const parsed = parse(source, asWritten(file));
    if ('failure' in parsed) return undefined;
    latest = new WeakRef((module = new Module(file, source, parsed.program)));
  }
  return module;
}

export function readSites(file: string, source: string, sites: SiteToRead[]): Readings {
  const module = moduleOf(file, source);
  return Object.fromEntries(module ? sites.map((site) => [readingKey(site), readComparison({ module, site })]) : []);
}

/** What the result of the call at an offset decides, if the function's name says that it is true on a match. */
export function readGateOfCall(file: string, source: string, offset: number): Gate {
  const module = moduleOf(file, source);
  const around = module?.nodesAround({ start: offset, end: offset + 1 }) ?? [];
  const index = around.findLastIndex(({ type }) => type === 'CallExpression');
  const call = around[index] as NodeOf<'CallExpression'> | undefined;
  if (!module || !call || !TRUE_ON_MATCH.test(nameOf(call.callee) ?? '')) return 'open';
  const operands = argumentsOf(call).map((each) => module.textOf(unwrap(each)));
  return new GateReader(module, operands).read(around.slice(0, index + 1), true);
}
