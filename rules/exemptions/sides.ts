import type { Comparison, Operand } from '../../model/events.js';
import { type Evidence, hasCredentialName } from '../evidence.js';

/** How many of a dependency's own calls may lie between the project and a comparison that it asked for. */
const HELPER_DEPTH = 2;

const STORES = /(?:^|[.$_])(?:set|put|add|assign|merge|update|insert|upsert|push|save|dispatch)(?:[A-Z_]|$)/;

/** A comparison, seen from the side that may be the secret. */
export interface Sides {
  comparison: Comparison;
  suspect: Operand;
  other: Operand;
  inProject: boolean;
  /** Either side has a credential's name. */
  named: boolean;
  /** The project made the comparison itself, or called a small helper in a dependency to make it. */
  askedByProject: boolean;
  /** The project called a dependency to keep a value, not to check one. */
  isStoring: boolean;
  /** Set for a search: whether the suspect is the text that is searched, or what is sought. */
  searchRole?: 'text' | 'sought';
}

/** The same, with one of the reasons to take the suspect for a secret. */
export interface KnownSides extends Sides, Evidence {}

export function sidesOf(comparison: Comparison): Sides[] {
  const { site, operands, callPath, method } = comparison;
  const inProject = site.package === undefined;
  const entry = callPath[callPath.findLastIndex((frame) => frame.package === undefined) + 1] ?? site;
  const shared = {
    isStoring: !inProject && STORES.test(entry.functionName ?? ''),
    comparison,
    inProject,
    named: operands.some(hasCredentialName),
    askedByProject: inProject || callPath.slice(-1 - HELPER_DEPTH).some((frame) => frame.package === undefined),
  };
  const [first, second] = operands;
  return [
    { ...shared, suspect: first, other: second, searchRole: method === 'search' ? 'text' : undefined },
    { ...shared, suspect: second, other: first, searchRole: method === 'search' ? 'sought' : undefined },
  ];
}
