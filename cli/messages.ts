import { UsageError } from '../config/usage-error.js';
import { printable } from '../reports/text.js';

export function printError(error: unknown): void {
  const detail = error instanceof Error ? error.stack : undefined;
  const message = error instanceof UsageError ? error.message : `internal error: ${detail ?? String(error)}`;
  process.stderr.write(`eqtrace: ${printableLines(message)}\n`);
}

export function printWarning(message: string): void {
  process.stderr.write(`eqtrace: warning: ${printable(message)}\n`);
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}
