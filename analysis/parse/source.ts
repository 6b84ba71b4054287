/** Places in source text, and how it is to be read. */

export const MAX_SOURCE_LENGTH = 16 * 2 ** 20;

export interface Range {
  start: number;
  end: number;
}

export interface Position {
  line: number;
  column: number;
}

export interface Dialect {
  /** `written` is for a file as its author wrote it, which may have Flow types. The others are for code that runs. */
  syntax: 'script' | 'module' | 'unknown' | 'written';
  typescript: boolean;
}

export function isTypeScriptFile(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

export function asWritten(file: string): Dialect & { file: string } {
  return { file, syntax: 'written', typescript: isTypeScriptFile(file) };
}
