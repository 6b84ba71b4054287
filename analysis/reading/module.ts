/** One parsed file, and the functions in it. Each is looked into only when a comparison leads there. */
import type { Node, Program } from 'oxc-parser';
import { namesOf } from '../parse/function-names.js';
import { Lines } from '../parse/lines.js';
import type { Range } from '../parse/source.js';
import { forEachChild, type FunctionNode, innerOf, isFunction, type NodeOf, unwrap } from '../parse/syntax.js';
import { type Binding, Bindings } from './bindings.js';

/** What is known beyond one file. */
export interface Project {
  /** Finds the project's file that an import names. */
  load(specifier: string, from: string): Module | undefined;
  /** The variables, fields and functions that the user has declared secret. */
  declaredNames: Set<string>;
}

const AUTHENTICATION =
  /passw|secret|authori[sz]|authentic|credential|hmac|bearer|csrf|jwt|oauth|otp|api.?key|sign.?in|log.?in|webhook|mfa|2fa|verification|\b40[13]\b/i;

export class Module {
  readonly top: FunctionScope;
  readonly #scopes = new Map<Node, FunctionScope>();
  #lines?: Lines;
  #isAboutAuthentication?: boolean;

  constructor(
    readonly file: string,
    readonly source: string,
    readonly program: Program,
    readonly project?: Project,
  ) {
    this.top = new FunctionScope(this, program, []);
  }

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.source));
  }

  get isAboutAuthentication(): boolean {
    return (this.#isAboutAuthentication ??= AUTHENTICATION.test(this.source));
  }

  textOf({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  /** The nodes that hold a range, from the program inward. */
  nodesAround({ start, end }: Range): Node[] {
    const nodes: Node[] = [this.program];
    for (const node of nodes) {
      let inner: Node | undefined;
      forEachChild(node, (child) => {
        if (child.start <= start && end <= child.end) inner = child;
      });
      if (inner) nodes.push(inner);
    }
    return nodes;
  }

  /** The scope of the innermost function among a node's ancestors. */
  scopeIn(ancestors: Node[]): FunctionScope {
    const index = ancestors.findLastIndex(isFunction);
    const node = ancestors[index] as FunctionNode | undefined;
    if (!node) return this.top;
    let scope = this.#scopes.get(node);
    if (!scope) this.#scopes.set(node, (scope = new FunctionScope(this, node, ancestors.slice(0, index))));
    return scope;
  }

  scopeOf(node: FunctionNode): FunctionScope {
    const known = this.#scopes.get(node);
    if (known) return known;
    const around = this.nodesAround(node);
    return this.scopeIn(around.slice(0, around.indexOf(node) + 1));
  }
}

export class FunctionScope {
  #bindings?: Bindings;

  constructor(
    readonly module: Module,
    readonly node: FunctionNode | Program,
    readonly ancestors: Node[],
  ) {}

  get bindings(): Bindings {
    return (this.#bindings ??= new Bindings(this.node));
  }

  get parent(): FunctionScope | undefined {
    return this.node.type === 'Program' ? undefined : this.module.scopeIn(this.ancestors);
  }

  get parameters(): Node[] {
    return this.node.type === 'Program' ? [] : this.node.params;
  }

  /** The call or `new` that this function is an argument of. */
  get receivingCall(): NodeOf<'CallExpression' | 'NewExpression'> | undefined {
    const call = this.ancestors.findLast((ancestor) => !innerOf(ancestor));
    const isCall = call?.type === 'CallExpression' || call?.type === 'NewExpression';
    return isCall && unwrap(call.callee) !== this.node ? call : undefined;
  }

  /** Its own name, or that of the nearest function around it that has one. */
  get name(): string {
    return this.node.type === 'Program' ? '' : (namesOf(this.node, this.ancestors)[0] ?? this.parent?.name ?? '');
  }

  find(name: string, offset: number): { binding: Binding; scope: FunctionScope } | undefined {
    const binding = this.bindings.find(name, offset);
    return binding ? { binding, scope: this } : this.parent?.find(name, offset);
  }
}
