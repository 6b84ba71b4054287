import type { Comparison, Frame } from '../../model/events.js';
import { asText, type JsonObject } from '../json-shapes.js';
import { type Call, MAX_STACK_SEARCH } from './calls.js';
import { isTestFile, type SourceFile, sourceFileAt } from './paths.js';

const MAX_CALL_PATH = 16;
const MAX_NAME_LENGTH = 200;

interface Located {
  frame: Frame;
  inProject: boolean;
}

/** Says where the calls of one recording were made. AppMap gives the line of a function's start, and no column. */
export class Places {
  readonly #roots: string[];
  readonly #files = new Map<string, SourceFile>();

  constructor(roots: string[]) {
    this.#roots = roots;
  }

  fileAt(path: string): SourceFile {
    const file = this.#files.get(path) ?? sourceFileAt(path, this.#roots);
    this.#files.set(path, file);
    return file;
  }

  /** Gives nothing for a request, a query or a built-in, whose path is absent or a name such as `String#==`. */
  locate({ path, lineno, method_id: name }: JsonObject): Located | undefined {
    const line = typeof lineno === 'number' && Number.isSafeInteger(lineno) && lineno > 0 ? lineno : undefined;
    if (typeof path !== 'string' || path === '' || (line === undefined && !/[\\/]/.test(path))) return undefined;
    const { inProject, ...file } = this.fileAt(path);
    return {
      frame: { ...file, line: line ?? 1, column: 1, functionName: asText(name)?.slice(0, MAX_NAME_LENGTH) },
      inProject,
    };
  }

  /** The site is the innermost function of the project's own, which is the one that its developers can change. */
  siteOf(comparison: Call): Pick<Comparison, 'site' | 'callPath'> {
    const stack: Located[] = [];
    let call: Call | undefined = comparison;
    for (let depth = 0; call && depth < MAX_STACK_SEARCH; depth++, call = call.caller) {
      const located = this.locate(call.event.whole);
      if (located) stack.push(located);
    }
    // A test that calls a library is not where the comparison is written.
    const own = stack.findIndex(({ inProject, frame }, depth) => inProject && (depth === 0 || !isTestFile(frame.file)));
    const [innermost, ...callers] = stack.slice(Math.max(own, 0), Math.max(own, 0) + 1 + MAX_CALL_PATH);

    // Never marked as a dependency's: the rules excuse those when nothing was presented, which is not known here.
    const { file = '(unknown)', line = 1, functionName } = innermost?.frame ?? {};
    return {
      site: { file, line, column: 1, functionName, ...(own === 0 && isTestFile(file) && { inTestFile: true }) },
      callPath: callers.map(({ frame }) => frame).reverse(),
    };
  }
}
