/**
 * Signs of code that ran out of the agent's sight. Any process of the run, with the agent or without, appends them to
 * one file, and they are judged together when the run ends.
 */

export const SIGNS_FILE = 'signs';

export type Sign =
  /** A runtime other than Node.js ran code. */
  | { type: 'runtime'; name: string; runsTests: boolean }
  /** A local server answered a request that may have had it check a secret. */
  | { type: 'asked-port'; port: number; sent: 'credential' | 'body' | 'probe' }
  /** A watched process took a connection. */
  | { type: 'served-port'; port: number }
  /** An `eqtrace run` inside this one took over part of the command. */
  | { type: 'nested-run'; outDir: string }
  /** A watched process ran on a release that the agent's hooks are not known to fit. */
  | { type: 'unproven-node'; execPath: string; version: string }
  /** Why the run must not count as clean. */
  | { type: 'fault'; message: string };

export function signLine(sign: Sign): string {
  return `${JSON.stringify(sign)}\n`;
}

/** Each sign once, and in an order that does not depend on timing. */
export function parseSigns(text: string): Sign[] {
  // What follows the last line break is empty, or a line that a live process is still writing.
  return [...new Set(text.split('\n').slice(0, -1))].sort().map((line) => JSON.parse(line) as Sign);
}

export function signsOf<Type extends Sign['type']>(signs: Sign[], type: Type): Extract<Sign, { type: Type }>[] {
  return signs.filter((sign): sign is Extract<Sign, { type: Type }> => sign.type === type);
}
