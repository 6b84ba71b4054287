/** All that needs a parser, in a bundle of its own: with a warm cache, no tested process loads it. */
import { parse } from './parse/parse.js';
import { asWritten } from './parse/source.js';
import { type CommentLabels, findCommentLabels } from './plan/label-comments.js';

export { parse };
export { planRewrite } from './plan/planner.js';
export { align } from './locate/alignment.js';
export { gistOf, likenessOf } from './locate/likeness.js';
export { readSiteWords } from './locate/site-words.js';
export { readGateOfCall, readSites } from './reading/read-file.js';
export { findPieces } from './parse/pieces.js';

export function readLabels(file: string, source: string): CommentLabels {
  const parsed = parse(source, asWritten(file));
  if (!('failure' in parsed)) return findCommentLabels(file, source, parsed.program, parsed.comments);
  const line = source.slice(0, source.indexOf('@label')).split('\n').length;
  return { marks: [], tags: [], strays: [{ file, line, column: 1 }] };
}
