/** Code as it reaches V8, and the way back from it to the original source. */
import { Lines } from '../../analysis/parse/lines.js';
import type { Range } from '../../analysis/parse/source.js';
import { alignWithDisk, alignWithSource } from './aligned.js';
import type { Code, Mapping, Shift, Step } from './mapping.js';
import type { SourceFile } from './source-file.js';
import { readSourceMap } from './source-map.js';

export interface Original {
  file: SourceFile;
  lines: Lines;
}

export interface OriginalPosition extends Original {
  line: number;
  column: number;
}

/** An offset in an original, and the offset in the generated code that came from it. */
export interface Point extends Original {
  offset: number;
  from: number;
  /** As far as source maps go, if the rest of the way was inferred. */
  mapped?: Point;
}

const MAX_CHAINED_MAPS = 3;

export class Script implements Code {
  #lines?: Lines;
  #mapping?: Mapping | null;

  constructor(
    readonly file: SourceFile,
    readonly text: string,
    readonly shift?: Shift,
  ) {}

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  /** A missing or broken source map is no fault: places then stay in the generated code. */
  #withMapping<Result>(use: (mapping: Mapping) => Result): Result | undefined {
    try {
      const asScript = (file: SourceFile, text: string): Script => new Script(file, text);
      if (this.#mapping === undefined)
        this.#mapping =
          alignWithDisk(this, asScript) ?? readSourceMap(this, asScript) ?? alignWithSource(this, asScript) ?? null;
      return this.#mapping ? use(this.#mapping) : undefined;
    } catch {
      this.#mapping = null;
      return undefined;
    }
  }

  /** The files that this code was compiled from, if it says. */
  get sources(): SourceFile[] {
    return this.#withMapping((mapping) => mapping.sources()) ?? [];
  }

  /** Code that was compiled more than once has a source with a map of its own. */
  #follow({ code, offset, from }: Step, mapsLeft = MAX_CHAINED_MAPS): Point {
    const script = code as Script;
    const next = mapsLeft > 0 ? script.#withMapping((mapping) => mapping.at(offset)) : undefined;
    const here = { file: script.file, lines: script.lines, offset, from };
    if (!next) return here;
    const point = this.#follow({ ...next, from }, mapsLeft - 1);
    return next.isInferred ? { ...point, mapped: here } : point;
  }

  pointAt(offset: number): Point {
    return this.#follow({ code: this, offset, from: offset });
  }

  pointsWithin(range: Range): Point[] {
    return (this.#withMapping((mapping) => mapping.within(range)) ?? []).map((step) => this.#follow(step));
  }

  originalAt(generated: number): OriginalPosition {
    const { file, lines, offset } = this.pointAt(generated);
    return { file, lines, ...lines.positionOf(offset) };
  }
}
