import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, createProject } from '../../support/project';

test("the next run removes a killed run's folder and says so, and leaves all others alone", async () => {
  const project = createProject({
    'main.js': '',
    'wait.js': `console.log('begun'); setInterval(() => require('node:fs').existsSync('go') && process.exit(), 20);`,
    'temp/eqtrace-mynote/notes.txt': 'mine',
  });
  const env = { TMPDIR: path.join(project.dir, 'temp') };
  const sessions = () => fs.readdirSync(env.TMPDIR).filter((name) => name !== 'eqtrace-mynote');
  async function begin() {
    const run = project.start(['node', CLI, 'run', '--', 'node', 'wait.js'], { env });
    await new Promise((resolve) => run.child.stdout.once('data', resolve));
    return run;
  }
  const killed = await begin();
  const [left] = sessions();
  const alive = await begin();
  fs.utimesSync(path.join(env.TMPDIR, 'eqtrace-mynote'), 1, 1);
  await new Promise((resolve) => killed.child.once('exit', resolve).kill('SIGKILL'));

  const { status, stderr } = await project.run(['node', 'main.js'], { env });
  const remaining = sessions();
  project.write({ go: '' });
  expect([status, stderr.match(/removed \S+,/g)]).toEqual([0, [`removed ${path.join(env.TMPDIR, left)},`]]);
  expect([remaining.length, remaining.includes(left)]).toEqual([1, false]);
  expect([(await alive.done).status, project.read('temp/eqtrace-mynote/notes.txt')]).toEqual([0, 'mine']);
  await killed.done;
});
