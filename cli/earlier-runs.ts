/** What a run that begins does with the output of those before it. */
import fs from 'node:fs';
import path from 'node:path';
import type { RunStart } from '../agent/session/files.js';
import { startsOfRunsSharing } from '../agent/session/owners.js';
import type { Config, Flags } from '../config/config.js';
import { ownRecordingFiles, recordingsFolder, runIdOf, runRecordingFiles } from '../recorder/recording-files.js';
import { clearReports } from '../reports/files.js';
import { takingTurns, writingTo } from './output-folder.js';
import { prepare } from './prepare.js';
import { forgetStep, MAX_PAUSE_MS, modifiedAt, stillHolds } from './sequence.js';

interface StoredReport {
  project: string;
  findings: { id: string; rule: string; failing: boolean; site: { file: string } }[];
}

/** The failing findings of the report that is about to go, but for those in a file that has since been edited. */
function standingFindings({ outDir, root, name }: Config): string[] {
  try {
    const file = path.join(outDir, 'report.json');
    const { project, findings } = JSON.parse(fs.readFileSync(file, 'utf8')) as StoredReport;
    const writtenAt = modifiedAt(file) ?? 0;
    const isUnchanged = (source: string): boolean => (modifiedAt(path.resolve(root, source)) ?? Infinity) <= writtenAt;
    return findings
      .filter(({ rule, failing }) => failing && rule !== 'untested-compare')
      .flatMap(({ id, site }) => (project !== name || isUnchanged(site.file) ? id : []));
  } catch {
    return [];
  }
}

/** The runs that stay: those that overlap one that is still under way, and the earlier steps of a sequence. */
function runsToKeep(config: Config, command: number | undefined): Set<string> {
  const runs = runRecordingFiles(config.outDir).map((file) => ({ id: runIdOf(file), endedAt: modifiedAt(file) ?? 0 }));
  if (runs.length === 0) return new Set();
  const sharedSince = Math.min(...startsOfRunsSharing(config.outDir));
  const goesOn = command !== undefined && runs.some(({ endedAt }) => Date.now() - endedAt < MAX_PAUSE_MS);
  const kept = runs.filter(({ id, endedAt }) => endedAt >= sharedSince || (goesOn && stillHolds(config, id, command)));
  for (const run of runs) if (!kept.includes(run)) forgetStep(config, run.id);
  return new Set(kept.map(({ id }) => id));
}

/** Checks the settings, and removes what earlier runs wrote and nothing else. */
export function prepareRun(flags: Flags, command?: number): { config: Config; start: RunStart } {
  const start: RunStart = { time: Date.now(), displaced: [], command };
  const config = prepare(flags, (outDir, checked) =>
    takingTurns(outDir, () => {
      if (checked) start.displaced = standingFindings(checked);
      clearReports(outDir);
      writingTo(recordingsFolder(outDir), () => {
        const kept = checked && runsToKeep(checked, command);
        for (const file of ownRecordingFiles(outDir)) if (!kept?.has(runIdOf(file))) fs.rmSync(file, { force: true });
      });
    }),
  );
  return { config, start };
}
