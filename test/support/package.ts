import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './project';

/** Packs today's build into `folder`, and returns the file. From a copy, since npm would build again under other tests. */
export function packBuild(folder) {
  const copy = fs.mkdtempSync(path.join(folder, 'package-'));
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const entry of [...manifest.files, 'LICENSE']) {
    fs.cpSync(path.join(ROOT, entry), path.join(copy, entry), { recursive: true });
  }
  fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }));
  const name = execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' });
  return path.join(copy, name.trim());
}
