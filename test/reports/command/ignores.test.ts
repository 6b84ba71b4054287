import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

const PRELUDE = `const mac = require('node:crypto').createHmac('sha256', 'key').update('body').digest('hex');
const given = '0'.repeat(64);
`;

async function runApp(code, files) {
  const project = createProject({ 'app.js': PRELUDE + code, ...files });
  const result = await project.run(['node', 'app.js']);
  return { ...result, reasons: project.report().findings.map(({ accepted }) => accepted?.reason) };
}

test.each([
  ['above', '// eqtrace-ignore: a demo\nconsole.log(given === mac);'],
  ['on', 'console.log(given === mac); // eqtrace-ignore: a demo'],
])('a comment %s the line accepts the finding, which stays visible', async (_, code) => {
  expect(await runApp(code)).toMatchObject({
    status: 0,
    reasons: ['a demo'],
    stderr: expect.stringContaining('by a comment: a demo'),
  });
});

test.each(['// eqtrace-ignore', '// eqtrace-ignore:  '])('"%s" does not count', async (comment) => {
  expect(await runApp(`${comment}\nconsole.log(given === mac);`)).toMatchObject({
    status: 10,
    stderr: expect.stringContaining('app.js:4: eqtrace-ignore has no reason'),
  });
});

test.each([
  ['on its line', '// eqtrace-ignore: a demo\nconsole.log(given === mac, given !== mac);'],
  ['on the next line', 'console.log(given === mac); // eqtrace-ignore: a demo\nconsole.log(given !== mac);'],
])('a comment does not accept a second comparison %s', async (_, code) => {
  expect(await runApp(code)).toMatchObject({ status: 10, reasons: ['a demo', undefined] });
});

test.each([
  ['reason: staging only', 0, 'by eqtrace.ignore: staging only'],
  ['', 10, 'The eqtrace.ignore entry for old-auth has no reason'],
])('eqtrace.ignore with "%s" gives status %i', async (reason, status, said) => {
  const files = {
    'appmap.yml': `eqtrace:\n  ignore:\n    - package: old-auth\n      ${reason}\n`,
    'node_modules/old-auth/package.json': { name: 'old-auth', version: '1.4.2' },
    'node_modules/old-auth/index.js': 'module.exports = (signature, expected) => signature === expected;',
  };
  const result = await runApp("require('old-auth')(given, mac);", files);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(said) });
  expect(result.reasons).toHaveLength(1);
});
