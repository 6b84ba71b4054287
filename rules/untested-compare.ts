import type { SourceCheck } from '../model/events.js';
import { secretReadAs } from './evidence.js';
import type { Objection, Rule } from './finding.js';
import { secretSideOf } from './source-check.js';

function checkSource({ method, operator, reading, ran }: SourceCheck, sourceOnly: boolean): Objection | undefined {
  const secretSide = ran || method === 'constant-time' ? undefined : secretSideOf(reading);
  if (secretSide === undefined) return undefined;
  const message = `A secret is compared with ${operator}, which stops at the first difference`;
  return {
    level: sourceOnly ? 'warning' : 'note',
    remedy: 'constant-time',
    message: sourceOnly ? `${message}.` : `${message}, and no test ran this check.`,
    secret: secretReadAs(reading.operands[secretSide]),
    secretSide,
  };
}

export const untestedCompare: Rule = {
  id: 'untested-compare',
  aliases: [],
  level: 'warning',
  summary: 'The source shows a variable-time check of a secret that no test ran',
  description:
    'The source shows a secret, a guess and a comparison that stops at the first difference. No test ran it, so the ' +
    'values that it compares were not seen.',
  fix: 'add a test that presents a wrong value, or compare in constant time now',
  isSelfEvident: true,
  isListed: true,
  sharesIdsWith: 'insecure-compare',
  check: () => undefined,
  checkSource,
};
