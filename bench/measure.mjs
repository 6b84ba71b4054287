import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const GNU_TIME = '/usr/bin/time';

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/** Runs a command to its end, or for `limit` seconds. Its memory is the peak of the largest process under it. */
export function measure(command, { cwd, env }, limit = 600) {
  if (!fs.existsSync(GNU_TIME)) throw new Error(`The benchmark needs GNU time at ${GNU_TIME}.`);
  const usage = path.join(cwd, '../usage');
  const args = ['--quiet', '--format=%M', `--output=${usage}`, 'timeout', '--signal=KILL', String(limit), ...command];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(GNU_TIME, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;
  return { status, output: stdout + stderr, seconds, kilobytes: Number(fs.readFileSync(usage, 'utf8')) };
}

export function sizeOf(folder) {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  const files = entries.filter((entry) => entry.isFile());
  return files.reduce((sum, { parentPath, name }) => sum + fs.statSync(path.join(parentPath, name)).size, 0);
}
