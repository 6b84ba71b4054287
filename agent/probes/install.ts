/** Gives a realm the probes, and hides them from `Function.prototype.toString`. */
import vm from 'node:vm';
import { Interest } from '../../analysis/plan/interest.js';
import { PROBES, withoutProbes } from '../../analysis/plan/splice.js';
import { Rest } from '../comparisons/sampler.js';
import { sampler } from '../comparisons/thread-sampler.js';
import { noteContextGlobal } from '../context/globals.js';
import { attempt, reportFailure, stack } from '../host/journal.js';
import { type AnyFunction, apply, originals, wrapCall } from '../host/patch.js';
import { isObject } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { OWN_SCRIPT } from '../session/realm.js';
import { createGuard } from './guard.js';
import { createObservers } from './observers.js';
import { createProbes } from './probes.js';

// Taken before the agent hooks them.
const { isContext } = vm;
const { runInContext } = vm.Script.prototype;
const script = new vm.Script(
  `'use strict'; const ${PROBES} = {}; [${PROBES}, ${createProbes.toString()}, globalThis, (() => {}).constructor.prototype, ${createGuard.toString()}];`,
  { filename: `${OWN_SCRIPT}probes` },
);

const installed = new WeakSet<object>();

/** A function's text may be run where there are no probes, so it must be the text that was written. */
function hideProbes(functionPrototype: object): void {
  wrapCall<AnyFunction>(functionPrototype, 'toString', (toString, self) => {
    let shown = self;
    while (originals.has(shown)) shown = originals.get(shown) as AnyFunction;
    return withoutProbes(apply(toString, shown, []) as string);
  });
}

function install(setUp: unknown): typeof globalThis {
  const {
    0: probes,
    1: create,
    2: global,
    3: functionPrototype,
    4: guard,
  } = setUp as [Parameters<typeof createProbes>[0], typeof createProbes, typeof globalThis, object, typeof createGuard];
  const observers = createObservers(guard(reportFailure, stack));
  const made = create(probes, observers, memory.prefilter, Interest, ArrayBuffer.isView, {
    ...sampler.resting,
    Rest,
  });
  Object.defineProperties(probes, Object.getOwnPropertyDescriptors(made));
  hideProbes(functionPrototype);
  return global;
}

export function installProbesInHost(): void {
  install(script.runInThisContext());
}

export function installProbes(context: unknown): void {
  if (!isObject(context) || installed.has(context) || !isContext(context)) return;
  installed.add(context);
  attempt('entering a vm context', () => noteContextGlobal(install(apply(runInContext, script, [context]))));
}
