import { createHash, createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Memory } from '../../../agent/memory/memory.js';
import { Request } from '../../../agent/memory/presented.js';
import type { Origin } from '../../../model/origins.js';

const KEY = 'k7Qz-81xVb04-mmT2pLw9';

function createMemory(patterns: Record<string, string> = {}) {
  const limits: string[] = [];
  const sources: string[] = [];
  const memory = new Memory({
    patterns: () => patterns,
    reportLimit: (message) => limits.push(message),
    reportSource: ({ description }) => sources.push(description),
    noteSecretTouched() {},
  });
  function remember(value: string | Buffer, origin: Origin, quietly = false) {
    const isBytes = typeof value !== 'string';
    const source = memory.sources.of({ origin, description: `a ${origin}` });
    return memory.remember({ text: isBytes ? value.toString('latin1') : value, isBytes }, source, quietly);
  }
  function mac(input: string | Buffer, algorithm = 'sha256', key = KEY) {
    const bytes = createHmac(algorithm, key).update(input).digest();
    memory.digests.add(remember(bytes, 'hmac'), { key, input: input.toString('latin1') });
    return bytes;
  }
  function present(text: string) {
    const request = new Request(memory.presented);
    request.present([text], { description: 'the x-api-key header', isPassword: false });
    return request;
  }
  const recognise = (text: string) => memory.recognise(text, text.length);
  function held(text: string) {
    const match = recognise(text)?.match;
    return match && `${match.part} ${match.remembered.source.origin}`;
  }
  return { memory, limits, sources, remember, mac, present, recognise, held };
}

const digestOf = (number: number) => createHash('sha256').update(String(number)).digest();

test('two memories know nothing of each other', () => {
  const [first, second] = [createMemory({ own: '^acme_\\d+$' }), createMemory()];
  first.remember(KEY, 'label');
  const signature = first.mac('message').toString('hex');
  first.present('a-wrong-guess');
  first.memory.namedKeys.add('pepper');
  first.memory.prefilter.startActivity();

  const facts = ({ memory, held, recognise, sources }: typeof first) => [
    held(KEY),
    held(signature),
    recognise('a-wrong-guess')?.presented?.carrier.description,
    recognise('acme_42')?.pattern?.id,
    memory.digests.aged(0)?.input,
    memory.namedKeys.isMixedInto('pepper and salt'),
    memory.prefilter.isWatchedLength(KEY),
    memory.activity,
    sources.length,
  ];
  expect(facts(first)).toEqual([
    'whole label',
    'whole hmac',
    'the x-api-key header',
    'own',
    'message',
    true,
    true,
    1,
    2,
  ]);
  expect(facts(second)).toEqual([undefined, undefined, undefined, undefined, undefined, false, false, 0, 0]);
});

describe('a remembered secret', () => {
  test.each([
    ['as it is', KEY, 'whole'],
    ['in capitals', KEY.toUpperCase(), 'whole'],
    ['in hex', Buffer.from(KEY).toString('hex'), 'whole'],
    ['in base64', Buffer.from(KEY).toString('base64'), 'whole'],
    ['cut short', KEY.slice(0, 12), 'cut'],
    ['after a scheme', `Bearer ${KEY}`, 'joined'],
    ['in a Basic header', `Basic ${Buffer.from(`admin:${KEY}`).toString('base64')}`, 'joined'],
    ['in a page', `${'<p>text</p>'.repeat(200)}${KEY}${'<p>more</p>'.repeat(200)}`, 'embedded'],
  ])('is found %s', (_, text, part) => {
    const { remember, held } = createMemory();
    remember(KEY, 'env');
    expect(held(text)).toBe(`${part} env`);
    expect(held('an ordinary sentence')).toBeUndefined();
  });

  test('is found in a text that was looked at before it was known', () => {
    const { remember, mac, held } = createMemory();
    const signature = createHmac('sha256', KEY).update('later').digest('base64url');
    remember('some-other-k3y-value', 'label');
    expect([held(KEY), held(signature)]).toEqual([undefined, undefined]);
    remember(KEY, 'label');
    mac('later');
    expect([held(KEY), held(signature)]).toEqual(['whole label', 'whole hmac']);
  });

  test('outlasts a flood of MACs, whose loss is reported', () => {
    const { remember, held, limits } = createMemory();
    remember(KEY, 'label');
    for (let number = 0; number < 2100; number++) remember(digestOf(number), 'hmac');
    expect([KEY, digestOf(0).toString('hex'), digestOf(1100).toString('hex')].map(held)).toEqual([
      'whole label',
      undefined,
      'whole hmac',
    ]);
    expect(limits).toEqual([expect.stringContaining('only its last 1024 computed values')]);
  });

  test('has its source listed once, and not before the program uses it', () => {
    const { remember, sources } = createMemory();
    remember(KEY, 'env', true);
    expect(sources).toEqual([]);
    remember(KEY, 'env');
    remember(KEY, 'env');
    expect(sources).toEqual(['a env']);
  });
});

