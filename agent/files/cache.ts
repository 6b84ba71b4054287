/** What was worked out from source text, by content. An entry that is damaged or cannot be written only costs time. */
import { makeFolder, readText, replaceFile } from '../host/files.js';
import { expectToHash, hashOf } from '../host/hashing.js';
import { threadName } from '../host/journal.js';
import { sep } from '../host/paths.js';
import { settings } from '../host/settings.js';

/** A digest of the agent's source, from the build: another build may work things out differently. */
declare const EQTRACE_BUILD: string;

/** Joining copies the source, which for a longer one costs more than a second hash. */
const MAX_JOINED = 20_000;

let folderState: 'unknown' | 'made' | 'unwritable' = 'unknown';

function store(key: string, entry: string): void {
  if (folderState === 'unwritable') return;
  const { cacheDir } = settings.config;
  try {
    if (folderState === 'unknown') makeFolder(cacheDir);
    folderState = 'made';
    replaceFile(cacheDir + sep + key, entry, `${cacheDir}${sep}${threadName}.tmp`);
  } catch {
    folderState = 'unwritable';
  }
}

/** `question` is all that the answer depends on besides the source. The answer must quote no literal of the source. */
export function cached(question: string, source: string, workOut: () => string): string {
  expectToHash(source);
  const key = hashOf(EQTRACE_BUILD, question, source.length > MAX_JOINED ? hashOf(source) : source);
  // An entry starts with a checksum, which is as long as its key.
  const entry = readText(settings.config.cacheDir + sep + key) ?? '';
  const stored = entry.slice(key.length);
  if (entry.startsWith(hashOf(key, stored))) return stored;
  const answer = workOut();
  store(key, hashOf(key, answer) + answer);
  return answer;
}
