/** Says what is wrong with the source of a regular expression and how to mend it, if anything is. */
export function regexFault(source: string): string | undefined {
  if (source.startsWith('/^') || /^\/.*[^\\]\$\/[a-z]*$/.test(source)) {
    return 'can never match. Write the regular expression without the slashes around it.';
  }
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
