/**
 * ES modules on releases with no harmless synchronous hook. Their loader reads each file through `fs`, and catching
 * that read spares a loader thread. It also sees the imports of a module loaded by `require()`, which pass no hook.
 */
import fs from 'node:fs';
import Module from 'node:module';
import { sourceFile } from '../files/source-file.js';
import { reportUnwatched } from '../files/watch.js';
import { builtIn, whenLoaded } from '../host/built-ins.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall } from '../host/patch.js';
import { fileOf } from '../host/paths.js';
import { calledFrom } from '../host/stack.js';
import { peek } from '../host/values.js';
import { needsLook, prepareModule, textOfSource } from './module-source.js';

const LOADER = 'node:internal/modules/esm/load';
const REQUIRER = 'node:internal/modules/cjs/loader';
const LOADED_PAST_AGENT = 'this release of Node loads it past the agent, unless that is started with --require';
const MAY_BE_MODULE = /\.m?[jt]s$|\/[^./]+$/;

export function hookModuleReads(isInUse: () => boolean): void {
  const { from } = Buffer;
  const hasOwnHandler = '.mjs' in (Reflect.get(Module, '_extensions') as object);

  /** The loader passes a URL and nothing else, which rules out nearly every other read without a look at the stack. */
  function modulePath(args: Arguments, callers = [LOADER]): string | undefined {
    if (args.length !== 1 || peek(args[0], 'constructor') !== URL || !isInUse()) return undefined;
    return attempt('loading code', () => {
      const path = fileOf((args[0] as URL).href);
      return path !== undefined && MAY_BE_MODULE.test(path) && needsLook(path) && calledFrom(callers)
        ? path
        : undefined;
    });
  }

  /** Node 22.12 and 22.13 have a handler for `.mjs` that reads the file and passes neither `_compile` nor the loader. */
  function requiredModulePath({ 0: path, 1: encoding }: Arguments): string | undefined {
    if (!hasOwnHandler || encoding !== 'utf8' || typeof path !== 'string' || !/\.m[jt]s$/.test(path)) return undefined;
    return attempt('loading code', () => (needsLook(path) && calledFrom([REQUIRER, REQUIRER]) ? path : undefined));
  }

  function prepare(path: string, bytes: unknown): unknown {
    return (
      attempt('loading code', () => {
        const text = textOfSource(bytes) ?? '';
        const code = prepareModule(path, text, path.endsWith('ts'), 'unknown');
        if (code === text) return bytes;
        return typeof bytes === 'string' ? code : from(code);
      }) ?? bytes
    );
  }

  // With --import, Node may have taken `readFileSync` before the agent starts. What that opens can only be named.
  wrapCall(fs, 'openSync', (open, self, args) => {
    const path = modulePath([args[0]], ['node:fs', LOADER]);
    if (path !== undefined) attempt('loading code', () => reportUnwatched(sourceFile(path), LOADED_PAST_AGENT));
    return apply(open, self, args);
  });
  wrapCall(fs, 'readFileSync', (read, self, args) => {
    const path = modulePath(args) ?? requiredModulePath(args);
    return path === undefined ? apply(read, self, args) : prepare(path, apply(read, self, args));
  });
  whenLoaded('internal/fs/promises', () =>
    wrapCall(builtIn('fs/promises'), 'readFile', (read, self, args) => {
      const path = modulePath(args);
      const reading = apply(read, self, args) as Promise<unknown>;
      return path === undefined ? reading : reading.then((bytes) => prepare(path, bytes));
    }),
  );
}
