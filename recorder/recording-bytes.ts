import fs from 'node:fs';
import { readTextFile } from '../config/text-file.js';

const MAX_BYTES = 256 * 2 ** 20;
const OPENING_BRACE = 0x7b;

/** Shared by all files, because fresh memory for each costs more than reading and checking it. */
let buffer = Buffer.alloc(0);

/** Gives a file's text as UTF-8 without a byte-order mark. The next call overwrites it. Throws `UsageError`. */
export function readRecordingBytes(file: string): Buffer {
  return readPlainJson(file) ?? Buffer.from(readTextFile(file, { maxBytes: MAX_BYTES, shownAs: file }));
}

/** The short way for a file as recorders write it. Other encodings, and every fault, are left to `readTextFile`. */
function readPlainJson(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile() || stats.size < 2 || stats.size > MAX_BYTES) return undefined;
    if (stats.size > buffer.length) buffer = Buffer.allocUnsafeSlow(2 ** Math.ceil(Math.log2(stats.size)));
    descriptor = fs.openSync(file, 'r');
    const isWhole = fs.readSync(descriptor, buffer, 0, stats.size, 0) === stats.size;
    return isWhole && buffer[0] === OPENING_BRACE && buffer[1] !== 0 ? buffer.subarray(0, stats.size) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
