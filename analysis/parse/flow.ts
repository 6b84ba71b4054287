/** Files with Flow types, which the main parser does not read. */
import type * as Babel from '@babel/parser';
import type { Program } from 'oxc-parser';

export function parseFlow(source: string): Program | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few projects need it, and it is large
  const babel = require('@babel/parser') as typeof Babel;
  try {
    const plugins: Babel.ParserPlugin[] = [
      ['estree', { classFeatures: true }] as Babel.ParserPlugin,
      'flow',
      'jsx',
      'decorators-legacy',
      'exportDefaultFrom',
    ];
    const options = {
      plugins,
      createParenthesizedExpressions: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
    };
    return babel.parse(source, { ...options, sourceType: 'unambiguous' }).program as unknown as Program;
  } catch {
    // Its message can quote the source.
    return undefined;
  }
}
