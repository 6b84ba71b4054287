import { expect, test } from 'vitest';
import { applyIgnores } from '../../reports/ignores.js';
import { IN_DEPENDENCY, WEBHOOK } from './support/samples.js';

const commented = (reason, site = {}, more = {}) => ({
  ...WEBHOOK,
  site: { ...WEBHOOK.site, ignore: { reason }, ...site },
  ...more,
});
const acceptances = ({ findings }) => findings.map(({ accepted }) => accepted);

test('a comment with a reason accepts its finding', () => {
  const result = applyIgnores([commented(' a demo key '), WEBHOOK], []);
  expect(acceptances(result)).toEqual([{ by: 'comment', reason: 'a demo key' }, undefined]);
  expect(result.notices).toEqual([]);
});

test.each(['', '  '])('a comment with the reason %j does not count, and a notice says where it is', (reason) => {
  const result = applyIgnores([commented(reason)], []);
  expect(acceptances(result)).toEqual([undefined]);
  expect(result.notices).toEqual([expect.stringContaining('src/webhook.ts:14: eqtrace-ignore has no reason')]);
});

test('a comment accepts every rule at one place, and no other place on its line', () => {
  const findings = [commented('why'), commented('why', { column: 40 }), commented('why', {}, { rule: 'length-leak' })];
  const result = applyIgnores(findings, []);
  expect(acceptances(result).map(Boolean)).toEqual([true, false, true]);
  expect(result.notices).toEqual([expect.stringContaining('accepts one comparison')]);
});

test('eqtrace.ignore accepts only the package that it names', () => {
  const ignore = (name) => applyIgnores([IN_DEPENDENCY, WEBHOOK], [{ package: name, reason: 'staging' }]);
  expect(acceptances(ignore('old-auth'))).toEqual([{ by: 'config', reason: 'staging' }, undefined]);
  expect(acceptances(ignore('old'))).toEqual([undefined, undefined]);
});

test('an eqtrace.ignore entry without a reason does not count', () => {
  const result = applyIgnores([IN_DEPENDENCY], [{ package: 'old-auth', reason: '' }]);
  expect(acceptances(result)).toEqual([undefined]);
  expect(result.notices).toEqual([expect.stringContaining('old-auth has no reason')]);
});
