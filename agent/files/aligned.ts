/** Stands in for a map, where a compiler, a loader or a coverage tool left none, or left the one that the file had. */
import type { Alignment } from '../../analysis/locate/alignment.js';
import { lastAtOrBelow } from '../../analysis/parse/lines.js';
import { loadPlanner } from '../host/bundles.js';
import { readText } from '../host/files.js';
import { cached } from './cache.js';
import { compiledFrom } from './compiled-from.js';
import type { Code, CodeMaker, Mapping, Step } from './mapping.js';
import { mapAddressIn } from './source-map.js';

const withoutByteOrderMark = (text: string): string => text.replace(/^\uFEFF/, '');

function mappingBy({ generated, original }: Alignment, code: Code): Mapping {
  const indexFrom = (offset: number): number => lastAtOrBelow(generated, offset - 1) + 1;
  const stepAt = (index: number): Step => ({
    code,
    offset: original[index] as number,
    from: generated[index] as number,
    isInferred: true,
  });
  return {
    sources: () => [code.file, ...code.sources],
    at: (offset) => stepAt(Math.min(indexFrom(offset), generated.length - 1)),
    within({ start, end }) {
      const first = indexFrom(start);
      return Array.from({ length: indexFrom(end) - first }, (_, index) => stepAt(first + index));
    },
  };
}

/** For text that was only wrapped, as a runner wraps a module in a function. */
function mappingFrom(start: number, code: Code): Mapping {
  const at = (from: number): Step => ({
    code,
    offset: Math.min(Math.max(0, from - start), code.text.length),
    from,
  });
  return { sources: () => code.sources, at, within: (range) => [at(range.start), at(range.end - 1)] };
}

function alignWith(text: string, original: Code): Mapping | undefined {
  const jsx = !/\.[cm]?ts$/.test(original.file.file);
  const workOut = (): string => JSON.stringify(loadPlanner().align(text, original.text, jsx));
  const alignment = JSON.parse(cached(`alignment ${text.length} ${jsx}`, text + original.text, workOut)) as Alignment;
  return alignment.generated.length > 0 ? mappingBy(alignment, original) : undefined;
}

/** Undefined if the code is the file as it is on disk, or has a map of its own. */
export function alignWithDisk({ file, text, shift }: Code, asCode: CodeMaker): Mapping | undefined {
  if (!shift || shift.sourceMap !== undefined || file.installedAs !== undefined) return undefined;
  const onDisk = readText(file.path);
  if (!onDisk || withoutByteOrderMark(onDisk) === withoutByteOrderMark(text)) return undefined;
  const address = mapAddressIn(text);
  if (address !== undefined && address !== mapAddressIn(onDisk)) return undefined;
  const start = text.indexOf(onDisk);
  return start >= 0 ? mappingFrom(start, asCode(file, onDisk)) : alignWith(text, asCode(file, onDisk));
}

export function alignWithSource({ file, text }: Code, asCode: CodeMaker): Mapping | undefined {
  const source = compiledFrom(file);
  const written = source && readText(source.path);
  return source && written ? alignWith(text, asCode(source, written)) : undefined;
}
