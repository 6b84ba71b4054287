import { expect, test } from 'vitest';
import { EXEMPTIONS } from '../../rules/exemptions/index.js';
import { insecureCompare } from '../../rules/insecure-compare.js';
import { comparison, INSTALLED, OWN, presented, secret, text } from './support/comparisons.js';

const MAC = secret('hmac', { fresh: true });
const SETTING = secret('env');
const NAMED = text({ nameHint: 'credential' });
const inLibrary = (left, right, facts) => comparison(left, right, { site: INSTALLED, ...facts });
const given = (circumstance) => [comparison(MAC, text(), { circumstances: [circumstance] }), { circumstances: [] }];

const read = (from, more) => ({ from, description: from, ...more });
const reading = (left, right, more) => ({
  reading: { operands: [left, right], gate: 'open', clues: [], flaws: [], ...more },
});
const [OWN_VALUE, SENT, UNKNOWN] = [read('computed'), read('request'), read('unknown')];
const UNREAD = { reading: undefined };

/** A comparison that the exemption clears, and the one change to it that makes it a finding. */
const CASES = {
  'constant-time': [comparison(MAC, text(), { method: 'constant-time' }), { method: 'equality' }],
  bcrypt: [comparison(MAC, text({ bcrypt: true })), { operands: [MAC, text()] }],
  repetition: [
    comparison({ ...SETTING, nameHint: 'credential' }, text({ nameHint: 'confirmation' })),
    { operands: [SETTING, text()] },
  ],
  assertion: given('assertion'),
  guarded: given('guarded'),
  'both-hashed': given('both-hashed'),
  'same-request': given('same-request'),
  'self-derived': given('self-derived'),
  'already-verified': given('already-verified'),
  'own-record': [comparison(MAC, text(), reading(UNKNOWN, SENT, { clues: ['own-record'] })), UNREAD],
  'one-caller': [comparison(MAC, text(), reading(SENT, SENT)), reading(read('request', { cookie: true }), SENT)],
  'both-settings': [comparison(SETTING, text(), reading(read('environment'), read('environment'))), UNREAD],
  'no-gate': [comparison(MAC, text(), reading(OWN_VALUE, SENT, { gate: 'none' })), reading(OWN_VALUE, SENT)],
  'vague-name': [
    inLibrary(secret('random'), NAMED, reading(UNKNOWN, UNKNOWN, { gate: 'refuses' })),
    reading(UNKNOWN, UNKNOWN, { gate: 'denies' }),
  ],
  'command-word': [
    comparison(text({ literal: true }), presented(), { relation: 'equal', ...reading(read('constant'), SENT) }),
    reading(read('constant'), SENT, { gate: 'denies' }),
  ],
  'read-from-request': [comparison(NAMED, presented(), reading(SENT, UNKNOWN)), reading(UNKNOWN, SENT)],
  'shape-of-secret': [comparison(SETTING, text({ length: 1 }), { method: 'search' }), { operands: [SETTING, text()] }],
  'public-value': [comparison(secret('random'), text()), { operands: [secret('random'), NAMED] }],
  'against-literal': [comparison(MAC, text({ literal: true })), { operands: [MAC, text()] }],
  'sent-by-client': [comparison({ ...MAC, presented: 'a header' }, text()), { operands: [MAC, text()] }],
  'same-field': [
    comparison(secret('hmac', { part: 'embedded', fresh: true }), text(), {
      relation: 'equal',
      ...reading(UNKNOWN, UNKNOWN, { clues: ['same-field'] }),
    }),
    reading(UNKNOWN, SENT, { clues: ['same-field'] }),
  ],
  'small-part': [comparison(secret('hmac', { part: 'embedded' }), text()), { operands: [secret('hmac'), text()] }],
  'inner-value': [
    comparison(secret('hmac', { part: 'joined' }), text(), { relation: 'contains' }),
    { relation: 'similar' },
  ],
  'own-copy': [inLibrary(SETTING, text(), { relation: 'equal' }), { relation: 'similar' }],
  'computed-earlier': [inLibrary(secret('hmac'), text()), { operands: [MAC, text()] }],
  'change-check': [inLibrary(SETTING, text(), { circumstances: ['record-walk'] }), { circumstances: [] }],
  'computed-by-project': [
    inLibrary(secret('hmac', { fresh: true, place: OWN }), text(), { callPath: [] }),
    { callPath: [OWN] },
  ],
  'unlike-secret': [inLibrary(SETTING, text(), { callPath: [] }), { relation: 'similar' }],
  'public-name': [
    comparison(text({ nameHint: 'public' }), presented(), { relation: 'equal' }),
    { operands: [text(), presented()] },
  ],
  'password-policy': [
    inLibrary(text(), presented({ password: true }), { method: 'membership', relation: 'equal' }),
    { operands: [text(), presented()] },
  ],
  'shape-name': [
    comparison(text({ nameHint: 'shape' }), presented(), { relation: 'equal' }),
    { operands: [text(), presented()] },
  ],
  'literal-guess': [comparison(NAMED, presented({ literal: true })), { operands: [NAMED, presented()] }],
  'shape-of-guess': [
    comparison(presented(), text(), { method: 'search', relation: 'contains' }),
    { relation: 'equal' },
  ],
  'not-a-secret': [comparison(text(), presented()), { operands: [NAMED, presented()] }],
};

test.for(EXEMPTIONS)('$id clears its case, and not the one beside it', ({ id, reason }) => {
  const [harmless, change] = CASES[id];
  expect(insecureCompare.check(harmless)).toEqual({ exemption: id, reason });
  expect(insecureCompare.check({ ...harmless, ...change })).toHaveProperty('level');
});
