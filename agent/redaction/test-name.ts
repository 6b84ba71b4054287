/** A test that runs from a table is often named after its input, and the name ends up in reports and in a file's name. */
import { MAX_LEXED, mayHaveJsx } from '../../analysis/excerpt/masked-source.js';
import { Wording } from '../../analysis/excerpt/wording.js';
import { encode } from '../host/bytes.js';
import { readText } from '../host/files.js';
import { resolve } from '../host/paths.js';
import { settings } from '../host/settings.js';
import { memory } from '../memory/thread-memory.js';
import { cachedPieces } from './pieces.js';
import type { Scrubber } from './scrubber.js';

/** Tests mostly run file by file, so one is enough to keep. */
let latest: { file: string; wording: Wording } | undefined;

/** A file that cannot be read vouches for no word. */
function wordingOf(file = ''): Wording {
  if (latest?.file === file) return latest.wording;
  const text = readText(resolve(settings.config.root, file)) ?? '';
  const isReadable = text !== '' && text.length <= MAX_LEXED;
  latest = {
    file,
    wording: isReadable ? new Wording(text, cachedPieces(text, 0, mayHaveJsx(file))) : new Wording('', []),
  };
  return latest.wording;
}

export function shownTestName(name: string, file: string | undefined, scrubber: Scrubber): string {
  const keys = memory.keyInputs.latest.flatMap((key) => [key, encode(key, 'utf8')]);
  return wordingOf(file).showTestName(scrubber.hideInTestName(name), [...scrubber.values, ...keys]);
}
