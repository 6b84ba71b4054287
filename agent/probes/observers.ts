/** The agent's side of the probes. None of these may throw. */
import type { LabelledSite } from '../../analysis/plan/plan.js';
import { observeCandidate } from '../comparisons/candidates.js';
import { observeContents, observeDeep, observeMembers } from '../comparisons/collections.js';
import { noteCheck, noteEncoding } from '../comparisons/constant-time.js';
import { observeLabelledCall } from '../comparisons/labelled-call.js';
import { observeSequences, observeStrings } from '../comparisons/operands.js';
import { noteResized } from '../comparisons/resizing.js';
import { sampled } from '../comparisons/thread-sampler.js';
import { readRequestPart } from '../credentials/in-memory.js';
import { siteNumbered } from '../files/units.js';
import { viewOf } from '../host/bytes.js';
import { noteCallSite } from '../origins/caller.js';
import { noteKey } from '../origins/digest.js';
import { rememberEnvironment, rememberVariable } from '../origins/environment.js';
import { noteDigestInput } from '../origins/library.js';
import { noteOwner, peekAtField, rememberFromSite } from '../origins/sites.js';
import { adaptRunner } from '../runners/index.js';
import type { Guard } from './guard.js';
import { describeFailedUnpacking } from './unpacking.js';

const COMPARING = 'looking at a comparison';
const REMEMBERING = 'remembering a secret';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the table is its own type
export const createObservers = (safely: Guard) => ({
  strings: safely(COMPARING, sampled(observeStrings)),
  contents: safely(COMPARING, sampled(observeContents)),
  members: safely(COMPARING, sampled(observeMembers)),
  candidate: safely(COMPARING, sampled(observeCandidate)),
  resized: safely(COMPARING, noteResized),
  deep: safely(COMPARING, sampled(observeDeep)),
  sequences: safely(COMPARING, sampled(observeSequences)),
  checking: safely(COMPARING, noteCheck),
  encoded: safely(COMPARING, noteEncoding),
  called: safely(COMPARING, (args: ArrayLike<unknown>, self: unknown, site: number) =>
    observeLabelledCall(siteNumbered<LabelledSite>(site).plan.operator, args, self, 1),
  ),
  calling: safely(REMEMBERING, noteCallSite),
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
  sizeOf: safely(COMPARING, (bytes: unknown) => viewOf(bytes)?.length),
  unpacking: safely('wording an error', describeFailedUnpacking),
});

export type Observers = ReturnType<typeof createObservers>;
