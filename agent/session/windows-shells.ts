/**
 * On Windows, a shell that sets NODE_OPTIONS drops the agent. A `node.cmd` on the path is no remedy: it would end any
 * batch file that runs `node` without `call`. So cmd.exe's own line is changed, and what cannot be changed is named.
 */
import { win32 } from 'node:path';
import type { Launch, Reader } from './env-files.js';
import { leadingPreloadOption } from './environment.js';

/** Stands between two arguments, none of which can hold it. */
const GAP = '\0';
const SPACE = String.raw`[\s\0]`;
const AT_COMMAND = String.raw`(?<=(?:^|[&|(\n])[\s\0@]*(?:(?:if|else|call)\b[^&|()\n]*${SPACE})?)`;
const SET = String.raw`${AT_COMMAND}set${SPACE}+`;
/** What cmd.exe takes literally, and so holds no command. */
const LITERAL = String.raw`\^.|"[^"\n]*"?`;
/** A quoted assignment that ends its command, and means the same without the quotes. */
const NEEDLESSLY_QUOTED = new RegExp(
  String.raw`(${SET})"(NODE_OPTIONS=[^"&|<>^()%\n]*)" *(?=[&|)]|$)|${LITERAL}`,
  'gi',
);
const ASSIGNMENT = new RegExp(
  String.raw`(${SET}"NODE_OPTIONS=)([^"\n]*"?)|(${SET}NODE_OPTIONS=)((?:${LITERAL}|[^&|\n])*)|${LITERAL}`,
  'gi',
);
const KEEPS_OPTIONS = /[%!]NODE_OPTIONS[%!:]/i;
const OTHER_ASSIGNMENTS = [
  /\$env:NODE_OPTIONS\s*=(?!.*\$env:NODE_OPTIONS)/i,
  /(?:[;&|]|-[a-z]*c[\s\0]["']?)\s*(?:export\s+)?NODE_OPTIONS=(?!.*\$\{?NODE_OPTIONS)/,
  /\bcmd(?:\.exe)?\s[^"&|]*"(?:[^"]*[&|]\s*)?set\s+NODE_OPTIONS=(?!.*%NODE_OPTIONS%)/i,
];
const SHELL = /^(?:cmd|powershell|pwsh|(?:ba)?sh)(?:\.exe)?$/i;
const CMD = /^cmd(?:\.exe)?$/i;
/** The first word of each command, and what PowerShell's -File names. */
const PROGRAM = /(?<=(?:^|[&|(]|\bcall\s|-file\s)[\s@]*)(?:"[^"]+"|[^\s"&|()]+)/gi;
const SCRIPT_ENDING = /\.(?:cmd|bat|ps1)$/i;

const programName = (command: unknown): string => (typeof command === 'string' ? win32.basename(command) : '');

export const isCmd = (command: unknown): boolean => CMD.test(programName(command));

/** Takes the words of a line for cmd.exe, and puts the agent's option first in each NODE_OPTIONS that it sets. */
function keepingAgent(words: string[], option: string): string[] {
  // The option starts the NODE_OPTIONS that cmd.exe is given. Written out, its quotes would not survive Node's quoting.
  const expansion = `%NODE_OPTIONS:~0,${option.length}%`;
  const line = words
    .join(GAP)
    // Inside other quotes, the option's own would leave its path bare, and a path may hold `&` or brackets.
    .replace(NEEDLESSLY_QUOTED, (whole, set?: string, assignment?: string) => (set ? `${set}${assignment}` : whole))
    .replace(
      ASSIGNMENT,
      (whole, ...[quoted, quotedValue, start = quoted, value = quotedValue]: (string | undefined)[]) => {
        if (value === undefined || KEEPS_OPTIONS.test(value)) return whole;
        return `${start}${expansion}${value === '' || quotedValue === '"' ? '' : ' '}${value}`;
      },
    );
  return line.split(GAP);
}

/** Gives `change` the line among the arguments of cmd.exe, without the pair of quotes that cmd.exe takes off it. */
function changingLine(args: string[], change: (words: string[]) => string[]): string[] {
  const start = args.findIndex((arg) => /^\/[ck]$/i.test(arg)) + 1;
  if (start === 0 || start === args.length) return args;
  const line = args.slice(start).join(GAP);
  const [, open = '', inner = line, close = ''] = /^(")(.*)("[^"]*)$/s.exec(line) ?? [];
  return [...args.slice(0, start), ...(open + change(inner.split(GAP)).join(GAP) + close).split(GAP)];
}

function setsOwnOptions(script: string): boolean {
  return keepingAgent([script], '')[0] !== script || OTHER_ASSIGNMENTS.some((assignment) => assignment.test(script));
}

/** Says why, if what this starts will drop the agent out of reach. */
function whyAgentIsDropped(launch: Launch, read: Reader): string | undefined {
  const name = programName(launch.command);
  const args = launch.args.map(String);
  let line = `"${String(launch.command)}"`;
  if (isCmd(name)) changingLine(args, (words) => ((line = words.join(' ')), words));
  else if (SHELL.test(name)) line = args.join(' ');

  const scripts = (line.replaceAll('^', '').match(PROGRAM) ?? [])
    .map((word) => word.replaceAll('"', ''))
    .flatMap((word) => (SCRIPT_ENDING.test(word) ? [word] : [`${word}.bat`, `${word}.cmd`]));
  const folder = typeof launch.cwd === 'string' ? launch.cwd : '';
  const script = scripts.find((file) => setsOwnOptions(read(win32.resolve(folder, file)) ?? ''));
  const isInLine = SHELL.test(name) && OTHER_ASSIGNMENTS.some((assignment) => assignment.test(args.join(GAP)));
  const culprit = script === undefined ? isInLine && `A line for ${name}` : win32.basename(script);
  return culprit
    ? `${culprit} replaces NODE_OPTIONS, so the Node.js processes that it starts are not watched. Make it add to the variable, as "set NODE_OPTIONS=%NODE_OPTIONS% --flag" does.`
    : undefined;
}

/**
 * The arguments to start a program with, if they must differ from those given. `nodeOptions` is what the program will
 * find in NODE_OPTIONS. `report` is told of a script that will lose the agent all the same.
 */
export function argumentsForWindows(
  launch: Launch,
  nodeOptions: string | undefined,
  read: Reader,
  report: (reason: string) => void,
): string[] | undefined {
  const option = leadingPreloadOption(nodeOptions ?? '');
  if (option === undefined) return undefined;
  const reason = whyAgentIsDropped(launch, read);
  if (reason) report(reason);
  if (!isCmd(launch.command)) return undefined;
  const given = launch.args.map(String);
  const changed = changingLine(given, (words) => keepingAgent(words, option));
  return changed.join(GAP) === given.join(GAP) ? undefined : changed;
}

/** Windows ignores the case of a variable's name, while a copy of the environment does not. */
export function withOneSpelling(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const entries = Object.entries(env).map(([name, value]) => [name.replace(/^node_options$/i, 'NODE_OPTIONS'), value]);
  return { ...Object.fromEntries(entries), ...(env.NODE_OPTIONS !== undefined && { NODE_OPTIONS: env.NODE_OPTIONS }) };
}
