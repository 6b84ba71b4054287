/** Deno obeys NODE_OPTIONS, and Bun can be given a preload. In either, all that the agent does is say so. */
import path from 'node:path';
import { hasTestName } from '../../model/files.js';
import { isRunner } from '../../model/tools.js';
import { inheritanceIn } from './environment.js';
import { launcherOutside } from './outside.js';
import type { RuntimeName } from './runtimes.js';

interface DenoGlobal {
  permissions: { querySync(permission: { name: string }): { state: string } };
}

export function presentRuntime(): RuntimeName | undefined {
  if (process.versions.deno !== undefined) return 'Deno';
  return process.versions.bun === undefined ? undefined : 'Bun';
}

/** Deno would ask the user for what it has not been allowed. */
function mayReachSession(): boolean {
  const deno = Reflect.get(globalThis, 'Deno') as DenoGlobal | undefined;
  return !deno || ['env', 'write'].every((name) => deno.permissions.querySync({ name }).state === 'granted');
}

export function notePresentRuntime(name: RuntimeName): void {
  try {
    if (!mayReachSession()) return;
    const inheritance = inheritanceIn(process.env);
    if (!inheritance) return void process.stderr.write(`eqtrace: ${name} cannot be watched. Try "eqtrace check".\n`);
    const script = path.relative(process.cwd(), process.argv[1] ?? '').replaceAll(path.sep, '/');
    const packageName = /.*node_modules\/(?:\.bin\/)?((?:@[^/]+\/)?[^/]+)/.exec(script)?.[1];
    const runsTests = packageName === undefined ? hasTestName(script) : isRunner(packageName);
    launcherOutside(inheritance).noteRuntime({ name, runsTests });
  } catch {
    // The session is over. Nothing may disturb the program.
  }
}
