import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../../support/project.js';

const STRINGS = [
  'given === mac',
  'mac !== given',
  '[mac].includes(given)',
  'given.startsWith(mac)',
  'mac.indexOf(given)',
];
const BYTES = ['given.equals(mac)'];
const LOSSY = ["crypto.timingSafeEqual(Buffer.from(given, 'hex'), Buffer.from(mac, 'hex'))"];

function program(file, encoding, comparisons) {
  const load = file.endsWith('.mjs') ? "import crypto from 'node:crypto';" : "const crypto = require('node:crypto');";
  return `${load}
const sign = (body) => crypto.createHmac('sha256', 'key').update(body).digest(${encoding});
function verify(given) {
  const mac = sign('body');
  return [
    ${comparisons.join(',\n    ')},
  ];
}
console.log(verify(sign('body')), verify(sign('forged')));
`;
}

/** Does what the report tells its reader to do. */
function paste(source, findings, module) {
  const lines = source.split('\n');
  for (const { site, fix } of findings) {
    const line = lines[site.line - 1];
    lines[site.line - 1] = line.slice(0, site.column - 1) + fix.code + line.slice(site.endColumn - 1);
  }
  // Each set-up starts with what the others start with.
  const parts = findings.flatMap(({ fix }) =>
    fix.setups.find((setup) => setup.module === module).code.split(/\n\n(?=\/\*\*)/),
  );
  return [...new Set(parts), ...lines].join('\n');
}

describe.each(['eqtrace/compare', 'none'])('pasting the fix with %s gives a clean run', (module) => {
  test.each([
    ['strings', 'app.cjs', "'hex'", STRINGS],
    ['strings', 'app.mjs', "'hex'", STRINGS],
    ['bytes', 'app.js', 'undefined', BYTES],
    ['a lossy check', 'app.mjs', "'hex'", LOSSY],
  ])('%s in %s', async (_, file, encoding, comparisons) => {
    const source = program(file, encoding, comparisons);
    const project = createProject({
      [file]: source,
      'node_modules/eqtrace/package.json': fs.readFileSync(path.join(ROOT, 'package.json')),
      'node_modules/eqtrace/dist/compare.js': fs.readFileSync(path.join(ROOT, 'dist/compare.js')),
      'node_modules/eqtrace/dist/compare.mjs': fs.readFileSync(path.join(ROOT, 'dist/compare.mjs')),
    });
    const before = await project.run(['node', file]);
    const { findings } = project.report();
    expect(findings.map(({ fix }) => fix.inPlace)).toEqual(comparisons.map(() => true));

    project.write({ [file]: paste(source, findings, module) });
    expect(await project.run(['node', file])).toMatchObject({ status: 0, stdout: before.stdout });
    expect(project.report()).toMatchObject({ outcome: 'clean' });
  });
});
