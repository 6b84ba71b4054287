import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

/** What the first release gave this comparison, when its bytes were still shown. */
const STORED_ID = '7d9e1e274c1f282e';

test('a comparison that has bytes written in it keeps its id, and loses the bytes', async () => {
  const project = createProject({
    'main.js': `const mac = require('node:crypto').createHmac('sha256', 'k').digest();
const check = (given) => given.equals(Buffer.from([0x5a, 0x51, 0xde, 0xad, 4711]).length ? mac : null);
check(Buffer.alloc(32, 1));`,
  });
  await project.run(['node', 'main.js']);
  await project.eqtrace(['scan', project.out, '--out', 'tmp/scanned']);
  for (const report of [project.report(), project.report('tmp/scanned')]) {
    expect(report.findings.map(({ id }) => id)).toEqual([STORED_ID]);
    expect(JSON.stringify(report)).not.toContain('0xde');
  }
});
