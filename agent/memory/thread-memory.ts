import { noteSecretTouched } from '../context/touched.js';
import { reportBlindSpot, writeOnce } from '../host/journal.js';
import { settings } from '../host/settings.js';
import { Memory } from './memory.js';

/** What this thread remembers. Values never leave it. */
export const memory = new Memory({
  patterns: () => settings.config.patterns,
  reportLimit: (message) => reportBlindSpot('limit', message),
  reportSource: (source) => writeOnce({ type: 'secret', source }),
  noteSecretTouched,
});
