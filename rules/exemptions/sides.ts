import type { Comparison, Operand } from '../../model/events.js';
import type { Read } from '../../model/reading.js';
import { type Evidence, hasCredentialName } from '../evidence.js';

/** How many of a dependency's own calls may lie between the project and a comparison that it asked for. */
const HELPER_DEPTH = 2;

const STORES = /(?:^|[.$_])(?:set|put|add|assign|merge|update|insert|upsert|push|save|dispatch)(?:[A-Z_]|$)/;

/** A comparison, seen from the side that may be the secret. */
export interface Sides {
  comparison: Comparison;
  suspect: Operand;
  other: Operand;
  /** Which operand the suspect is. */
  side: 0 | 1;
  /** What the source says of the suspect, and of the other. */
  read?: Read;
  otherRead?: Read;
  /** A mismatch is refused, or the result is returned as the verdict. */
  isGate: boolean;
  inProject: boolean;
  /** Either side has a credential's name. */
  named: boolean;
  /** The project made the comparison itself, or called a small helper in a dependency to make it. */
  askedByProject: boolean;
  /** The project called a dependency to keep a value. It counts only where the source leaves the gate open. */
  isStoring: boolean;
  /** Set for a search: whether the suspect is the text that is searched, or what is sought. */
  searchRole?: 'text' | 'sought';
}

/** The same, with one of the reasons to take the suspect for a secret. */
export interface KnownSides extends Sides, Evidence {}

export function sidesOf(comparison: Comparison): Sides[] {
  const { site, operands, callPath, method, reading } = comparison;
  const inProject = site.package === undefined;
  const entry = callPath[callPath.findLastIndex((frame) => frame.package === undefined) + 1] ?? site;
  const shared = {
    isStoring: !inProject && reading?.gate !== 'denies' && STORES.test(entry.functionName ?? ''),
    comparison,
    isGate: reading !== undefined && reading.gate !== 'open' && reading.gate !== 'none',
    inProject,
    named: operands.some(hasCredentialName),
    askedByProject: inProject || callPath.slice(-1 - HELPER_DEPTH).some((frame) => frame.package === undefined),
  };
  return ([0, 1] as const).map((side) => ({
    ...shared,
    side,
    suspect: operands[side],
    other: operands[1 - side] as Operand,
    read: reading?.operands[side],
    otherRead: reading?.operands[1 - side],
    searchRole: method === 'search' ? (['text', 'sought'] as const)[side] : undefined,
  }));
}
