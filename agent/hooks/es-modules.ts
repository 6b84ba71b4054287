/** ES modules. Which hook serves depends on the release of Node, and on the loaders that the program brings. */
import Module from 'node:module';
import { utf8OfView, viewOf } from '../host/bytes.js';
import { apply, wrapCall } from '../host/patch.js';
import { fileOf } from '../host/paths.js';
import { attempt } from '../journal.js';
import { runnerAt, runnerHandover } from '../runners/index.js';
import { registerOnLoaderThread } from './loader-thread.js';
import { hookModuleReads } from './module-reads.js';
import { isWanted, prepareCode } from './pipeline.js';

export interface Loaded {
  format?: string | null;
  source?: unknown;
}

type LoadHook = (
  url: string,
  context: { conditions?: Iterable<string> },
  next: (url: string, context: object) => Loaded,
) => Loaded;
type RegisterHooks = (hooks: { load: LoadHook }) => { deregister(): void };

export function textOfSource(source: unknown): string | undefined {
  if (typeof source === 'string') return source;
  const view = viewOf(source);
  // Node drops the byte-order mark when it decodes a module.
  return view && utf8OfView(view).replace(/^\uFEFF/, '');
}

/** Most of what a test runner loads is its own, and is not even worth decoding. */
export function needsLook(path: string): boolean {
  return isWanted(path) || runnerAt(path) !== undefined;
}

export function prepareModule(
  path: string,
  text: string,
  typescript: boolean,
  syntax: 'module' | 'unknown' = 'module',
): string {
  return prepareCode({ path, text, syntax, typescript }) + runnerHandover(path, text);
}

/** Rewrites what a chain of load hooks gave. */
export function prepareLoaded(url: string, loaded: Loaded, formats: RegExp): Loaded {
  const [path, format] = [fileOf(url), loaded.format ?? ''];
  const text = path !== undefined && formats.test(format) && needsLook(path) ? textOfSource(loaded.source) : undefined;
  if (path === undefined || text === undefined) return loaded;
  const typescript = format.endsWith('typescript');
  const source = format.startsWith('module')
    ? prepareModule(path, text, typescript)
    : prepareCode({ path, text, syntax: 'script', typescript });
  return source === text ? loaded : { ...loaded, source };
}

/** In earlier releases, merely having such a hook changes how imported CommonJS loads. */
function areSyncHooksHarmless(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return major > 25 || (major === 25 && minor >= 2) || (major === 24 && minor >= 12);
}

function hasFlag(flag: RegExp): boolean {
  return flag.test([...process.execArgv, process.env.NODE_OPTIONS].join(' '));
}

/** The agent's hook must come last, to see code as it will run. So it registers again after each of the program's. */
export function hookEsModules(): void {
  const { register, registerHooks } = Module as typeof Module & { registerHooks?: RegisterHooks };
  let registration: ReturnType<RegisterHooks> | undefined;
  let hasLoaderThread = hasFlag(/(?:^|\s)--(?:experimental-)?loader\b/);

  /** CommonJS reaches `_compile` later, unless a hook on the loader thread supplied its source. */
  function formatsFor({ conditions = [] }: Parameters<LoadHook>[1]): RegExp {
    return hasLoaderThread && ![...conditions].includes('require') ? /^(?:module|commonjs)/ : /^module/;
  }
  const load: LoadHook = (url, context, next) => {
    const loaded = next(url, context);
    return attempt('loading code', () => prepareLoaded(url, loaded, formatsFor(context))) ?? loaded;
  };
  function comeLast(): void {
    registration?.deregister();
    registration = registerHooks?.({ load });
  }

  if (areSyncHooksHarmless()) comeLast();
  else hookModuleReads(() => registration === undefined);
  // node:test starts that thread for its mocks by a way of its own.
  if (!registration && (hasLoaderThread || hasFlag(/--experimental-test-module-mocks\b/)))
    registerOnLoaderThread(register);

  wrapCall(Module, 'registerHooks', (original, self, args) => {
    const result = apply(original, self, args);
    attempt('hooking ES modules', comeLast);
    return result;
  });
  wrapCall(Module, 'register', (original, self, args) => {
    const result = apply(original, self, args);
    hasLoaderThread = true;
    if (!registration) attempt('hooking ES modules', () => registerOnLoaderThread(register));
    return result;
  });
}
