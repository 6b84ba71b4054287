/** What a file loads, and how to make it load one thing more. */
import type { Comment, Node } from 'oxc-parser';
import type { Range } from '../../parse/source.js';
import { keyName, nameOf, objectOf, stringValueOf } from '../../parse/syntax.js';
import { callPartsOf, type SourceTree } from './source-tree.js';
import { insertAt, type Splice } from './splices.js';
import { inStyle, styleOf, type WritingStyle } from './style.js';
import { mentionsOf, variableOf } from './variables.js';

export type ModuleSyntax = 'import' | 'require';

export interface LoadedModule {
  specifier: string;
  /** The names that are taken from it one by one. */
  names: { exported: string; local: string; node: Node }[];
}

const MUST_LEAD =
  /@(?:ts-nocheck|ts-check|flow|jsx|license|file|module|\w+-environment)|copyright|licen[cs]e|<reference|eslint-(?:disable(?!-)|env)/i;

export function requiredBy(node: Node): string | undefined {
  const call = callPartsOf(node);
  const [specifier] = call?.name === 'require' && !call.receiver ? call.given : [];
  return specifier && stringValueOf(specifier);
}

/** Gives nothing for a plain script, and for TypeScript in CommonJS form, where either syntax may be refused. */
export function moduleSyntaxOf(tree: SourceTree): ModuleSyntax | undefined {
  const statements = tree.program.body.map(({ type }) => type);
  if (/\.m[jt]s$/.test(tree.file) || statements.some((type) => /^(?:Import|Export)/.test(type))) return 'import';
  if (tree.typescript) return undefined;
  const isFree = (name: string): boolean => mentionsOf(tree, name).some((node) => !variableOf(tree, node));
  // A file that asks whether there is a `module` also runs where there is none.
  if (/\btypeof\s+(?:module|exports|require)\b/.test(tree.text)) return undefined;
  return tree.file.endsWith('.cjs') || ['require', 'module', 'exports'].some(isFree) ? 'require' : undefined;
}

function loadedBy(statement: Node): LoadedModule[] {
  if (statement.type === 'ImportDeclaration') {
    if (statement.importKind === 'type') return [];
    const names = statement.specifiers.flatMap((node) =>
      node.type === 'ImportSpecifier' && node.importKind !== 'type'
        ? { exported: keyName(node.imported, false) ?? '', local: node.local.name, node }
        : [],
    );
    return [{ specifier: statement.source.value, names }];
  }
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const specifier = init ? requiredBy(objectOf(init) ?? init) : undefined;
    if (!init || specifier === undefined) return [];
    const properties = id.type === 'ObjectPattern' && !objectOf(init) ? id.properties : [];
    const names = properties.flatMap((node) =>
      node.type === 'Property' && node.value.type === 'Identifier'
        ? { exported: keyName(node.key, node.computed) ?? '', local: node.value.name, node: node as Node }
        : [],
    );
    if (id.type === 'Identifier' && objectOf(init))
      names.push({ exported: nameOf(init) ?? '', local: id.name, node: id });
    return { specifier, names };
  });
}

export function modulesLoadedBy(tree: SourceTree): LoadedModule[] {
  return tree.program.body.flatMap(loadedBy);
}

/** The comments that stand on lines of their own directly above a node, with no blank line between. */
export function commentsAbove({ text, comments }: SourceTree, { start }: Range): Comment[] {
  const attached: Comment[] = [];
  for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
    const gap = text.slice(comment.end, attached[0]?.start ?? start);
    const lead = text.slice(text.lastIndexOf('\n', comment.start) + 1, comment.start);
    if (!/^[ \t]*(?:\r?\n[ \t]*)?$/.test(gap) || lead.trim() !== '' || text.startsWith('#!', comment.start)) break;
    attached.unshift(comment);
  }
  return attached;
}

/** After the imports at the top. If there are none, after the directives and the comments that must come first. */
function addStatement(tree: SourceTree, statement: string, { lineEnd }: WritingStyle): Splice {
  const { text, program } = tree;
  const body = program.body.filter((node) => !('directive' in node) || typeof node.directive !== 'string');
  const count = body.findIndex((node) => node.type !== 'ImportDeclaration' && loadedBy(node).length === 0);
  const [last, next] = [body[count - 1], body[count]];
  // Without a semicolon, a line that starts with a bracket would continue the statement.
  const closed = next && /[([`]/.test(text[next.start] ?? '') ? statement.replace(/;?$/, ';') : statement;
  if (last) {
    const rest = /^[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?(?=\r?\n)/.exec(text.slice(last.end))?.[0];
    return insertAt(last.end + (rest?.length ?? 0), lineEnd + closed + (rest === undefined ? lineEnd : ''));
  }
  const [first = program] = body;
  const above = commentsAbove(tree, first);
  const own = above.slice(above.findLastIndex(({ value }) => MUST_LEAD.test(value)) + 1);
  return insertAt((own[0] ?? first).start, closed + lineEnd + lineEnd);
}

function statementFor(tree: SourceTree, specifier: string, names: [string, string][], list: string): string {
  if (moduleSyntaxOf(tree) === 'import') return `import { ${list} } from '${specifier}';`;
  const isOld = tree.nodes.every((node) => node.type !== 'VariableDeclaration' || node.kind === 'var');
  if (!isOld || !/\bvar\b/.test(tree.text)) return `const { ${list} } = require('${specifier}');`;
  return names.map(([exported, local]) => `var ${local} = require('${specifier}').${exported};`).join('\n');
}

/** Takes names from a module, each as `[exported, local]`. They join those that are already taken from it. */
export function addImport(tree: SourceTree, specifier: string, names: [string, string][]): Splice {
  const style = styleOf(tree);
  const renaming = moduleSyntaxOf(tree) === 'import' ? ' as ' : ': ';
  const list = names.map(([exported, local]) => (exported === local ? local : exported + renaming + local)).join(', ');
  const neighbour = modulesLoadedBy(tree)
    .find((loaded) => loaded.specifier === specifier)
    ?.names.findLast(({ node }) => node.type === (renaming === ': ' ? 'Property' : 'ImportSpecifier'));
  if (neighbour) return insertAt(neighbour.node.end, `, ${list}`);
  const statement = inStyle(statementFor(tree, '\0', names, list), style);
  return addStatement(
    tree,
    statement.replaceAll('\0', () => specifier.replace(/['"\\]/g, '\\$&')),
    style,
  );
}