test('a digest or random value is found only by a search for candidates', () => {
  const { memory, remember, held } = createMemory();
  remember(digestOf(1), 'digest');
  remember(digestOf(2), 'random');
  const texts = [1, 2].map((number) => digestOf(number).toString('hex'));
  expect(texts.map(held)).toEqual([undefined, undefined]);
  expect(texts.map((text) => memory.find(text, 'candidates')?.remembered.source.origin)).toEqual(['digest', 'random']);
});

test('a MAC is no key, and a derived key is one', () => {
  const { memory, remember } = createMemory();
  const keyIn = (number: number) => memory.find(`${digestOf(number).toString('hex')}:body`, 'keys')?.part;
  remember(digestOf(1), 'hmac');
  expect(keyIn(1)).toBeUndefined();
  remember(digestOf(2), 'kdf');
  expect(keyIn(2)).toBe('joined');
});

test('a short tag or a one-time code counts only in the activity that computed its MAC', () => {
  const { memory, mac, held } = createMemory();
  // The first test value of RFC 4226.
  const tag = mac(Buffer.alloc(8), 'sha1', '12345678901234567890').toString('hex').slice(0, 6);
  expect([tag, '755224', '755225'].map(held)).toEqual(['cut hmac', 'whole one-time-code', undefined]);
  memory.prefilter.startActivity();
  expect([tag, '755224'].map(held)).toEqual([undefined, undefined]);
});

test('a credential is presented until its request closes, and the oldest of too many is given up aloud', () => {
  const { present, recognise, limits } = createMemory();
  const isPresented = (number: number) => recognise(`guess-${number}`)?.presented !== undefined;
  const requests = Array.from({ length: 257 }, (_, number) => present(`guess-${number}`));
  requests[101]?.close();
  expect([0, 1, 100, 101, 102, 256].map(isPresented)).toEqual([false, true, true, false, true, true]);
  expect(limits).toEqual([expect.stringContaining('more than 256 requests')]);
});

test('a digest that waits is worked out only for a search of candidates, and a lost one is reported', () => {
  const { memory, held, limits } = createMemory();
  const source = memory.sources.of({ origin: 'digest', description: 'a digest' });
  let workedOut = 0;
  for (let number = 0; number < 3000; number++)
    memory.rememberDigestLater(() => (workedOut++, digestOf(number).toString('latin1')), source, '{"a":1}');
  expect([held(digestOf(2999).toString('hex')), memory.digests.aged(0)?.input, workedOut]).toEqual([
    undefined,
    '{"a":1}',
    0,
  ]);

  const partOf = (number: number) => memory.find(digestOf(number).toString('hex'), 'candidates')?.part;
  expect([951, 952, 2999].map(partOf)).toEqual([undefined, 'whole', 'whole']);
  expect(memory.digests.aged(1)?.remembered.text).toBe(digestOf(2998).toString('latin1'));
  expect([workedOut, limits]).toEqual([2048, [expect.stringContaining('last 1024 digest values')]]);
});

test('a reading that was put off happens once, before the next look', () => {
  const { memory, present, recognise } = createMemory();
  let readings = 0;
  memory.presented.readLater(() => void (readings++, present(KEY)));
  expect(readings).toBe(0);
  expect([recognise(KEY)?.presented?.text, recognise('other'), readings]).toEqual([KEY, undefined, 1]);
});

test('a field is kept after a request was read again and again', () => {
  const request = createMemory().present(KEY);
  for (let reading = 0; reading < 2000; reading++) request.noteField('password', KEY);
  request.noteField('again', KEY);
  expect(request.fieldsHolding(KEY)).toEqual(['password', 'again']);
});
