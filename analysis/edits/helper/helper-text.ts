/**
 * The functions that mended code calls. They use nothing but the language itself, so they run wherever the mended file
 * does, and nothing newer than ES2015.
 */
import type { ModuleSyntax } from '../text/imports.js';

export const HELPER_FUNCTIONS = [
  'safeEqual',
  'safeStartsWith',
  'safeEndsWith',
  'safeIndexOf',
  'safeLastIndexOf',
  'safeIncludes',
] as const;

export type HelperFunction = (typeof HELPER_FUNCTIONS)[number];

/** What each function is called in one file. */
export type HelperNames = Partial<Record<HelperFunction, string>>;

export interface HelperForm {
  typescript: boolean;
  /** How the functions are exported. Without it, they are for the file that they stand in. */
  syntax?: ModuleSyntax;
}

interface Definition {
  about: string[];
  parameters: [string, string];
  result: string;
  calls?: HelperFunction;
  body(typescript: boolean): string;
}

export const HELPER_HEADING =
  '// Constant-time comparisons, first written by `eqtrace fix`. They need no import and run anywhere.';

/** The flag keeps TypeScript from concluding, after a mismatch, that the value is no string at all. */
const MATCHED = 'string & { readonly matched?: true }';

/** One overload can narrow only one argument, so each order of the arguments has its own. */
const NARROWING = [
  ['string', 'string'],
  ['string', 'unknown', 'b'],
  ['unknown', 'string | null | undefined', 'a'],
  ['string | null | undefined', 'unknown', 'b'],
  ['unknown', 'unknown'],
];

function equalBody(typescript: boolean): string {
  const byte = (name: string): string =>
    typescript ? `(${name}[i % ${name}.length] as number)` : `${name}[i % ${name}.length]`;
  const isBytes = typescript
    ? 'const isBytes = (value: unknown): value is Uint8Array =>'
    : '/** @type {(value: unknown) => value is Uint8Array} */\n  const isBytes = (value) =>';
  return `
  ${isBytes}
    ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';

  // Each loop runs to the end of a whole block, so its time says little about the lengths either.
  if (typeof a === 'string' && typeof b === 'string') {
    const steps = Math.ceil(Math.max(a.length, b.length, 1) / 128) * 128;
    let difference = a.length ^ b.length;
    for (let i = 0; i < steps; i += 1) {
      difference |= a.charCodeAt(i % a.length) ^ b.charCodeAt(i % b.length);
    }
    return difference === 0;
  }
  if (isBytes(a) && isBytes(b)) {
    const steps = Math.ceil(Math.max(a.length, b.length, 1) / 256) * 256;
    let difference = a.length ^ b.length;
    for (let i = 0; i < steps; i += 1) {
      difference |= ${byte('a')} ^ ${byte('b')};
    }
    return difference === 0;
  }
  return false;`;
}

function endDefinition(method: string, part: string, slice: string): Definition {
  return {
    about: [`Like \`text.${method}(${part})\`, in a time that does not depend on how much of it matches.`],
    parameters: ['text', part],
    result: 'boolean',
    calls: 'safeEqual',
    body: () => `
  if (typeof text !== 'string' || typeof ${part} !== 'string') return false;
  return safeEqual(text.${slice}, ${part});`,
  };
}

/** The last match that the loop meets is the one that counts. */
function indexDefinition(method: string, loop: (last: string) => string): Definition {
  return {
    about: [`Like \`within.${method}(sought)\` on an array or a string, but it always tries every position.`],
    parameters: ['within', 'sought'],
    result: 'number',
    calls: 'safeEqual',
    body: () => `
  let found = -1;
  if (Array.isArray(within)) {
    for (${loop('within.length - 1')}) {
      if (safeEqual(within[at], sought)) found = at;
    }
  } else if (typeof within === 'string' && typeof sought === 'string') {
    for (${loop('within.length - sought.length')}) {
      if (safeEqual(within.slice(at, at + sought.length), sought)) found = at;
    }
  }
  return found;`,
  };
}

