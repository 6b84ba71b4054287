/**
 * The contract between the agent and the rules. Most comparisons must be dropped in the tested process, for speed, and
 * this file says which. It is all that the agent imports from the rules.
 */
import type { Circumstance, Comparison, HeldSecret, Method, Operand, Part, Relation } from '../model/events.js';
import { isCredentialHint } from '../model/names.js';
import type { Reading } from '../model/reading.js';
import { isSeparator } from '../model/values.js';
import { ownSideOf, secretSideOf } from './source-check.js';

export interface EarlyDrop {
  id: string;
  /** The comparisons that are dropped, as the rules would have seen them. */
  when(comparison: Comparison): boolean;
  /** The exemptions that would clear them. Empty if no rule has anything to say about them. */
  exemptions: string[];
  /** What a rule would have reported all the same, and is lost. */
  loss?: { when(comparison: Comparison): boolean; what: string };
}

function isKnown({ secret, pattern, presented, decodedFrom }: Operand): boolean {
  return (secret ?? pattern ?? presented ?? decodedFrom) !== undefined;
}

function isTimed({ method }: Pick<Comparison, 'method'>): boolean {
  return method !== 'constant-time' && method !== 'length';
}

function isNamed({ operands }: Comparison): boolean {
  return operands.some(({ nameHint }) => isCredentialHint(nameHint));
}

function isPresented({ operands }: Comparison): boolean {
  return operands.some(({ presented }) => presented !== undefined);
}

function isLiteralInDependency(comparison: Comparison): boolean {
  const { site, operands } = comparison;
  return isTimed(comparison) && !!site.package && !isNamed(comparison) && operands.some(({ literal }) => literal);
}

function isNamelessEqualityInDependency(comparison: Comparison): boolean {
  return comparison.method === 'equality' && !!comparison.site.package && !isNamed(comparison);
}

const STRUCTURAL_PROPERTY =
  /^(?:kind|type|flags|parent|pos|start|end|line|column|index|depth|nodeType|nodeName|tagName|constructor|prototype|method|protocol|encoding)$/;

/** Says what sort of thing an object is, or where it stands. Parsers, compilers and routers compare these all the time. */
export function isStructuralProperty(name: string): boolean {
  return STRUCTURAL_PROPERTY.test(name);
}

const AGAINST_LITERAL = ['against-literal', 'shape-of-secret', 'public-value'];

/** The side that the source takes for the secret. */
export function suspectedSide(reading: Reading): 0 | 1 | undefined {
  return secretSideOf(reading) ?? ownSideOf(reading);
}

/** Whether a comparison in the project is recorded whatever its values are, because of what its source shows. */
export function isSuspected(reading: Reading, method: Method): boolean {
  return isTimed({ method }) ? secretSideOf(reading) !== undefined : reading.flaws.includes('unset-in-template');
}

function isShownBySource({ reading, method, site }: Comparison): boolean {
  return reading !== undefined && !site.package && isSuspected(reading, method);
}

function isNothingKnown(comparison: Comparison): boolean {
  return !comparison.operands.some(isKnown) && !isShownBySource(comparison);
}

function isOnlyEmbedded({ secret, pattern, presented }: Operand): boolean {
  return presented === undefined && [secret, pattern].every((held) => !held || held.part === 'embedded');
}

