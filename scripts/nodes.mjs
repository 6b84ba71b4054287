// The Node.js releases that the smoke suite and the benchmark run on.
import path from 'node:path';

export const VERSIONS = { 20: '20.19.3', 22: '22.22.3', 24: '24.16.0', 26: '26.10.0' };

export const folderOf = (release) => path.join(path.dirname(import.meta.dirname), 'tmp/nodes', String(release));
export const nodeOf = (release) => path.join(folderOf(release), 'bin/node');
export const howToInstall = (release) =>
  `Node ${release} is not installed. Install micromamba and run "node scripts/install-nodes.mjs", ` +
  `or link ${folderOf(release)} to your own Node ${release}.`;
