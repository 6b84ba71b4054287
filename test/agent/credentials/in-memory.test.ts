import { expect, test } from 'vitest';
import { createProject } from '../../support/project.js';
import { placesOf } from '../support/application.js';

const APPLICATION = `const stored = ['Jx81', 'Qm27', 'Vd40'].join('-');
exports.take = (req) => req.headers['x-api-key'];
exports.check = (given) => given === stored;`;
const HEAD = `const { describe, test } = require('node:test'), { check, take } = require('./app.js');
const send = (key) => take({ headers: { 'x-api-key': key } });`;

async function findingsOf(tests) {
  const project = createProject({ 'app.js': APPLICATION, 'app.test.js': `${HEAD}\n${tests}` });
  const { stdout } = await project.run(['node', 'app.test.js']);
  expect(stdout).toMatch(/fail 0/);
  return placesOf(project.report());
}

test('a credential lasts while another test sends its own, and ends', async () => {
  const tests = `describe('overlapping', { concurrency: true }, () => {
    let resume;
    test('waits', async () => { const given = send('Jx81-Qm27-Vd40'); await new Promise((done) => (resume = done)); check(given); });
    test('passes by', () => { send('Another-Key-77'); setTimeout(() => resume(), 20); });
  });`;
  expect(await findingsOf(tests)).toEqual(['app.js:3']);
});

test.for([`test('sends', () => void send('Jx81-Qm27-Vd40'));`, `send('Jx81-Qm27-Vd40'); test('ends', () => {});`])(
  'a credential does not outlast its test: %s',
  async (earlier) => {
    expect(await findingsOf(`${earlier} test('compares', () => void check('Jx81-Qm27-Vd40'));`)).toEqual([]);
  },
);

test('a body of text is parsed once, however often it is taken', async () => {
  const project = createProject({
    'main.js': `const session = new (require('node:inspector').Session)();
      session.connect();
      session.post('Profiler.enable');
      session.post('Profiler.startPreciseCoverage', { callCount: true });
      const event = { body: JSON.stringify({ rows: [1, 2, 3] }) };
      for (let turn = 0; turn < 100; turn++) event.body;
      session.post('Profiler.takePreciseCoverage', (_, { result }) =>
        console.log(result.flatMap(({ functions }) => functions).find(({ functionName }) => functionName === 'readBody')?.ranges[0].count));`,
  });
  expect((await project.run(['node', 'main.js'])).stdout).toBe('1\n');
});

test("an object that only has the tag of a platform's collection is read as any other", async () => {
  const project = createProject({
    'main.js': `class Upload {}
      Upload.prototype[Symbol.toStringTag] = 'FormData';
      const request = { body: Object.assign(new Upload(), { password: 'Jx81-Qm27-Vd40' }) };
      const stored = ['Pw63', 'Kd92'].join('-');
      if (request.body.password !== stored) console.log('refused');`,
  });
  await project.run(['node', 'main.js']);
  expect(project.report()).toMatchObject({ findings: [{ site: { line: 5 } }], coverage: { blindSpots: [] } });
});
