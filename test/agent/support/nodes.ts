import fs from 'node:fs';
import { howToInstall, nodeOf, VERSIONS } from '../../../scripts/nodes.mjs';

export const RELEASES = Object.keys(VERSIONS).map(Number);

/** Only CI must have every release. */
export const mayBeSkipped = (release) => !fs.existsSync(nodeOf(release)) && !process.env.CI;

/** The option that makes a project run on the given release. */
export function onNode(release, context) {
  const node = nodeOf(release);
  if (mayBeSkipped(release)) context.skip(howToInstall(release));
  if (!fs.existsSync(node)) throw new Error(howToInstall(release));
  return { node };
}
