import { testSameBehaviour } from '../support/run-both-ways';

testSameBehaviour({
  'name and length': `
    // @label secret
    function declared(a, b = 1) { return 'text' + a + b; }
    // @label secret
    const arrow = (a, b, ...c) => ({ a });
    // @label string.equals
    const same = (a, b) => a === b;
    // @label secret
    const made = () => class {};
    class Keys {
      // @label secret
      static async method(a) { return a; }
      // @label secret
      get getter() { return 'text'; }
    }
    for (const fn of [declared, arrow, same, Keys.method, made(), Object.getOwnPropertyDescriptor(Keys.prototype, 'getter').get]) log(fn.name, fn.length, String(fn));
    log(declared(1), arrow(2), same('a', 'a'));`,
  'directives, this and arguments': `
    // @label string.equals
    function strict(a) { 'use strict'
      arguments[0] = 'changed'; return [this, a]; }
    // @label string.equals
    function sloppy(a) { arguments[0] = 'changed'; return [this === globalThis, a]; }
    log(strict('a'), sloppy('a'));`,
  'a constructor that has not called super yet': `class A {}
    class B extends A {
      // @label string.equals
      constructor(a, b) { super(); this.same = a === b; }
    }
    log(new B('a', 'a'));`,
  'return in try, finally and with': `
    // @label secret
    function key(scope) { with (scope) { if (early) return early; } try { return log(1), 'text'; } finally { log(2); } }
    log(key({ early: 'soon' }), key({ early: '' }));`,
  'the same promise, in the same tick': `const promise = Promise.resolve('a secret text');
    // @label secret
    const key = () => promise;
    // @label secret
    const later = async () => promise;
    log(key() === promise);
    const ticks = (async () => { for (let tick = 0; tick < 6; tick++) log(await tick); })();
    exports.done = Promise.all([key().then(log), later().then(log), ticks]);`,
  'a rejection that stays unhandled': `
    // @label secret
    const key = () => Promise.reject(new Error('no key'));
    exports.done = new Promise((resolve) => process.once('unhandledRejection', ({ message }) => resolve(log(message))));
    key();`,
  'a thenable, which only its user may ask': `
    // @label secret
    const key = () => ({ get then() { log('then'); return (resolve) => resolve('text'); } });
    key(); exports.done = (async () => log(await key()))();`,
  'a generator': `
    // @label secret
    function* keys() { yield 'first'; return yield
      (log('next statement')) }
    const running = keys(); log(running.next(), running.next(), running.next('last'));`,
  'a tagged field as a target and as a method': `class User {
      // @label secret
      resetCode = 'a';
    }
    const user = new User(), none = null;
    user.resetCode += 'b'; [user.resetCode] = [user.resetCode + 'c']; const { resetCode } = user;
    log(resetCode, user?.resetCode.length, none?.resetCode.length, { name: 'n', resetCode() { return this.name; } }.resetCode());
    log({ get resetCode() { log('read'); return 'text'; } }?.resetCode.trim(), delete user.resetCode, user);`,
});
