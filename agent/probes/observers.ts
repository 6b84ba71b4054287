/** The agent's side of the probes. None of these may throw. */
import type { LabelledSite } from '../../analysis/plan/plan.js';
import { observeContents, observeDeep } from '../comparisons/collections.js';
import { noteCheck, noteEncoding } from '../comparisons/constant-time.js';
import { observeLabelledCall } from '../comparisons/labelled-call.js';
import { observeSequences, observeStrings } from '../comparisons/operands.js';
import { sampled } from '../comparisons/thread-sampler.js';
import { readRequestPart } from '../credentials/in-memory.js';
import { siteNumbered } from '../files/units.js';
import { reportFailure } from '../host/journal.js';
import { noteCallSite } from '../origins/caller.js';
import { noteKey } from '../origins/digest.js';
import { rememberEnvironment, rememberVariable } from '../origins/environment.js';
import { noteDigestInput } from '../origins/library.js';
import { noteOwner, peekAtField, rememberFromSite } from '../origins/sites.js';
import { adaptRunner } from '../runners/index.js';

/** No observer takes more than four arguments. Naming them spares the making of an array on each call. */
function safely<Args extends unknown[], Result>(
  doing: string,
  observe: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  const call = observe as (...args: unknown[]) => Result | undefined;
  return ((a: unknown, b: unknown, c: unknown, d: unknown) => {
    try {
      return call(a, b, c, d);
    } catch (error) {
      reportFailure(doing, error);
      return undefined;
    }
  }) as typeof call;
}

const COMPARING = 'looking at a comparison';
const REMEMBERING = 'remembering a secret';

export const observers = {
  strings: safely(COMPARING, sampled(observeStrings)),
  contents: safely(COMPARING, sampled(observeContents)),
  deep: safely(COMPARING, sampled(observeDeep)),
  sequences: safely(COMPARING, sampled(observeSequences)),
  checking: safely(COMPARING, noteCheck),
  encoded: safely(COMPARING, noteEncoding),
  called: safely(COMPARING, (args: ArrayLike<unknown>, self: unknown, site: number) =>
    observeLabelledCall(siteNumbered<LabelledSite>(site).plan.operator, args, self, 1),
  ),
  calling: noteCallSite,
  origin: safely(REMEMBERING, rememberFromSite),
  owner: safely(REMEMBERING, noteOwner),
  peek: safely(REMEMBERING, peekAtField),
  variable: safely(REMEMBERING, (name: string, value: unknown) => rememberVariable(name, value)),
  environment: safely(REMEMBERING, rememberEnvironment),
  key: safely(REMEMBERING, noteKey),
  hashing: safely(REMEMBERING, noteDigestInput),
  request: safely('reading a request', readRequestPart),
  soon: safely(COMPARING, (action: () => void) => void Promise.resolve().then(action)),
  runner: safely('attaching to the test runner', adaptRunner),
};

export type Observers = typeof observers;
