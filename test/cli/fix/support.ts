import fs from 'node:fs';
import path from 'node:path';
import { createProject } from '../../support/project.js';

export const KEY = 'q7Zp2Lx9Vd4Rk8Tn3Wb6';

/** A project with a report that has a failing finding for each `guess === key`, as a run would have written it. */
export function reportedProject(files, more = {}) {
  const project = createProject(files);
  const findings = Object.entries(files).flatMap(([file, content]) =>
    (typeof content === 'string' || Buffer.isBuffer(content) ? String(content) : '')
      .split('\n')
      .flatMap((text, index) => {
        const start = text.indexOf('guess === key');
        const [line, end] = [index + 1, start + 'guess === key'.length];
        const excerpt = { firstLine: line, lines: [text], markStart: start, markEnd: end };
        return start < 0
          ? []
          : findingAt({ file, line, column: start + 1, endLine: line, endColumn: end + 1, excerpt });
      }),
  );
  project.write({ 'tmp/appmap/eqtrace/report.json': { version: 1, faults: [], findings, ...more } });
  return project;
}

export function findingAt(site) {
  const operands = ['key', 'guess'].map((code) => ({ code, type: 'string', description: '' }));
  return {
    rule: 'insecure-compare',
    failing: true,
    remedy: 'constant-time',
    method: 'equality',
    operator: '===',
    site,
    operands,
  };
}

/** The bytes of every file but eqtrace's own output. */
export function filesOf({ dir }) {
  const names = fs.readdirSync(dir, { recursive: true }).map((name) => name.replaceAll(path.sep, '/'));
  const files = names.filter(
    (name) => !/^(?:tmp|\.git|node_modules\/\.cache)\//.test(name) && fs.statSync(path.join(dir, name)).isFile(),
  );
  return Object.fromEntries(files.sort().map((name) => [name, fs.readFileSync(path.join(dir, name), 'latin1')]));
}

/** Runs `eqtrace fix`, and also gives the names of the files that it wrote. */
export async function fix(project, ...flags) {
  const before = filesOf(project);
  const result = await project.eqtrace(['fix', ...flags]);
  const after = filesOf(project);
  return {
    ...result,
    written: Object.keys({ ...before, ...after })
      .filter((name) => before[name] !== after[name])
      .sort(),
  };
}
