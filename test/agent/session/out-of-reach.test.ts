import { expect, test } from 'vitest';
import { startsOutOfReach } from '../../../agent/session/out-of-reach';
import { createProject } from '../../support/project';

test.for([
  ['env -i node --test', 'cleared', true],
  ['tsc && /usr/bin/env - HOME="/a b" PATH=/bin npm run seed', 'cleared', false],
  ['CI=1 NODE_OPTIONS="--a --b" /opt/node/bin/node app.js', 'full path', false],
  ['docker run --rm -v .:/app node:22 npm test', 'container', true],
  ['docker compose -f ci.yml exec app sh -c "npx vitest run"', 'container', true],
])('%s starts Node out of reach', ([line, way, runsTests]) => {
  expect(startsOutOfReach(line)).toEqual([{ name: expect.stringContaining(way), runsTests }]);
});

test.for([
  'env -i PATH="$PATH" node --test',
  'env -i ls node',
  'echo env -i node',
  'NODE_OPTIONS=--a node --test',
  'NODE_OPTIONS="$NODE_OPTIONS --a" /usr/bin/node --test',
  'docker compose up -d db && npm test',
  'docker run -d postgres; node --test',
])('%s does not', (line) => expect(startsOutOfReach(line)).toEqual([]));

test('tests behind a cleared environment give status 2, though another process was watched', async () => {
  const project = createProject({ 'seed.js': '', 'a.test.js': `require('node:test')('passes', () => {});` });
  const { status } = await project.run(['sh', '-c', `node seed.js && env -i "${process.execPath}" --test`]);
  expect([status, project.report().faults]).toEqual([2, [expect.stringContaining('with a cleared environment')]]);
});
