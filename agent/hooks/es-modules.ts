/** ES modules. Which hook serves depends on the release of Node, and on the loaders that the program brings. */
import Module from 'node:module';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { afterYarn, awaitYarn } from '../host/plug-n-play.js';
import { registerOnLoaderThread } from './loader-thread.js';
import { hookModuleReads } from './module-reads.js';
import { type Loaded, prepareLoaded } from './module-source.js';

type LoadHook = (
  url: string,
  context: { conditions?: Iterable<string> },
  next: (url: string, context: object) => Loaded,
) => Loaded;
type RegisterHooks = (hooks: { load: LoadHook }) => { deregister(): void };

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
  awaitYarn();
  // node:test starts that thread for its mocks by a way of its own.
  if (!registration && (hasLoaderThread || hasFlag(/--experimental-test-module-mocks\b/))) {
    // Registering makes Node's loader keep the `fs` functions of that moment.
    afterYarn(() => attempt('hooking ES modules', () => registerOnLoaderThread(register)));
  }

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
