/** Programs other than Node.js that run JavaScript. The agent cannot watch them, so the run names them. */

export type RuntimeName = 'Bun' | 'Deno' | 'workerd';

export interface RuntimeUse {
  /** Follows "ran on". */
  name: string;
  runsTests: boolean;
}

interface Runtime {
  name: RuntimeName;
  /** Matches its arguments from the first that is no flag, if they run code. It may only install or format. */
  runsCode: RegExp;
}

const RUNTIMES = new Map<string, Runtime>([
  ['bun', { name: 'Bun', runsCode: /^(?:test|(?:run )?\S+\.[cm]?[jt]sx?) / }],
  ['deno', { name: 'Deno', runsCode: /^(?:test|run|serve|bench|eval|task|x|\S+\.[cm]?[jt]sx?) / }],
  ['workerd', { name: 'workerd', runsCode: /^(?:test|serve) / }],
]);

export const RUNTIME_PROGRAMS = [...RUNTIMES.keys()];

function wordsOf(args: unknown[]): string {
  return `${args.filter((arg) => typeof arg === 'string' && !arg.startsWith('-')).join(' ')} `;
}

export function runtimeUse(program: string, args: unknown[]): RuntimeUse | undefined {
  if (program === 'bunx' || program === 'bun') {
    if (args.includes('--bun')) return { name: 'Bun', runsTests: false };
  }
  const runtime = RUNTIMES.get(program);
  if (!runtime) return undefined;
  const words = wordsOf(args);
  return runtime.runsCode.test(words) ? { name: runtime.name, runsTests: words.startsWith('test ') } : undefined;
}

/** `bun run NAME` may start Node.js, or Bun again. Only Bun can tell, by loading a preload or not. */
export function mayRunOnBun(program: string, args: unknown[]): boolean {
  return program === 'bun' && !/^(?:test|install|i|ci|add|remove|update|pm|build|create|init|x|) /.test(wordsOf(args));
}

const COMMAND = /(?:^|[;&|(\n"])\s*(?:\w+=\S*\s+)*(\S*[\\/])?(bun|deno|workerd)(?:\.exe)?["']?\s([^;&|)\n"]*)/g;

/** The uses in a shell's command line that no shim sees: those by a path, and all where there are no shims. */
export function runtimeUsesInLine(line: string, hasShims: boolean): RuntimeUse[] {
  return [...line.matchAll(COMMAND)].flatMap(({ 1: path, 2: program = '', 3: rest = '' }) =>
    path === undefined && hasShims ? [] : (runtimeUse(program, rest.trim().split(/\s+/)) ?? []),
  );
}
