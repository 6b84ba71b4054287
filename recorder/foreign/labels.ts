import type { AppMapEvent } from '../appmap-event.js';
import { DamagedRecording } from '../damaged-recording.js';
import { asList, asText, isObject } from '../json-shapes.js';

export type Role = 'secret' | 'string.equals';

const ROLES: Role[] = ['secret', 'string.equals'];
const NO_ROLES: Role[] = [];

export interface Labels {
  /** The labels of a call that matter to the rule, from the event itself or from its function in the class map. */
  rolesOf(call: AppMapEvent): Role[];
  /** Whether any function in the class map is labelled `string.equals`. */
  hasComparisons: boolean;
}

export function readLabels(classMap: unknown[]): Labels {
  const labelledNames = new Set<string>();
  const byLocation = new Map<string, Role[]>();
  const byClass = new Map<string, Role[]>();
  let hasComparisons = false;

  function visit(entry: unknown, className: string): void {
    if (!isObject(entry) || typeof entry.name !== 'string') {
      throw new DamagedRecording('is damaged: an entry of its "classMap" has no name.');
    }
    for (const child of asList(entry.children)) visit(child, entry.name);

    const roles = rolesAmong(entry.labels);
    if (roles.length > 0) labelledNames.add(entry.name);
    if (roles.includes('string.equals')) hasComparisons = true;
    const location = asText(entry.location);
    if (location !== undefined) addRoles(byLocation, `${entry.name} ${location}`, roles);
    if (roles.length > 0) addRoles(byClass, memberKey(className, entry.name, entry.static), roles);
  }
  for (const entry of classMap) visit(entry, '');

  /** The location tells overloads apart. The class serves where a recorder gives none, or two that disagree. */
  function inClassMap(call: AppMapEvent): Role[] {
    const name = call.method_id;
    if (typeof name !== 'string' || !labelledNames.has(name)) return NO_ROLES;
    const { path, lineno, defined_class: owner, static: isStatic } = call.whole;
    const location = `${asText(path) ?? ''}${typeof lineno === 'number' ? `:${lineno}` : ''}`;
    const located = byLocation.get(`${name} ${location}`);
    return located ?? byClass.get(memberKey(asText(owner) ?? '', name, isStatic)) ?? NO_ROLES;
  }

  return {
    rolesOf: (call) => (call.labels ? [...rolesAmong(call.labels), ...inClassMap(call)] : inClassMap(call)),
    hasComparisons,
  };
}

function rolesAmong(labels: unknown): Role[] {
  const list = asList(labels);
  if (list.some((label) => label !== null && typeof label !== 'string')) {
    throw new DamagedRecording('is damaged: it has a label that is not text.');
  }
  return ROLES.filter((role) => list.includes(role));
}

function addRoles(index: Map<string, Role[]>, key: string, roles: Role[]): void {
  const earlier = index.get(key);
  index.set(key, earlier ? rolesAmong([...earlier, ...roles]) : roles);
}

/** Events qualify a class name in their language's way, and the class map nests it, so only its end is common. */
function memberKey(className: string, name: string, isStatic: unknown): string {
  return `${className.split(/[:./$]/).at(-1)}${isStatic === true ? '.' : '#'}${name}`;
}
