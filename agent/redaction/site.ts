/** Describes where a comparison is written, in the original source. */
import { MaskedSource, type PieceFinder } from '../../analysis/excerpt/masked-source.js';
import { describeWritten } from '../../analysis/excerpt/written-site.js';
import type { Piece } from '../../analysis/parse/pieces.js';
import type { Site } from '../../model/events.js';
import { isKnownTestFile } from '../context/test-files.js';
import { cached } from '../files/cache.js';
import { placeIn } from '../files/places.js';
import { findWritten, type RunningSite } from '../files/written.js';
import { loadPlanner } from '../host/bundles.js';
import { Scrubber } from './scrubber.js';

const cachedPieces: PieceFinder = (text, from, jsx) => {
  const find = (): string => JSON.stringify(loadPlanner().findPieces(text, from, jsx));
  return JSON.parse(cached(`pieces ${from} ${jsx}`, text, find)) as Piece[];
};

export function describeSite(
  running: RunningSite,
  scrubber: Scrubber,
): { site: Site; operandCodes: (string | undefined)[] } {
  const { original, layout, range, written } = findWritten(running);
  const { file, lines } = original;
  const source = new MaskedSource(lines, file.file, range, scrubber, cachedPieces);
  const {
    site: { ignore, ...described },
    operandCodes,
  } = describeWritten(source, layout.sites, written);
  const site: Site = {
    ...placeIn(file, described.line, described.column),
    ...described,
    moduleKind: layout.isModule ? 'module' : 'commonjs',
    inTestFile: file.hasTestName || running.unit.plan.registersTests || isKnownTestFile(file.file) || undefined,
    ignore: file.installedAs === undefined ? ignore : undefined,
  };
  return { site, operandCodes };
}
