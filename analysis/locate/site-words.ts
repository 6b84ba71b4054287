/**
 * The words in and around a comparison. A minifier renames variables and inlines values and functions, but it keeps the
 * names of properties and globals, and strings. Those can be secrets, so none of this is ever cached or written.
 */
import type { Node } from 'oxc-parser';
import { lastAtOrBelow } from '../parse/lines.js';
import { parse } from '../parse/parse.js';
import type { Range } from '../parse/source.js';
import { forEachChild, isFunction } from '../parse/syntax.js';
import type { ComparisonSite } from '../plan/plan.js';

/** For each word, whether a minifier would keep it. */
export type Words = Map<string, boolean>;

export interface SiteWords {
  /** Written in the operands. */
  own: Words;
  /** Also in the variables and functions that each operand is made from. */
  behind: [Words, Words];
  /** In the same function. */
  near: Words;
  /** Next to it, in any function. */
  around: Words;
}

interface Word {
  text: string;
  start: number;
  isVariable: boolean;
}

interface Definition {
  scope: Range;
  /** Absent for a parameter or an import. */
  value?: Range;
}

const MAX_DEPTH = 4;
const MAX_WORDS_IN_DEFINITION = 120;
const MIN_VARIABLE_NAME = 3;
const ONLY_TYPES = /^TS(?!\w+Expression$|TypeAssertion$|Module|ParameterProperty$|ExportAssignment$)/;

class Vocabulary {
  readonly words: Word[] = [];
  readonly functions: Range[] = [];
  readonly definitions = new Map<string, Definition[]>();
  readonly #starts: number[];

  constructor(program: Node) {
    this.#visit(program, program);
    this.words.sort((a, b) => a.start - b.start);
    this.#starts = this.words.map(({ start }) => start);
  }

  #add(text: string | null | undefined, { start }: Range, isVariable = false): void {
    if (text && text !== 'undefined') this.words.push({ text, start, isVariable });
  }

  #define(pattern: Node | null | undefined, scope: Range, value?: Range): void {
    if (!pattern || ONLY_TYPES.test(pattern.type)) return;
    if (pattern.type === 'Property') return this.#define(pattern.value, scope, value);
    if (pattern.type === 'AssignmentPattern') return this.#define(pattern.left, scope, value);
    if (pattern.type !== 'Identifier') return forEachChild(pattern, (child) => this.#define(child, scope, value));
    if (!this.definitions.has(pattern.name)) this.definitions.set(pattern.name, []);
    this.definitions.get(pattern.name)?.push({ scope, value });
  }

  #visit(node: Node, outer: Range): void {
    if (ONLY_TYPES.test(node.type)) return;
    if (node.type === 'ImportDeclaration') return node.specifiers.forEach(({ local }) => this.#define(local, outer));
    if (node.type === 'Identifier') return this.#add(node.name, node, true);
    if (node.type === 'TemplateElement') return this.#add(node.value.cooked, node);
    if (node.type === 'Literal') {
      const isTelling = typeof node.value === 'string' || (typeof node.value === 'number' && node.value > 9);
      return this.#add(isTelling && node.value !== 'use strict' ? String(node.value) : undefined, node);
    }
    if (node.type === 'VariableDeclarator') this.#define(node.id, outer, node);
    if (node.type === 'CatchClause') this.#define(node.param, node);
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') this.#define(node.id, outer, node);
    const scope = isFunction(node) ? node : outer;
    if (isFunction(node)) {
      this.functions.push(node);
      for (const parameter of node.params) this.#define(parameter, node);
    }
    const name = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
    const isNamed = name?.type === 'Identifier' && !(node as { computed?: boolean }).computed;
    if (isNamed) this.#add(name.name, name);
    forEachChild(node, (child) => {
      if (!isNamed || child !== name) this.#visit(child, scope);
    });
  }

  /** Of those whose scope holds the word, the innermost, and of those the last before it. */
  #definitionOf({ text, start }: Word): Definition | undefined {
    const visible = (this.definitions.get(text) ?? []).filter(({ scope }) => scope.start <= start && start < scope.end);
    const innermost = visible.filter(({ scope }) => visible.every((other) => other.scope.start <= scope.start));
    return innermost.findLast(({ value }) => value && value.start <= start) ?? innermost[0];
  }

  #indexOf(offset: number): number {
    return lastAtOrBelow(this.#starts, offset - 1) + 1;
  }

  #within({ start, end }: Range): Word[] {
    return this.words.slice(this.#indexOf(start), this.#indexOf(end));
  }

  #collect(words: Word[], depth: number, found: Words = new Map(), followed = new Set<Range>()): Words {
    for (const word of words) {
      const definition = word.isVariable ? this.#definitionOf(word) : undefined;
      // A variable that the file does not define is a global.
      const isKept = !word.isVariable || !this.definitions.has(word.text);
      if (!word.isVariable || word.text.length >= MIN_VARIABLE_NAME)
        found.set(word.text, isKept || found.get(word.text) === true);
      const value = definition?.value;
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
    const beside = (count: number): Word[] =>
      this.words.slice(Math.max(0, this.#indexOf(site.start) - count), this.#indexOf(site.end) + count);
    const holder = this.functions.findLast(({ start, end }) => start <= site.start && site.end <= end);
    const isInHolder = ({ start }: Word): boolean => !holder || (holder.start <= start && start < holder.end);
    return {
      own: this.#collect([...left, ...right], 0),
      behind: [this.#collect(left, MAX_DEPTH), this.#collect(right, MAX_DEPTH)],
      near: this.#collect(beside(reach).filter(isInHolder), 0),
      around: this.#collect(beside(reach), 0),
    };
  }
}

export type SiteWordsReader = (site: ComparisonSite, reach: number) => SiteWords;

export function readSiteWords(file: string, source: string): SiteWordsReader | undefined {
  const parsed = parse(source, { file, syntax: 'unknown', typescript: /\.[cm]?tsx?$/.test(file) });
  if ('failure' in parsed) return undefined;
  const vocabulary = new Vocabulary(parsed.program);
  return (site, reach) => vocabulary.wordsAt(site, reach);
}
