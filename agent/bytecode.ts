/**
 * Most watched processes are short, and compiling the agent is much of what they pay for it. So it is compiled once for
 * each run. V8 trusts bytecode blindly, so that stays in the session's private folder and never in the shared cache.
 */
import fs from 'node:fs';
import path from 'node:path';
import { compileBundle } from './host/realm.js';
import { BYTECODE_FILE, SESSION_VARIABLE } from './session-files.js';

/** It changes a flag of V8's for a moment, so it is not for a tested process to call. */
export async function leaveBytecode(folder: string): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-lazy');
  let script;
  try {
    script = compileBundle(__dirname, 'core');
  } finally {
    setFlagsFromString('--lazy');
  }
  const file = path.join(folder, BYTECODE_FILE);
  fs.writeFileSync(`${file}.draft`, script.createCachedData());
  fs.renameSync(`${file}.draft`, file);
}

export function readBytecode(): Buffer | undefined {
  try {
    const { folder } = JSON.parse(process.env[SESSION_VARIABLE] ?? '') as { folder: string };
    return fs.readFileSync(path.join(folder, BYTECODE_FILE));
  } catch {
    // The first process is usually sooner than the bytecode.
    return undefined;
  }
}
