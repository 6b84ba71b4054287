import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { placesOf } from '../support/application';

const CHECK = `const mac = require('node:crypto').createHmac('sha256', 'key').digest('hex');
exports.check = (given) => given === mac;`;
const LOAD = `const fs = require('node:fs');
  function load(text) {
    if (text) fs.writeFileSync('large.js', text);
    delete require.cache[require.resolve('./large.js')];
    module.children.length = 0;
    return require('./large.js');
  }`;
/** Half a megabyte, with a probe in it. */
const LARGE = `${CHECK}\n// ${'padding '.repeat(2 ** 16)}`;

/** How many megabytes the heap grows by over a hundred loads. V8's own cache of scripts would hide the answer. */
async function growthOver(load) {
  const project = createProject({
    'large.js': LARGE,
    'main.js': `${LOAD}
      const used = () => (gc(), gc(), process.memoryUsage().heapUsed / 2 ** 20);
      const text = fs.readFileSync('large.js', 'utf8');
      load();
      const before = used();
      for (let turn = 0; turn < 100; turn++) ${load};
      console.log(used() - before);
      load().check('0'.repeat(64));`,
  });
  const result = await project.run(['node', '--expose-gc', '--no-compilation-cache', 'main.js']);
  expect(placesOf(project.report()), result.stderr).toEqual(['large.js:2']);
  expect(project.report().coverage.blindSpots).toEqual([]);
  return Number(result.stdout);
}

test('a module that is loaded again and again is kept once', async () => {
  expect(await growthOver('load()')).toBeLessThan(5);
});

test('so are two texts of it that take turns', async () => {
  expect(await growthOver(`load(text + turn % 2)`)).toBeLessThan(5);
});

test('of a module that changes each time, only the latest versions are kept', async () => {
  expect(await growthOver('load(text + turn)')).toBeLessThan(20);
});

test('an old version is watched while it is kept, and is a blind spot after that', async () => {
  const project = createProject({
    'main.js': `${LOAD}
      const versions = Array.from({ length: 24 }, (_, turn) => load('\\n'.repeat(turn) + ${JSON.stringify(CHECK)} + '//' + ' '.repeat(2 ** 19)));
      for (const turn of [0, 12]) versions[turn].check('0'.repeat(64));`,
    'large.js': '',
  });
  await project.run(['node', 'main.js']);
  expect(placesOf(project.report())).toEqual(['large.js:14']);
  expect(project.report().coverage.blindSpots).toEqual([
    { kind: 'limit', message: expect.stringContaining('a version of a file that had been replaced') },
  ]);
});
