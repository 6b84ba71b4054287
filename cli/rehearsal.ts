/**
 * Code runs several times slower on its first call, while V8 compiles it and its regular expressions. Reporting on a
 * made-up finding while the tests run takes that cost out of the wait at their end. Nothing is written.
 */
import type { Config } from '../config/config.js';
import type { Comparison, Operand, RunRecord, Source } from '../model/events.js';
import { appMapDocument } from '../recorder/appmap-document.js';
import { toSpans } from '../recorder/spans.js';
import { assemble } from '../reports/assemble.js';
import { FORMATS } from '../reports/formats.js';
import { terminalSummary } from '../reports/terminal.js';
import { assess } from '../rules/assess.js';

const CODE = 'given === key';
const PLACE = { file: 'app.js', line: 1, column: 1 };
const SOURCE: Source = { origin: 'label', description: 'a key', place: PLACE };
const TEXT: Operand = { fingerprint: '0', type: 'string', length: 32 };

const COMPARISON: Comparison = {
  site: { ...PLACE, code: CODE, excerpt: { firstLine: 1, lines: [CODE], markStart: 0, markEnd: CODE.length } },
  // The suggestion for a loop needs no parser, which a clean run should not have to load.
  method: 'loop',
  operator: '===',
  operands: [
    { ...TEXT, code: 'given', presented: 'a header' },
    { ...TEXT, code: 'key', secret: { ...SOURCE, part: 'whole' } },
  ],
  relation: 'equal',
  circumstances: [],
  callPath: [PLACE],
};

const RECORD: RunRecord = {
  recordings: [{ test: { name: 'a test', file: 'app.test.js' }, comparisons: [COMPARISON] }],
  coverage: { processes: 1, files: 1, tests: 1, subset: false, secrets: [SOURCE], secretTestFiles: [], blindSpots: [] },
};

export function rehearse(config: Config): void {
  const { recordings, coverage } = RECORD;
  toSpans(RECORD, { project: config.name });
  appMapDocument({ project: config.name, title: '', runId: '', number: 1 }, recordings);
  const { report } = assemble({ config, assessment: assess(recordings), coverage, faults: [] });
  for (const format of Object.values(FORMATS)) format(report, (file) => file);
  terminalSummary(report, { htmlPath: '', colour: false });
}
