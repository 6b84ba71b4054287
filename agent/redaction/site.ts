/** Describes where a comparison is written, in the original source. */
import { MaskedSource } from '../../analysis/excerpt/masked-source.js';
import { describeWritten } from '../../analysis/excerpt/written-site.js';
import type { Site } from '../../model/events.js';
import { withIds } from '../../model/identity.js';
import { isKnownTestFile } from '../context/test-files.js';
import { placeIn } from '../files/places.js';
import { findWritten, type RunningSite } from '../files/written.js';
import { hashOf } from '../host/hashing.js';
import { cachedPieces } from './pieces.js';
import type { Scrubber } from './scrubber.js';

export function describeSite(
  running: RunningSite,
  scrubber: Scrubber,
): { site: Site; operandCodes: (string | undefined)[] } {
  const { original, layout, range, written } = findWritten(running);
  const { file, lines } = original;
  const source = new MaskedSource(lines, file.file, range, scrubber, cachedPieces);
  const {
    site: { ignore, ...described },
    skeleton,
    operandCodes,
  } = describeWritten(source, layout.sites, written);
  const site: Site = {
    ...placeIn(file, described.line, described.column),
    ...described,
    moduleKind: layout.isModule ? 'module' : 'commonjs',
    inTestFile: file.hasTestName || running.unit.plan.registersTests || isKnownTestFile(file.file) || undefined,
    ignore: file.installedAs === undefined ? ignore : undefined,
  };
  return { site: withIds(site, skeleton, hashOf), operandCodes };
}
