/** Files with Flow types, which the main parser does not read. */
import { parse, type ParserPlugin } from '@babel/parser';
import type { Comment, Program } from 'oxc-parser';

const PLUGINS: ParserPlugin[] = [
  ['estree', { classFeatures: true }] as ParserPlugin,
  'flow',
  'jsx',
  'decorators-legacy',
  'exportDefaultFrom',
];

export function parseFlow(source: string): { program: Program; comments: Comment[] } | undefined {
  try {
    const { program, comments } = parse(source, {
      plugins: PLUGINS,
      sourceType: 'unambiguous',
      createParenthesizedExpressions: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
    });
    return {
      program: program as unknown as Program,
      comments: (comments ?? []).map(({ type, value, start = 0, end = 0 }) => ({
        type: type === 'CommentLine' ? 'Line' : 'Block',
        value,
        start,
        end,
      })),
    };
  } catch {
    // Its message can quote the source.
    return undefined;
  }
}
