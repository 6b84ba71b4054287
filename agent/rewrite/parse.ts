import type { Comment, ParserOptions, Program } from 'oxc-parser';
import { loadParser } from '../host/bundles.js';
import type { PlanOptions } from './plan.js';

export const MAX_SOURCE_LENGTH = 16 * 2 ** 20;
export const MAX_NESTING = 1000;

export type Parsed = { program: Program; comments: Comment[]; isModule: boolean } | { failure: string };

/** The parser is native code, which would crash the process, not throw, if it ran out of stack. */
function isNestedTooDeeply(source: string): boolean {
  let depth = 0;
  for (let index = 0; index < source.length; index++) {
    const code = source.charCodeAt(index);
    if (code === 0x28 || code === 0x5b || code === 0x7b) depth++;
    else if (depth > 0 && (code === 0x29 || code === 0x5d || code === 0x7d)) depth--;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}

/** The ways to read a file, the likeliest first. Its name says little, since a loader may have compiled it already. */
function dialectsOf({
  file,
  syntax,
  typescript,
}: Pick<PlanOptions, 'file' | 'syntax' | 'typescript'>): ParserOptions[] {
  const languages: ParserOptions['lang'][] = typescript ? [file.endsWith('x') ? 'tsx' : 'ts'] : ['jsx'];
  if (!typescript && /\.[cm]?tsx?$/.test(file)) languages.push('ts');
  const kinds: ParserOptions['sourceType'][] = syntax === 'module' ? ['module'] : ['commonjs', 'module'];
  if (syntax === 'unknown') kinds.unshift('unambiguous');
  return languages.flatMap((lang) => kinds.map((sourceType) => ({ lang, sourceType, preserveParens: true })));
}

export function parse(source: string, options: Pick<PlanOptions, 'file' | 'syntax' | 'typescript'>): Parsed {
  if (source.length > MAX_SOURCE_LENGTH)
    return { failure: `it is over the limit of ${MAX_SOURCE_LENGTH / 2 ** 20} MiB` };
  if (isNestedTooDeeply(source)) return { failure: `it is nested deeper than the limit of ${MAX_NESTING} levels` };
  for (const dialect of dialectsOf(options)) {
    const result = loadParser().parseSync(options.file, source, dialect);
    // The parser's own message is left out, because it can quote the source.
    if (result.errors.some(({ severity }) => severity === 'Error')) continue;
    const { program, comments } = result;
    return { program, comments, isModule: program.sourceType === 'module' };
  }
  return { failure: 'it could not be parsed' };
}
