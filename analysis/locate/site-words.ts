/**
 * The words in and around a comparison. A minifier renames variables and inlines values and functions, but it keeps the
 * names of properties and globals, and strings. Those can be secrets, so none of this is ever cached or written.
 */
import type { Node } from 'oxc-parser';
import { lastAtOrBelow } from '../parse/lines.js';
import { parse } from '../parse/parse.js';
import { asWritten, type Range } from '../parse/source.js';
import { forEachChild, isFunction } from '../parse/syntax.js';
import type { ComparisonSite } from '../plan/plan.js';

/** For each word, whether a minifier would keep it. */
export type Words = Map<string, boolean>;

export interface SiteWords {
  /** Written in the operands. */
  own: Words;
  /** Also in the variables and functions that each operand is made from. */
  behind: [Words, Words];
  /** The few just before it, and the few just after. */
  beside: [Words, Words];
  /** In the same function. */
  near: Words;
  /** Next to it, in any function. */
  around: Words;
}

/** What a function or the file declares. Blocks are not told apart, which is near enough. */
interface Names {
  parent?: Names;
  /** The declarations of each variable. A parameter or an import has none. */
  variables: Map<string, Range[]>;
}

interface Word {
  text: string;
  start: number;
  /** Only a variable has one. */
  scope?: Names;
}

const MAX_DEPTH = 4;
const MAX_WORDS_IN_DEFINITION = 120;
const MIN_VARIABLE_NAME = 3;
const WORDS_BESIDE = 3;
const ONLY_TYPES = /^TS(?!\w+Expression$|TypeAssertion$|Module|ParameterProperty$|ExportAssignment$)/;

function declare(pattern: Node | null | undefined, scope: Names, declaration?: Range): void {
  if (!pattern || ONLY_TYPES.test(pattern.type)) return;
  if (pattern.type === 'Property') return declare(pattern.value, scope, declaration);
  if (pattern.type === 'AssignmentPattern') return declare(pattern.left, scope, declaration);
  if (pattern.type !== 'Identifier') return forEachChild(pattern, (child) => declare(child, scope, declaration));
  if (!scope.variables.has(pattern.name)) scope.variables.set(pattern.name, []);
  if (declaration) scope.variables.get(pattern.name)?.push(declaration);
}

/** Undefined for a global, and for a word that is no variable. */
function declarationsOf(name: string, scope: Names | undefined): Range[] | undefined {
  return scope && (scope.variables.get(name) ?? declarationsOf(name, scope.parent));
}

class WordList {
  readonly words: Word[] = [];
  readonly functions: Range[] = [];
  readonly #starts: number[];

  constructor(program: Node) {
    this.#visit(program, { variables: new Map() });
    this.words.sort((a, b) => a.start - b.start);
    this.#starts = this.words.map(({ start }) => start);
  }

  #add(text: string | null | undefined, { start }: Range, scope?: Names): void {
    if (text && text !== 'undefined') this.words.push({ text, start, scope });
  }

  #visit(node: Node, outer: Names): void {
    if (ONLY_TYPES.test(node.type)) return;
    if (node.type === 'ImportDeclaration') return node.specifiers.forEach(({ local }) => declare(local, outer));
    if (node.type === 'Identifier') return this.#add(node.name, node, outer);
    if (node.type === 'TemplateElement') return this.#add(node.value.cooked, node);
    if (node.type === 'Literal') {
      const isTelling = typeof node.value === 'string' || (typeof node.value === 'number' && node.value > 9);
      return this.#add(isTelling && node.value !== 'use strict' ? String(node.value) : undefined, node);
    }
    // Only the range is kept, so that the tree can go.
    const range = { start: node.start, end: node.end };
    if (node.type === 'VariableDeclarator') declare(node.id, outer, range);
    if (node.type === 'CatchClause') declare(node.param, outer);
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') declare(node.id, outer, range);
    const scope = isFunction(node) ? { parent: outer, variables: new Map() } : outer;
    if (isFunction(node)) {
      this.functions.push(range);
      for (const parameter of node.params) declare(parameter, scope);
    }
    const name = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
    const isNamed = name?.type === 'Identifier' && !(node as { computed?: boolean }).computed;
    if (isNamed) this.#add(name.name, name);
    forEachChild(node, (child) => {
      if (!isNamed || child !== name) this.#visit(child, scope);
    });
  }

  #indexOf(offset: number): number {
    return lastAtOrBelow(this.#starts, offset - 1) + 1;
  }

  #within({ start, end }: Range): Word[] {
    return this.words.slice(this.#indexOf(start), this.#indexOf(end));
  }

  #collect(words: Word[], depth: number, found: Words = new Map(), followed = new Set<Range>()): Words {
    for (const { text, start, scope } of words) {
      const declarations = declarationsOf(text, scope);
      if (!declarations) found.set(text, true);
      else if (text.length >= MIN_VARIABLE_NAME && !found.has(text)) found.set(text, false);
      const value = declarations?.findLast((declaration) => declaration.start <= start) ?? declarations?.[0];
      if (!value || depth === 0 || followed.has(value)) continue;
      followed.add(value);
      const inner = this.#within(value);
      if (inner.length <= MAX_WORDS_IN_DEFINITION) this.#collect(inner, depth - 1, found, followed);
    }
    return found;
  }

  /** `reach` is how many words on each side count as next to the comparison. */
  wordsAt(site: ComparisonSite, reach: number): SiteWords {
    const [left, right] = site.operands.map((operand) => this.#within(operand)) as [Word[], Word[]];
    const [first, last] = [this.#indexOf(site.start), this.#indexOf(site.end)];
    const [before, after] = [this.words.slice(Math.max(0, first - reach), first), this.words.slice(last, last + reach)];
    const kept = (words: Word[]): Word[] => words.filter(({ text, scope }) => !declarationsOf(text, scope));
    const around = [...before, ...this.words.slice(first, last), ...after];
    const holder = this.functions.findLast(({ start, end }) => start <= site.start && site.end <= end);
    const isInHolder = ({ start }: Word): boolean => !holder || (holder.start <= start && start < holder.end);
    return {
      own: this.#collect([...left, ...right], 0),
      behind: [this.#collect(left, MAX_DEPTH), this.#collect(right, MAX_DEPTH)],
      beside: [
        this.#collect(kept(before).slice(-WORDS_BESIDE), 0),
        this.#collect(kept(after).slice(0, WORDS_BESIDE), 0),
      ],
      near: this.#collect(around.filter(isInHolder), 0),
      around: this.#collect(around, 0),
    };
  }
}

export type SiteWordsReader = (site: ComparisonSite, reach: number) => SiteWords;

export function readSiteWords(file: string, source: string): SiteWordsReader | undefined {
  const parsed = parse(source, asWritten(file));
  if ('failure' in parsed) return undefined;
  const list = new WordList(parsed.program);
  return (site, reach) => list.wordsAt(site, reach);
}
