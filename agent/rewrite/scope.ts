import type { Node } from 'oxc-parser';
import { type FunctionNode, unwrap } from './syntax.js';

const MAX_ALIASES = 4;

/** What the walk has seen so far in one function. It is a rough guide to names, and never decides behaviour. */
export class Scope {
  readonly #definitions = new Map<string, Node>();
  /** Comparisons of lengths, which only matter if a constant-time check follows. */
  readonly lengthChecks: (() => void)[] = [];
  hasEarlierCheck = false;
  /** The HMAC pads that the function mentions, as bits. */
  pads = 0;

  constructor(
    readonly parent?: Scope,
    readonly node?: FunctionNode,
    /** The name of the nearest function that has one. */
    readonly functionName?: string,
  ) {}

  define(name: string, value: Node): void {
    this.#definitions.set(name, value);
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
