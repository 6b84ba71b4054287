/** The code that is being watched, by file and by the numbers of its sites. */
import { lastAtOrBelow } from '../../analysis/parse/lines.js';
import type { Plan, SitePlan } from '../../analysis/plan/plan.js';
import { offsetRestorer, withoutProbes } from '../../analysis/plan/splice.js';
import { LimitReached } from '../host/errors.js';
import { fileOf } from '../host/paths.js';
import type { Shift } from './mapping.js';
import { Script } from './script.js';
import { sourceFile, type SourceFile } from './source-file.js';

/** One version of one file. Only the rewritten text is kept, because V8 keeps that anyway. */
export class Unit {
  readonly file: SourceFile;
  #script?: Script;
  #restore?: (offset: number) => number;

  constructor(
    path: string,
    readonly code: string,
    readonly plan: Plan,
    readonly firstSite: number,
    readonly shift: Shift = {},
  ) {
    this.file = sourceFile(path);
  }

  get script(): Script {
    return (this.#script ??= new Script(this.file, withoutProbes(this.code), this.shift));
  }

  /** Takes an offset in the running code to the offset that it had before rewriting. */
  restore(offset: number): number {
    return (this.#restore ??= offsetRestorer(this.code))(offset);
  }
}

export interface ActiveSite<Kind extends SitePlan = SitePlan> {
  number: number;
  unit: Unit;
  plan: Kind;
}

const byPath = new Map<string, Unit>();
const byScriptName = new Map<string, Unit | undefined>();
const withSites: Unit[] = [];
const firstSites: number[] = [];
const activeSites = new Map<number, ActiveSite>();
let fetchElsewhere = (): void => {};

/** Sets the way to learn of code that was rewritten on another thread. */
export function receiveUnitsThrough(receive: () => void): void {
  fetchElsewhere = receive;
}

/** Makes a unit the one that its file's name stands for. It may have been that before. */
export function addUnit(unit: Unit): void {
  byPath.set(unit.file.path, unit);
  byScriptName.clear();
  const index = lastAtOrBelow(firstSites, unit.firstSite) + 1;
  if (unit.plan.siteCount === 0 || firstSites[index - 1] === unit.firstSite) return;
  withSites.splice(index, 0, unit);
  firstSites.splice(index, 0, unit.firstSite);
}

/** For a unit that another has replaced. */
export function dropUnit({ firstSite, plan }: Unit): void {
  if (plan.siteCount === 0) return;
  const index = lastAtOrBelow(firstSites, firstSite);
  withSites.splice(index, 1);
  firstSites.splice(index, 1);
  for (let site = firstSite; site < firstSite + plan.siteCount; site++) activeSites.delete(site);
}

export function unitAt(path: string): Unit | undefined {
  return byPath.get(path);
}

export function unitNamed(scriptName: string): Unit | undefined {
  let unit = byScriptName.get(scriptName);
  if (unit) return unit;
  fetchElsewhere();
  unit = byPath.get(fileOf(scriptName) ?? '');
  byScriptName.set(scriptName, unit);
  return unit;
}

export function unitOfSite(number: number): Unit {
  fetchElsewhere();
  const unit = withSites[lastAtOrBelow(firstSites, number)];
  if (unit && number < unit.firstSite + unit.plan.siteCount) return unit;
  throw new LimitReached(
    'Code ran from a version of a file that had been replaced so long before that it was no longer watched.',
  );
}

export function siteNumbered<Kind extends SitePlan>(number: number): ActiveSite<Kind> {
  let site = activeSites.get(number);
  if (!site) {
    const unit = unitOfSite(number);
    site = { number, unit, plan: unit.plan.sites()[number - unit.firstSite] as SitePlan };
    activeSites.set(number, site);
  }
  return site as ActiveSite<Kind>;
}
