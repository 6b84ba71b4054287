/** The functions of node:crypto that give bytes, at once or to a callback: key derivation and randomness. */
import type { Origin } from '../../model/origins.js';
import { builtIn } from '../host/built-ins.js';
import { attempt } from '../host/journal.js';
import { type AnyFunction, apply, type Arguments, wrapCall } from '../host/patch.js';
import { peek, valueOf } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { type Caller, findCaller, sourceAt } from './caller.js';

const DOING = 'remembering a secret';
const DERIVATIONS = { pbkdf2: 'PBKDF2', scrypt: 'scrypt', hkdf: 'HKDF', argon2: 'Argon2' };
/** Longer random values are pools and padding, not tokens. */
const MAX_RANDOM_BYTES = 128;
const MIN_RANDOM_BYTES = 3;

export function rememberBytes(result: unknown, caller: Caller, origin: Origin, description: string): void {
  // `randomInt` gives a number, which is compared as a string if it is a code.
  const value = valueOf(typeof result === 'number' ? String(result).padStart(6, '0') : result);
  if (!value || (origin === 'random' && (value.text.length > MAX_RANDOM_BYTES || value.text.length < MIN_RANDOM_BYTES)))
    return;
  memory.remember(value, sourceAt(caller, origin, description));
}

/** HKDF takes the name of its digest first, and Argon2 its variant and then an object. */
function notePassword(name: string, { 0: first, 1: second }: Arguments): void {
  const password = name.startsWith('argon2') ? peek(second, 'message') : name.startsWith('hkdf') ? second : first;
  memory.keyInputs.add(valueOf(password)?.text ?? '');
}

export function watchBytesFrom(holder: object, name: string, origin: Origin, description: string): void {
  wrapCall(holder, name, (original, self, args) => {
    const caller = attempt(DOING, () => findCaller(name));
    if (origin === 'kdf') attempt(DOING, () => notePassword(name, args));
    const keep = (result: unknown): unknown =>
      caller && attempt(DOING, () => rememberBytes(result, caller, origin, description));
    const callback = args[args.length - 1];
    if (typeof callback === 'function') {
      args[args.length - 1] = function (this: unknown, ...results: unknown[]): unknown {
        keep(results[1]);
        return apply(callback as AnyFunction, this, results);
      };
    }
    const result = apply(original, self, args);
    keep(result);
    return result;
  });
}

export function watchNodeBytes(): void {
  const crypto = builtIn('crypto');
  for (const [name, algorithm] of Object.entries(DERIVATIONS)) {
    for (const form of [name, `${name}Sync`]) watchBytesFrom(crypto, form, 'kdf', `a key derived with ${algorithm}`);
  }
  for (const name of ['randomBytes', 'randomFill', 'randomFillSync', 'randomUUID', 'randomUUIDv7', 'randomInt']) {
    watchBytesFrom(crypto, name, 'random', 'a random value');
  }
}
