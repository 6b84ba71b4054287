/** How every format names the same things. The results are raw text: each format escapes them in its own way. */
import type { TestId } from '../model/events.js';
import type { PackageId, Place } from '../model/place.js';
import type { Acceptance, BaselineEntry } from './report.js';

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** The first items of a long list, and a last one that counts the rest. */
export function capped(items: string[], limit: number): string[] {
  return items.length <= limit + 1 ? items : [...items.slice(0, limit), `and ${items.length - limit} more`];
}

export function lineOf({ file, line }: Place): string {
  return `${file}:${line}`;
}

export function positionOf(place: Place): string {
  return `${lineOf(place)}:${place.column}`;
}

export function packageLabel({ name, version }: PackageId): string {
  return version ? `${name}@${version}` : name;
}

export function testLabel({ file, name }: TestId): string {
  return [file, name].filter(Boolean).join(' > ') || 'code outside any test';
}

const ACCEPTED_BY: Record<Acceptance['by'], string> = {
  comment: 'by a comment',
  config: 'by eqtrace.ignore',
  baseline: 'by the baseline',
};

/** A phrase that follows "accepted". */
export function acceptanceLabel({ by, reason }: Acceptance): string {
  return reason ? `${ACCEPTED_BY[by]}: ${reason}` : ACCEPTED_BY[by];
}

export function entryLabel(entry: BaselineEntry): string {
  return [entry.rule, entry.file ?? entry.id, entry.code].filter(Boolean).join('  ');
}

/** To follow a command that is shown for pasting. */
export function outFlag(folder: string): string {
  return ` --out ${/^[\w./:\\-]+$/.test(folder) ? folder : `"${folder}"`}`;
}
