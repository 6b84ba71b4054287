// Gets the helper that `eqtrace fix` writes, by having it mend a small project.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

const CLI = path.join(import.meta.dirname, '../dist/cli.js');
const LEAKY = `const mac = (text) => require('node:crypto').createHmac('sha256', 'key').update(text).digest('hex');
const check = (guess, secret) => [guess === secret, guess.startsWith(secret), [secret].includes(guess)];
check('0'.repeat(64), mac('text'));
`;

export function loadWrittenHelper() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-helper-'));
  try {
    fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
    fs.writeFileSync(path.join(cwd, 'leaky.js'), LEAKY);
    spawnSync(process.execPath, [CLI, 'run', '--', process.execPath, 'leaky.js'], { cwd });
    const { status, stderr } = spawnSync(process.execPath, [CLI, 'fix'], { cwd, encoding: 'utf8' });
    if (status !== 0) throw new Error(`eqtrace fix gave status ${status}:\n${stderr}`);
    return createRequire(import.meta.url)(path.join(cwd, 'safe-equal.js'));
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
