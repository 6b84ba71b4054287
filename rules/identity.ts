import { createHash } from 'node:crypto';
import type { Site } from '../model/events.js';
import type { RuleId } from './finding.js';

/** Leaves out where a dependency is installed, which depends on the package manager and holds its version. */
function stablePath({ file, package: owner }: Site): string {
  if (!owner) return file;
  const installed = file.slice(file.lastIndexOf('node_modules/') + 'node_modules/'.length).split('/');
  return [owner.name, ...installed.slice(installed[0]?.startsWith('@') ? 2 : 1)].join('/');
}

/** Baselines store this, so what goes into it is part of their format. */
export function identityOf(rule: RuleId, site: Site): string {
  // A foreign recording has no source text, which leaves only the line to tell places apart.
  const within = site.code === undefined ? [site.line] : [site.code, site.occurrence ?? 0];
  const parts = [rule, stablePath(site), site.functionName ?? '', ...within];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
}
