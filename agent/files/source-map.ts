import {
  decodedMappings,
  FlattenMap,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import type { Position, Range } from '../../analysis/parse/source.js';
import { decode, encode } from '../host/bytes.js';
import { readText } from '../host/files.js';
import { dirname, resolve } from '../host/paths.js';
import type { Code, CodeMaker, Mapping, Step } from './mapping.js';
import type { SourceFile } from './source-file.js';
import { fileNamed } from './source-names.js';

const MAP_COMMENT = '# sourceMappingURL=';

export function mapAddressIn(code: string): string | undefined {
  const index = code.lastIndexOf(MAP_COMMENT);
  return index < 0 ? undefined : /^\S+/.exec(code.slice(index + MAP_COMMENT.length))?.[0];
}

function findMap({ file: { path }, text, shift }: Code): { text?: string; path: string } {
  const address = shift?.sourceMap === undefined ? mapAddressIn(text) : undefined;
  if (address === undefined) return { text: shift?.sourceMap, path };
  const inline = /^data:[^,]*;base64,/.exec(address)?.[0];
  if (inline) return { text: encode(decode(address.slice(inline.length), 'base64'), 'utf8'), path };
  const mapPath = resolve(dirname(path), decodeURIComponent(address));
  return { text: readText(mapPath), path: mapPath };
}

class SourceMap implements Mapping {
  readonly #originals = new Map<number, Code | undefined>();

  constructor(
    readonly map: TraceMap,
    readonly folder: string,
    readonly code: Code,
    readonly asCode: CodeMaker,
  ) {}

  #fileAt(index: number): SourceFile | undefined {
    const { resolvedSources, sourcesContent } = this.map;
    return fileNamed(resolvedSources[index] ?? '', sourcesContent?.[index] ?? undefined, this.folder, this.code);
  }

  sources(): SourceFile[] {
    return this.map.resolvedSources.flatMap((_, index) => this.#fileAt(index) ?? []);
  }

  #step(source: number, line: number, column: number, from: number): Step | undefined {
    if (!this.#originals.has(source)) {
      const file = this.#fileAt(source);
      const text = file && (this.map.sourcesContent?.[source] ?? readText(file.path));
      this.#originals.set(source, file && text !== undefined ? this.asCode(file, text) : undefined);
    }
    const code = this.#originals.get(source);
    if (!code || line > code.lines.count) return undefined;
    return { code, offset: Math.min(code.lines.startOf(line) + column, code.lines.endOf(line)), from };
  }

  /** As the map counts: lines from 1, and columns from 0. */
  #positionOf(offset: number): Position {
    const { lineOffset = 0, columnOffset = 0 } = this.code.shift ?? {};
    const { line, column } = this.code.lines.positionOf(offset);
    return { line: line + lineOffset, column: Math.max(0, column - 1 + (line === 1 ? columnOffset : 0)) };
  }

  at(offset: number): Step | undefined {
    const position = this.#positionOf(offset);
    let found = originalPositionFor(this.map, position);
    if (found.source === null) found = originalPositionFor(this.map, { ...position, bias: LEAST_UPPER_BOUND });
    if (found.source === null) return undefined;
    return this.#step(this.map.resolvedSources.indexOf(found.source), found.line, found.column, offset);
  }

  within({ start, end }: Range): Step[] {
    const { lines } = this.code;
    const steps: Step[] = [];
    for (let from = start; from < end; from = lines.startOf(lines.positionOf(from).line + 1)) {
      const { line, column } = this.#positionOf(from);
      for (const [at, source, originalLine = 0, originalColumn = 0] of decodedMappings(this.map)[line - 1] ?? []) {
        if (source === undefined || at < column || from + at - column >= end) continue;
        const step = this.#step(source, originalLine + 1, originalColumn, from + at - column);
        if (step) steps.push(step);
      }
    }
    return steps;
  }
}

export function readSourceMap(code: Code, asCode: CodeMaker): Mapping | undefined {
  const { text, path } = findMap(code);
  return text === undefined ? undefined : new SourceMap(new FlattenMap(text), dirname(path), code, asCode);
}
