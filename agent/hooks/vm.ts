/** Code that runs through `vm`: Jest's, in a context of its own for each test file, and Vitest's. */
import vm from 'node:vm';
import { isRewritten } from '../../analysis/plan/splice.js';
import type { Shift } from '../files/mapping.js';
import { sourceFile } from '../files/source-file.js';
import { isWatched, reportUnwatched } from '../files/watch.js';
import { fileExists } from '../host/files.js';
import { attempt } from '../host/journal.js';
import { apply, type Arguments, wrapCall, wrapConstructor } from '../host/patch.js';
import { fileOf, resolve } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { peek } from '../host/values.js';
import { installProbes } from '../probes/install.js';
import { followVitest, vitestSourceMapOf } from '../runners/vitest.js';
import { noteCodeRunsAgain, prepareCode } from './pipeline.js';

const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|coffee)$/;

/** Jest compiles each file again for every test file. The same text also lets V8 reuse its own work. */
const latest = new Map<string, { text: string; code: string; needsProbes: boolean }>();

/** Nothing says which folder such a name starts from. If it fits a file, that file has probably run. */
function reportRelative(name: string): void {
  const path = SOURCE_FILE.test(name)
    ? [resolve(name), resolve(settings.config.root, name)].find(fileExists)
    : undefined;
  if (path !== undefined) reportUnwatched(sourceFile(path), 'it was run through vm with a relative filename');
}

/** Replaces the code among a call's arguments, and says whether it needs the probes. */
function prepareArguments(args: Arguments, options: unknown, syntax: 'script' | 'module' = 'script'): boolean {
  const text = args[0];
  const name = typeof options === 'string' ? options : peek(options, syntax === 'module' ? 'identifier' : 'filename');
  const path = typeof name === 'string' ? fileOf(name) : undefined;
  if (typeof name === 'string' && path === undefined) reportRelative(name);
  if (typeof text !== 'string' || path === undefined || !SOURCE_FILE.test(path)) return false;

  let prepared = latest.get(path);
  // Bytecode for a text that this thread has compiled before was made of the rewritten code, as in Vitest's vm pools.
  if ((peek(options, 'cachedData') && prepared?.text !== text) || peek(options, 'contextExtensions')) {
    reportUnwatched(sourceFile(path), 'it was compiled with cached data or context extensions');
    return false;
  }
  if (prepared?.text !== text) {
    const [lineOffset, columnOffset] = [peek(options, 'lineOffset'), peek(options, 'columnOffset')];
    const shift = { lineOffset, columnOffset, sourceMap: vitestSourceMapOf(name as string) } as Shift;
    const code = prepareCode({ path, text, syntax, typescript: false, throughVm: true, shift });
    if (!isWatched(sourceFile(path))) return false;
    latest.set(path, (prepared = { text, code, needsProbes: code !== text || isRewritten(text) }));
  } else {
    noteCodeRunsAgain(path);
  }
  args[0] = prepared.code;
  return prepared.needsProbes;
}

export function hookVm(): void {
  const rewrittenScripts = new WeakSet<object>();
  const prepare: typeof prepareArguments = (...all) => attempt('loading code', () => prepareArguments(...all)) ?? false;

  wrapCall(vm, 'compileFunction', (compile, self, args) => {
    if (prepare(args, args[2])) installProbes(peek(args[2], 'parsingContext'));
    return apply(compile, self, args);
  });
  wrapCall(vm, 'runInThisContext', (run, self, args) => {
    prepare(args, args[1]);
    return apply(run, self, args);
  });
  wrapCall(vm, 'runInContext', (run, self, args) => {
    if (prepare(args, args[2])) installProbes(args[1]);
    return apply(run, self, args);
  });
  wrapConstructor(vm, 'Script', (construct, args) => {
    const needsProbes = prepare(args, args[1]);
    const script = construct(args);
    if (needsProbes) rewrittenScripts.add(script);
    return script;
  });
  wrapCall<object>(vm.Script.prototype, 'runInContext', (run, script, args) => {
    if (rewrittenScripts.has(script)) installProbes(args[0]);
    // Vitest's vm pools compile a file once, and run it in the context of each test file.
    attempt('following a test', () => followVitest(args[0]));
    return apply(run, script, args);
  });
  wrapConstructor(vm, 'SourceTextModule', (construct, args) => {
    attempt('following a test', () => followVitest(peek(args[1], 'context')));
    if (prepare(args, args[1], 'module')) installProbes(peek(args[1], 'context'));
    return construct(args);
  });
}
