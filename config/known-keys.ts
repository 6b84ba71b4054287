import leven from 'leven';
import type { Setting } from './setting.js';
import { UsageError } from './usage-error.js';

export interface KnownKeys {
  /** The keys that eqtrace reads. */
  read: readonly string[];
  /**
   * Set where the mapping is shared with AppMap, whose agents keep gaining keys. Any other key is then accepted,
   * unless it looks like a misspelling of one that is read. The listed ones never count as misspelt.
   */
  appMap?: readonly string[];
  /** Keys that are read elsewhere and would be lost here, with the place where they belong. */
  misplaced?: { keys: readonly string[]; belongs: string }[];
  example: string;
}

const MAX_TYPOS = 2;

/** Refuses a key that would otherwise be dropped without a sign, and suggests what was meant. */
export function checkKeys(mapping: Setting, { read, appMap, misplaced, example }: KnownKeys): void {
  for (const [key, at] of mapping.keys(example)) {
    if (read.includes(key) || appMap?.includes(key)) continue;
    const unknown = `${at}: unknown key ${JSON.stringify(key)}${mapping.name && ` under ${mapping.name}`}.`;
    const home = misplaced?.find(({ keys }) => keys.includes(key));
    if (home) throw new UsageError(`${unknown} Move it ${home.belongs}.`);
    const inner = /^eqtrace\.(\w+)$/.exec(key)?.[1];
    if (inner) throw new UsageError(`${unknown} Write "${inner}" on a line of its own, under "eqtrace".`);
    const meant = closest(key, read);
    if (meant) throw new UsageError(`${unknown} Did you mean "${meant}"?`);
    if (!appMap) throw new UsageError(`${unknown} The keys are ${read.join(', ')}.`);
  }
}

function closest(key: string, candidates: readonly string[]): string | undefined {
  const [best] = candidates
    .map((candidate) => ({ candidate, typos: leven(fold(key), fold(candidate)) }))
    .sort((a, b) => a.typos - b.typos);
  return best && best.typos <= MAX_TYPOS ? best.candidate : undefined;
}

function fold(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '');
}
