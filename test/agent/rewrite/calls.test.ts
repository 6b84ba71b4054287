/** Probes in and around calls. */
import { testSameBehaviour } from '../support/run-both-ways';

const BOX = `const box = { name: 'box', includes(...all) { log(this?.name, all); return this; }, get inner() { log('inner'); return box; } };
  const text = 'some text', nothing = null;`;

testSameBehaviour({
  this: `${BOX} box.includes(text); (box.includes)(text); box['includes'](text); box.inner.includes(text).includes(text, 1);`,
  'no this': `'use strict'; ${BOX} (0, box.includes)(text); const { includes } = box; includes(text); box.includes(text);`,
  'this in optional chains': `${BOX} box?.includes(text); box.includes?.(text); box?.inner.includes(text); (box?.inner).includes(text);
    (box?.inner.includes)(text); box?.includes(text).includes(text); box.inner?.inner.inner.includes(text);`,
  'optional chains that stop early': `${BOX} const loud = () => log('evaluated');
    log(nothing?.includes(loud()), nothing?.inner.includes(loud()).more, box.absent?.().includes(loud()), box.equals?.(loud()));
    try { (nothing?.inner).includes(loud()); } catch (error) { log(error.name); }`,
  'spread arguments': `${BOX} box.includes(...[text, 1]); box.includes(text, ...[2]); log(Object.is(...[text, text]), Object.is(text, ...[text]));`,
  'super and private methods': `class A { includes(x) { return [this.constructor.name, x]; } }
    class B extends A { #list = ['a']; #equals(x) { return this.#list.includes(x); } includes(x) { return [super.includes(x), this.#equals(x)]; } }
    log(new B().includes('a'));`,
  new: `const kit = { includes: (x) => class { name = x; }, env: { API_TOKEN: class { x = 1; } } }, text = 'some text';
    log(new (kit.includes(text))(), new kit.env.API_TOKEN(), new kit.env.API_TOKEN().x, new Array(text).includes(text));`,
  'a list with getters, and a Proxy for a list': `const text = 'a long enough text to be looked at';
    const list = Object.defineProperty([], 0, { get: () => (log('element'), text) });
    const spy = new Proxy([text], new Proxy({}, { get: (_, trap) => void log(trap) }));
    log(list.includes(text), spy.indexOf(text), require('node:util').isDeepStrictEqual(spy, list));`,
  'bytes with their own length and toString': `class Loud extends Uint8Array { get length() { log('length'); return 32; } toString() { log('toString'); } }
    const [a, b] = [new Loud(32), new Loud(32)]; log(Buffer.compare(a, b), require('node:crypto').timingSafeEqual(a, b));`,
  'a call that throws': `const { timingSafeEqual } = require('node:crypto'), a = 'ab', b = 'abc';
    for (const call of [() => timingSafeEqual(Buffer.from(a), Buffer.from(b)), () => timingSafeEqual(a, b), () => a.includes(RegExp(b))]) {
      try { call(); } catch (error) { log(error.name, error.code, error.message); } }`,
  'the environment as a target': `process.env.SOME_API_TOKEN = 'a'; process.env.SOME_API_TOKEN += 'b'; log(process.env.SOME_API_TOKEN);
    [process.env.SOME_API_TOKEN] = ['c']; ({ x: process.env['SOME_API_TOKEN'] = 'd' } = {}); log(process.env[['SOME_API_TOKEN']]);
    for (process.env.SOME_API_TOKEN of ['e']); log(delete process.env.SOME_API_TOKEN, delete (process?.env.SOME_API_TOKEN), process.env.SOME_API_TOKEN);`,
  'a request with getters': `const req = { get headers() { log('headers'); return { get authorization() { log('header'); return 'a'; } }; },
      body: new Proxy({ token: 'a' }, new Proxy({}, { get: (_, trap) => void log(trap) })), query: { has() { return this === req.query; } } };
    const { body } = req; log(req.headers.authorization === req.body.token, body.token, req.query.has(), req?.query?.has()); req.body = 1;`,
  'loops over two sequences': `const spy = (target) => new Proxy(target, { get: (list, key) => (log(key), list[key]) });
    function same(a, b) { for (let i = 0, j = 0; i < a.length;) if (a[i++] !== b[j++]) return false; return true; }
    log(same('abcd', 'abcd'), same(spy([1, 2, 3, 4]), spy([1, 3])), [...'ab'].every((c, i) => c === spy(['a', 'b'])[i]));`,
});
