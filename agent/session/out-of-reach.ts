/** Commands that start Node.js where neither NODE_OPTIONS nor the shim can follow. Only their text tells of them. */
import type { RuntimeUse } from './runtimes.js';

const NODE_PROGRAM = String.raw`(?:\S*/)?(?:node|npm|npx|pnpm|yarn|jest|vitest|mocha)["']?(?:\s|$)`;
const ASSIGNMENTS = String.raw`(?:\w+=(?:"[^"]*"|'[^']*'|[^\s"'])*\s+)*`;

const WAYS = [
  {
    name: 'a Node.js with a cleared environment',
    command: String.raw`(?!.*\$\{?(?:PATH|NODE_OPTIONS))(?:\S*/)?env (?:-i?|--ignore-environment) ${ASSIGNMENTS}${NODE_PROGRAM}`,
  },
  {
    name: 'a Node.js that a shell gave its own NODE_OPTIONS and found by a full path',
    command: String.raw`(?=.*\bNODE_OPTIONS=)(?!.*\$\{?NODE_OPTIONS)${ASSIGNMENTS}["']?\S*/node["']?\s`,
  },
  {
    name: 'a Node.js in a container',
    command: String.raw`(?:sudo )?(?:docker|podman)(?:[ -]compose(?: -\S+ \S+)*)? (?:run|exec) (?:.* ["']?)?${NODE_PROGRAM}`,
  },
].map(({ name, command }) => ({ name, command: new RegExp(`^${command}`) }));

/** No ordinary line is longer, and the patterns are not made for one that is. */
const MAX_COMMAND_LENGTH = 2000;

export function startsOutOfReach(line: string): RuntimeUse[] {
  return line.split(/[;&|(\n]/).flatMap((part) => {
    const text = part.trim().slice(0, MAX_COMMAND_LENGTH);
    const way = WAYS.find(({ command }) => command.test(text));
    return way ? { name: way.name, runsTests: /\s(?:--)?(?:test|jest|vitest|mocha)(?:[\s:"']|$)/.test(text) } : [];
  });
}
