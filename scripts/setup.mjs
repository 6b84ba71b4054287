// Installs whatever is missing, in the root and in each folder given, and then builds.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

function isInstalled(folder) {
  const installed = fs.statSync(path.join(folder, 'node_modules/.package-lock.json'), { throwIfNoEntry: false });
  return installed !== undefined && installed.mtimeMs >= fs.statSync(path.join(folder, 'package-lock.json')).mtimeMs;
}

for (const folder of ['.', ...process.argv.slice(2)].map((name) => path.join(root, name))) {
  if (isInstalled(folder)) continue;
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
}
await import('./build.mjs');
