/** How a file is written, so that what is added to it looks like the rest. */
import type { SourceTree } from './source-tree.js';

export interface WritingStyle {
  quote: string;
  semicolons: boolean;
  indent: string;
  lineEnd: string;
}

export const PLAIN_STYLE: WritingStyle = { quote: "'", semicolons: true, indent: '  ', lineEnd: '\n' };

const TAKES_SEMICOLON = /^(?:ImportDeclaration|(?:Expression|Return|Throw)Statement)$/;

function holdsForMost<Item>(items: Item[], test: (item: Item) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

export function styleOf(tree: SourceTree): WritingStyle {
  const { text, nodes } = tree;
  const strings = nodes.filter(
    (node) => node.type === 'Literal' && typeof node.value === 'string' && tree.parentOf(node)?.type !== 'JSXAttribute',
  );
  const statements = nodes.filter(({ type }) => TAKES_SEMICOLON.test(type));
  return {
    quote: holdsForMost(strings, ({ start }) => text[start] === '"') ? '"' : "'",
    semicolons: !holdsForMost(statements, ({ end }) => text[end - 1] !== ';'),
    indent: /^[^\s/*].*\{\r?\n(\t| {2,4})[^\s*]/m.exec(text)?.[1] ?? PLAIN_STYLE.indent,
    lineEnd: holdsForMost(text.match(/\r?\n/g) ?? [], (end) => end === '\r\n') ? '\r\n' : '\n',
  };
}

/** For our own text, which has the plain style, no apostrophe, and no line that needs the semicolon before it. */
export function inStyle(text: string, { quote, semicolons, indent, lineEnd }: WritingStyle): string {
  return text
    .replaceAll("'", quote)
    .replace(/;$/gm, semicolons ? ';' : '')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2))
    .replaceAll('\n', lineEnd);
}
