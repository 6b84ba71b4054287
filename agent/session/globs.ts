/** Turns globs into regular expressions as a session opens, so that no tested process has to load a glob library. */
import picomatch from 'picomatch';
import type { Settings } from './files.js';

export function globsToPatterns(globs: string[]): Settings['testFilePatterns'] {
  const patterns: Settings['testFilePatterns'] = { included: [], excluded: [] };
  for (const glob of globs) {
    const isExclusion = /^!(?!\()/.test(glob);
    const { source } = picomatch.makeRe(isExclusion ? glob.slice(1) : glob, { dot: true, windows: false });
    patterns[isExclusion ? 'excluded' : 'included'].push(source);
  }
  return patterns;
}
