import type { Frame } from '../../model/events.js';
import type { Place } from '../../model/place.js';
import { isSpy } from '../../model/tools.js';
import { fileExists } from '../host/files.js';
import { fileOf } from '../host/paths.js';
import { captureStack, functionOf, type StackFrame } from '../host/stack.js';
import { isProjectBundle } from './project-search.js';
import { packageOf, sourceFile, type SourceFile } from './source-file.js';
import { type Unit, unitNamed } from './units.js';

const STACK_DEPTH = 80;
/** A longer call path loses its middle: its ends say where it began and what it came to. */
const MAX_FRAMES = 10;

export function placeIn(file: SourceFile, line: number, column: number): Place {
  const owner = packageOf(file);
  return { file: file.file, line, column, ...(owner && { package: owner }) };
}

/** The place in the original source of an offset in a unit's text before rewriting. */
export function placeAt(unit: Unit, offset: number): Place {
  const { file, line, column } = unit.script.originalAt(offset);
  return placeIn(file, line, column);
}

function fileOfFrame({ script }: StackFrame): SourceFile | undefined {
  const path = fileOf(script);
  return path === undefined ? undefined : sourceFile(path);
}

/** A package's map may name a source that was never published, and a call path is there to be followed. */
function placeOfFrame(frame: StackFrame): Place {
  const { script, position, site } = frame;
  const unit = unitNamed(script);
  if (!unit) return placeIn(fileOfFrame(frame) as SourceFile, site.getLineNumber() ?? 1, site.getColumnNumber() ?? 1);
  const offset = unit.restore(position);
  const { file, line, column } = unit.script.originalAt(offset);
  if (unit.file.installedAs === undefined || fileExists(file.path)) return placeIn(file, line, column);
  const generated = unit.script.lines.positionOf(offset);
  return placeIn(unit.file, generated.line, generated.column);
}

function toFrame(frame: StackFrame, hide: (text: string) => string): Frame {
  const place = placeOfFrame(frame);
  // A function can be named after a key that is computed at run time.
  const name = frame.site.getFunctionName();
  return name && /^[\w$#. ]{1,80}$/.test(name) ? { ...place, functionName: hide(name) } : place;
}

/** The innermost place in the program, or else in a tool. */
export function runningPlace(): Place | undefined {
  const stack = captureStack(STACK_DEPTH).filter(fileOfFrame);
  const frame = stack.find((each) => !fileOfFrame(each)?.isTool) ?? stack[0];
  return frame && toFrame(frame, () => '');
}

/** A compiler's helpers, such as those for async functions, all map to the place of the code that needs them. */
function withoutRepeats(frames: Frame[]): Frame[] {
  return frames.filter(({ file, line, column }, index) => {
    const inner = frames[index - 1];
    return inner?.file !== file || inner.line !== line || inner.column !== column;
  });
}

/** A framework's code is often bundled with the project's, and a place in a bundle tells a reader nothing. */
function isBundledAlong({ script, position }: StackFrame): boolean {
  const unit = unitNamed(script);
  if (!unit) return false;
  const { file, lines } = unit.script.pointAt(unit.restore(position));
  return lines === unit.script.lines ? isProjectBundle(unit) : file.installedAs !== undefined;
}

export interface Callers {
  /** A runner or an assertion library asked for the comparison, not the project's code. */
  isToolsWork: boolean;
  /** The comparing function has called itself. */
  isRecursive: boolean;
  /** The project's call, and the dependency's functions between that and the comparison. */
  entry: string;
  /** The nearest calls, innermost first. */
  calls: StackFrame[];
  path(hide: (text: string) => string): Frame[];
}

export function findCallers(ownFrames: number): Callers {
  const stack = captureStack(STACK_DEPTH).filter(fileOfFrame);
  const [innermost] = stack;
  const frames = stack.slice(ownFrames);
  const files = frames.map((frame) => fileOfFrame(frame) as SourceFile);
  const asker = files.find(({ installedAs, isTool }) => installedAs === undefined || (isTool && !isSpy(installedAs)));
  const shown = frames.filter((_, index) => !files[index]?.isTool);
  const isOwn = (frame: StackFrame): boolean => fileOfFrame(frame)?.installedAs === undefined;
  const own = shown.filter(isOwn);
  // The project's frames come first in line, and a dependency's only if they lie between those and the comparison.
  const inner = shown.slice(0, own[0] ? shown.indexOf(own[0]) : undefined).slice(0, MAX_FRAMES / 2);
  const room = MAX_FRAMES - inner.length;
  const kept = [...inner, ...(own.length > room ? [...own.slice(0, room - 1), ...own.slice(-1)] : own)];
  return {
    isToolsWork: asker?.isTool === true,
    isRecursive: frames.some(
      (frame) => frame.script === innermost?.script && functionOf(frame) === functionOf(innermost),
    ),
    entry: `${own[0]?.script} ${own[0]?.position} ${inner.map(functionOf).join()}`,
    calls: frames.slice(0, MAX_FRAMES / 2),
    path(hide) {
      const telling = kept.filter((frame, index) => index < inner.length || !isBundledAlong(frame));
      return withoutRepeats(telling.map((frame) => toFrame(frame, hide))).reverse();
    },
  };
}
