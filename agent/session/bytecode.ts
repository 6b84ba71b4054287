/**
 * Most watched processes are short, and compiling the agent is much of what they pay for it. So it is compiled once and
 * cached. V8 trusts bytecode blindly, so a run checks it, and gives its processes a copy in its private folder.
 */
import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { BYTECODE_FILE, bytecodeHeader } from './files.js';
import { compileBundle } from './realm.js';

const CHECKSUM_BYTES = 4;
const CACHED_NAME = `agent-${process.version}-${process.arch}.bytecode`;

/** It covers the source and the build of Node, which V8 barely checks, and the options, which can make V8 refuse. */
function checksumOf(bytecode: Buffer): Buffer {
  const madeBy = [bytecodeHeader(), fs.statSync(process.execPath).size, process.env.NODE_OPTIONS].join();
  const madeFrom = crc32(fs.readFileSync(path.join(__dirname, 'core.js')), crc32(madeBy));
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(crc32(bytecode, madeFrom));
  return checksum;
}

/** A reader finds the whole file or none. */
function place(file: string, contents: Buffer): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

export function copyCachedBytecode(folder: string, cacheDir: string): void {
  try {
    const entry = fs.readFileSync(path.join(cacheDir, CACHED_NAME));
    const bytecode = entry.subarray(CHECKSUM_BYTES);
    if (checksumOf(bytecode).equals(entry.subarray(0, CHECKSUM_BYTES)))
      place(path.join(folder, BYTECODE_FILE), bytecode);
  } catch {
    // The processes do without.
  }
}

/** It changes a flag of V8's for a moment, so it is not for a tested process to call. */
export async function ensureBytecode(folder: string, cacheDir: string): Promise<void> {
  if (fs.existsSync(path.join(folder, BYTECODE_FILE))) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-lazy');
  let script;
  try {
    script = compileBundle(__dirname, 'core');
  } finally {
    setFlagsFromString('--lazy');
  }
  const bytecode = Buffer.concat([Buffer.from(bytecodeHeader()), script.createCachedData()]);
  try {
    place(path.join(folder, BYTECODE_FILE), bytecode);
    fs.mkdirSync(cacheDir, { recursive: true });
    place(path.join(cacheDir, CACHED_NAME), Buffer.concat([checksumOf(bytecode), bytecode]));
  } catch {
    // The next run compiles it again.
  }
}
