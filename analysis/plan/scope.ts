import type { Node } from 'oxc-parser';
import type { Range } from '../parse/source.js';
import { type FunctionNode, unwrap } from '../parse/syntax.js';

const MAX_ALIASES = 4;

/** What the walk has seen so far in one function. Definitions are a rough guide, and never decide behaviour. */
export class Scope {
  readonly #definitions = new Map<string, Node>();
  /** For each variable that is declared here, an offset up to which it is certainly in scope. */
  readonly #reaches = new Map<string, number>();
  /** Comparisons of lengths, which only matter if a constant-time check follows. */
  readonly lengthChecks: (() => void)[] = [];
  hasEarlierCheck = false;
  /** The HMAC pads that the function mentions, as bits. */
  pads = 0;

  constructor(
    readonly parent?: Scope,
    readonly node?: FunctionNode,
    /** The name of the nearest function that has one. */
    readonly functionName?: Range,
  ) {}

  define(name: string, value: Node): void {
    this.#definitions.set(name, value);
  }

  declare(name: string, reach: number): void {
    this.#reaches.set(name, Math.max(reach, this.#reaches.get(name) ?? 0));
  }

  /** Whether reading a name has no effect, as it could have if it were a property of the global object. */
  isLocal(name: string, offset: number): boolean {
    const isDeclared = offset < (this.#reaches.get(name) ?? 0) || this.parameterIndex(name) >= 0;
    return isDeclared || this.parent?.isLocal(name, offset) === true;
  }

  parameterIndex(name: string): number {
    return this.node?.params.findIndex((parameter) => parameter.type === 'Identifier' && parameter.name === name) ?? -1;
  }

  /** The expression last assigned to a variable. */
  definitionOf(name: string): Node | undefined {
    return this.#definitions.get(name) ?? (this.parameterIndex(name) < 0 ? this.parent?.definitionOf(name) : undefined);
  }

  /** Follows variables and `await` back to the expression that made a value. */
  resolve(wrapped: Node, steps = MAX_ALIASES): Node {
    const node = unwrap(wrapped);
    if (node.type === 'AwaitExpression') return this.resolve(node.argument, steps);
    const definition = node.type === 'Identifier' && steps > 0 ? this.definitionOf(node.name) : undefined;
    return definition ? this.resolve(definition, steps - 1) : node;
  }
}
