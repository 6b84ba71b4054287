import { isAbsolute } from './paths.js';

function findEntry(): string | undefined {
  const given = process.argv[1];
  try {
    return given !== undefined && isAbsolute(given) ? host.require.resolve(given) : undefined;
  } catch {
    return undefined;
  }
}

let entry: string | undefined;

/** The script that this process or thread was started with, past links and with its extension. */
export function entryPath(): string | undefined {
  return (entry ??= findEntry());
}
