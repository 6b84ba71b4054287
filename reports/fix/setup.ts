/** The ways to give a file the function that a suggestion calls. */
import { type HelperFunction, helperText, withCallees } from '../../analysis/edits/helper/helper-text.js';
import { isTypeScriptFile } from '../../analysis/parse/source.js';
import type { Site } from '../../model/events.js';
import type { Setup } from '../report.js';

function usesImports({ file, moduleKind }: Site): boolean {
  if (/\.c[jt]s$/.test(file)) return false;
  // TypeScript is written with imports, whatever it is compiled to.
  return isTypeScriptFile(file) || file.endsWith('.mjs') || moduleKind === 'module';
}

export function setupsFor(site: Site, calls: HelperFunction): Setup[] {
  const functions = withCallees([calls]);
  const define = (names: HelperFunction[]): string =>
    helperText(names, { typescript: isTypeScriptFile(site.file) }).trim();
  const inline: Setup = { module: 'none', code: define(functions) };
  // Someone else's package should not come to depend on eqtrace.
  if (site.package) return [inline];

  const load = usesImports(site)
    ? "import { safeEqual } from 'eqtrace/compare';"
    : "const { safeEqual } = require('eqtrace/compare');";
  return [inline, { module: 'eqtrace/compare', code: `${load}\n\n${define(functions.slice(1))}`.trim() }];
}
