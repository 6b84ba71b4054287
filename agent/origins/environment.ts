/** Environment variables that are named like a secret, or listed under `secret_env`. */
import { isSecretVariableName } from '../../model/names.js';
import { isWordLike } from '../../model/values.js';
import { settings } from '../host/settings.js';
import { entriesOf, MAX_VALUE_LENGTH } from '../host/values.js';
import { TextMemo } from '../memory/index/text-memo.js';
import type { KnownSource } from '../memory/remembered.js';
import { memory } from '../memory/thread-memory.js';
import { noteKey } from './digest.js';

/** A variable with a secret's name can also say where the secret is, or how long it lasts. */
const NOT_A_SECRET = /^(?:[.~]*\/[\w. /-]*\.\w+|\/(?:[a-z._-]+\/)+[\w.-]*|https?:\/\/[^@]*|\d+\s?[a-z]+)$/;

const sources = new Map<string, KnownSource>();
/** Programs read a variable each time that they use it. */
const secretNames = new TextMemo(isSecretVariableName);

/** With `quietly`, the variable is only there: nothing shows yet that the program uses it. */
export function rememberVariable(name: string, text: unknown, quietly = false): void {
  if (typeof text !== 'string' || text === '' || text.length > MAX_VALUE_LENGTH) return;
  const isDeclared = settings.config.secretEnv.includes(name);
  if (!isDeclared) {
    if (!secretNames.get(name) || NOT_A_SECRET.test(text)) return;
    if (isWordLike(text)) return quietly ? undefined : noteKey(text);
    // The first name stays, unless the program reads the value under another. A declaration always stays.
    const earlier = memory.originOf(text, 'declared');
    if (earlier !== undefined && (quietly || earlier !== 'env')) return;
  }
  let source = sources.get(name);
  if (!source) {
    source = memory.sources.of({
      origin: isDeclared ? 'declared-env' : 'env',
      description: `the environment variable ${name}`,
    });
    sources.set(name, source);
  }
  memory.remember({ text, isBytes: false }, source, quietly);
  // A list of keys is split before it is used.
  const items = text.split(/\s*,\s*/);
  if (items.length > 1)
    for (const item of items) if (!isWordLike(item)) memory.remember({ text: item, isBytes: false }, source, true);
}

const { env } = process;

export function rememberEnvironment(environment: unknown = env): void {
  if (environment !== env) {
    for (const [name, text] of entriesOf(environment)) rememberVariable(name, text, true);
    return;
  }
  // Each read of the real environment is a call into native code.
  for (const name of Object.getOwnPropertyNames(env)) {
    if (secretNames.get(name) || settings.config.secretEnv.includes(name)) rememberVariable(name, env[name], true);
  }
}
