/** The costly parts of opening a session, in a bundle of their own: most projects need neither. */
import picomatch from 'picomatch';
import { type CommentLabels, findCommentLabels } from './rewrite/label-comments.js';
import { parse } from './rewrite/parse.js';
import type { Settings } from './session-files.js';

export function readLabels(file: string, source: string): CommentLabels {
  const parsed = parse(source, { file, syntax: 'unknown', typescript: /\.[cm]?tsx?$/.test(file) });
  if (!('failure' in parsed)) return findCommentLabels(file, source, parsed.program, parsed.comments);
  const line = source.slice(0, source.indexOf('@label')).split('\n').length;
  return { marks: [], tags: [], strays: [{ file, line, column: 1 }] };
}

export function globsToPatterns(globs: string[]): Settings['testFilePatterns'] {
  const patterns: Settings['testFilePatterns'] = { included: [], excluded: [] };
  for (const glob of globs) {
    const isExclusion = /^!(?!\()/.test(glob);
    const { source } = picomatch.makeRe(isExclusion ? glob.slice(1) : glob, { dot: true, windows: false });
    patterns[isExclusion ? 'excluded' : 'included'].push(source);
  }
  return patterns;
}
