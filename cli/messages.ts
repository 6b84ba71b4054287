import { UsageError } from '../config/usage-error.js';
import { printable } from '../reports/text.js';

export function printError(error: unknown): void {
  const detail = error instanceof Error ? error.stack : undefined;
  const message = error instanceof UsageError ? error.message : `internal error: ${detail ?? String(error)}`;
  process.stderr.write(`eqtrace: ${printableLines(message)}\n`);
}

export function printNote(message: string): void {
  process.stderr.write(`eqtrace: ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  printNote(`warning: ${message}`);
}

/** Output that is lost would pass for an empty result. A reader that has gone has taken what it wanted. */
export async function printOutput(text: string, name: string): Promise<void> {
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(text, done));
  if (error && error.code !== 'EPIPE') throw new UsageError(`standard output: cannot write ${name} (${error.code}).`);
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}
