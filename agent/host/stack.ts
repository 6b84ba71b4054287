import { OWN_SCRIPT } from '../session/realm.js';

export interface StackFrame {
  script: string;
  /** The offset of the call in the script. */
  position: number;
  site: NodeJS.CallSite;
}

class Holder {
  stack?: NodeJS.CallSite[] | string;
}

// This realm's own Error: the program's settings stay as they are. An error's stack is text, in case the program gets it.
Error.prepareStackTrace = (error, sites) =>
  error instanceof Holder ? sites : [`${error.name}: ${error.message}`, ...sites].join('\n    at ');

function callSites(depth: number, below: (...args: never[]) => unknown): NodeJS.CallSite[] {
  const holder = new Holder();
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(holder, below);
  // V8 gives only text while it is formatting another stack, and when there is no room to format one.
  return typeof holder.stack === 'object' ? holder.stack : [];
}

/** The innermost frames that belong neither to Node nor to the agent, out of the first `depth`. */
export function captureStack(depth: number, below: (...args: never[]) => unknown = captureStack): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const site of callSites(depth, below)) {
    const script = site.getFileName();
    if (script && !script.startsWith('node:') && !script.startsWith(OWN_SCRIPT)) {
      frames.push({ script, position: site.getPosition(), site });
    }
  }
  return frames;
}

/** Equal for two frames of one function. */
export function functionOf({ script, site }: StackFrame): string {
  return `${site.getEnclosingLineNumber()}:${site.getEnclosingColumnNumber()} ${script}`;
}

/** Whether the wrapper that asks was called straight from the given scripts, the innermost first. */
export function calledFrom(scripts: string[]): boolean {
  const names = callSites(5 + scripts.length, calledFrom).map((site) => site.getFileName());
  const first = names.findIndex((name) => !name?.startsWith(OWN_SCRIPT));
  return scripts.every((script, index) => names[first + index] === script);
}
