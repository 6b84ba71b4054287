import { builtIn, whenLoaded } from '../host/built-ins.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { whenFulfilled } from '../host/promises.js';
import { isPromise, peek } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { type Caller, callingFunctions, findCaller } from './caller.js';
import { algorithmName, extendInput, rememberDigest, rememberMac } from './digest.js';
import { rememberBytes, watchBytesFrom } from './node-bytes.js';

const DOING = 'following WebCrypto';
const MACS = new Map([
  ['HMAC', 'an HMAC'],
  ['KMAC128', 'a MAC'],
  ['KMAC256', 'a MAC'],
]);

/** Gets a call's arguments, and returns what to do with its result, if anything. */
type Follower = (args: Arguments, caller: Caller) => ((result: unknown) => void) | undefined;

function nameOf(algorithm: unknown): string {
  return algorithmName(typeof algorithm === 'string' ? algorithm : peek(algorithm, 'name'));
}

const derivations = new WeakMap<object, string>();

const FOLLOWERS: Record<string, Follower> = {
  sign({ 0: algorithm, 2: data }, caller) {
    const description = MACS.get(nameOf(algorithm));
    if (!description) return undefined;
    const computation = { callers: callingFunctions(), key: '', input: extendInput('', data) };
    return (result) => rememberMac(extendInput('', result), description, computation, caller);
  },
  digest({ 1: data }, caller) {
    const input = extendInput('', data);
    return (result) => rememberDigest(extendInput('', result), input, 1, caller);
  },
  deriveBits({ 0: algorithm }, caller) {
    return (result) => rememberBytes(result, caller, 'kdf', `a key derived with ${nameOf(algorithm)}`);
  },
  deriveKey({ 0: algorithm }) {
    return (key) => derivations.set(key as object, `a key derived with ${nameOf(algorithm)}`);
  },
  importKey({ 1: key }) {
    return void memory.keyInputs.add(extendInput('', key));
  },
  exportKey({ 0: format, 1: key }, caller) {
    if (format !== 'raw' && format !== 'raw-secret') return undefined;
    const derivation = derivations.get(key as object);
    return (result) => rememberBytes(result, caller, derivation ? 'kdf' : 'random', derivation ?? 'an exported key');
  },
};

function hookWebCrypto(): void {
  const { webcrypto } = builtIn('crypto');
  watchBytesFrom(Object.getPrototypeOf(webcrypto) as object, 'getRandomValues', 'random', 'a random value');
  watchBytesFrom(Object.getPrototypeOf(webcrypto) as object, 'randomUUID', 'random', 'a random value');
  for (const [name, follow] of Object.entries(FOLLOWERS)) {
    wrapCall(Object.getPrototypeOf(webcrypto.subtle) as object, name, (original, self, args) => {
      const promise = apply(original, self, args);
      attempt(DOING, () => {
        const keep = follow(args, findCaller(name));
        if (keep && isPromise(promise)) whenFulfilled(promise, (result) => attempt(DOING, () => keep(result)));
      });
      return promise;
    });
  }
}

export function watchWebCrypto(): void {
  whenLoaded('internal/crypto/webcrypto', hookWebCrypto);
}
