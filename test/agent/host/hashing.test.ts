/** The agent puts off loading node:crypto, and nothing may depend on whether it is loaded. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { AGENT, createProject } from '../../support/project';
import { placesOf } from '../support/application';
import { onNode, RELEASES } from '../support/nodes';

const IS_LOADED = `process.moduleLoadList.includes('NativeModule crypto')`;
const AUTH = `// @label secret
  const keyOf = () => ['Vt47', 'right', 'value'].join('-');
  exports.check = (guess) => guess === keyOf();`;

describe.for(RELEASES)('Node %i', (release) => {
  test('a small program that does not load node:crypto runs without it', async (context) => {
    const files = {
      'auth.js': AUTH,
      'main.js': `require('./auth.js').check('a-wrong-guess'); console.log(${IS_LOADED});`,
    };
    const project = createProject(files, onNode(release, context));
    expect(await project.run(['node', 'main.js'])).toMatchObject({ status: 10, stdout: 'false\n' });
  });

  test('node:crypto is hooked however the program gets it', async (context) => {
    const sign = `.createHmac('sha256', 'key').update('body').digest('hex')`;
    const macs = [
      `require('crypto')${sign}`,
      `process.getBuiltinModule('node:crypto')${sign}`,
      `(await import('node:crypto'))${sign}`,
      `(require('./long.js'), require('crypto'))${sign}`,
      `(crypto.randomUUID(), require('crypto'))${sign}`,
      `Buffer.from(await crypto.subtle.sign('HMAC', await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']), Buffer.from('body'))).toString('hex')`,
    ];
    const project = createProject({ 'long.js': `// ${'padding '.repeat(15_000)}` }, onNode(release, context));
    for (const mac of macs) {
      project.write({
        'main.js': `(async (guess) => { const expected = ${mac};\nreturn guess === expected; })('f'.repeat(64));`,
      });
      await project.run(['node', 'main.js']);
      expect(placesOf(project.report()), mac).toEqual(['main.js:2']);
    }
  });
});

test('a cache entry is the same whether or not node:crypto was loaded', async () => {
  const project = createProject({ 'main.js': `exports.same = process.title === 'ünï 🔑';` });
  const entriesWith = async (name, flags) => {
    const cache = path.join(project.dir, name);
    await project.run(['node', ...flags, 'main.js'], { env: { EQTRACE_CACHE: cache } });
    const keys = fs.readdirSync(cache).filter((key) => /^[\da-f]{32}$/.test(key));
    return keys.map((key) => [key, fs.readFileSync(path.join(cache, key), 'utf8')]);
  };
  const entries = await entriesWith('without', []);
  expect(entries).not.toEqual([]);
  expect(await entriesWith('with', ['--require', 'node:crypto'])).toEqual(entries);
});

test('fingerprints are keyed anew in each process, with or without the random device', async () => {
  const project = createProject({
    'auth.js': AUTH,
    'no-device.js': `const fs = require('fs'), { openSync } = fs;
      fs.openSync = (file, ...rest) => openSync(file === '/dev/urandom' ? '/missing' : file, ...rest);`,
    'main.js': `require('./auth.js').check('a-wrong-guess'); console.log(${IS_LOADED});`,
  });
  const fingerprints = new Set();
  for (const preloads of [[], [], ['--require', './no-device.js'], ['--require', './no-device.js']]) {
    const { stdout } = await project.exec(['node', '--random-seed=1', ...preloads, '--require', AGENT, 'main.js']);
    if (preloads.length > 0) expect(stdout).toBe('true\n');
    const folder = path.join(project.out, 'recordings');
    fingerprints.add(/"fingerprint": ?"(\w+)"/.exec(project.read(path.join(folder, fs.readdirSync(folder)[0])))[1]);
  }
  expect(fingerprints.size).toBe(4);
});
