import { OWN_SCRIPT } from '../session/realm.js';

export interface StackFrame {
  script: string;
  /** The offset of the call in the script. */
  position: number;
  site: NodeJS.CallSite;
}

// This realm's own Error: the program's settings stay as they are.
Error.prepareStackTrace = (_, sites) => sites;

/** The innermost frames that belong neither to Node nor to the agent, out of the first `depth`. */
export function captureStack(depth: number, below: (...args: never[]) => unknown = captureStack): StackFrame[] {
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(holder, below);
  const frames: StackFrame[] = [];
  for (const site of holder.stack ?? []) {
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
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.stackTraceLimit = 5 + scripts.length;
  Error.captureStackTrace(holder, calledFrom);
  const names = holder.stack?.map((site) => site.getFileName()) ?? [];
  const first = names.findIndex((name) => !name?.startsWith(OWN_SCRIPT));
  return scripts.every((script, index) => names[first + index] === script);
}
