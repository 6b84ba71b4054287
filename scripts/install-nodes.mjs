// Installs conda-forge's build of each Node.js release that is missing.
import fs from 'node:fs';
import { installFromCondaForge } from './conda.mjs';
import {
  EARLY_VERSIONS,
  folderOf,
  howToInstall,
  nodeOf,
  UNSUPPORTED_VERSIONS,
  VERSIONS,
  WINDOWS_VERSIONS,
} from './nodes.mjs';

for (const [release, version] of Object.entries({
  ...VERSIONS,
  ...EARLY_VERSIONS,
  ...UNSUPPORTED_VERSIONS,
  ...WINDOWS_VERSIONS,
})) {
  if (fs.existsSync(nodeOf(release))) continue;
  const platform = release in WINDOWS_VERSIONS ? 'win-64' : undefined;
  if (!installFromCondaForge(folderOf(release), [`nodejs=${version}`], { platform }))
    console.error(howToInstall(release));
}
