/** General-purpose libraries compare whatever passes through them, so a dependency must look like it is checking. */
import { isSetting } from '../evidence.js';
import { type Exemption, NOT_A_GUESS } from './exemption.js';
import type { KnownSides } from './sides.js';

function isOwnCopy(sides: KnownSides): boolean {
  return isSetting(sides) && ['equal', 'contains'].includes(sides.comparison.relation);
}

function isChangeCheck(sides: KnownSides): boolean {
  const { named, isStoring, comparison, secret } = sides;
  if (named) return false;
  if (isSetting(sides)) return isStoring || comparison.circumstances.includes('record-walk');
  return isStoring && secret.place?.package?.name !== comparison.site.package?.name;
}

function isUnlike(sides: KnownSides): boolean {
  const { named, askedByProject, comparison, other, part } = sides;
  if (named || comparison.relation !== 'different') return false;
  if (isSetting(sides)) return !askedByProject || (other.secret ?? other.pattern) !== undefined;
  return other.wordLike === true || part !== 'whole';
}

const isNamelessComputed = (sides: KnownSides): boolean => !isSetting(sides) && !sides.named;

export const IN_DEPENDENCY: Exemption<KnownSides>[] = [
  { id: 'own-copy', when: isOwnCopy, reason: 'a dependency compares a setting with its own copy' },
  {
    id: 'computed-earlier',
    when: (sides) => isNamelessComputed(sides) && !sides.fresh,
    reason: 'a dependency handles a value that was computed earlier',
  },
  { id: 'change-check', when: isChangeCheck, reason: 'a dependency checks whether a value has changed' },
  {
    id: 'computed-by-project',
    when: (sides) =>
      isNamelessComputed(sides) && !!sides.secret.place && !sides.secret.place.package && !sides.askedByProject,
    reason: 'a dependency handles a value that the project computed',
  },
  { id: 'unlike-secret', when: isUnlike, reason: NOT_A_GUESS },
];
