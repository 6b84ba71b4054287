import type { Comment, ParserOptions, Program } from 'oxc-parser';
import { parseFlow } from './flow.js';
import { excessOf } from './nesting.js';
import { parseTree } from './oxc.js';
import { type Dialect, isTypeScriptFile, MAX_SOURCE_LENGTH } from './source.js';

type ParseOptions = Dialect & { file: string; inProject?: boolean };
export type Parsed =
  { program: Program; comments: Comment[]; isModule: boolean; hasFlowTypes?: true } | { failure: string };

/** The ways to read a file, the likeliest first. Its name says little, since a loader may have compiled it already. */
function dialectsOf({ file, syntax, typescript, inProject }: ParseOptions): ParserOptions[] {
  const languages: ParserOptions['lang'][] = typescript ? [file.endsWith('x') ? 'tsx' : 'ts'] : ['jsx'];
  if (!typescript && isTypeScriptFile(file)) languages.push('ts');
  const kinds: ParserOptions['sourceType'][] = syntax === 'module' ? ['module'] : ['commonjs', 'module'];
  if (syntax === 'unknown' || syntax === 'written') kinds.unshift('unambiguous');
  return languages.flatMap((lang) => {
    // Code that V8 will refuse stays as it is, so that the error quotes what was written. Published code has none.
    const showSemanticErrors = inProject && lang === 'jsx';
    return kinds.map((sourceType) => ({ lang, sourceType, preserveParens: true, showSemanticErrors }));
  });
}

export function parse(source: string, options: ParseOptions): Parsed {
  if (source.length > MAX_SOURCE_LENGTH)
    return { failure: `it is over the limit of ${MAX_SOURCE_LENGTH / 2 ** 20} MiB` };
  const excess = excessOf(source);
  if (excess !== undefined) return { failure: excess };
  for (const dialect of dialectsOf(options)) {
    const result = parseTree(options.file, source, dialect);
    // The parser's own message is left out, because it can quote the source.
    // Its list is of the program's realm, where a spy could count the call.
    if (Array.from(result.errors).some(({ severity }) => severity === 'Error')) continue;
    // The tree is built when it is first asked for, which takes longer than parsing does.
    return {
      get program(): Program {
        return result.program;
      },
      get comments(): Comment[] {
        return result.comments;
      },
      get isModule(): boolean {
        return result.program.sourceType === 'module';
      },
    };
  }
  const flow = options.syntax === 'written' && !options.typescript ? parseFlow(source) : undefined;
  if (!flow) return { failure: 'it could not be parsed' };
  return { ...flow, isModule: flow.program.sourceType === 'module', hasFlowTypes: true };
}