const DEFINITIONS: Record<HelperFunction, Definition> = {
  safeEqual: {
    about: [
      'Compares two strings, or two byte arrays, in a time that does not depend on where they differ.',
      'Any other pair gives false, so a missing header never matches an unset variable.',
    ],
    parameters: ['a', 'b'],
    result: 'boolean',
    body: equalBody,
  },
  safeStartsWith: endDefinition('startsWith', 'prefix', 'slice(0, prefix.length)'),
  safeEndsWith: endDefinition('endsWith', 'suffix', 'slice(Math.max(text.length - suffix.length, 0))'),
  safeIndexOf: indexDefinition('indexOf', (last) => `let at = ${last}; at >= 0; at -= 1`),
  safeLastIndexOf: indexDefinition('lastIndexOf', (last) => `let at = 0; at <= ${last}; at += 1`),
  safeIncludes: {
    about: ['Like `within.includes(sought)` on an array or a string, but it always tries every position.'],
    parameters: ['within', 'sought'],
    result: 'boolean',
    calls: 'safeIndexOf',
    body: () => '\n  return safeIndexOf(within, sought) !== -1;',
  },
};

/** The functions, and those that they call, each after what it needs. */
export function withCallees(wanted: HelperFunction[]): HelperFunction[] {
  const chain = (name: HelperFunction | undefined): HelperFunction[] =>
    name ? [name, ...chain(DEFINITIONS[name].calls)] : [];
  const all = wanted.flatMap(chain);
  return HELPER_FUNCTIONS.filter((name) => all.includes(name));
}

function docComment(lines: string[]): string {
  return lines.length === 1 ? `/** ${lines[0]} */` : ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');
}

function typeScriptHead(name: HelperFunction, keyword: string, matched: string): string[] {
  const { about, parameters, result } = DEFINITIONS[name];
  const head = `${keyword} ${name}(${parameters.map((parameter) => `${parameter}: unknown`).join(', ')}): ${result} {`;
  if (name !== 'safeEqual') return [docComment(about), head];
  return [
    '/** With this type a match narrows a value as `===` does, and a mismatch leaves it as it was. */',
    `type ${matched} = ${MATCHED};\n`,
    docComment(about),
    ...NARROWING.map(
      ([a, b, side]) => `${keyword} ${name}(a: ${a}, b: ${b}): ${side ? `${side} is ${matched}` : result};`,
    ),
    head,
  ];
}

function javaScriptHead(name: HelperFunction, keyword: string, matched: string): string[] {
  const { about, parameters, result } = DEFINITIONS[name];
  const tags = [...parameters.map((parameter) => `@param {unknown} ${parameter}`), `@returns {${result}}`];
  const head = [docComment([...about, ...tags]), `${keyword} ${name}(${parameters.join(', ')}) {`];
  if (name !== 'safeEqual') return head;
  return [
    '// If this file is type-checked, a match narrows a value as `===` does.',
    `/** @typedef {${MATCHED}} ${matched} */`,
    ...NARROWING.map(
      ([a, b, side]) =>
        `/** @overload @param {${a}} a @param {${b}} b @returns {${side ? `${side} is ${matched}` : result}} */`,
    ),
    ...head,
  ];
}

/** The text of some of the functions, in the plain style. */
export function helperText(
  functions: HelperFunction[],
  { typescript, syntax }: HelperForm,
  names: HelperNames = {},
): string {
  const keyword = syntax === 'import' ? 'export function' : 'function';
  // In someone else's file, a plainer name could be taken.
  const matched = syntax
    ? 'Matched'
    : `MatchedBy${(names.safeEqual ?? 'safeEqual').replace(/^./, (first) => first.toUpperCase())}`;
  const texts = functions.map((name) => {
    const head = (typescript ? typeScriptHead : javaScriptHead)(name, keyword, matched).join('\n');
    const ending = syntax === 'require' ? `\nexports.${name} = ${name};` : '';
    return `${head}${DEFINITIONS[name].body(typescript)}\n}${ending}\n`;
  });
  return texts.join('\n').replace(/\bsafe[A-Z]\w+/g, (name) => names[name as HelperFunction] ?? name);
}
