import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { MAX_CACHE_BYTES } from '../../../agent/session/cache-limit';
import { createProject } from '../../support/project';

const DAY_SECONDS = 24 * 3600;
const digest = (digit) => digit.repeat(32);

test('a run removes what is long unused or past the limit, oldest first, and nothing that is not its own', async () => {
  const project = createProject({ 'main.js': '' });
  const cache = path.join(project.dir, 'cache');
  function plant(name, daysUnused, bytes = 100, text = `${digest('0')}{}`) {
    const [file, used] = [path.join(cache, name), Date.now() / 1000 - daysUnused * DAY_SECONDS];
    project.write({ [`cache/${name}`]: text });
    fs.truncateSync(file, bytes);
    fs.utimesSync(file, used, used);
    return name;
  }
  const isThere = (name) => fs.existsSync(path.join(cache, name));
  const run = async (code) => {
    project.write({ 'main.js': code });
    expect((await project.run(['node', 'main.js'], { env: { EQTRACE_CACHE: cache } })).status).toBe(0);
  };

  const foreign = [plant('notes.txt', 99), plant(digest('f'), 99, 100, 'another tool')];
  const unused = [digest('a'), 'agent-v18.0.0-x64.bytecode', 'reporting/v22.1.0-x64-00ab/0123abcd'].map((name) =>
    plant(name, 31),
  );
  const recent = plant(digest('b'), 1, MAX_CACHE_BYTES * 0.75);
  await run('1;');
  expect([...foreign, ...unused, recent].filter(isThere)).toEqual([...foreign, recent]);

  const older = plant(digest('c'), 2, MAX_CACHE_BYTES * 0.75);
  await run('2;');
  expect([...foreign, recent, older].filter(isThere)).toEqual([...foreign, recent]);
});
