import { type Settings, SETTINGS_FILE } from '../session/files.js';
import { readText } from './files.js';
import { join } from './paths.js';

/** Filled in once, as the agent starts. */
export const settings = {} as Settings & { folder: string };

/** False if the session is over, as when a daemon outlives the run that started it. */
export function loadSettings(folder: string): boolean {
  const text = readText(join(folder, SETTINGS_FILE));
  if (text !== undefined) Object.assign(settings, JSON.parse(text), { folder });
  return text !== undefined;
}
