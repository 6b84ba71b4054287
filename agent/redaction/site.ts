/** Describes where a comparison is written, in the original source. */
import { MaskedSource } from '../../analysis/excerpt/masked-source.js';
import { describeWritten } from '../../analysis/excerpt/written-site.js';
import type { Site } from '../../model/events.js';
import { storedIdsOf, withIds } from '../../model/identity.js';
import { isKnownTestFile } from '../context/test-files.js';
import { placeIn } from '../files/places.js';
import { findWritten, type RunningSite, type Written } from '../files/written.js';
import { hashOf } from '../host/hashing.js';
import { cachedPieces } from './pieces.js';
import type { Scrubber } from './scrubber.js';

interface Described {
  site: Site;
  operandCodes: (string | undefined)[];
}

function describe({ original, layout, range, written }: Written, running: RunningSite, scrubber: Scrubber): Described {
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

export function describeSite(running: RunningSite, scrubber: Scrubber): Described {
  const found = findWritten(running);
  const described = describe(found, running, scrubber);
  if (!found.generated) return described;
  const generatedIds = storedIdsOf(describe(found.generated, running, scrubber).site, hashOf);
  return { ...described, site: { ...described.site, generatedIds } };
}
