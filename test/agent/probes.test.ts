/** The probes cannot be seen: not in a function's text, nor among the globals. */
import { expect, test } from 'vitest';
import { useChromium } from '../reports/support/chromium';
import { createProject } from '../support/project';
import { projectFiles } from './support/application';
import { testSameBehaviour } from './support/run-both-ways';
import { SET_UPS } from './support/set-ups';

const SAME = `function same(a, b) { switch (a) { case b: return [a].includes(b) && a === b; } }`;
const FUNCTIONS = `${SAME} const arrow = (a, b) => a === b; class Box { static same(a, b) { return a !== b; } }`;

testSameBehaviour({
  'the text of each kind of function': `${FUNCTIONS}
    for (const fn of [same, arrow, Box, Box.same]) log(fn.toString(), String(fn), fn + '', Function.prototype.toString.call(fn));`,
  'the text of wrapped built-ins': `${SAME} const { createHmac, timingSafeEqual } = require('node:crypto');
    for (const fn of [Function.prototype.toString, createHmac, timingSafeEqual, require('node:vm').Script]) log(String(fn), fn.name, fn.length);
    try { Function.prototype.toString.call({}); } catch (error) { log(error instanceof TypeError, error.message); }`,
  'a function run by new Function': `${FUNCTIONS} log(new Function('return ' + same)()('a', 'a'), new Function(\`return (\${arrow})('a', 'b')\`)());`,
  'a function run in a fresh vm context': `${FUNCTIONS}
    log(require('node:vm').runInNewContext(\`[(\${same})('a', 'a'), (\${Box}).same('a', 'a')].join()\`));`,
  'a function run in an eval worker': `${SAME} const { Worker } = require('node:worker_threads');
    const worker = new Worker(\`require('node:worker_threads').parentPort.postMessage((\${same})('a', 'a'))\`, { eval: true });
    exports.done = require('node:events').once(worker, 'message').then(log);`,
  'the globals, the environment and the listeners': `${SAME}
    log(Reflect.ownKeys(globalThis).map(String).join(), Object.keys(process.env).sort().join(), process.env.NODE_OPTIONS, process.execArgv);
    log(process.eventNames().map((name) => [name, process.listenerCount(name)]), Error.stackTraceLimit, Object.keys(require('node:crypto')).join());`,
});

const open = useChromium();

test('a function run in a browser', async (context) => {
  const project = createProject({
    'page.js': `${SAME} console.log(\`<body><script>document.body.append((\${same})('a', 'a'))</script>\`);`,
  });
  const { page, incidents } = await open(context, (await project.run(['node', 'page.js'])).stdout);
  expect(project.report().coverage.files).toBe(1);
  expect([await page.innerText('body'), incidents]).toEqual(['true', []]);
});

test.for(['Jest in band', 'Vitest in forks'])('a function run in a fresh vm context under %s', async (name) => {
  const { runner, files, command } = SET_UPS[name];
  const project = createProject({
    'package.json': projectFiles(runner)['package.json'],
    ...files,
    'same.test.js': `${SAME} test('runs', () => expect(require('node:vm').runInNewContext(\`(\${same})('a', 'a')\`)).toBe(true));`,
  });
  const result = await project.run([...command, ...(runner === 'vitest' ? ['--globals'] : [])]);
  expect(result.status, result.stderr).toBe(0);
  expect(project.report().coverage).toMatchObject({ tests: 1, blindSpots: [] });
});

test('no probe keeps an object alive', async () => {
  const uses = [
    'object === text',
    'object?.absent?.includes(text)',
    'switch (object) { case 1: break; case text: }',
    'for (let i = 0; i < 1; i++) if (object[i] !== text[i]) break',
    'for (let i = 0; i < 1; i++) if (text[i] !== object[i]) break',
    'const req = { headers: object }; req.headers.authorization',
  ];
  const project = createProject({
    'main.mjs': `const text = 'some text';
      for (const use of [${uses.map((use) => `(object) => { ${use} }`).join()}]) {
        const reference = new WeakRef({ authorization: text });
        use(reference.deref());
        await new Promise(setImmediate);
        gc();
        console.log(reference.deref());
      }`,
  });
  const { stdout } = await project.run(['node', '--expose-gc', 'main.mjs']);
  expect(stdout).toBe('undefined\n'.repeat(uses.length));
});
