/**
 * Follows a value back through variables, fields, conversions, the project's own functions and its imports. It keeps
 * apart each field and each call. It does not know which branch runs, so it gives every end that the value may have.
 */
import type { Node } from 'oxc-parser';
import {
  argumentsOf,
  findNodes,
  isFunction,
  nameOf,
  type NodeOf,
  objectOf,
  stringValueOf,
  unwrap,
} from '../parse/syntax.js';
import { ANY, type Definition, EXPORTS } from './bindings.js';
import { type CallNode, convertedBy } from './conversions.js';
import {
  isClass,
  type Member,
  membersOfClass,
  membersOfObject,
  membersOfPrototypes,
  ownerOfThis,
  typeOf,
} from './members.js';
import type { FunctionScope } from './module.js';
import { type Context, type End, type Follow, isElement, named, START, type Trail, withField } from './trail.js';

const MAX_STEPS = 600;
const MAX_CALLS = 5;
const MAX_FIELDS = 8;
const TAKES_ELEMENT = /^(?:find(?:Last)?(?:Index)?|some|every|filter|map|flatMap|forEach)$/;

/** For one question. It gives up after a fixed number of steps, so that no file takes long. */
export class Follower {
  #steps = MAX_STEPS;
  readonly #active = new Set<Definition | Node>();

  readonly follow: Follow = (wrapped, context, trail = START) => {
    const node = unwrap(wrapped);
    const stop = [{ ...trail, node, context }];
    if (--this.#steps < 0 || trail.fields.length > MAX_FIELDS) return stop;
    const all = (parts: (Node | null)[], next = trail): End[] =>
      parts.flatMap((part) => (part ? this.follow(part, context, next) : []));
    switch (node.type) {
      case 'Identifier':
        return this.#variable(node, context, trail);
      case 'MemberExpression': {
        const key = nameOf(node) ?? this.#keyOf(node.property, context);
        const keys = key === undefined ? [...(trail.keys ?? []), node.property] : trail.keys;
        return this.follow(node.object, context, { ...withField(trail, key ?? ANY), keys });
      }
      case 'AwaitExpression':
      case 'YieldExpression':
      case 'SpreadElement':
        return all([node.argument]);
      case 'AssignmentExpression':
        return all([node.right]);
      case 'LogicalExpression':
        return all(node.operator === '&&' ? [node.right] : [node.left, node.right]);
      case 'ConditionalExpression':
        return all([node.consequent, node.alternate]);
      case 'TemplateLiteral':
        return node.expressions.length > 0 ? all(node.expressions, { ...trail, isJoined: true }) : stop;
      case 'BinaryExpression':
        return node.operator === '+' ? all([node.left, node.right], { ...trail, isJoined: true }) : stop;
      case 'ArrayExpression': {
        const [index = ANY, ...fields] = trail.fields;
        if (!isElement(index) || node.elements.length === 0) return stop;
        return all(index === ANY ? node.elements : [node.elements[Number(index)] ?? null], { ...trail, fields });
      }
      case 'ThisExpression':
        return this.#ownField(node, context, trail);
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, context, trail);
      default:
        return orElse(this.#field(node, context, trail), stop);
    }
  };

  /** The project's functions that an expression may be. */
  functionsOf(callee: Node, context: Context): Context[] {
    return this.follow(callee, context).flatMap(({ node, context: { scope, calls }, fields }) =>
      isFunction(node) && fields.length === 0 ? { scope: scope.module.scopeOf(node), calls } : [],
    );
  }

  #keyOf(node: Node, context: Context): string | undefined {
    if (node.type === 'Literal') return String(node.value);
    // Only a constant is worth the steps.
    if (!/^[A-Z]|(?:Header|Name|Key)$/.test(nameOf(node) ?? '')) return stringValueOf(node);
    const [end, other] = this.follow(node, context);
    return end && !other && end.fields.length === 0 ? stringValueOf(end.node) : undefined;
  }

