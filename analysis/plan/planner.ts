import type { Program } from 'oxc-parser';
import { parse } from '../parse/parse.js';
import { Draft, type Locator } from './draft.js';
import { findCommentLabels } from './label-comments.js';
import type { ComparisonSite, Plan, PlanOptions } from './plan.js';
import { unwatched } from './unwatched.js';
import { walk } from './walk.js';

/** Each probe is one more level for V8's parser, which could run out of stack where the code as written does not. */
const MAX_PROBE_DEPTH = 100;

/** Works out the probes that one file needs. */
export function planRewrite(source: string, given: PlanOptions, locate: Locator): Plan {
  const parsed = parse(source, given);
  if ('failure' in parsed) return unwatched(parsed.failure);

  let options = given;
  // The labels in the project's files are read at the start of the run, and come with the options.
  if (source.includes('@label') && !given.marks.some(({ written }) => written)) {
    const own = findCommentLabels(given.file, source, parsed.program, parsed.comments);
    options = { ...given, marks: [...given.marks, ...own.marks], tags: [...given.tags, ...own.tags] };
  }
  const draft = new Draft(source, options, locate);
  try {
    walk(parsed.program, draft);
  } catch (error) {
    if (error instanceof RangeError) return unwatched('it has an expression that is too long to follow');
    throw error;
  }
  if (draft.depthOfProbes > MAX_PROBE_DEPTH)
    return unwatched(`its comparisons are nested deeper than the limit of ${MAX_PROBE_DEPTH}`);
  // Taken out, so that the plan does not keep the draft and its tree alive.
  const { sites } = draft;
  return {
    ...draft.summary,
    isModule: parsed.isModule,
    hasFlowTypes: parsed.hasFlowTypes,
    ...draft.toEdits(),
    sites: () => sites,
  };
}

/** The comparisons in a file of the project, as a run would find them. */
export function findComparisons(
  { file, source, program }: { file: string; source: string; program: Program },
  excludedNames: string[] = [],
): { sites: ComparisonSite[]; registersTests: boolean } {
  const dialect = { syntax: 'unknown', typescript: false } as const;
  const options = {
    file,
    ...dialect,
    inProject: true,
    inTestFile: false,
    marks: [],
    tags: [],
    secretEnv: [],
    excludedNames,
  };
  const draft = new Draft(source, options, () => undefined);
  walk(program, draft);
  return {
    sites: draft.sites.filter((site) => site.kind === 'comparison'),
    registersTests: draft.summary.registersTests,
  };
}
