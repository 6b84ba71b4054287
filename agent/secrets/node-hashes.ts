/** `createHmac`, `createHash` and `hash` from node:crypto, called directly or used as streams. */
import { builtIn } from '../host/built-ins.js';
import { createNotes } from '../host/notes.js';
import { apply, wrapCall } from '../host/patch.js';
import { attempt } from '../journal.js';
import { findCaller } from './caller.js';
import { bytesOfResult, computationOf, extendInput, rememberDigest, rememberMac } from './digest.js';

interface Progress {
  algorithm: unknown;
  key: string;
  input: string;
  pieces: number;
}

const DOING = 'following a digest';
const inProgress = createNotes<Progress>();

function progressOf(hash: object): Progress {
  return inProgress.get(hash) ?? inProgress.attach(hash, { algorithm: '', key: '', input: '', pieces: 0 });
}

function feed(hash: object, data: unknown): void {
  const progress = progressOf(hash);
  progress.input = extendInput(progress.input, data);
  progress.pieces++;
}

function follow(prototype: object, finish: (bytes: string, progress: Progress) => void): void {
  function conclude(hash: object, result: unknown, encoding: unknown): void {
    const bytes = bytesOfResult(result, encoding);
    if (bytes) finish(bytes, progressOf(hash));
  }
  for (const name of ['update', '_transform']) {
    wrapCall<object>(prototype, name, (original, hash, args) => {
      attempt(DOING, () => feed(hash, args[0]));
      return apply(original, hash, args);
    });
  }
  wrapCall<object>(prototype, 'digest', (digest, hash, args) => {
    const result = apply(digest, hash, args);
    attempt(DOING, () => conclude(hash, result, args[0]));
    return result;
  });
  // A stream pushes its digest, and its readers may get it before `push` returns.
  wrapCall<object>(prototype, 'push', (push, hash, args) => {
    attempt(DOING, () => conclude(hash, args[0], undefined));
    return apply(push, hash, args);
  });
}

export function watchNodeHashes(): void {
  const crypto = builtIn('crypto');
  follow(crypto.Hmac.prototype as object, (bytes, { algorithm, key, input }) =>
    rememberMac(bytes, algorithm, computationOf(key, input), findCaller('digest')),
  );
  follow(crypto.Hash.prototype as object, (bytes, { input, pieces }) => rememberDigest(bytes, input, pieces));

  wrapCall(crypto, 'createHmac', (create, self, args) => {
    const hmac = apply(create, self, args) as object;
    attempt(DOING, () =>
      inProgress.attach(hmac, { algorithm: args[0], key: extendInput('', args[1]), input: '', pieces: 0 }),
    );
    return hmac;
  });
  wrapCall(crypto, 'hash', (hash, self, args) => {
    const result = apply(hash, self, args);
    attempt(DOING, () => {
      const bytes = bytesOfResult(result, typeof args[2] === 'string' ? args[2] : 'hex');
      if (bytes) rememberDigest(bytes, extendInput('', args[1]), 1);
    });
    return result;
  });
}
