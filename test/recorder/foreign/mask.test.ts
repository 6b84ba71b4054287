import { expect, test } from 'vitest';
import { maskName, maskTestName } from '../../../recorder/foreign/mask.js';

const SECRET = 'p@ss/wörd!Zq8v';
const base64 = (text) => Buffer.from(text).toString('base64');
const detectors = {
  matchPattern(text) {
    const match = /acme_\w{12}/.exec(text);
    return match && { start: match.index, end: match.index + match[0].length };
  },
};

test.for([
  [`GET /login?pw=${encodeURIComponent(SECRET)} fails`, 'GET /login?pw=*** fails'],
  [`sends ${new URLSearchParams({ pw: SECRET, page: 2 })}`, 'sends pw=***&page=2'],
  ...['u:', 'an:', 'ann:'].map((user) => [`Basic ${base64(user + SECRET)} passes`, 'Basic *** passes']),
  [`Basic ${base64('someone:4711')}`, 'Basic ***'],
  [`sends ${encodeURIComponent(base64(`ann:${SECRET}`))}`, 'sends ***'],
  [`sends ${Buffer.from(base64(SECRET)).toString('hex')}`, 'sends ***'],
  [`Basic ${base64('ann:acme_Hs7Kd92Lq0Xw')}`, 'Basic ***'],
  ['AuthenticationController gives 100% of /a%20b and %ff', undefined],
])('the name "%s" is shown as "%s"', ([name, shown = name]) => {
  expect(maskName(name, [SECRET, '4711'], detectors)).toBe(shown);
});

test("a test's name also loses what does not read as words, though the recording holds no such value", () => {
  expect(maskTestName('Api::V1::SessionsController#create takes Summer2024! or 73920518', [], detectors)).toBe(
    'Api::V1::SessionsController#create takes *** or ***',
  );
});