  #field(node: Node, context: Context, trail: Trail): End[] {
    if (trail.fields.length === 0) return [];
    if (node.type === 'ObjectExpression') return this.#members(membersOfObject(node, context.scope), context, trail);
    if (!isClass(node)) return [];
    const own = this.#members(membersOfClass(node, context.scope), context, trail);
    return own.length > 0 || !node.superClass ? own : this.follow(node.superClass, context, trail).filter(isFound);
  }

  #ownField(node: Node, context: Context, given: Trail): End[] {
    const trail = { ...given, isOwnField: true, isChangeable: true };
    const owner = ownerOfThis(context.scope);
    const ends = owner
      ? this.#field(owner.node, { ...context, scope: owner.scope }, trail)
      : this.#members(membersOfPrototypes(context.scope.module), context, trail);
    return orElse(ends, [{ ...trail, node, context }]);
  }

  #members(members: Member[], { calls }: Context, trail: Trail): End[] {
    const exact = members.filter(({ definition }) => definition.sets.length > 0);
    const ends = (some: Member[]): End[] =>
      some.flatMap(({ definition, scope }) => this.#definition(definition, { scope, calls }, trail));
    const found = ends(exact);
    return found.length > 0 ? found : ends(members.filter((each) => !exact.includes(each)));
  }

  #variable(node: NodeOf<'Identifier'>, context: Context, given: Trail): End[] {
    const found = context.scope.find(node.name, node.start);
    const isChangeable = given.isChangeable || (found?.binding.isMutable && found.scope !== context.scope);
    const trail = { ...named(given, node.name), isChangeable };
    if (!found) return [{ ...trail, node, context, kind: 'free' }];
    const inner = { scope: found.scope, calls: context.calls };
    const ends = found.binding.definitions.flatMap((definition) => this.#definition(definition, inner, trail));
    // What could not be looked into is better known by the name that it has here.
    return orElse(
      ends.map((end) =>
        isOpaque(end) && end.fields.length >= trail.fields.length ? { ...end, holder: node.name } : end,
      ),
      [{ ...trail, node, context, kind: 'free' }],
    );
  }

  #definition(definition: Definition, context: Context, given: Trail): End[] {
    const { value, takes, sets, kind } = definition;
    const fits = sets.every((field, index) => {
      const wanted = given.fields[index];
      return field === wanted || (wanted === ANY && index === 0) || (field === ANY && isElement(wanted));
    });
    if (!fits || this.#active.has(definition)) return [];
    const trail = takes.reduceRight(withField, { ...given, fields: given.fields.slice(sets.length) });
    this.#active.add(definition);
    let ends: End[];
    if (kind === 'import') ends = this.#imported(value, context, trail);
    else ends = kind === 'parameter' ? this.#parameter(value, context, trail) : this.follow(value, context, trail);
    this.#active.delete(definition);
    return ends;
  }

  #imported(source: Node, context: Context, trail: Trail): End[] {
    const { file, project } = context.scope.module;
    const scope = project?.load(stringValueOf(source) ?? '', file)?.top;
    const members = (scope?.bindings.find(EXPORTS, scope.node.start)?.definitions ?? []).map((definition) => ({
      definition,
      scope: scope as FunctionScope,
    }));
    const from = (fields: string[]): End[] => this.#members(members, context, { ...trail, fields }).filter(isFound);
    // What CommonJS exports as a whole is its default.
    const ends = from(trail.fields);
    const whole = ends.length === 0 && trail.fields[0] === 'default' ? from(trail.fields.slice(1)) : ends;
    return orElse(whole, [{ ...trail, node: source, context, kind: 'free' }]);
  }

  #parameter(parameter: Node, context: Context, trail: Trail): End[] {
    const { scope, calls } = context;
    const index = scope.parameters.indexOf(parameter);
    const call = calls.findLast(({ callee }) => callee === scope);
    if (call) {
      const given = call.arguments[index] ?? (parameter.type === 'AssignmentPattern' ? parameter.right : undefined);
      return given ? this.follow(given, given === call.arguments[index] ? call.from : context, trail) : [];
    }
    const receiving = scope.receivingCall;
    const outer = { scope: scope.parent ?? scope, calls };
    const [method = '', object] = receiving ? [nameOf(receiving.callee), objectOf(receiving.callee)] : [];
    if (object && index === 0 && method === 'then') return this.follow(object, outer, trail);
    if (object && index === 0 && TAKES_ELEMENT.test(method)) return this.follow(object, outer, withField(trail, ANY));
    if (receiving && index === 1 && /^_?e(?:rr(?:or)?)?$/.test(nameOf(scope.parameters[0] as Node) ?? ''))
      return [{ ...trail, node: receiving, context: outer }];
    // A service is injected by its class.
    const type = trail.isOwnField && trail.fields.length > 0 ? typeOf(parameter) : undefined;
    const injected = type ? this.follow(type, outer, trail).filter(isFound) : [];
    return orElse(injected, [{ ...trail, node: parameter, context, kind: 'parameter' }]);
  }

  #call(call: CallNode, context: Context, given: Trail): End[] {
    const [name, [first]] = [nameOf(call.callee), argumentsOf(call)];
    if (name === 'require' && first) return this.#imported(first, context, given);
    const conversion = convertedBy(call, given, (node) => this.#keyOf(node, context));
    // The project's own `encode` may well sign.
    const isBuiltIn = conversion && (conversion[0] !== first || objectOf(call.callee));
    const trail = call.type === 'NewExpression' ? given : named(given, name);
    const inside = isBuiltIn ? [] : this.#resultsOf(call, context, trail);
    if (conversion && !inside.some(({ node }) => node.type === 'CallExpression'))
      return this.follow(conversion[0], context, conversion[1]);
    return orElse(inside, [{ ...trail, node: call, context }]);
  }

  #resultsOf(call: CallNode, context: Context, trail: Trail): End[] {
    if (this.#active.has(call) || context.calls.length >= MAX_CALLS) return [];
    const [name, given] = [nameOf(call.callee), argumentsOf(call)];
    const callback = given[0] && isFunction(given[0]) ? context.scope.module.scopeOf(given[0]) : undefined;
    if (callback && name === 'Promise') return this.#resolvedIn(callback, context, trail);
    if (callback && (name === 'then' || name === 'map')) {
      const fields = name === 'map' ? trail.fields.slice(1) : trail.fields;
      return this.#returnedBy({ ...context, scope: callback }, { ...trail, fields });
    }
    if (call.type === 'NewExpression')
      return trail.fields.length > 0 ? this.follow(call.callee, context, trail).filter(isFound) : [];
    this.#active.add(call);
    const ends = this.functionsOf(call.callee, context).flatMap(({ scope, calls }) =>
      this.#returnedBy({ scope, calls: [...calls, { callee: scope, arguments: given, from: context }] }, trail),
    );
    this.#active.delete(call);
    return ends;
  }

  #returnedBy(context: Context, trail: Trail): End[] {
    return context.scope.bindings.returns.flatMap((returned) => this.follow(returned, context, trail));
  }

  #resolvedIn(executor: FunctionScope, { calls }: Context, trail: Trail): End[] {
    const { module, node, parameters } = executor;
    const resolve = parameters[0] && nameOf(parameters[0]);
    return findNodes(node, (each) => each.type === 'CallExpression' && nameOf(each.callee) === resolve).flatMap(
      (each) => {
        const [value] = argumentsOf(each as CallNode);
        return value ? this.follow(value, { scope: module.scopeIn(module.nodesAround(each)), calls }, trail) : [];
      },
    );
  }
}

function orElse(ends: End[], fallback: End[]): End[] {
  return ends.length > 0 ? ends : fallback;
}

function isOpaque({ node, kind }: End): boolean {
  return kind === 'free' || isClass(node) || node.type === 'ObjectExpression';
}

/** A search of another module or class that came to nothing says less than the name which it started from. */
function isFound(end: End): boolean {
  return end.fields.length === 0 || !isOpaque(end) || nameOf(end.node) === 'process';
}
