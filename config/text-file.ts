import fs from 'node:fs';
import { UsageError } from './usage-error.js';

export interface TextFileOptions {
  maxBytes: number;
  /** The file's name in messages. */
  shownAs: string;
}

const IO_FAULTS: Record<string, string> = {
  ENOENT: 'no such file. Check the path.',
  ENOTDIR: 'no such file. Check the path.',
  EACCES: 'permission denied. Make the file readable.',
  EPERM: 'permission denied. Make the file readable.',
};

const SNIFFED_BYTES = 512;

/**
 * Reads UTF-8 or UTF-16 text, with or without a byte-order mark. Line endings are left alone, and a byte that is
 * not valid UTF-8 becomes U+FFFD. Every fault is a UsageError that starts with the file's name.
 */
export function readTextFile(file: string, options: TextFileOptions): string {
  try {
    return decode(readBytes(file, options), options.shownAs);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = IO_FAULTS[code ?? ''] ?? `cannot be read (${code ?? message}).`;
    throw new UsageError(`${options.shownAs}: ${fault}`, { cause: error });
  }
}

function readBytes(file: string, { maxBytes, shownAs }: TextFileOptions): Buffer {
  const stats = fs.statSync(file);
  if (stats.isDirectory()) throw new UsageError(`${shownAs}: is a folder. Give the path of a file.`);
  // A pipe or a device has no size to check, and may never end.
  if (!stats.isFile()) throw new UsageError(`${shownAs}: is not a regular file. Save its content in one.`);
  if (stats.size > maxBytes) {
    throw new UsageError(`${shownAs}: is larger than the limit of ${describeSize(maxBytes)} (${stats.size} bytes).`);
  }
  return fs.readFileSync(file);
}

function describeSize(bytes: number): string {
  if (bytes % 2 ** 20 === 0) return `${bytes / 2 ** 20} MiB`;
  if (bytes % 2 ** 10 === 0) return `${bytes / 2 ** 10} KiB`;
  return `${bytes} bytes`;
}

function decode(bytes: Buffer, shownAs: string): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') throw new UsageError(`${shownAs}: is UTF-32 or binary data. Save it as UTF-8.`);
  if (encoding === 'utf-8') {
    // Skipped as bytes: a decoded mark would make V8 store the whole text with two bytes for each character.
    let start = 0;
    while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
    return bytes.toString('utf8', start);
  }
  if (bytes.length % 2 === 1) {
    throw new UsageError(`${shownAs}: is UTF-16 that ends in half a character. Restore it, or save it as UTF-8.`);
  }
  if (encoding === 'utf-16be') bytes.swap16();
  return bytes.toString('utf16le').replace(/^\ufeff+/, '');
}

function detectEncoding(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  if (bytes.length >= 4 && (bytes.readUInt16LE(0) === 0 || bytes.readUInt16LE(2) === 0)) return 'utf-32';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';

  // YAML and JSON are largely ASCII, which in UTF-16 has a zero in every other byte.
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  let evenZeros = 0;
  let oddZeros = 0;
  for (let index = sample.indexOf(0); index !== -1; index = sample.indexOf(0, index + 1)) {
    if (index % 2 === 0) evenZeros++;
    else oddZeros++;
  }
  if (Math.abs(oddZeros - evenZeros) * 32 <= sample.length) return 'utf-8';
  return oddZeros > evenZeros ? 'utf-16le' : 'utf-16be';
}
