/** V8 and `assert` quote the running code in their messages. */
import { describe, expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { onNode, RELEASES } from '../support/nodes';

const FAILURES = [
  'const { password } = req.body;',
  'const { password, user = 1 } = req . body;',
  'const { password = 1 } = req.body;',
  `const { 'x-api-key': key } = req.cookies;`,
  'const { [text]: key } = req.body;',
  'const { user: { name } } = req.body;',
  'const { ...all } = req.body;',
  'const {} = req.body;',
  'const { name } = req.headers.user;',
  'let name; ({ name } = req.body);',
  'const request = null; const { body } = request;',
  'const { token } = await req.json();',
  'const { length } = process.env.UNSET_API_TOKEN;',
  'assert.ok(req.headers.authorization);',
  'assert(text.trim() === other && [text].includes(other));',
];

const MAIN = `const assert = require('node:assert');
const [req, text, other] = [{ headers: {}, cookies: null, json: async () => null }, 'some text', 'other text'];
(async () => {
  for (const fail of [${FAILURES.map((code) => `async () => {\n${code}\n}`)}]) {
    await fail().catch((error) => {
      const [head, frames] = error.stack.split(/\\n +at /);
      console.log(JSON.stringify([error.constructor === TypeError, head, Object.keys(error), /:(\\d+):/.exec(frames)[1]]));
    });
  }
  const { authorization = 'nothing fails here' } = req.headers;
  console.log(authorization);
})();`;

describe.for(RELEASES)('Node %i', (release) => {
  test('a failed destructuring or assertion has the message and the line that it has unwatched', async (context) => {
    const project = createProject({ 'main.js': MAIN }, onNode(release, context));
    const lines = async (running) => (await running).stdout.trim().split('\n');
    const plain = await lines(project.exec(['node', 'main.js']));
    expect(plain).toHaveLength(FAILURES.length + 1);
    expect(await lines(project.run(['node', 'main.js']))).toEqual(plain);
    expect(project.report().coverage).toMatchObject({ files: 1, blindSpots: [] });
  });
});
