const POSIX_CLASS = /\[:(?:alnum|alpha|digit|xdigit|lower|upper|word|space|punct|print|graph):\]/;

/** Says what is wrong with the source of a regular expression and how to mend it, if anything is. */
export function regexFault(source: string): string | undefined {
  if (source.startsWith('/^') || /^\/.*[^\\]\$\/[a-z]*$/.test(source)) {
    return 'can never match. Write the regular expression without the slashes around it.';
  }
  const anchor = /^\\A|(?<!\\)\\[zZ]$/.exec(source)?.[0];
  if (anchor) return `uses ${anchor}, which JavaScript reads as a letter. Write ^ for the start and $ for the end.`;
  const posixClass = POSIX_CLASS.exec(source)?.[0];
  if (posixClass) return `uses ${posixClass}, which JavaScript does not have. List the characters, as in [0-9a-f].`;
  try {
    // V8 finds an expression too large only when it first runs it.
    new RegExp(source).test('');
    return undefined;
  } catch (error) {
    // The message starts with the expression, which may spell out a secret.
    const reason = (error as Error).message.split(': ').at(-1);
    return `is not a valid regular expression: ${reason}. Put a backslash before a character that is meant literally.`;
  }
}
