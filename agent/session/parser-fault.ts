/** The parser's own message is left out: it blames a bug in npm, whatever the cause. */
export function parserFault(error: unknown): string {
  const { name, code, message } = error as NodeJS.ErrnoException;
  const cause = /native binding/i.test(String(message))
    ? `its native binding for ${process.platform}-${process.arch} (@oxc-parser/binding-*) is missing or damaged`
    : (code ?? name);
  return (
    `The parser could not be loaded (${cause}), so new and changed files cannot be watched. ` +
    'Install eqtrace again on this platform, with optional dependencies, and let Node.js load addons.'
  );
}
