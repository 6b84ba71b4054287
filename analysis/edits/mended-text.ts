/** Applies a file's edits, and brings in the functions that they call. */
import { Lines } from '../parse/lines.js';
import type { FilePlan } from './file-plan.js';
import { findHelperIn } from './helper/existing-helper.js';
import { type HelperFunction, type HelperNames, helperText, withCallees } from './helper/helper-text.js';
import { addImport, modulesLoadedBy, type ModuleSyntax } from './text/imports.js';
import { SourceTree } from './text/source-tree.js';
import { applySplices, insertAt, offsetAfter, type Splice } from './text/splices.js';
import { inStyle, styleOf } from './text/style.js';
import { declarationsLosingUse, removeIfUnused } from './text/unused.js';
import { mentionsOf, variableAt } from './text/variables.js';

/** Where a file gets its helper functions. */
export interface HelperSupply {
  /** The module to take them from. Without one they stand in the file itself, and those that it lacks are added. */
  specifier?: string;
  /** Their names there, where they exist. */
  names: HelperNames;
}

export interface MendedText {
  text: string;
  /** Where a line of the old text is in the new one. */
  lineAfter(line: number): number;
}

function isInReach(tree: SourceTree, name: string, { edits }: FilePlan): boolean {
  return edits.every(({ node }) => variableAt(tree, name, node)?.scope === tree.program);
}

/** The supply that a file has by itself: a function of its own, or `eqtrace/compare`. */
export function supplyWithin(tree: SourceTree, plan: FilePlan): HelperSupply | undefined {
  const own = findHelperIn(tree);
  if (
    own &&
    (!own.isHomeMade || plan.isUndemanding) &&
    Object.values(own.names).every((name) => isInReach(tree, name, plan))
  ) {
    return { names: own.names };
  }
  const specifier = 'eqtrace/compare';
  const isLoaded = modulesLoadedBy(tree).some((loaded) => loaded.specifier === specifier);
  return isLoaded && plan.isUndemanding ? { specifier, names: { safeEqual: 'safeEqual' } } : undefined;
}

function freeName(tree: SourceTree, wanted: string): string {
  const alternative = wanted.replace(/^safe/, 'constantTime');
  for (let attempt = 0; ; attempt++) {
    const name = [wanted, alternative][attempt] ?? `${alternative}${attempt}`;
    if (mentionsOf(tree, name).length === 0) return name;
  }
}

/** The local name of each function, and the splice that declares those that are new. */
function bind(
  tree: SourceTree,
  plan: FilePlan,
  { specifier, names }: HelperSupply,
): [HelperNames, (tree: SourceTree) => Splice[]] {
  const loaded = modulesLoadedBy(tree).flatMap((module) => (module.specifier === specifier ? module.names : []));
  const existing = (name: HelperFunction): string | undefined =>
    specifier === undefined
      ? names[name]
      : loaded.find(({ exported, local }) => exported === names[name] && isInReach(tree, local, plan))?.local;
  const needed = specifier === undefined ? withCallees(plan.calls) : plan.calls;
  const added = needed.filter((name) => existing(name) === undefined);
  const locals: HelperNames = Object.fromEntries(
    needed.map((name) => [name, existing(name) ?? freeName(tree, names[name] ?? name)]),
  );

  const declare = (edited: SourceTree): Splice[] => {
    if (added.length === 0) return [];
    if (specifier === undefined) return [appendHelpers(edited, added, undefined, locals)];
    return [
      addImport(
        edited,
        specifier,
        added.map((name) => [names[name] ?? name, locals[name] ?? name]),
      ),
    ];
  };
  return [locals, declare];
}

/** Function declarations are hoisted, so the end of a file serves all of it. */
export function appendHelpers(
  tree: SourceTree,
  functions: HelperFunction[],
  syntax: ModuleSyntax | undefined,
  names: HelperNames,
): Splice {
  const text = helperText(functions, { typescript: tree.typescript, syntax }, names);
  return insertAt(tree.text.length, inStyle(`${tree.text.endsWith('\n') ? '' : '\n'}\n${text}`, styleOf(tree)));
}

/** Gives nothing if any step leaves text that cannot be parsed. */
export function mendText(original: SourceTree, plan: FilePlan, supply: HelperSupply): MendedText | undefined {
  const [locals, declare] = bind(original, plan, supply);
  const steps: Splice[][] = [];
  let tree: SourceTree | undefined = original;
  let suspects: number[] = [];
  const apply = (before: SourceTree, splices: Splice[]): SourceTree | undefined => {
    const standing = suspects.filter((offset) => !splices.some(({ start, end }) => start <= offset && offset < end));
    suspects = [...standing, ...declarationsLosingUse(before, splices)].map((offset) => offsetAfter(splices, offset));
    steps.push(splices);
    return SourceTree.read(applySplices(before.text, splices), before.file);
  };

  // The import comes before the tidying, which may remove the last statement that shows the module system.
  tree = apply(
    tree,
    plan.edits.flatMap(({ calls, splices }) => splices((calls && locals[calls]) ?? '')),
  );
  tree &&= apply(tree, declare(tree));
  while (tree) {
    const current: SourceTree = tree;
    const removal = suspects.map((offset) => removeIfUnused(current, offset)).find((splice) => splice !== undefined);
    if (!removal) break;
    tree = apply(current, [removal]);
  }
  if (!tree) return undefined;

  const [before, after] = [new Lines(original.text), new Lines(tree.text)];
  const lineAfter = (line: number): number =>
    after.positionOf(steps.reduce((offset, splices) => offsetAfter(splices, offset), before.startOf(line))).line;
  return { text: tree.text, lineAfter };
}
