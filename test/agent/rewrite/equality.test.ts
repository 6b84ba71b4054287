import { testSameBehaviour } from '../support/run-both-ways';

const VALUES = `const values = ['', 'a', '1', 1, 0, NaN, 1n, null, undefined, true, Symbol.iterator, ['a'], new String('a')];`;
const SEEN = `const seen = (value) => (log('evaluated', value), value);`;

testSameBehaviour({
  'each operator on each pair of types': `${VALUES}
    for (const a of values) for (const b of values) log(a === b, a !== b, a == b, a != b);`,
  'the order of evaluation': `${SEEN} log(seen('a') === seen('b'), (seen('c') === seen('c')) === (seen('d') != seen('e')));`,
  'a comparison inside the right operand': `const pick = (a, b) => (a === b ? a : b); let x = 'x', y = 'y';
    log(x === pick(y, x), x === (y === x ? y : x), x === \`\${x === y ? y : x}\`);`,
  'an assignment to the left operand in the right': `let a = 'old'; log(a === (a = 'new'), a, (a += '!') === a);`,
  'an assignment to the right operand in the left': `let b = 'old'; log((b = 'new') === b, [b, (b += '!')][0] === b);`,
  'a global with a getter, also where a variable had its name': `const a = 'a', box = { a };
    Object.defineProperty(globalThis, 'loud', { configurable: true, get: () => (log('read'), 'a') });
    { const loud = 'b'; log(loud === a); } for (const loud of [a]) log(box.a === loud);
    ((loud) => log(loud === a))('c'); log(loud === a, box.a === loud, loud.includes(a)); delete globalThis.loud;`,
  'a variable that is read too early': `${SEEN} const early = () => seen('a') === late;
    try { const first = seen('b') === second, second = 'b'; } catch (error) { log(error.message); }
    try { early(); } catch (error) { log(error.message); } const late = 'a'; log(early());`,
  'names with a dollar sign': `const $ = 'a', $$ = 'b', a$ = ['a']; log($ === $$, a$[0] === $, $ === a$[0], $$.includes($));`,
  'a comma expression': `${SEEN} log((seen(1), seen('a')) === (seen(2), seen('a')));`,
  'an operand that throws': `${SEEN} const fail = () => { throw new RangeError('no'); };
    try { seen('a') === fail(); } catch (error) { log(error.message); }
    try { missing === seen('b'); } catch (error) { log(error.message); }
    log(seen('c') === seen('c'));`,
  getters: `const box = { get text() { log('read'); return 'a long enough text to be looked at'; } };
    log(box.text === box.text, box.text != 'other');`,
  'valueOf, toString and toPrimitive': `const make = (name) => ({ [name](hint) { log(name, hint); return 'a'; } }), text = 'a';
    for (const name of ['valueOf', 'toString', Symbol.toPrimitive]) log(make(name) == text, text != make(name), make(name) === text);`,
  'Proxy traps': `const spy = (target) => new Proxy(target, new Proxy({}, { get: (_, trap) => void log(trap) })), text = 'a';
    log(spy({}) === text, text == spy(['a']), spy(() => {}) !== spy([]));`,
  'yield as an operand': `function* compare() { return [(yield 1) === (yield 2), (yield) !== (yield* ['inner'])]; }
    const [first, second] = [compare(), compare()];
    for (const sent of [0, 'a', 'a', 'b', 'c']) log(first.next(sent), second.next('z'));`,
  'await as an operand, with others running meanwhile': `const later = async (value) => (await null, value);
    const compare = async (a, b) => log(a, a === await later(b), await later(a) !== b);
    exports.done = Promise.all([compare('a', 'a'), compare('b', 'c'), later().then(() => log('between'))]);`,
  'private names': `class Box { #text = 'a'; static #other = 'a'; #get() { return this.#text; }
    same(box) { return [#text in box === true, this.#text === box.#get(), Box.#other == box?.#text]; } }
    log(new Box().same(new Box()));`,
  super: `class A { constructor() { this.name = 'a'; } get kind() { return this.name; } say() { return this.name; } }
    class B extends A { constructor(x) { log(super() === x); log(super.kind === super.say(), new.target.name === x); } }
    new B('B');`,
  'defaults, fields, keys and static blocks': `const a = 'a', b = 'b';
    class C { x = a === b; static y = a !== b; [a === b]() {} static { log(a == b); } }
    log(new C(), C.y, (({ p = a === a } = {}, q = a != b) => [p, q])());`,
  'no space around the operator': `let a='a',b='b',c=4;log(c/c===c/2,a==b?a:b,typeof(a)+a===b,void a===b,c/a.length===b);`,
  'an undeclared name under typeof': `const kind = 'undefined'; log(typeof missing === kind, typeof missing + '' === kind);`,
});
