/**
 * A suite may load a file afresh for each test, and expects the old copies to be collected. Nothing tells when a copy's
 * last function is gone. So the same text gets the same unit again, and of other texts only so much is kept.
 */
import type { Dialect } from '../../analysis/parse/source.js';
import { withoutProbes } from '../../analysis/plan/splice.js';
import type { Shift } from './mapping.js';
import { addUnit, dropUnit, type Unit } from './units.js';

interface Version {
  unit: Unit;
  dialect: Dialect;
  /** Of the text before rewriting. */
  length: number;
}

/** A file's newest versions are always kept: a runner and Node can each have their own. */
const ALWAYS_KEPT = 2;
const MAX_SEARCHED = 16;
const MAX_OLD_CHARACTERS = 2 ** 23;
/** What a unit costs besides its text, as characters. */
const UNIT_COST = 2000;

/** The newest last. */
const byPath = new Map<string, Version[]>();
/** The oldest first. */
const old = new Set<Version>();
let oldCharacters = 0;

const costOf = ({ unit }: Version): number => unit.code.length + UNIT_COST;

function takeOut(version: Version): void {
  const versions = byPath.get(version.unit.file.path) ?? [];
  versions.splice(versions.indexOf(version), 1);
  if (old.delete(version)) oldCharacters -= costOf(version);
}

export function addVersion(unit: Unit, { syntax, typescript }: Dialect, length: number): void {
  const versions = byPath.get(unit.file.path) ?? [];
  byPath.set(unit.file.path, versions);
  versions.push({ unit, dialect: { syntax, typescript }, length });
  addUnit(unit);
  const aged = versions.at(-ALWAYS_KEPT - 1);
  if (!aged || old.has(aged)) return;
  old.add(aged);
  oldCharacters += costOf(aged);
  for (const oldest of old) {
    if (oldCharacters <= MAX_OLD_CHARACTERS) break;
    takeOut(oldest);
    dropUnit(oldest.unit);
  }
}

/** Gives the unit that was made from this text, if there is one, and makes it the newest. */
export function reviveVersion(path: string, text: string, dialect: Dialect, shift: Shift = {}): Unit | undefined {
  const isSame = ({ unit, dialect: { syntax, typescript }, length }: Version): boolean =>
    length === text.length &&
    syntax === dialect.syntax &&
    typescript === dialect.typescript &&
    (['lineOffset', 'columnOffset', 'sourceMap'] as const).every((name) => unit.shift[name] === shift[name]) &&
    withoutProbes(unit.code) === text;
  const version = byPath.get(path)?.slice(-MAX_SEARCHED).findLast(isSame);
  if (!version) return undefined;
  takeOut(version);
  addVersion(version.unit, dialect, text.length);
  return version.unit;
}
