/** eqtrace's facts as they sit inside an AppMap file: under `metadata.eqtrace`, and under `eqtrace` in each event. */
import type { Comparison, Coverage, Frame, Site, TestId } from '../model/events.js';

/** Raise it when an older eqtrace would misread the facts. It skips keys that it does not know. */
export const FORMAT_VERSION = 2;

export interface StoredRun {
  coverage: Coverage;
  fault?: string;
  commandStatus?: number;
  /** How many files the run wrote, so that a lost one is noticed. */
  files: number;
}

export interface StoredMetadata {
  formatVersion: number;
  runId: string;
  /** Counts the run's files from 0. */
  number: number;
  /** In file 0 only. */
  run?: StoredRun;
  /** How many events carry facts, so that a lost one is noticed. */
  comparisons: number;
  tests: TestId[];
  sites: Site[];
  frames: Frame[];
}

/** A comparison whose repeated parts are indexes into the lists in the metadata. */
export interface StoredComparison extends Omit<Comparison, 'site' | 'callPath'> {
  test: number;
  site: number;
  callPath: number[];
}
