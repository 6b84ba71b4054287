import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runBothWays } from '../support/run-both-ways';

/** Everything in it logs when it is touched, so any change in order or number shows. */
const PRELUDE = `let a = 'alpha', b = 'a much longer text, of over thirty-two characters', i = 0, none = null;
const seen = (value) => (log(value), value);
const loud = { get text() { return seen(b); }, valueOf: () => seen(a), includes(x) { return seen(this === loud) && x; } };
const list = new Proxy([a, b], { get: (target, key) => (log(key), target[key]) });
const req = { headers: { authorization: b }, get body() { return seen({ token: a }); } };`;

const ATOMS = `a b i none loud list undefined 'alpha' 1 loud.text none?.text req.headers.authorization req.body.token
  list[i] i++ (yield) process.env.SOME_API_TOKEN`.split(/\s+/);

/** Each `_` is filled with an expression. Some results lack parentheses that they need, and are syntax errors. */
const EXPRESSIONS =
  `_ === _; _!==_; _ == _; _ != _; (_); (_) === (_); _ + _; _ && _; (_) ?? (_); _ ? _ : _; !_; typeof _; (_, _);
  (a = _); seen(_); [_, _].includes(_); (_).includes(_); (_)?.indexOf(_); (_)?.text.startsWith(_); loud.includes?.(_);
  Object.is(_, _); Buffer.from(String(_)).equals(Buffer.from(_ + '')); \`\${_}\`; (yield _); ((x = _) => x === a)()`.split(
    /;\s*/,
  );
const STATEMENTS = [
  '_',
  'log(_)',
  'b = _',
  'if (_) log(1)\nelse log(2)',
  'switch (_) { case _: log(1)\ncase _: log(2); break; default: log(3) }',
  'for (let k = 0; k < 2; k++) if ((_)[k] !== (_)[k]) break',
];

function filled(templates, part) {
  return fc.constantFrom(...templates).chain((template) => {
    const [first, ...rest] = template.split(/(?<![A-Z])_/);
    return fc
      .tuple(...rest.map(() => part))
      .map((parts) => first + rest.map((text, index) => parts[index] + text).join(''));
  });
}

const expression = fc.memo((depth) =>
  depth <= 1
    ? fc.constantFrom(...ATOMS)
    : fc.oneof(expression(1), { weight: 3, arbitrary: filled(EXPRESSIONS, expression(depth - 1)) }),
);
const block = fc
  .array(filled(STATEMENTS, expression(4)), { minLength: 1, maxLength: 3 })
  .map((lines) => lines.join('\n'));
const program = fc.array(block, { minLength: 3, maxLength: 3 }).map(
  (blocks) => `${PRELUDE}
    function* run() {
      ${blocks.map((code) => `try {\n${code}\n} catch (error) { log(error.name, /js:(\\d+)/.exec(error.stack)?.[1]) }`).join('\n')}
    }
    for (let running = run(), step; !step?.done; ) log((step = running.next(i % 2 ? a : b)), a, b, i);`,
);

test('generated programs behave the same, rewritten or not', async () => {
  const programs = fc.sample(program, { seed: 208, numRuns: 600 });
  const { plain, watched } = await runBothWays(programs);
  expect(watched.filter(({ hasProbes }) => hasProbes).length).toBeGreaterThan(400);
  programs.forEach((code, index) => expect(watched[index].logged, code).toEqual(plain[index].logged));
});
