/** A way from generated code back to the texts that it was made from. */
import type { Lines } from '../../analysis/parse/lines.js';
import type { Range } from '../../analysis/parse/source.js';
import type { SourceFile } from './source-file.js';

/** How far the script's start is from the start that its source map assumes, as `vm` takes it. */
export interface Shift {
  lineOffset?: number;
  columnOffset?: number;
  /** The map's text, from a runner that keeps it apart from the code. */
  sourceMap?: string;
}

export interface Code {
  readonly file: SourceFile;
  readonly text: string;
  readonly lines: Lines;
  /** Only code that runs has one. Any other was read from a file or a map. */
  readonly shift?: Shift;
  readonly sources: SourceFile[];
}

export type CodeMaker = (file: SourceFile, text: string) => Code;

/** One step back: an offset in the text that some code was made from. */
export interface Step {
  code: Code;
  offset: number;
  from: number;
  /** No source map says so. */
  isInferred?: boolean;
}

export interface Mapping {
  sources(): SourceFile[];
  at(offset: number): Step | undefined;
  /** Every step that is known from the range. A minifier gives several for one offset. */
  within(range: Range): Step[];
}
