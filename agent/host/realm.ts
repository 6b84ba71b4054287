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
  loadBundle(name: string): unknown;
}

export function createRealm(folder: string, hostRequire: NodeJS.Require): Host {
  const { compileFunction } = vm;
  const { readFileSync } = fs;
  // Without this constant, every use of a global would go through a slow interceptor.
  const parsingContext = vm.createContext(vm.constants.DONT_CONTEXTIFY);
  const shared = { process, Buffer, URL, require: hostRequire };

  const host: Host = {
    global: globalThis,
    folder,
    require: hostRequire,
    loadBundle(name) {
      const source = readFileSync(path.join(folder, `${name}.js`), 'utf8');
      const variables = { ...shared, host, module: { exports: {} } };
      const run = compileFunction(source, Object.keys(variables), { filename: OWN_SCRIPT + name, parsingContext });
      run(...Object.values(variables));
      return variables.module.exports;
    },
  };
  return host;
}
