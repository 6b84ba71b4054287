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
    if (script && !script.startsWith('node:') && !script.startsWith(host.folder)) {
      frames.push({ script, position: site.getPosition(), site });
    }
  }
  return frames;
}

/** Whether the wrapper that asks was called straight from the given script. */
export function calledFrom(script: string): boolean {
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.stackTraceLimit = 4;
  Error.captureStackTrace(holder, calledFrom);
  return holder.stack?.find((site) => !site.getFileName()?.startsWith(host.folder))?.getFileName() === script;
}
