import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../support/project';

export const RELEASES = [20, 22, 24, 26];

/** The option that makes a project run on the given release. */
export function onNode(release, { skip }) {
  const folder = path.join(ROOT, `test/nodes/node_modules/node-${release}/bin`);
  const missing = `Node ${release} is not installed. On Linux x64, run: node scripts/setup.mjs test/nodes`;
  if (!fs.existsSync(folder) && process.env.CI) throw new Error(missing);
  if (!fs.existsSync(folder)) skip(missing);
  return { node: path.join(folder, 'node') };
}
