import type * as Yaml from 'yaml';
import { UsageError } from './usage-error.js';

export const MAX_DEPTH = 64;
/** Characters, with each alias counted as what it stands for. */
export const MAX_EXPANDED_SIZE = 2 ** 20;

/** A YAML value with its aliases and merge keys resolved. `at` is its place, such as `appmap.yml:7:5`. */
export type Value = Empty | Scalar | List | Mapping;

interface Empty {
  kind: 'empty';
  at: string;
}

export interface Scalar {
  kind: 'text' | 'number' | 'boolean';
  at: string;
  /** As written, so that `1.10` and `007` keep their digits. */
  text: string;
}

interface List {
  kind: 'list';
  at: string;
  items: Value[];
}

export interface Mapping {
  kind: 'mapping';
  at: string;
  entries: Map<string, { keyAt: string; value: Value }>;
}

const TOO_DEEP = `nested more deeply than the limit of ${MAX_DEPTH} levels.`;
const QUOTE_IT = 'Put a glob or a regular expression in single quotes.';

const ADVICE: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Put text with backslashes in single quotes.',
  BAD_SCALAR_START: 'Put the value in single quotes.',
  BAD_ALIAS: QUOTE_IT,
  TAG_RESOLVE_FAILED: QUOTE_IT,
};

/** Parses YAML into values that know their place. Throws a UsageError for bad syntax or past a limit. */
export function parseYaml(source: string, shownAs: string): Value {
  // Loading it takes tens of milliseconds, which a project without the file must not pay in every process.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const yaml = require('yaml') as typeof Yaml;
  const lineCounter = new yaml.LineCounter();
  const placeOf = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${shownAs}:${line}:${col}`;
  };

  const text = normaliseWhiteSpace(source);
  const parser = new yaml.Parser(lineCounter.addNewLine);
  const tokens: Yaml.CST.Token[] = [];
  lineCounter.addNewLine(0);
  // Fed piece by piece, so that deep nesting is refused before anything recurses into it.
  for (const lexeme of new yaml.Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (tokens.at(-1)?.type === 'error') break;
    if (parser.stack.length > MAX_DEPTH && parser.stack.filter(yaml.CST.isCollection).length > MAX_DEPTH) {
      throw new UsageError(`${placeOf(parser.offset)}: ${TOO_DEEP}`);
    }
  }
  tokens.push(...parser.end());

  let result: Value = { kind: 'empty', at: `${shownAs}:1:1` };
  // The library's own check for repeated keys takes quadratic time.
  for (const document of new yaml.Composer({ uniqueKeys: false }).compose(tokens, true, text.length)) {
    const [error] = document.errors;
    if (error) {
      const advice = ADVICE[error.code] ?? 'Check the indentation, brackets and quotes.';
      throw new UsageError(`${placeOf(error.pos[0])}: not valid YAML: ${error.message}. ${advice}`);
    }
    const value = new TreeBuilder(yaml, placeOf).build(document.contents, result.at);
    if (value.kind === 'empty') continue;
    if (result.kind !== 'empty') {
      throw new UsageError(`${value.at}: a second YAML document starts here. Remove the "---" above it.`);
    }
    result = value;
  }
  return result;
}

/** Text pasted from a web page is indented with no-break spaces, which YAML would take for a part of the key. */
function normaliseWhiteSpace(source: string): string {
  return source.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
}

class TreeBuilder {
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private size = 0;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly placeOf: (offset: number) => string,
  ) {}

  build(node: unknown, parentAt: string): Value {
    if (!this.yaml.isNode(node)) return { kind: 'empty', at: parentAt };
    const at = node.range ? this.placeOf(node.range[0]) : parentAt;
    if (this.yaml.isAlias(node)) return this.resolve(node.source, at);

    const sizeBefore = this.size;
    this.grow(1, at);
    let value: Value;
    if (this.yaml.isScalar(node)) value = this.scalar(node, at);
    else if (this.yaml.isMap(node)) value = this.mapping(node, at);
    else value = { kind: 'list', at, items: node.items.map((item) => this.build(item, at)) };
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - sizeBefore });
    return value;
  }

  private resolve(name: string, at: string): Value {
    const anchor = this.anchors.get(name);
    if (!anchor) throw new UsageError(`${at}: "*" starts an alias, but no such anchor ends above it. ${QUOTE_IT}`);
    this.grow(anchor.size, at);
    return anchor.value;
  }

  private grow(size: number, at: string): void {
    this.size += size;
    if (this.size > MAX_EXPANDED_SIZE) {
      throw new UsageError(`${at}: aliases expand the file past the limit of ${MAX_EXPANDED_SIZE} characters.`);
    }
  }

  private scalar({ value, source = '', tag }: Yaml.Scalar, at: string): Value {
    if (tag?.startsWith('!') && source === '') throw new UsageError(`${at}: "!" starts a YAML tag. ${QUOTE_IT}`);
    this.grow(source.length, at);
    const text = source.trim();
    if (value === null || text === '') return { kind: 'empty', at };
    if (typeof value === 'number') return { kind: 'number', at, text };
    return { kind: typeof value === 'boolean' ? 'boolean' : 'text', at, text };
  }

  private mapping(node: Yaml.YAMLMap, at: string): Mapping {
    const entries: Mapping['entries'] = new Map();
    const merged: Value[] = [];
    for (const pair of node.items) {
      const key = this.build(pair.key, at);
      const value = this.build(pair.value, key.at);
      if (!('text' in key)) throw new UsageError(`${key.at}: a key must be a name. ${QUOTE_IT}`);
      const earlier = entries.get(key.text);
      if (earlier) {
        throw new UsageError(`${key.at}: ${JSON.stringify(key.text)} is already set at ${earlier.keyAt}. Keep one.`);
      }
      if (key.text === '<<') merged.push(value);
      else entries.set(key.text, { keyAt: key.at, value });
    }

    for (const base of merged.flatMap((value) => (value.kind === 'list' ? value.items : [value]))) {
      if (base.kind !== 'mapping') throw new UsageError(`${base.at}: "<<" merges mappings. Give it an alias of one.`);
      for (const [key, entry] of base.entries) if (!entries.has(key)) entries.set(key, entry);
    }
    return { kind: 'mapping', at, entries };
  }
}
