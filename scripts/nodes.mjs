// The Node.js releases that the tests and the benchmark run on.
import path from 'node:path';

export const VERSIONS = { 20: '20.19.3', 22: '22.22.3', 24: '24.16.0', 26: '26.10.0' };
/** The first of its line that eqtrace supports. It has its own way to require an ES module. */
export const EARLY_VERSIONS = { 22.12: '22.12.0' };
/** For the tests of what eqtrace says on them. */
export const UNSUPPORTED_VERSIONS = { 12: '12.22.6', 18: '18.20.5' };
/** These run under Wine. */
export const WINDOWS_VERSIONS = { 'windows-20': '20.20.0', 'windows-22': '22.22.2' };

export const folderOf = (release) => path.join(path.dirname(import.meta.dirname), 'tmp/nodes', String(release));
export const nodeOf = (release) => path.join(folderOf(release), release in WINDOWS_VERSIONS ? 'node.exe' : 'bin/node');
export const howToInstall = (release) =>
  `Node ${release} is not installed. Install micromamba and run "node scripts/install-nodes.mjs", ` +
  `or link ${folderOf(release)} to your own Node ${release}.`;
