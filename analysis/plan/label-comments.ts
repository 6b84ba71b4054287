/** Finds what each `@label` comment in a file is attached to. */
import type { Comment, Node, Program } from 'oxc-parser';
import { KNOWN_LABELS, labelMeantBy } from '../../config/labels.js';
import { hintOf, wordsOf } from '../../model/names.js';
import type { Place } from '../../model/place.js';
import { nameGivenBy, namesOf } from '../parse/function-names.js';
import { Lines } from '../parse/lines.js';
import { forEachChild, type FunctionNode, isFunction, nameOf, unwrap } from '../parse/syntax.js';
import type { FieldOwner, FieldTag, Mark } from './plan.js';

export interface CommentLabels {
  marks: Mark[];
  tags: FieldTag[];
  /** Comments that label nothing. One that is misspelt has the label that was meant. */
  strays: (Place & { meant?: string })[];
}

const FIELD = /^(?:Property|PropertyDefinition|AccessorProperty|TSPropertySignature|TSParameterProperty)$/;

function wordsAfterTag({ value }: Comment): string[] {
  return [...value.matchAll(/@labels?[ \t]+([^\r\n@]*)/g)].flatMap(([, list = '']) => list.split(/[\s,*]+/));
}

function labelsIn(comment: Comment): string[] {
  return wordsAfterTag(comment).filter((label) => KNOWN_LABELS.includes(label));
}

function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children.sort((a, b) => a.start - b.start);
}

/** The way from the program to the node that a comment ends the line of, or else comes before. */
function pathToSubject(path: Node[], comment: Comment, lines: Lines): Node[] | undefined {
  const node = path.at(-1) as Node;
  const children = childrenOf(node);
  const container = children.find(({ start, end }) => start <= comment.start && comment.end <= end);
  if (container) return pathToSubject([...path, container], comment, lines);

  const lineOf = (offset: number): number => lines.positionOf(offset).line;
  const before = children.findLast(({ end }) => end <= comment.start);
  const after = children.find(({ start }) => start >= comment.end);
  if (before?.type === 'Decorator') return path;
  const endsLine =
    before && lineOf(before.end) === lineOf(comment.start) && (!after || lineOf(after.start) > lineOf(comment.end));
  const subject = endsLine ? before : after;
  return subject && [...path, subject];
}

/** Goes through exports and statements to the declaration, assignment or member that is meant. */
function narrow(path: Node[]): Node[] {
  const node = path.at(-1) as Node;
  let inner: Node | null | undefined;
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') inner = node.declaration;
  else if (node.type === 'VariableDeclaration') inner = node.declarations[0];
  else if (node.type === 'ExpressionStatement') inner = node.expression;
  else if (node.type === 'ReturnStatement') inner = node.argument;
  return inner ? narrow([...path, inner]) : path;
}

function functionIn(node: Node): FunctionNode | undefined {
  if (isFunction(node)) return node;
  const given = 'init' in node ? node.init : 'right' in node ? node.right : 'value' in node ? node.value : undefined;
  const value = typeof given === 'object' && given !== null ? unwrap(given as Node) : undefined;
  // As in `const keyFor = memoize(async () => …)`.
  const candidate = value?.type === 'CallExpression' ? value.arguments[0] : value;
  return candidate && isFunction(candidate) ? candidate : undefined;
}

function fieldName(node: Node): string | undefined {
  if (node.type !== 'TSParameterProperty') return nameGivenBy(node);
  return nameOf(node.parameter.type === 'AssignmentPattern' ? node.parameter.left : node.parameter);
}

/** Many unrelated objects have a `value` or a `token`, but few have a `verificationToken` or a `password`. */
function isCommonName(name: string): boolean {
  return wordsOf(name).length < 2 && (hintOf(name) !== 'credential' || name === 'token');
}

function ownerOf(path: Node[]): FieldOwner {
  const [field, container] = [path.at(-1) as Node, path.at(-2) as Node];
  const isRequiredField = (node: Node): boolean =>
    node !== field &&
    FIELD.test(node.type) &&
    !('optional' in node && node.optional) &&
    !('static' in node && node.static);
  const siblings = childrenOf(container)
    .filter(isRequiredField)
    .flatMap((node) => fieldName(node) ?? []);
  const index = path.findLastIndex(({ type }) => /^(?:Class[DE]|TSInterfaceD|TSTypeAlias|ObjectE)/.test(type));
  const className = index < 0 ? undefined : namesOf(path[index] as Node, path.slice(0, index))[0];
  return { className, siblings: siblings.filter((name) => !name.startsWith('#')) };
}

/** How many functions and variables in the file have each name. */
function countNames(node: Node, counts = new Map<string, number>()): Map<string, number> {
  const isDefinition = node.type === 'VariableDeclarator' || (!isFunction(node) && functionIn(node) !== undefined);
  const name = node.type === 'FunctionDeclaration' ? node.id?.name : isDefinition ? nameGivenBy(node) : undefined;
  if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  forEachChild(node, (child) => countNames(child, counts));
  return counts;
}

export function findCommentLabels(file: string, source: string, program: Program, comments: Comment[]): CommentLabels {
  const found: CommentLabels = { marks: [], tags: [], strays: [] };
  const labelled = comments.filter((comment) => wordsAfterTag(comment).length > 0);
  if (labelled.length === 0) return found;
  const [lines, nameCounts] = [new Lines(source), countNames(program)];

  for (const comment of labelled) {
    const labels = labelsIn(comment);
    if (labels.length === 0) {
      const meant = wordsAfterTag(comment).map(labelMeantBy).find(Boolean);
      if (meant) found.strays.push({ file, ...lines.positionOf(comment.start), meant });
      continue;
    }
    const path = narrow(pathToSubject([program], comment, lines) ?? [program]);
    const subject = path.at(-1) as Node;
    const place = { file, ...lines.positionOf(subject.start) };
    const target = functionIn(subject);
    const isOverload = subject.type === 'TSDeclareFunction';
    const name = fieldName(subject) ?? (target || isOverload ? namesOf(subject, path.slice(0, -1))[0] : undefined);
    const isSecretValue = name !== undefined && labels.includes('secret');

    if (target || isOverload || (isSecretValue && subject.type === 'VariableDeclarator')) {
      // A variable can be assigned anywhere in the block that declares it.
      const reach = target ?? path.findLast(({ type }) => type === 'BlockStatement') ?? program;
      const written = {
        place,
        lastLine: lines.positionOf(reach.end).line,
        body: lines.positionOf(target?.body?.start ?? subject.start),
        hasUniqueName: nameCounts.get(name ?? '') === 1,
      };
      found.marks.push({
        key: `${file}:${place.line}`,
        target: target || isOverload ? 'function' : 'variable',
        labels,
        name,
        written,
      });
    } else if (isSecretValue && (FIELD.test(subject.type) || subject.type === 'AssignmentExpression')) {
      found.tags.push({ name, place, owner: isCommonName(name) ? ownerOf(path) : undefined });
    } else {
      found.strays.push({ file, ...lines.positionOf(comment.start) });
    }
  }
  return found;
}
