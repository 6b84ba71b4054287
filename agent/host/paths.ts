import path from 'node:path';
import url from 'node:url';

// Taken before user code runs: tests stub these too.
export const { basename, dirname, isAbsolute, join, relative, resolve, sep } = path;
export const { fileURLToPath, pathToFileURL } = url;

/** The file behind a script's name, which may be a URL or carry a loader's query. */
export function fileOf(scriptName: string): string | undefined {
  if (!scriptName.startsWith('file://'))
    return isAbsolute(scriptName) ? scriptName.replace(/\?[^/\\]*$/, '') : undefined;
  try {
    return fileURLToPath(scriptName);
  } catch {
    return undefined;
  }
}
