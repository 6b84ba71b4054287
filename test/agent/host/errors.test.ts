import { describe, expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { onNode, RELEASES } from '../support/nodes';

const messagesOf = (project) => project.report().coverage.blindSpots.map(({ message }) => message);

const RECURSIONS = {
  search: '[text].includes(other)',
  equality: 'text === other',
  request: 'req.headers.authorization',
  digest: `crypto.createHmac('sha256', text).update(other).digest()`,
  source: 'String(recurse)',
};
/** Which function the stack runs out in depends on how full it was to start with, so each is tried from many heights. */
const overflowing = (names) => `
  const crypto = require('node:crypto');
  const [text, other, req] = ['a long enough text to be looked at', 'another long text to be looked at', { headers: {} }];
  const kinds = new Set();
  for (const recurse of [${names.map((name) => `function recurse() { ${RECURSIONS[name]}; recurse(); }`)}]) {
    for (let padding = 0; padding < 40; padding += 3) {
      try { recurse(...Array(padding)); }
      catch (error) { kinds.add([error instanceof RangeError, error.constructor === RangeError, typeof error.stack].join()); }
    }
  }`;

describe.for(RELEASES)('Node %i', (release) => {
  test("a stack overflow in a probe or a wrapper is the program's own RangeError", async (context) => {
    const main = `${overflowing(Object.keys(RECURSIONS))} console.log(...kinds);`;
    const project = createProject({ 'main.js': main }, onNode(release, context));
    const result = await project.run(['node', '--stack-size=200', 'main.js']);
    expect(result, result.stderr).toMatchObject({ status: 0, stdout: 'true,true,string\n' });
    expect(messagesOf(project)).toContain(
      'A process ran out of stack. What it did in its deepest calls was not looked at.',
    );
    expect(messagesOf(project).join()).not.toContain('The agent failed');
  });
});

test("under Jest, a stack overflow in a probe is the RangeError of the test's context", async () => {
  const project = createProject({
    'jest.config.json': { transform: {}, cacheDirectory: '<rootDir>/tmp/jest' },
    'a.test.js': `test('overflows', () => { ${overflowing(['search', 'equality', 'request'])}
      expect([...kinds]).toEqual(['true,true,string']); }, 60_000);`,
  });
  const result = await project.run(['jest', '-i']);
  expect(result.status, result.stderr).toBe(0);
});

test('a failure inside the agent names its place in the program and in the agent, and not its message', async () => {
  const project = createProject({
    'main.js': `const req = { headers: new Headers() };
      Headers.prototype.forEach = () => { throw new URIError('swordfish'); };
      for (let turn = 0; turn < 100; turn++) req.headers.get('a');`,
  });
  await project.run(['node', 'main.js']);
  expect(project.report().coverage.blindSpots).toEqual([
    {
      kind: 'agent',
      file: 'main.js',
      message: expect.stringMatching(
        /^The agent failed while reading a request at main.js:3 \(URIError in \w+, core.js:\d+\), and may have missed something.$/,
      ),
    },
  ]);
});
