/** The files that hold tests, by their paths from the project root. */
import { sourceFile } from '../files/source-file.js';
import { settings } from '../host/settings.js';

const registered = new Set<string>();

export function registerTestFile(file: string): void {
  registered.add(file);
}

export function isKnownTestFile(file: string): boolean {
  return registered.has(file);
}

export function isTestFile(file: string | undefined): boolean {
  return file !== undefined && (registered.has(file) || sourceFile(`${settings.config.root}/${file}`).hasTestName);
}
