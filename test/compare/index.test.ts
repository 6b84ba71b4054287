import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject, ROOT } from '../support/project.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

const NAMES = '{ safeEqual, safeHashEqual }';
const USE = "console.log(safeEqual('a', 'a'), safeHashEqual('a', 'a', 2));";

test.each([
  ['app.mjs', `import ${NAMES} from 'eqtrace/compare';`],
  ['app.cjs', `const ${NAMES} = require('eqtrace/compare');`],
])('%s gets both functions by name, with nothing else installed', async (file, load) => {
  const project = createProject({
    'node_modules/eqtrace/package.json': read('package.json'),
    'node_modules/eqtrace/dist/compare.js': read('dist/compare.js'),
    [file]: load + USE,
  });
  expect(await project.exec([process.execPath, file])).toMatchObject({ status: 0, stdout: 'true false\n', stderr: '' });
});

test('the bundle loads nothing but node:crypto', () => {
  expect(read('dist/compare.js').match(/\b(require|import)\(.*?\)/g)).toEqual(['require("node:crypto")']);
});
