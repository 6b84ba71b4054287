import type { Operand, Site } from '../../model/events.js';
import type { Setup } from '../report.js';

/** Gives a type annotation in TypeScript, and nothing in JavaScript. */
type Annotate = (type: string) => string;

export function setupsFor(site: Site, type: Operand['type'], needsSearch: boolean): Setup[] {
  const typed = /\.[cm]?tsx?$/.test(site.file);
  const as: Annotate = (annotation) => (typed ? `: ${annotation}` : '');
  const load = (bindings: string, commonBindings: string, module: string): string =>
    usesImports(site, typed)
      ? `import ${bindings} from '${module}';`
      : `const ${commonBindings} = require('${module}');`;
  const search = needsSearch ? [searchFunction(as)] : [];

  const library = [load('{ safeEqual }', '{ safeEqual }', 'eqtrace/compare'), ...search];
  // The file may well have its own `crypto` or `timingSafeEqual`, and declaring one again is a syntax error.
  const builtIn = [load('* as nodeCrypto', 'nodeCrypto', 'node:crypto'), equalFunction(type, as), ...search];
  const setups: Setup[] = [
    { module: 'eqtrace/compare', code: library.join('\n\n') },
    { module: 'node:crypto', code: builtIn.join('\n\n') },
  ];
  // Someone else's package should not come to depend on eqtrace.
  return site.package ? setups.slice(1) : setups;
}

function usesImports({ file, moduleKind }: Site, typed: boolean): boolean {
  if (/\.c[jt]s$/.test(file)) return false;
  // TypeScript is written with imports, whatever it is compiled to.
  return typed || file.endsWith('.mjs') || moduleKind === 'module';
}

/** Digests have one length, so timingSafeEqual never throws, and UTF-16 keeps every string distinct. */
function equalFunction(type: Operand['type'], as: Annotate): string {
  const [guard, parameter, input] =
    type === 'string'
      ? ["typeof a !== 'string' || typeof b !== 'string'", `text${as('string')}`, "text, 'utf16le'"]
      : ['!ArrayBuffer.isView(a) || !ArrayBuffer.isView(b)', `bytes${as('Uint8Array')}`, 'bytes'];
  const [a, b] = ['a', 'b'].map((name) => `${name}${as(type === 'string' ? 'unknown' : 'Uint8Array | undefined')}`);
  return [
    `function safeEqual(${a}, ${b})${as('boolean')} {`,
    `  if (${guard})`,
    '    return false;',
    '  const { createHash, timingSafeEqual } = nodeCrypto;',
    `  const hash = (${parameter}) =>`,
    `    createHash('sha256').update(${input}).digest();`,
    '  return timingSafeEqual(hash(a), hash(b));',
    '}',
  ].join('\n');
}

function searchFunction(as: Annotate): string {
  return [
    '// Tries every element of an array, or every position in a text.',
    `function safeMatches(within${as('any')}, sought${as('any')})${as('boolean[]')} {`,
    '  if (Array.isArray(within)) return within.map((item) => safeEqual(item, sought));',
    '  return Array.from({ length: within.length }, (_, at) =>',
    '    safeEqual(within.slice(at, at + sought?.length), sought));',
    '}',
  ].join('\n');
}
