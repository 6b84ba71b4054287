/** `createHmac`, `createMac`, `createHash` and `hash` from node:crypto, called directly or used as streams. */
import { builtIn } from '../host/built-ins.js';
import { attempt } from '../host/journal.js';
import { createNotes } from '../host/notes.js';
import { apply, wrapCall } from '../host/patch.js';
import { peek } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { findCaller } from './caller.js';
import {
  algorithmName,
  bytesOfResult,
  computationOf,
  describeHmac,
  extendInput,
  rememberDigestResult,
  rememberMac,
} from './digest.js';

interface Progress {
  /** Of a MAC. */
  description: string;
  key: string;
  input: string;
  pieces: number;
}

const DOING = 'following a digest';
const inProgress = createNotes<Progress>();

function progressOf(hash: object): Progress {
  return inProgress.get(hash) ?? inProgress.attach(hash, { description: 'an HMAC', key: '', input: '', pieces: 0 });
}

function feed(hash: object, data: unknown): void {
  const progress = progressOf(hash);
  progress.input = extendInput(progress.input, data);
  progress.pieces++;
}

type Finish = (result: unknown, encoding: unknown, progress: Progress) => void;

function follow(prototype: object, finisher: string, finish: Finish): void {
  for (const name of ['update', '_transform']) {
    wrapCall<object>(prototype, name, (original, hash, args) => {
      attempt(DOING, () => feed(hash, args[0]));
      return apply(original, hash, args);
    });
  }
  wrapCall<object>(prototype, finisher, (original, hash, args) => {
    const result = apply(original, hash, args);
    attempt(DOING, () => finish(result, args[0], progressOf(hash)));
    return result;
  });
  // A stream pushes its digest, and its readers may get it before `push` returns.
  wrapCall<object>(prototype, 'push', (push, hash, args) => {
    attempt(DOING, () => finish(args[0], undefined, progressOf(hash)));
    return apply(push, hash, args);
  });
}

function followMacs(prototype: object, finisher: string): void {
  follow(prototype, finisher, (result, encoding, { description, key, input }) => {
    const bytes = bytesOfResult(result, encoding);
    if (bytes) rememberMac(bytes, description, computationOf(key, input), findCaller(finisher));
  });
}

function beginMac(mac: object, description: string, key: unknown): void {
  const progress = inProgress.attach(mac, { description, key: extendInput('', key), input: '', pieces: 0 });
  memory.keyInputs.add(progress.key);
}

/** Node does not export the class, so the first instance gives its prototype. */
function watchCreateMac(crypto: object): void {
  let isFollowed = false;
  wrapCall(crypto, 'createMac', (create, self, args) => {
    const mac = apply(create, self, args) as object;
    attempt(DOING, () => {
      if (!isFollowed) followMacs(Object.getPrototypeOf(mac) as object, 'final');
      isFollowed = true;
      beginMac(mac, algorithmName(args[0]) === 'HMAC' ? describeHmac(peek(args[2], 'digest')) : 'a MAC', args[1]);
    });
    return mac;
  });
}

export function watchNodeHashes(): void {
  const crypto = builtIn('crypto');
  const hashes = crypto.Hash.prototype as object;
  followMacs(crypto.Hmac.prototype as object, 'digest');
  follow(hashes, 'digest', (result, encoding, { input, pieces }) =>
    rememberDigestResult(result, encoding, input, pieces),
  );
  watchCreateMac(crypto);

  wrapCall(crypto, 'createHmac', (create, self, args) => {
    const hmac = apply(create, self, args) as object;
    attempt(DOING, () => beginMac(hmac, describeHmac(args[0]), args[1]));
    return hmac;
  });
  wrapCall<object>(hashes, 'copy', (copy, hash, args) => {
    const copied = apply(copy, hash, args) as object;
    attempt(DOING, () => inProgress.attach(copied, { ...progressOf(hash) }));
    return copied;
  });
  wrapCall(crypto, 'hash', (hash, self, args) => {
    const result = apply(hash, self, args);
    attempt(DOING, () => {
      const encoding = typeof args[2] === 'string' ? args[2] : peek(args[2], 'outputEncoding');
      rememberDigestResult(result, encoding ?? 'hex', extendInput('', args[1]), 1);
    });
    return result;
  });
}
