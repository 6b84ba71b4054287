/** CommonJS. Loaders such as tsx and ts-node wrap this method, so whatever they compile still ends up here. */
import Module from 'node:module';
import { sourceFile } from '../files/source-file.js';
import { unitNamed } from '../files/units.js';
import { reportUnwatched } from '../files/watch.js';
import { isMainThread } from '../host/built-ins.js';
import { isAgentLoading } from '../host/bundles.js';
import { attempt, leaveSign } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { basename, isAbsolute } from '../host/paths.js';
import { isObject } from '../host/values.js';
import { afterCommonJsRan, beforeCommonJsRuns } from '../runners/index.js';
import { isProvenRelease } from '../session/proven-releases.js';
import { prepareModule } from './module-source.js';
import { isWanted, prepareCode } from './pipeline.js';

/** `module.parent` is deprecated, and warns. The module that is running when another is compiled is its parent. */
const running: string[] = [];

const compiled = new WeakSet<object>();

/** Every `require()` passes `load`. A file that got by there without passing a hook took a route that the agent lacks. */
function checkRoute(module: object, path: unknown): void {
  if (compiled.has(module) || typeof path !== 'string' || !/\.[cm]?[jt]sx?$/.test(path) || isAgentLoading()) return;
  if (isWanted(path) && !unitNamed(path))
    reportUnwatched(sourceFile(path), 'it was loaded by a way that the agent does not know');
}

/** A program that has Node.js built in, as Electron does, cannot be asked to run the proof. */
function askForProof(): void {
  const { execPath, versions } = process;
  if (isMainThread && !isProvenRelease(versions.node) && /^node(?:js|-?\d+)?(?:\.exe)?$/i.test(basename(execPath)))
    leaveSign({ type: 'unproven-node', execPath, version: versions.node });
}

export function hookCommonJs(): void {
  askForProof();
  wrapCall<object>(Module.prototype, 'load', (load, module, args) => {
    const result = apply(load, module, args);
    attempt('loading code', () => checkRoute(module, args[0]));
    return result;
  });
  wrapCall<NodeJS.Module>(Module.prototype, '_compile', (compile, module, args) => {
    const { 0: text, 1: path, 2: format } = args;
    if (typeof text !== 'string' || typeof path !== 'string' || !isAbsolute(path)) return apply(compile, module, args);
    if (isObject(module)) compiled.add(module);
    const kind = typeof format === 'string' ? format : '';
    const typescript = kind.endsWith('typescript');
    args[0] = kind.startsWith('module')
      ? prepareModule(path, text, typescript)
      : prepareCode({ path, text, syntax: 'script', typescript, parent: running.at(-1) });
    attempt('attaching to the test runner', () => beforeCommonJsRuns(path, module));
    running.push(path);
    try {
      return apply(compile, module, args);
    } finally {
      running.pop();
      attempt('attaching to the test runner', () => afterCommonJsRan(path, module));
    }
  });
}
