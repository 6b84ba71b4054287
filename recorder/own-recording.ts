import { type GenericSchema, getDotPath, safeParse } from 'valibot';
import type { Operand, Recording } from '../model/events.js';
import type { AppMap } from './appmap-file.js';
import { DamagedRecording } from './damaged-recording.js';
import { FORMAT_VERSION, type StoredMetadata } from './facts-format.js';
import { COMPARISON_SCHEMA, METADATA_SCHEMA } from './facts-schema.js';
import { asText, isObject } from './json-shapes.js';
import { migrateOperand } from './migration.js';

export interface OwnRecording extends Pick<StoredMetadata, 'runId' | 'number' | 'run'> {
  project?: string;
  recordings: Recording[];
}

/** Any sign will do: read as another recorder's, a file of fingerprints would lose its facts without a word. */
export function isOwnRecording({ metadata, events }: AppMap): boolean {
  if (isObject(metadata.client) && metadata.client.name === 'eqtrace') return true;
  return 'eqtrace' in metadata || events.some((event) => event.eqtrace !== undefined);
}

export function readOwnRecording({ metadata, events }: AppMap): OwnRecording {
  checkFormatVersion(metadata.eqtrace);
  const stored = checked(METADATA_SCHEMA, metadata.eqtrace, 'metadata.eqtrace');
  const recordings = stored.tests.map((test): Recording => ({ test, comparisons: [] }));

  let count = 0;
  for (const [index, event] of events.entries()) {
    if (event.eqtrace === undefined) continue;
    const where = `events[${index}].eqtrace`;
    const { test, site, callPath, ...facts } = checked(COMPARISON_SCHEMA, event.eqtrace, where);
    const lookUp = <Row>(rows: Row[], row: number): Row => rows[row] ?? damaged(`${where} refers to a missing entry`);
    lookUp(recordings, test).comparisons.push({
      ...facts,
      operands: facts.operands.map((each) => migrateOperand(each, stored.formatVersion)) as [Operand, Operand],
      site: lookUp(stored.sites, site),
      callPath: callPath.map((frame) => lookUp(stored.frames, frame)),
    });
    count++;
  }
  if (count !== stored.comparisons) damaged(`it holds ${count} of its ${stored.comparisons} comparisons`);
  if ((stored.number === 0) !== (stored.run !== undefined)) damaged('metadata.eqtrace.run is missing or misplaced');

  return { runId: stored.runId, number: stored.number, run: stored.run, project: asText(metadata.app), recordings };
}

function checkFormatVersion(facts: unknown): void {
  const version = isObject(facts) ? facts.formatVersion : undefined;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    damaged('metadata.eqtrace has no valid formatVersion');
  if (version <= FORMAT_VERSION) return;
  throw new DamagedRecording(
    `is in eqtrace's format ${version}, and this version reads formats up to ${FORMAT_VERSION}. Upgrade eqtrace to scan it.`,
  );
}

function checked<Facts>(schema: GenericSchema<unknown, Facts>, value: unknown, where: string): Facts {
  const result = safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const key = getDotPath(result.issues[0]);
  return damaged(`${key === null ? where : `${where}.${key}`} is missing or wrong`);
}

function damaged(detail: string): never {
  throw new DamagedRecording(`is damaged: ${detail}. Record it again, or remove it.`);
}
