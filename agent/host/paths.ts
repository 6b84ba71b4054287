import path from 'node:path';
import url from 'node:url';

// Taken before user code runs: tests stub these too.
export const { basename, dirname, isAbsolute, join, relative, resolve, sep } = path;
export const { fileURLToPath, pathToFileURL } = url;

/** The file behind a script's name, which may be a URL or carry a loader's query. */
export function fileOf(scriptName: string): string | undefined {
  if (!scriptName.startsWith('file://')) {
    if (!isAbsolute(scriptName)) return undefined;
    const file = scriptName.includes('?') ? scriptName.replace(/\?[^/\\]*$/, '') : scriptName;
    // On Windows, Vite writes paths with forward slashes, while Node and V8 do not.
    return sep === '/' ? file : file.replaceAll('/', sep);
  }
  // Node's conversion is slow, and a URL with no escape, query or host needs none.
  if (sep === '/' && /^file:\/\/\/[^%?#]*$/.test(scriptName)) return scriptName.slice('file://'.length);
  try {
    return fileURLToPath(scriptName);
  } catch {
    return undefined;
  }
}
