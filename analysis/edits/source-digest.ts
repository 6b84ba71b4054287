import { createHash } from 'node:crypto';
import { findPieces } from '../parse/pieces.js';
import { applySplices, overwrite } from './text/splices.js';

/**
 * Tells whether a file has changed. It goes into a report, where a digest of the plain text would let a reader try out
 * guesses at a literal, so of literals and comments only the lengths count.
 */
export function sourceDigest(source: string, file: string): string {
  const text = source.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
  const blanks = findPieces(text, 0, !/\.[cm]?ts$/.test(file)).map((piece) =>
    overwrite(piece, `<${piece.end - piece.start}>`),
  );
  return createHash('sha256').update(applySplices(text, blanks)).digest('hex').slice(0, 16);
}
