/** What a value looks like, apart from where it came from. */

/** Short or ordinary values turn up all over a program by chance. */
export function isWordLike(text: string): boolean {
  if (text.length < 8) return true;
  if (text.length < 16 && /^(?:[A-Z]?[a-z]+|[A-Z]+)$/.test(text)) return true;
  return text.length < 12 && /^[A-Za-z][A-Za-z _-]*$/.test(text) && !/[a-z][A-Z].*[a-z][A-Z]/.test(text);
}

/** Has digits and letters mixed through it, as a key does and `sha256` or `x-hub-signature-256` does not. */
export function looksLikeKey(word: string): boolean {
  return word.length >= 10 && (word.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 3;
}

/** So short that seeking it in a secret can only be to take that apart. */
export function isSeparator({ length }: { length: number }): boolean {
  return length < 4;
}

/** Made by a generator, so that its length is that of its format and not somebody's choice. */
export function looksGenerated({ text, isBytes }: { text: string; isBytes: boolean }): boolean {
  return isBytes ? /[^ -~]/.test(text) && text.length >= 16 : /^(?:[\da-f-]{32,}|[\w+/-]{40,}={0,2})$/i.test(text);
}
