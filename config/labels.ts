import leven from 'leven';

/** The labels that eqtrace acts on. Any other is AppMap's business. */
export const KNOWN_LABELS = ['secret', 'string.equals'];

const MAX_TYPOS = 2;

/** The known label that a word nearly is. */
export function labelMeantBy(word: string): string | undefined {
  if (KNOWN_LABELS.includes(word)) return undefined;
  return KNOWN_LABELS.find((label) => leven(word.toLowerCase(), label) <= MAX_TYPOS);
}
