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
  syntax: 'script' | 'module' | 'unknown';
  typescript: boolean;
}
