import type { Node } from 'oxc-parser';
import type { Position, Range } from '../parse/source.js';
import { canShortCircuit, type FunctionNode, innerOf, type NodeOf } from '../parse/syntax.js';
import type { Edits, PlanOptions, SitePlan, Summary } from './plan.js';
import { Scope } from './scope.js';
import { endsStatement } from './semicolon.js';
import { PROBES } from './splice.js';

/** What one syntax construct does on entering each type of node, and on leaving a function. */
export type Construct = { [Type in Node['type']]?: (node: NodeOf<Type>, draft: Draft) => void } & {
  function?: (node: FunctionNode, draft: Draft) => void;
  functionEnd?: (node: FunctionNode, draft: Draft) => void;
};

/** Takes an offset in the code being planned to its place in the original source. */
export type Locator = (offset: number) => (Position & { file: string }) | undefined;

interface Insertion {
  offset: number;
  /** Orders the insertions at one offset, so that wrappers nest. */
  rank: number;
  text: string;
  site: number;
}

const NO_SITE = -1;

/** A plan in the making, and where the walk stands. */
export class Draft {
  readonly ancestors: Node[] = [];
  readonly sites: SitePlan[] = [];
  readonly summary: Summary = { isModule: false, registersTests: false, matchedMarks: [], gaps: [] };
  /** Nodes that the walk leaves out, with all that is in them. */
  readonly skipped = new Set<Node>();
  /** For what depends on the probes that other constructs go on to add. */
  readonly afterWalk: (() => void)[] = [];
  scope = new Scope();
  readonly #insertions: Insertion[] = [];
  readonly #wrapped: Range[] = [];
  readonly #wrappedStarts = new Set<number>();
  readonly #statementEnds = new Set<number>();

  constructor(
    readonly source: string,
    readonly options: PlanOptions,
    readonly locate: Locator,
  ) {}

  get parent(): Node | undefined {
    return this.ancestors.at(-1);
  }

  get isTestFile(): boolean {
    return this.options.inTestFile || this.summary.registersTests;
  }

  textOf({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  /** The last place before an offset where a name is written. Empty for one that is spelled with escapes. */
  rangeOf(name: string, before: number): Range {
    const start = this.source.lastIndexOf(name, before);
    return start < 0 ? { start: 0, end: 0 } : { start, end: start + name.length };
  }

  addSite(site: SitePlan): number {
    return this.sites.push(site) - 1;
  }

  /** In `before` and `after`, `$` stands for the probes and `#` for the site's number. */
  wrap(node: Node, before: string, after: string, site = NO_SITE): void {
    const [open, close] = node.type === 'SequenceExpression' ? [`${before}(`, `)${after}`] : [before, after];
    const size = node.end - node.start;
    // Of two wrappers around one node, the earlier goes outside.
    const age = this.#insertions.length / 2 ** 24;
    this.#insertions.push(
      { offset: node.start, rank: 2 ** 28 - size + age, text: open, site },
      { offset: node.end, rank: size - age, text: close, site },
    );
    this.#wrapped.push({ start: node.start, end: node.end });
    this.#wrappedStarts.add(node.start);
    if (endsStatement(this.source, node)) this.#statementEnds.add(node.end);
  }

  isWrappedFrom(offset: number): boolean {
    return this.#wrappedStarts.has(offset);
  }

  /** Inserts a statement, after whatever ends at the offset and before whatever starts there. */
  insert(offset: number, text: string, site = NO_SITE): void {
    this.#insertions.push({ offset, rank: 2 ** 27, text, site });
  }

  /** Evaluates an expression as a function starts. */
  onEntry({ body }: FunctionNode, expression: string, site: number): void {
    if (!body) return;
    if (body.type !== 'BlockStatement') return this.wrap(body, `(${expression},`, ')', site);
    const lastDirective = body.body.findLast((statement) => 'directive' in statement && statement.directive);
    this.insert(lastDirective?.end ?? body.start + 1, `;${expression};`, site);
  }

  /** Whether the node being visited is only read for its value, so that a call can stand in its place. */
  isPlainValue(node: Node): boolean {
    let [child, index] = [node, this.ancestors.length - 1];
    const parent = this.ancestors[index] as Node;
    const isContinued = parent.type === 'MemberExpression' ? parent.object === node && !parent.optional : false;
    if ((isContinued || parent.type === 'TSNonNullExpression') && canShortCircuit(node)) return false;
    while (innerOf(this.ancestors[index] as Node) === child) child = this.ancestors[index--] as Node;
    return !isTarget(child, this.ancestors[index] as Node, this.ancestors[index - 1]) && !this.isInNewTarget(node);
  }

  /** In `new a.b.C()`, a call around `a.b` would take the `new` for itself. */
  isInNewTarget(node: Node): boolean {
    let child = node;
    for (let index = this.ancestors.length - 1; index >= 0; index--) {
      const parent = this.ancestors[index] as Node;
      if (parent.type === 'NewExpression') return parent.callee === child;
      if (parent.start !== child.start) return false;
      child = parent;
    }
    return false;
  }

  /** The most probes that lie one inside the other. */
  get depthOfProbes(): number {
    const ends: number[] = [];
    let deepest = 0;
    for (const { start, end } of this.#wrapped.sort((a, b) => a.start - b.start || b.end - a.end)) {
      while ((ends.at(-1) ?? Infinity) <= start) ends.pop();
      deepest = Math.max(deepest, ends.push(end));
    }
    return deepest;
  }

  toEdits(): Edits {
    for (const offset of this.#statementEnds) this.insert(offset, ';');
    const templates = new Map<string, number>();
    const insertions: number[] = [];
    for (const { offset, text, site } of this.#insertions.sort((a, b) => a.offset - b.offset || a.rank - b.rank)) {
      if (!templates.has(text)) templates.set(text, templates.size);
      insertions.push(offset, templates.get(text) as number, site);
    }
    const spelledOut = [...templates.keys()].map((text) => text.replace(/(?<![\w$])\$(?=\.)/g, () => PROBES));
    return { templates: spelledOut, insertions, siteCount: this.sites.length };
  }
}

/** Whether a node is assigned to, deleted, or called with its object as `this`. */
function isTarget(node: Node, parent: Node, grandparent: Node | undefined): boolean {
  switch (parent.type) {
    case 'CallExpression':
      return parent.callee === node;
    case 'TaggedTemplateExpression':
    case 'TSInstantiationExpression':
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'delete' || parent.operator === 'typeof';
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'Property':
      return grandparent?.type === 'ObjectPattern';
    default:
      return false;
  }
}