export const EARLY_DROPS: EarlyDrop[] = [
  { id: 'nothing-known', when: isNothingKnown, exemptions: [] },
  {
    id: 'test-assertion',
    when: (comparison) => isTimed(comparison) && comparison.circumstances.includes('assertion'),
    exemptions: ['assertion'],
  },
  {
    id: 'unpresented-literal-in-dependency',
    when: (comparison) => isLiteralInDependency(comparison) && !isPresented(comparison),
    exemptions: AGAINST_LITERAL,
  },
  {
    id: 'word-in-dependency',
    when: (comparison) =>
      isLiteralInDependency(comparison) && comparison.operands.some(({ literal, wordLike }) => literal && wordLike),
    exemptions: AGAINST_LITERAL,
    loss: { when: isPresented, what: 'a credential that a dependency holds against an ordinary word, under no name' },
  },
  {
    id: 'short-literal-sought',
    when: ({ method, operands: [, sought] }) =>
      method === 'search' && sought.literal === true && sought.length < MIN_SOUGHT_LITERAL,
    exemptions: ['shape-of-secret', 'shape-of-guess'],
    loss: {
      when: (comparison) =>
        isPresented(comparison) || comparison.relation === 'equal' || isKnown(comparison.operands[1]),
      what: 'a secret or credential of a few characters that is itself written as the literal',
    },
  },
  {
    id: 'own-form-in-dependency',
    when: (comparison) =>
      isNamelessEqualityInDependency(comparison) && comparison.circumstances.includes('self-derived'),
    exemptions: ['self-derived'],
  },
  {
    id: 'structure-in-dependency',
    when: (comparison) =>
      isNamelessEqualityInDependency(comparison) &&
      comparison.operands.some(({ code = '' }) => isStructuralProperty(/\.(\w+)$/.exec(code)?.[1] ?? '')),
    exemptions: [],
    loss: {
      when: (comparison) => !isNothingKnown(comparison),
      what: 'a secret or credential that a dependency holds against a property such as `kind` or `parent`, under no name',
    },
  },
  // These two apply only once a site has used up its looks, and the report's coverage counts each such site.
  {
    id: 'resting-site',
    when: ({ method }) => method !== 'constant-time' && method !== 'labelled',
    exemptions: [],
    loss: {
      when: (comparison) => !isNothingKnown(comparison),
      what: 'a secret that first reaches a site after thousands of looks there showed nothing new, unless its length gives it away',
    },
  },
  {
    id: 'middle-of-long-text',
    when: (comparison) =>
      isTimed(comparison) && !isShownBySource(comparison) && comparison.operands.every(isOnlyEmbedded),
    exemptions: ['small-part'],
    loss: {
      when: ({ relation, operands }) =>
        (relation === 'equal' || relation === 'similar') && operands.some(({ secret }) => secret?.fresh),
      what: 'a secret that was just computed, far from both ends of a long text that is compared with one like it',
    },
  },
];

/** Separators and short words are sought in text all the time. */
export const MIN_SOUGHT_LITERAL = 6;

/** The facts of an operand that can differ between two runs of one site. */
export interface VaryingFacts extends Pick<
  Operand,
  'type' | 'length' | 'bcrypt' | 'wordLike' | 'presented' | 'password' | 'decodedFrom'
> {
  /** `source` tells one source from every other. */
  secret?: Pick<HeldSecret, 'part' | 'fresh' | 'fixedLength'> & { source: number };
  pattern?: { id: string; part: Part };
}

function operandKey(facts: VaryingFacts): string {
  const { type, secret, pattern, bcrypt, wordLike, presented, password, decodedFrom } = facts;
  const flags =
    (type === 'bytes' ? 1 : 0) +
    (bcrypt ? 2 : 0) +
    (wordLike ? 4 : 0) +
    (isSeparator(facts) ? 8 : 0) +
    (password ? 16 : 0) +
    (secret?.fresh ? 32 : 0) +
    (secret?.fixedLength ? 64 : 0) +
    (decodedFrom?.ascii ? 128 : 0);
  const held = (secret ? secret.part + secret.source : '') + (pattern ? `,${pattern.id},${pattern.part}` : '');
  return `${flags}${held};${decodedFrom?.encoding ?? ''};${presented ?? ''}`;
}

/** Of the comparisons at one site in one test, only the first with each key is recorded. So it holds every fact that a rule reads. */
export function repeatKey(
  method: Method,
  relation: Relation,
  circumstances: Circumstance[],
  left: VaryingFacts,
  right: VaryingFacts,
): string {
  return `${method} ${relation} ${circumstances.join()} ${operandKey(left)} ${operandKey(right)}`;
}

/** Where the rules also read the callers, one way to a site must not stand in for another. */
export function readsCallers(method: Method, inDependency: boolean, named: boolean): boolean {
  return inDependency && !named && isTimed({ method });
}

function holdsLessThanWhole(
  { secret, pattern, presented }: VaryingFacts,
  other: VaryingFacts,
  relation: Relation,
): boolean {
  const isMerePart = ({ part, fresh }: Pick<HeldSecret, 'part' | 'fresh'>): boolean =>
    relation === 'contains'
      ? part === 'embedded' || (part !== 'whole' && !other.secret)
      : part === 'embedded' && (!fresh || relation === 'different');
  return presented === undefined && (!secret || isMerePart(secret)) && (!pattern || isMerePart(pattern));
}

/**
 * Whether `small-part` and `inner-value` clear a comparison whoever called it. Middleware makes these in every request,
 * and taking the stack costs more than all the rest of a look.
 */
export function isClearedForAnyCaller(relation: Relation, left: VaryingFacts, right: VaryingFacts): boolean {
  const holdsAny = (left.secret ?? left.pattern ?? right.secret ?? right.pattern) !== undefined;
  return holdsAny && holdsLessThanWhole(left, right, relation) && holdsLessThanWhole(right, left, relation);
}
