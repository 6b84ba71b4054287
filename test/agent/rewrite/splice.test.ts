/** The forms that source text comes in. */
import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { testSameBehaviour } from '../support/run-both-ways';

const AB = `var a = 'a', b = 'b';`;
const IS_STRICT = 'log(a === b, (function () { return this === undefined; })());';
const LINE = String.raw`log(new Error().stack.match(/program-\d+\.\w+:(\d+)/)[1])`;
const esm = (code, files) => ({ code, extension: 'mjs', files });

testSameBehaviour({
  "'use strict'": `'use strict'; ${AB} ${IS_STRICT}`,
  'several directives with no semicolons': `'use client'\n"use strict"\n${AB} ${IS_STRICT}`,
  'a comparison that only looks like a directive': `'use strict' === String(1); ${AB} ${IS_STRICT}`,
  'asm.js': `process.once('warning', log); ${AB} log(a === b, (function () { 'use asm'; function same(x, y) { x = x | 0; y = y | 0; return (x | 0) == (y | 0) | 0; } return same; })()(1, 1));`,
  'a hashbang': `#!/usr/bin/env node\n'use strict'; ${AB} ${IS_STRICT} ${LINE}`,
  'a hashbang in a module': esm(`#!/usr/bin/env node\n${AB} ${IS_STRICT} ${LINE}`),
  'a byte-order mark': `\uFEFF'use strict'; ${AB} ${IS_STRICT}`,
  'a byte-order mark in a module': esm(`\uFEFF${AB} ${IS_STRICT}`),
  'CRLF and the other line breaks': `${AB}\r\nlog(a\r\n===\rb, \`x\r\n\${a === b}\`)\u2028${LINE}\u2029${LINE}`,
  'astral characters and accents before a comparison': `${AB} /* 🔑é汉 */ var 𝒳 = '😀'; log('😀' === 𝒳, a + '𝒳' !== b, 𝒳);`,
  'bytes that are not UTF-8': { code: Buffer.from(`${AB} /* \xe9\xff */ log('\xe9' + a === b, '\xe9');`, 'latin1') },
  'comments between the operands': `${AB} log(a /* one */ === // two\n b // three\n); ${LINE} // the end`,
  'sloppy mode': `${AB} var let = 'a', yield = 'a', await = 'b', static = 010; leaked = a === let;
    if (a != b) function inBlock() {}
    for (var i = a === b in {}) ;
    log(leaked, yield === await, typeof inBlock, '\\07' === a, static, delete leaked, i); <!-- an HTML comment`,
  with: `${AB} log(a === b); with (new Proxy({ a: 'b' }, { has: (target, name) => (log(name), name in target) })) log(a === b);`,
  'direct eval': `${AB} (function (c) { eval('var d = c'); log(eval('c') === d, eval('a === b'), eval('d').includes(c)); })('text');`,
  'no semicolons': `let a = 'a', b = 'b', i = 0, x
    x = a
    a === b
    ;[a].includes(b) && log('no')
    x = a === b + i++
    (log('after ++'))
    x = a === b + i--
    [1].forEach(log)
    x = () => {}
    (a) === b || log('after an arrow')
    x = a === b
    ++i
    log(x, i, (function () { return
      a === b })())`,
  'a minified bundle': `!function(e,t){for(var n=0,r="ab";n<2;n++)switch(r[n]){case"a":log(e===t?1:e!=t&&/=/.test(e)==t);break;default:log(e+"">t===!1,[e].indexOf(t))}return"a"==e}("a","b");`,
  'top-level return': `${AB} log(a === b); if (a !== b) return; log('too far');`,
  'top-level await': esm(`${AB} log(await a === await Promise.resolve(b), import.meta.url.endsWith(a));`),
  'live bindings': esm(
    `import { text, change } from './live.mjs'; log(text === change(), text === change('new'), text);`,
    {
      'live.mjs': `export let text = 'old'; export const change = (next = text) => (text !== next && (text = next), text);`,
    },
  ),
  'an import cycle': esm(`import { late } from './cycle-start.mjs'; log(late === late.trim());`, {
    'cycle-start.mjs': `import './cycle.mjs'; export function same(a, b) { return a === b; } export let late = 'a';`,
    'cycle.mjs': `import { same, late } from './cycle-start.mjs'; log(same('a', 'a')); try { late === same; } catch (error) { log(error.name); }`,
  }),
  'the names that compiled CommonJS re-exports': esm(
    `import { name } from './again.cjs'; log(name === name.trim(), name);`,
    {
      'named.cjs': `exports.name = 'a';`,
      'again.cjs': `var _named = require('./named.cjs');
      Object.keys(_named).forEach(function (key) {
        if (key === 'default' || key === '__esModule') return;
        if (key in exports && exports[key] === _named[key]) return;
        exports[key] = _named[key];
      });`,
    },
  ),
  'locals named like globals': `(function (globalThis, require, Buffer, undefined, global, process, Object, String, Symbol) {
    log(globalThis === require, Buffer == undefined, undefined !== global, [process].includes(Object), String === Symbol);
    switch (undefined) { case Buffer: log('same'); }
  })('a', 'a', 'b', 'b', 'c', 'd', 'd');`,
  'the lines of an exception': `${AB}\nconst fail = () => { ${LINE}; throw 1; };\ntry {\n  a ===\n  fail();\n} catch {}`,
  'the state of regular expressions': `const a = 'ghp_' + 'x'.repeat(36), b = a + 'y'; /(k)/.test('k'); log(a === b, RegExp.$1);`,
  'running out of stack': `const a = 'x'.repeat(40); const dive = (b) => (a === b ? 0 : dive(b) + 1);
    try { dive(a + 'y'); } catch (error) { log(error.name); }`,
});

test('rewriting twice changes nothing', async () => {
  const project = createProject({
    'main.js': `const session = new (require('node:inspector').Session)();
      let code = 'var same = (a, b) => a === b;';
      session.connect();
      session.post('Debugger.enable');
      session.on('Debugger.scriptParsed', ({ params: { url, scriptId } }) => {
        if (url.endsWith('pass.js')) session.post('Debugger.getScriptSource', { scriptId }, (_, { scriptSource }) => console.log((code = scriptSource)));
      });
      for (const name of ['/first-pass.js', '/second-pass.js']) require('node:vm').runInThisContext(code, __dirname + name);`,
  });
  const [once, twice] = (await project.run(['node', 'main.js'])).stdout.split('\n');
  expect(once).toContain('$eqtrace');
  expect(twice).toBe(once);
});
