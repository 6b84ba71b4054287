/** What each variable of one function is given, in any branch and at any time. */
import type { Node, Program } from 'oxc-parser';
import type { Range } from '../parse/source.js';
import { forEachChild, type FunctionNode, keyName, nameOf, type NodeOf, unwrap } from '../parse/syntax.js';

/** Stands for an element, or a property whose name is not known. */
export const ANY = '*';
/** What a module exports is kept as the fields of a variable of this name, in both module systems. */
export const EXPORTS = 'exports';

export interface Definition {
  /** An expression, a function or class, the source of an import, or a parameter. */
  value: Node;
  /** The fields that a pattern takes from the value. */
  takes: string[];
  /** The fields of the variable that are assigned, as `a` and `b` in `variable.a.b = value`. */
  sets: string[];
  kind?: 'import' | 'parameter';
}

export interface Binding {
  reach: Range;
  /** Another function may assign it. */
  isMutable: boolean;
  definitions: Definition[];
}

/** Calls `found` with each variable or member that a pattern assigns, and the fields that lead to it. */
function forEachTarget(pattern: Node | null, takes: string[], found: (target: Node, takes: string[]) => void): void {
  if (!pattern) return;
  if (pattern.type === 'ObjectPattern') {
    for (const each of pattern.properties) {
      if (each.type === 'RestElement') forEachTarget(each.argument, takes, found);
      else forEachTarget(each.value, [...takes, keyName(each.key, each.computed) ?? ANY], found);
    }
  } else if (pattern.type === 'ArrayPattern') {
    pattern.elements.forEach((each, index) => forEachTarget(each, [...takes, String(index)], found));
  } else if (pattern.type === 'AssignmentPattern') forEachTarget(pattern.left, takes, found);
  else if (pattern.type === 'RestElement') forEachTarget(pattern.argument, takes, found);
  else if (pattern.type === 'TSParameterProperty') forEachTarget(pattern.parameter, takes, found);
  else found(unwrap(pattern), takes);
}

/** `a`, `b` and `c` for `a.b.c`. Empty if it starts with anything but a variable or `this`. */
export function pathOf(wrapped: Node): string[] {
  const node = unwrap(wrapped);
  if (node.type === 'ThisExpression') return ['this'];
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' ? [node.name] : [];
  const object = pathOf(node.object);
  return object.length > 0 ? [...object, nameOf(node) ?? ANY] : [];
}

const exportedName = (name: Node): string => keyName(name, false) ?? ANY;

export class Bindings {
  readonly returns: Node[] = [];
  readonly calls: NodeOf<'CallExpression'>[] = [];
  /** What is assigned to the fields of `this`. */
  readonly ownFields: Definition[] = [];
  readonly #byName = new Map<string, Binding[]>();
  readonly #assignments: [target: Node, definition: Definition][] = [];

  constructor(private readonly owner: FunctionNode | Program) {
    if (owner.type === 'Program') {
      this.#declare(EXPORTS, owner, false);
      forEachChild(owner, (child) => this.#visit(child, owner));
    } else {
      for (const value of owner.params) this.#declareAll(value, owner, false, value, [], 'parameter');
      if (owner.body && owner.body.type !== 'BlockStatement') this.returns.push(owner.body);
      if (owner.body) this.#visit(owner.body, owner);
    }
    for (const [target, definition] of this.#assignments) {
      const path = pathOf(target);
      const [name = '', ...sets] = path[0] === 'module' && path[1] === EXPORTS ? path.slice(1) : path;
      const definitions = name === 'this' ? this.ownFields : this.find(name, target.start)?.definitions;
      definitions?.push({ ...definition, sets });
    }
  }

  /** The innermost variable of a name that is in scope at an offset. */
  find(name: string, offset: number): Binding | undefined {
    let found: Binding | undefined;
    for (const binding of this.#byName.get(name) ?? []) {
      const { start, end } = binding.reach;
      if (start <= offset && offset <= end && start >= (found?.reach.start ?? 0)) found = binding;
    }
    return found;
  }

  #declare(name: string, reach: Range, isMutable: boolean, definition?: Definition): void {
    const all = this.#byName.get(name) ?? [];
    let binding = all.find((each) => each.reach === reach);
    if (!binding) this.#byName.set(name, [...all, (binding = { reach, isMutable, definitions: [] })]);
    if (definition) binding.definitions.push(definition);
  }

  #declareAll(
    pattern: Node,
    reach: Range,
    isMutable: boolean,
    value: Node | null,
    from: string[] = [],
    kind?: Definition['kind'],
  ): void {
    forEachTarget(pattern, from, (target, takes) => {
      if (target.type === 'Identifier')
        this.#declare(target.name, reach, isMutable, value ? { value, takes, sets: [], kind } : undefined);
    });
  }

  #export(sets: string[], value: Node, takes: string[] = [], kind?: 'import'): void {
    this.#declare(EXPORTS, this.owner, false, { value, takes, sets, kind });
  }

  #visitModuleSyntax(node: Node): void {
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers) {
        const named = each.type === 'ImportSpecifier' ? [exportedName(each.imported)] : ['default'];
        const takes = each.type === 'ImportNamespaceSpecifier' ? [] : named;
        this.#declare(each.local.name, this.owner, false, { value: node.source, takes, sets: [], kind: 'import' });
      }
    } else if (node.type === 'ExportAllDeclaration') {
      this.#export(node.exported ? [exportedName(node.exported)] : [], node.source, [], 'import');
    } else if (node.type === 'ExportDefaultDeclaration') {
      this.#export(['default'], node.declaration);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers, source } = node;
      for (const { local, exported } of specifiers) {
        if (source) this.#export([exportedName(exported)], source, [exportedName(local)], 'import');
        else this.#export([exportedName(exported)], local);
      }
      const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const each of declared) {
        forEachTarget(each && 'id' in each ? (each.id as Node) : null, [], (id) =>
          this.#export([exportedName(id)], id),
        );
      }
    }
  }

  #visit(node: Node, block: Node): void {
    let inner = block;
    switch (node.type) {
      case 'Identifier':
      case 'Literal':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ClassExpression':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return;
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
        return node.id ? this.#declareAll(node.id, this.owner, false, node) : undefined;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const isElement = (block.type === 'ForOfStatement' && block.left === node && block.right) || null;
          const reach = node.kind === 'var' ? this.owner : block;
          this.#declareAll(id, reach, node.kind === 'let', init ?? isElement, isElement ? [ANY] : []);
        }
        break;
      case 'AssignmentExpression':
        forEachTarget(node.left, [], (target, takes) =>
          this.#assignments.push([target, { value: node.right, takes, sets: [] }]),
        );
        break;
      case 'ReturnStatement':
        if (node.argument) this.returns.push(node.argument);
        break;
      case 'CallExpression':
        this.calls.push(node);
        break;
      case 'BlockStatement':
      case 'ForStatement':
      case 'ForOfStatement':
      case 'ForInStatement':
      case 'SwitchStatement':
        inner = node;
        break;
      default:
        if (block.type === 'Program') this.#visitModuleSyntax(node);
    }
    forEachChild(node, (child) => this.#visit(child, inner));
  }
}
