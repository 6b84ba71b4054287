/** File access that neither a spy on `fs` nor mock-fs can see or break. */
import fs from 'node:fs';
import path from 'node:path';
import { keepOriginals } from './originals.js';
import { yarnReaderFor } from './plug-n-play.js';

// Taken before user code runs.
const { closeSync } = fs;
const { existsSync, mkdirSync, openSync, readdirSync, readFileSync, renameSync, unlinkSync, writeFileSync, writeSync } =
  fs;

/** mock-fs replaces the native functions beneath `fs`, so saving those of `fs` is not enough. */
function nativeFileFunctions(): Record<string, unknown> {
  const { noDeprecation } = process;
  try {
    if (!noDeprecation) process.noDeprecation = true;
    return (process as unknown as { binding(name: string): Record<string, unknown> }).binding('fs');
  } catch {
    return {};
  } finally {
    if (!noDeprecation) Reflect.deleteProperty(process, 'noDeprecation');
  }
}

const binding = nativeFileFunctions();

/** Restores what `fs` looks up anew on each call, and so would find replaced. */
export const withRealFiles = keepOriginals(
  [
    [binding, Object.keys(binding)],
    [path, ['toNamespacedPath']],
    [Buffer, ['isEncoding']],
  ],
  // mock-fs replaces all of the native functions, so a look at one of them will do.
  (holder, name) => holder !== binding || name === 'open' || name === 'writeString',
);

// Node copies its default options if it is given only the encoding.
const AS_TEXT = { encoding: 'utf8' } as const;

export function readText(file: string): string | undefined {
  try {
    return withRealFiles(() => (yarnReaderFor(file) ?? readFileSync)(file, AS_TEXT));
  } catch {
    return undefined;
  }
}

/** Readers see the old file or the whole new one, also when several processes write at once. */
export function replaceFile(file: string, text: string, draft: string): void {
  withRealFiles(() => {
    try {
      writeFileSync(draft, text);
      renameSync(draft, file);
    } catch (error) {
      if (existsSync(draft)) unlinkSync(draft);
      throw error;
    }
  });
}

export const makeFolder = (folder: string): unknown => withRealFiles(() => mkdirSync(folder, { recursive: true }));
export const listFolder = (folder: string): string[] => withRealFiles(() => readdirSync(folder));
export const removeFile = (file: string): void => withRealFiles(() => unlinkSync(file));
export const openToAppend = (file: string): number => withRealFiles(() => openSync(file, 'a'));
export const append = (descriptor: number, text: string): number => withRealFiles(() => writeSync(descriptor, text));
export const close = (descriptor: number): void => withRealFiles(() => closeSync(descriptor));
export const fileExists = (file: string): boolean => withRealFiles(() => existsSync(file));

export function appendTo(file: string, text: string): void {
  const descriptor = openToAppend(file);
  try {
    append(descriptor, text);
  } finally {
    close(descriptor);
  }
}
