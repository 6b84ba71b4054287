/** Yarn's Plug'n'Play keeps packages in zip files. A preload of Yarn's, which comes after the agent, teaches `fs` to read them. */
import fs from 'node:fs';
import Module from 'node:module';
import { apply, wrapCall } from './patch.js';
import { join } from './paths.js';

/** Yarn loads a package that has peers from `__virtual__/ID/N/REST`, which stands for `REST`, N folders further up. */
const VIRTUAL = /^(.*?)[\\/]__virtual__[\\/][^\\/]+[\\/](\d+)[\\/](.*)$/s;
const ONLY_YARN_CAN_READ = /(?:\.zip|[\\/]__virtual__)[\\/]/;

const isSetUp = (): boolean => 'pnp' in process.versions;

let waiting: (() => void)[] | undefined;
let readThroughYarn: typeof fs.readFileSync | undefined;

/** Call it as the agent starts. */
export function awaitYarn(): void {
  if (isSetUp() || !/\.pnp\.c?js\b/.test([...process.execArgv, process.env.NODE_OPTIONS].join())) return;
  // Taken before user code runs.
  waiting = [() => (readThroughYarn = fs.readFileSync)];
  wrapCall(Module.prototype, '_compile', (compile, module, args) => {
    const result = apply(compile, module, args);
    if (waiting && isSetUp()) {
      const steps = waiting;
      waiting = undefined;
      for (const step of steps) step();
    }
    return result;
  });
}

/** Runs a step once Yarn has changed `fs`, or now if it is not going to. */
export function afterYarn(step: () => void): void {
  if (waiting) waiting.push(step);
  else step();
}

/** The function that can read this file, if Node's own cannot. */
export function yarnReaderFor(file: string): typeof fs.readFileSync | undefined {
  return isSetUp() && ONLY_YARN_CAN_READ.test(file) ? (readThroughYarn ?? fs.readFileSync) : undefined;
}

export function withoutVirtualFolder(path: string): string {
  const [, base, depth, rest = ''] = (isSetUp() && VIRTUAL.exec(path)) || [];
  return base === undefined ? path : join(base, '../'.repeat(Number(depth)), rest);
}
