import type { Comment, Node, Program } from 'oxc-parser';
import { parse } from '../../parse/parse.js';
import { asWritten, isTypeScriptFile, type Range } from '../../parse/source.js';
import { argumentsOf, forEachChild, innerOf, nameOf, objectNameOf, objectOf, unwrap } from '../../parse/syntax.js';

const NEEDS_PARENTHESES = ['SequenceExpression', 'TypeCastExpression'];

/** A parsed text in which one can go from any node to its parent. */
export class SourceTree {
  /** Each node comes before those inside it. */
  readonly nodes: Node[] = [];
  readonly typescript: boolean;
  readonly #parents = new Map<Node, Node>();

  static read(text: string, file: string): SourceTree | undefined {
    const parsed = parse(text, asWritten(file));
    return 'failure' in parsed ? undefined : new SourceTree(text, file, parsed.program, parsed.comments);
  }

  private constructor(
    readonly text: string,
    readonly file: string,
    readonly program: Program,
    readonly comments: Comment[],
  ) {
    this.typescript = isTypeScriptFile(file);
    const visit = (node: Node): void => {
      this.nodes.push(node);
      forEachChild(node, (child) => {
        this.#parents.set(child, node);
        visit(child);
      });
    };
    visit(program);
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** The innermost node with exactly this extent. */
  nodeAt({ start, end }: Range): Node | undefined {
    return this.nodes.findLast((node) => node.start === start && node.end === end);
  }

  nodesIn(range: Range): Node[] {
    return this.nodes.filter((node) => encloses(range, node));
  }

  commentsIn(range: Range): Comment[] {
    return this.comments.filter((comment) => encloses(range, comment));
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  enclosing(node: Node, matches: (ancestor: Node) => boolean): Node | undefined {
    const parent = this.parentOf(node);
    return !parent || matches(parent) ? parent : this.enclosing(parent, matches);
  }

  /** The node with its parentheses and type assertions. */
  wrapped(node: Node): Node {
    const parent = this.parentOf(node);
    return parent && parent.type !== 'SequenceExpression' && innerOf(parent) === node ? this.wrapped(parent) : node;
  }

  /** What takes an expression's value. */
  consumerOf(node: Node): Node | undefined {
    return this.parentOf(this.wrapped(node));
  }

  /** The statements of the block that holds this one. */
  siblingsOf(statement: Node): Node[] {
    const parent = this.parentOf(statement);
    return parent?.type === 'BlockStatement' || parent?.type === 'Program' ? parent.body : [];
  }
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** An expression as it would be written as an argument, where only a comma or a Flow cast needs parentheses. */
export function asArgument(node: Node): Node {
  const isRedundant = node.type === 'ParenthesizedExpression' && !NEEDS_PARENTHESES.includes(node.expression.type);
  return isRedundant ? asArgument(node.expression) : node;
}

export interface CallParts {
  /** The function's or the method's own name. */
  name: string;
  receiver?: Node;
  /** The receiver's own name, as `Buffer` in `Buffer.from()`. */
  owner?: string;
  given: Node[];
}

/** Gives nothing for a call with a spread, whose arguments are unknown. */
export function callPartsOf(wrapped: Node): CallParts | undefined {
  const node = unwrap(wrapped);
  if (node.type !== 'CallExpression' || argumentsOf(node).length < node.arguments.length) return undefined;
  const { callee } = node;
  return { name: nameOf(callee) ?? '', receiver: objectOf(callee), owner: objectNameOf(callee), given: node.arguments };
}
