/** What makes a comparison the same one from run to run. Baselines store a digest of it, so it is part of their format. */
import type { Site } from './events.js';

export const ID_LENGTH = 16;
/** The rules whose ids were stored while `code` still showed a list of bytes. */
const FIRST_RULES = ['insecure-compare', 'length-leak', 'lossy-compare'];

/** Leaves out where a dependency is installed, which depends on the package manager and holds its version. */
function stablePath({ file, package: owner }: Site): string {
  if (!owner) return file;
  const installed = file.slice(file.lastIndexOf('node_modules/') + 'node_modules/'.length).split('/');
  return [owner.name, ...installed.slice(installed[0]?.startsWith('@') ? 2 : 1)].join('/');
}

export function identityText(rule: string, site: Site): string {
  // A foreign recording has no source text, which leaves only the line to tell places apart.
  const within = site.code === undefined ? [site.line] : [site.code, site.occurrence ?? 0];
  return JSON.stringify([rule, stablePath(site), site.functionName ?? '', ...within]);
}

export function storedIdsOf(site: Site, sha256Hex: (text: string) => string): Record<string, string> {
  const idFor = (rule: string): string => sha256Hex(identityText(rule, site)).slice(0, ID_LENGTH);
  return site.ids ?? Object.fromEntries(FIRST_RULES.map((rule) => [rule, idFor(rule)]));
}

/** Works the ids out beforehand, if the `skeleton` that they are made from holds more than the site's `code` may show. */
export function withIds(site: Site, skeleton: string, sha256Hex: (text: string) => string): Site {
  return skeleton === site.code ? site : { ...site, ids: storedIdsOf({ ...site, code: skeleton }, sha256Hex) };
}
