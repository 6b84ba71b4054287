import type { Finding, RuleId } from '../../rules/finding.js';
import { asReceiver, type Call, parseCall } from './call.js';
import type { Subject } from './subject.js';

export interface Edit {
  advice: string;
  code: string;
  /** True if `code` takes the place of exactly the marked text. Otherwise it is a model to follow. */
  inPlace: boolean;
  /** Set where it differs from the type of the operands. */
  type?: Subject['type'];
  /** The code calls `safeMatches`. */
  needsSearch?: boolean;
}

const REPLACE = 'Replace the marked code with this.';

export function editFor(finding: Finding, subject: Subject): Edit {
  const { rule, operator } = finding;
  const { sides, exact, call } = subject;
  if (rule !== 'insecure-compare') return constantTimeEdit(rule, subject);
  if (/^[!=]==?$/.test(operator)) return replacement(`${operator.startsWith('!') ? '!' : ''}${equal(sides)}`, exact);
  if (operator === 'switch') {
    const code = `switch (true) {\n  case ${equal(sides)}:\n    // …\n}`;
    return model('Switch on true instead, and give every case its own check.', code);
  }
  if (operator.includes('loop')) {
    return model('Replace the whole loop, and any check of the lengths before it, with one call.', equal(sides));
  }
  return (call && callEdit(call, subject)) ?? model('Compare the two values like this instead.', equal(sides));
}

function equal([a, b]: [string, string]): string {
  return `safeEqual(${a}, ${b})`;
}

function replacement(code: string, exact = true): Edit {
  return exact ? { advice: REPLACE, code, inPlace: true } : model('Compare like this, with your own names.', code);
}

function model(advice: string, code: string): Edit {
  return { advice, code, inPlace: false };
}

function callEdit(call: Call, subject: Subject): Edit | undefined {
  const { receiver, name, args } = call;
  const isMethod = receiver !== undefined && args.length === 1;
  const [a, b] = isMethod ? [receiver, ...args] : args;
  if (a === undefined || b === undefined) return undefined;

  if (/^assert\b/.test(receiver ?? '')) {
    const check = `${name.startsWith('not') ? '!' : ''}${equal([a, b])}`;
    return replacement(`${receiver}.ok(${[check, ...args.slice(2)].join(', ')})`);
  }
  if (isMethod && /^(startsWith|endsWith|includes|indexOf|lastIndexOf)$/.test(name)) {
    return searchEdit(call, [a, b], subject);
  }
  // More arguments choose a range, a position or a locale, and `assert`'s functions throw: a drop-in would lose that.
  const isPair = isMethod
    ? /^(equals|compare|localeCompare)$/.test(name)
    : /^(is|compare|isDeepStrictEqual)$/.test(name);
  if (!isPair || args.length > 2 || (!isMethod && name === 'compare' && !receiver?.endsWith('Buffer')))
    return undefined;
  if (!/compare$/i.test(name)) return replacement(equal([a, b]));
  return {
    ...replacement(`(${equal([a, b])} ? 0 : 1)`),
    advice: `${REPLACE} It gives 0 for equal values, and no order.`,
  };
}

function searchEdit({ name, dot }: Call, [within, sought]: [string, string], { secretCode }: Subject): Edit {
  // A guess may be missing altogether.
  const length = `${asReceiver(sought)}${sought === secretCode ? '.' : '?.'}length`;
  if (name === 'startsWith') return replacement(equal([`${within}${dot}slice(0, ${length})`, sought]));
  if (name === 'endsWith') return replacement(equal([`${within}${dot}slice(-${length})`, sought]));
  const fallback = dot === '?.' ? ' ?? []' : '';
  return { ...replacement(`safeMatches(${within}${fallback}, ${sought}).${name}(true)`), needsSearch: true };
}

/** For a `timingSafeEqual` whose operands lose information or whose lengths are checked first. */
function constantTimeEdit(rule: RuleId, { sides, exact, call }: Subject): Edit {
  if (rule === 'length-leak' && !call) {
    return model('Remove this check of the lengths, and replace the comparison after it with one call.', equal(sides));
  }
  const [a, b] = call?.args.map(textBehind) ?? [];
  if (a !== undefined && b !== undefined) return { ...replacement(equal([a, b])), type: 'string' };
  if (rule === 'length-leak') return replacement(equal(sides), exact);
  const advice =
    'Pass both values as strings, as they were before they became bytes, and drop any check of their lengths.';
  return { ...model(advice, equal([a ?? 'guess', b ?? 'secret'])), type: 'string' };
}

function textBehind(code: string): string | undefined {
  const call = parseCall(code);
  const encodes = call?.name === 'from' ? call.receiver === 'Buffer' : call?.name === 'encode';
  return encodes ? call?.args[0] : undefined;
}
