// Installs conda-forge's build of each Node.js release that is missing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { folderOf, howToInstall, nodeOf, VERSIONS } from './nodes.mjs';

for (const [release, version] of Object.entries(VERSIONS)) {
  if (fs.existsSync(nodeOf(release))) continue;
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`];
  const { error, status } = spawnSync(
    'micromamba',
    ['create', '--quiet', '--yes', '--prefix', folderOf(release), ...source],
    { stdio: 'inherit' },
  );
  // Whatever needs the release decides whether it can do without.
  if (error?.code === 'ENOENT') console.error(howToInstall(release));
  else if (status !== 0) throw new Error(`micromamba could not install Node ${version}.`, { cause: error });
}
