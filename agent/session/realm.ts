/**
 * The agent runs in a realm of its own. Nothing that the program does to its built-ins can break the agent, no spy
 * counts the agent's calls, and the agent leaves no trace in state such as `RegExp.$1`.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

/** Starts the names of the agent's scripts. They are not paths, so coverage tools pass them over. */
export const OWN_SCRIPT = 'eqtrace:';

/** What a bundle in the realm gets from outside, as free variables. */
export interface Host {
  global: typeof globalThis;
  /** The folder of the bundles. */
  folder: string;
  require: NodeJS.Require;
  /** V8 ignores `cachedData` that another release or other flags made. */
  loadBundle(name: string, cachedData?: Buffer): unknown;
}

// Taken before the agent hooks them.
const { Script } = vm;
const { runInContext } = Script.prototype;
const { readFileSync } = fs;

export function compileBundle(folder: string, name: string, cachedData?: Buffer): vm.Script {
  const source = readFileSync(path.join(folder, `${name}.js`), 'utf8');
  const wrapped = `(function (process, Buffer, URL, require, host, module) {${source}\n})`;
  return new Script(wrapped, { filename: OWN_SCRIPT + name, cachedData });
}

export function createRealm(folder: string, hostRequire: NodeJS.Require): Host {
  // Without this constant, every use of a global would go through a slow interceptor.
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY);
  const shared = [process, Buffer, URL, hostRequire];

  const host: Host = {
    global: globalThis,
    folder,
    require: hostRequire,
    loadBundle(name, cachedData) {
      const module = { exports: {} };
      const run = runInContext.call(compileBundle(folder, name, cachedData), context) as (...all: unknown[]) => void;
      run(...shared, host, module);
      return module.exports;
    },
  };
  return host;
}
