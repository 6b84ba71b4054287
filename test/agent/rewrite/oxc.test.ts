import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { placesOf } from '../support/application';

const LINE = `exports.label = 'é' + exports.label;\n`;
const CHECK = `process.argv[2] === process.env.API_SECRET;\n`;
const OPTIONS = { env: { API_SECRET: 'c3e1f7a95b2d48e6a0f4' } };

test.for([
  ['a small file', 10],
  ['a file that is read from the memory of the parser', 40_000],
])('a finding has its exact place in %s', async ([, lines]) => {
  const project = createProject({ 'main.js': LINE.repeat(lines) + CHECK });
  await project.run(['node', 'main.js', 'a-wrong-guess'], OPTIONS);
  expect(placesOf(project.report())).toEqual([`main.js:${lines + 1}`]);
});

test('ordinary files add no gigabytes of external memory, which would make V8 collect again and again', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const project = createProject({
    ...Object.fromEntries(names.map((name) => [`${name}.js`, LINE.repeat(12_000) + CHECK])),
    'main.js': `${names.map((name) => `require('./${name}.js');`).join('')} console.log(process.memoryUsage().external);`,
  });
  const { stdout } = await project.run(['node', 'main.js']);
  expect(Number.parseInt(stdout)).toBeLessThan(2 ** 28);
});
