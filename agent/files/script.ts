/** Code as it reaches V8, and the way back from it to the original source. */
import { FlattenMap, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { Lines } from '../../analysis/parse/lines.js';
import { decode, encode } from '../host/bytes.js';
import { readText } from '../host/files.js';
import { dirname, fileOf, resolve } from '../host/paths.js';
import { sourceFile, type SourceFile } from './source-file.js';

export interface Original {
  file: SourceFile;
  lines: Lines;
}

export interface OriginalPosition extends Original {
  line: number;
  column: number;
}

/** How far the script's start is from the start that its source map assumes, as `vm` takes it. */
export interface Shift {
  lineOffset?: number;
  columnOffset?: number;
  /** The map's text, from a runner that keeps it apart from the code. */
  sourceMap?: string;
}

const MAX_CHAINED_MAPS = 3;
const MAP_COMMENT = '# sourceMappingURL=';

function readMap(path: string, code: string, given?: string): { map: TraceMap; folder: string } | undefined {
  if (given !== undefined) return { map: new FlattenMap(given), folder: dirname(path) };
  const index = code.lastIndexOf(MAP_COMMENT);
  const address = index < 0 ? undefined : /^\S+/.exec(code.slice(index + MAP_COMMENT.length))?.[0];
  if (address === undefined) return undefined;
  const inline = /^data:[^,]*;base64,/.exec(address)?.[0];
  const mapPath = inline ? path : resolve(dirname(path), decodeURI(address));
  const text = inline ? encode(decode(address.slice(inline.length), 'base64'), 'utf8') : readText(mapPath);
  return text === undefined ? undefined : { map: new FlattenMap(text), folder: dirname(mapPath) };
}

export class Script {
  #lines?: Lines;
  #map?: ReturnType<typeof readMap> | null;
  readonly #originals = new Map<string, Script | undefined>();

  constructor(
    readonly file: SourceFile,
    readonly text: string,
    readonly shift: Shift = {},
  ) {}

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  /** A missing or broken source map is no fault: places then stay in the generated code. */
  #withMap<Result>(use: (map: TraceMap) => Result): Result | undefined {
    try {
      if (this.#map === undefined) this.#map = readMap(this.file.path, this.text, this.shift.sourceMap) ?? null;
      return this.#map ? use(this.#map.map) : undefined;
    } catch {
      this.#map = null;
      return undefined;
    }
  }

  #fileNamed(source: string): SourceFile {
    const name = source.replace(/^webpack:\/\/[^/]*\//, '');
    return sourceFile(fileOf(name) ?? resolve(this.#map?.folder ?? '', name));
  }

  /** The files that this code was compiled from, if it says. */
  get sources(): SourceFile[] {
    return this.#withMap((map) => map.resolvedSources.map((source) => this.#fileNamed(source))) ?? [];
  }

  #original(map: TraceMap, source: string): Script | undefined {
    if (!this.#originals.has(source)) {
      const file = this.#fileNamed(source);
      const text = map.sourcesContent?.[map.resolvedSources.indexOf(source)] ?? readText(file.path);
      // A package's map can point anywhere, such as at the folder that it was built in.
      const isPlausible = this.file.installedAs === undefined || file.installedAs !== undefined;
      this.#originals.set(source, text !== undefined && isPlausible ? new Script(file, text) : undefined);
    }
    return this.#originals.get(source);
  }

  /** Code that was compiled more than once has a source with a map of its own. */
  originalAt(offset: number, mapsLeft = MAX_CHAINED_MAPS): OriginalPosition {
    const { lineOffset = 0, columnOffset = 0 } = this.shift;
    const generated = this.lines.positionOf(offset);
    const line = generated.line + lineOffset;
    const column = Math.max(0, generated.column - 1 + (generated.line === 1 ? columnOffset : 0));
    const mapped = this.#withMap((map) => {
      if (mapsLeft === 0) return undefined;
      let found = originalPositionFor(map, { line, column });
      if (found.source === null) found = originalPositionFor(map, { line, column, bias: LEAST_UPPER_BOUND });
      const original = found.source === null ? undefined : this.#original(map, found.source);
      if (!original || found.line === null || found.line > original.lines.count) return undefined;
      const { lines } = original;
      return original.originalAt(
        Math.min(lines.startOf(found.line) + found.column, lines.endOf(found.line)),
        mapsLeft - 1,
      );
    });
    return mapped ?? { file: this.file, lines: this.lines, ...generated };
  }
}
