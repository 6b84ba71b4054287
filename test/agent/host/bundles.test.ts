/** The agent loads some parts on first use. By then the program may have changed its surroundings. */
import { describe, expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { onNode, RELEASES } from '../support/nodes';
import { countingCalls } from '../support/spies';

const AUTH = `// @label secret
  const keyOf = () => ['Vt47', 'right', 'value'].join('-');
  // @label secret
  const readKey = () => Promise.resolve('Hs93-later-value');
  module.exports = { readKey, check: (guess) => guess === keyOf() };`;

const FIRST_USES = [
  `check('a-wrong-guess');`,
  `readKey();`,
  `require('./uncached.js');`,
  `require('./long.js');`,
  `try { crypto.randomUUID(); } catch {}`,
];

const spying = (objects) => (work) => countingCalls(objects, work);

const SURROUNDINGS = {
  'frozen built-ins': (work) =>
    `for (const kind of [Object, Function, Array, Error, Promise, Buffer]) Object.freeze(Object.freeze(kind).prototype); ${work}`,
  'a polluted Object.prototype': (work) =>
    `const names = ['get', 'value', 'then', 'toJSON'];
    for (const name of names) Object.prototype[name] = () => {};
    try { ${work} } finally { for (const name of names) delete Object.prototype[name]; }
    require('stream').Readable.from(['intact']).pipe(process.stdout);`,
  'spies on built-ins': spying('Object, Array.prototype, String.prototype, Map.prototype, JSON, Math'),
  "spies on Node's modules": spying(
    `Buffer, require('util'), require('events'), require('events').prototype, require('timers')`,
  ),
  'timers that are faked for a while': (work) =>
    `const timers = require('timers'), { setTimeout: real } = timers;
    timers.setTimeout = () => ({ unref() {} }); ${work} timers.setTimeout = real;
    const signal = AbortSignal.timeout(1); real(() => console.log(signal.aborted), 50);`,
};

describe.for([RELEASES[0], RELEASES.at(-1)])('Node %i', (release) => {
  test.for(Object.keys(SURROUNDINGS))('%s', async (name, context) => {
    const project = createProject(
      { 'auth.js': AUTH, 'long.js': `// ${'padding '.repeat(15_000)}` },
      onNode(release, context),
    );
    for (const work of FIRST_USES) {
      // Node's own `require` calls built-ins, and the parser cannot be loaded without it.
      if (name === 'spies on built-ins' && work.includes('uncached')) continue;
      project.write({
        'main.js': `const { check, readKey } = require('./auth.js'); ${SURROUNDINGS[name](work)}
          check('a-second-guess'); readKey();`,
        'uncached.js': '',
      });
      const plain = await project.exec(['node', 'main.js']);
      expect(plain.status, plain.stderr).toBe(0);
      // The other files go into the cache, so that the parser is first needed for this one.
      if (work.includes('uncached')) await project.run(['node', 'main.js']);
      project.write({ 'uncached.js': 'exports.same = (a, b) => a === b;' });

      const watched = await project.run(['node', 'main.js']);
      // Some of Node's modules cannot be loaded while every object has a `get`. On Node 26 the parser needs one.
      const isPolluted = name.includes('polluted');
      const status = isPolluted && release >= 26 && work.includes('uncached') ? 2 : 10;
      expect.soft(watched, work).toMatchObject({ status, stdout: plain.stdout });
      expect.soft(project.report().findings, work).toMatchObject([{ level: 'error' }]);
      if (!isPolluted) expect.soft(project.report().coverage.blindSpots, work).toEqual([]);
    }
  });
});
