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
import type { Mapping, Script, Step } from './script.js';
import type { SourceFile } from './source-file.js';
import { fileNamed } from './source-names.js';

const MAP_COMMENT = '# sourceMappingURL=';

export type ScriptMaker = (file: SourceFile, text: string) => Script;

export function mapAddressIn(code: string): string | undefined {
  const index = code.lastIndexOf(MAP_COMMENT);
  return index < 0 ? undefined : /^\S+/.exec(code.slice(index + MAP_COMMENT.length))?.[0];
}

function findMap({ file: { path }, text: code, shift }: Script): { text?: string; path: string } {
  const address = shift?.sourceMap === undefined ? mapAddressIn(code) : undefined;
  if (address === undefined) return { text: shift?.sourceMap, path };
  const inline = /^data:[^,]*;base64,/.exec(address)?.[0];
  if (inline) return { text: encode(decode(address.slice(inline.length), 'base64'), 'utf8'), path };
  const mapPath = resolve(dirname(path), decodeURIComponent(address));
  return { text: readText(mapPath), path: mapPath };
}

class SourceMap implements Mapping {
  readonly #originals = new Map<number, Script | undefined>();

  constructor(
    readonly map: TraceMap,
    readonly folder: string,
    readonly script: Script,
    readonly asScript: ScriptMaker,
  ) {}

  #fileAt(index: number): SourceFile | undefined {
    const { resolvedSources, sourcesContent } = this.map;
    return fileNamed(resolvedSources[index] ?? '', sourcesContent?.[index] ?? undefined, this.folder, this.script);
  }

  sources(): SourceFile[] {
    return this.map.resolvedSources.flatMap((_, index) => this.#fileAt(index) ?? []);
  }

  #step(source: number, line: number, column: number, from: number): Step | undefined {
    if (!this.#originals.has(source)) {
      const file = this.#fileAt(source);
      const text = file && (this.map.sourcesContent?.[source] ?? readText(file.path));
      this.#originals.set(source, file && text !== undefined ? this.asScript(file, text) : undefined);
    }
    const script = this.#originals.get(source);
    if (!script || line > script.lines.count) return undefined;
    return { script, offset: Math.min(script.lines.startOf(line) + column, script.lines.endOf(line)), from };
  }

  /** As the map counts: lines from 1, and columns from 0. */
  #positionOf(offset: number): Position {
    const { lineOffset = 0, columnOffset = 0 } = this.script.shift ?? {};
    const { line, column } = this.script.lines.positionOf(offset);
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
    const { lines } = this.script;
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

export function readSourceMap(script: Script, asScript: ScriptMaker): Mapping | undefined {
  const { text, path } = findMap(script);
  return text === undefined ? undefined : new SourceMap(new FlattenMap(text), dirname(path), script, asScript);
}
