import fs from 'node:fs';
import { howToInstall, nodeOf, VERSIONS } from '../../../scripts/nodes.mjs';

export const RELEASES = Object.keys(VERSIONS).map(Number);

/** The option that makes a project run on the given release. */
export function onNode(release, { skip }) {
  const node = nodeOf(release);
  if (!fs.existsSync(node) && process.env.CI) throw new Error(howToInstall(release));
  if (!fs.existsSync(node)) skip(howToInstall(release));
  return { node };
}
