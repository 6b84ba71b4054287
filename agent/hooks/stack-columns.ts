/**
 * Probes move columns, and a source map turns a wrong column into a wrong line: tsx puts a whole file on one line.
 * So whatever formats stack traces is given the columns from before rewriting.
 */
import { unitNamed } from '../files/units.js';
import { attempt } from '../host/journal.js';
import { type AnyFunction, apply, originals, wrapCall } from '../host/patch.js';
import { elementsOf, isPlainArray, peek } from '../host/values.js';

function withOriginalColumn(site: NodeJS.CallSite): NodeJS.CallSite {
  const unit = unitNamed(site.getFileName() ?? '');
  if (!unit?.plan.insertions.length) return site;
  const [position, line, running] = [site.getPosition(), site.getLineNumber(), site.getColumnNumber() ?? 1];
  const lineStart = unit.code.lastIndexOf('\n', position) + 1;
  const added = position - lineStart - (unit.restore(position) - unit.restore(lineStart));
  if (added === 0) return site;

  const column = running - added;
  const answers: Record<PropertyKey, AnyFunction | undefined> = {
    getColumnNumber: () => column,
    toString: () => String(site).replace(`:${line}:${running}`, `:${line}:${column}`),
  };
  return new Proxy(site, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name);
      if (Object.hasOwn(answers, name)) return answers[name];
      return typeof member === 'function' && name !== 'constructor' ? () => apply(member, target, []) : member;
    },
  });
}

/** Gives an array of the program's realm, without calling any of its methods. */
function withOriginalColumns(sites: unknown[]): unknown {
  const corrected = (elementsOf(sites, Infinity) as NodeJS.CallSite[]).map(withOriginalColumn);
  return Object.setPrototypeOf(corrected, Object.getPrototypeOf(sites) as object);
}

/** Wraps the formatter that a realm has now. Runners and loaders install theirs late, so this is called often. */
export function correctStackColumns(errorClass: object): void {
  const formatter = peek(errorClass, 'prepareStackTrace');
  if (typeof formatter !== 'function' || originals.has(formatter)) return;
  wrapCall(errorClass, 'prepareStackTrace', (format, self, args) => {
    const sites = args[1];
    if (isPlainArray(sites)) args[1] = attempt('correcting a stack trace', () => withOriginalColumns(sites)) ?? sites;
    return apply(format, self, args);
  });
}
