import fc from 'fast-check';
import { ORIGINS } from '../../../model/origins.js';
import { CLUES, GATES, NAME_STRENGTHS, READ_FROM } from '../../../model/reading.js';
import { RULES } from '../../../rules/index.js';

const LIBRARY = { name: 'library', version: '1.0.0' };
export const OWN = { file: 'src/auth.js', line: 1, column: 1 };
export const INSTALLED = { file: 'node_modules/library/index.js', line: 1, column: 1, package: LIBRARY };

export const text = (facts = {}) => ({ fingerprint: 'f', type: 'string', length: 24, ...facts });
export const secret = (origin, held = {}, facts = {}) =>
  text({ secret: { origin, description: origin, part: 'whole', ...held }, ...facts });
export const presented = (facts = {}) => text({ presented: 'the x-api-key header', ...facts });

export const comparison = (left, right, facts = {}) => ({
  site: OWN,
  method: 'equality',
  operator: '===',
  operands: [left, right],
  relation: 'different',
  circumstances: [],
  callPath: [OWN],
  ...facts,
});

export const verdictsOf = (given) => RULES.map(({ check }) => check(given));

const oneOf = fc.constantFrom;
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
const flag = seldom(fc.constant(true));
const part = oneOf('whole', 'cut', 'joined', 'embedded');

/** An operand's facts that can differ between two runs of one site. */
export const anyValue = fc.record({
  type: oneOf('string', 'bytes'),
  length: oneOf(1, 3, 4, 5, 8, 24, 64),
  secret: fc.option(
    fc
      .record({ origin: oneOf(...Object.keys(ORIGINS)), place: oneOf(undefined, OWN, INSTALLED), part })
      .chain((held) => fc.record({ fresh: flag, fixedLength: flag }).map((more) => ({ ...held, ...more })))
      .map((held) => ({ ...held, description: held.origin })),
    { nil: undefined, freq: 2 },
  ),
  pattern: seldom(fc.record({ id: oneOf('jwt', 'acme'), part }).map((each) => ({ ...each, description: each.id }))),
  bcrypt: seldom(flag),
  wordLike: flag,
  presented: seldom(oneOf('the x-api-key header', 'the password field')),
  password: flag,
  decodedFrom: seldom(fc.record({ encoding: oneOf('utf8', 'hex'), ascii: fc.boolean() })),
});

const anyOperand = fc
  .tuple(
    anyValue,
    flag,
    seldom(oneOf('credential', 'signature', 'confirmation', 'shape', 'public')),
    seldom(oneOf('node.kind', 'given')),
  )
  .map(([value, literal, nameHint, code]) => ({ fingerprint: 'f', ...value, literal, nameHint, code }));

const anyRead = fc.record({
  from: oneOf(...READ_FROM),
  description: fc.constant('a value'),
  name: oneOf(undefined, ...NAME_STRENGTHS),
});

const anyReading = fc.record({
  operands: fc.tuple(anyRead, anyRead),
  gate: oneOf(...GATES),
  clues: seldom(oneOf(...CLUES)).map((each) => (each ? [each] : [])),
  flaws: fc.constant([]),
});

const OF_CHECKS = ['merged-strings', 'threw-on-length'];
const CIRCUMSTANCES = ['assertion', 'guarded', 'record-walk', 'self-derived', ...OF_CHECKS];

export const anyCallPath = fc.array(oneOf(OWN, INSTALLED, { ...INSTALLED, functionName: 'setValue' }), {
  maxLength: 4,
});

export const anyComparison = fc
  .record({
    site: oneOf(OWN, INSTALLED),
    method: oneOf('equality', 'equality', 'search', 'search', 'membership', 'loop', 'length', 'constant-time'),
    operator: fc.constant('==='),
    operands: fc.tuple(anyOperand, anyOperand),
    relation: oneOf('equal', 'similar', 'contains', 'different'),
    circumstances: seldom(oneOf(...CIRCUMSTANCES)).map((each) => (each ? [each] : [])),
    reading: seldom(anyReading),
    callPath: anyCallPath,
  })
  .filter(({ method, circumstances: [first] }) => method === 'constant-time' || !OF_CHECKS.includes(first));
