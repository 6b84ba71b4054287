// node bench/table.mjs [--node EXECUTABLE] [--only WORKLOAD] [--write]
// Measures the table of docs/performance.md. With --write it also puts the table there.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { benchmarkStartUp, benchmarkWorkload } from './overhead.mjs';
import { ROOT, WORKLOADS } from './workloads.mjs';

const PAGE = path.join(ROOT, 'docs/performance.md');
const TABLE = /(?<=<!-- table -->\n)[^]*?(?=<!-- end of table -->)/;
const MIN_ROUNDS = 3;

/** `seconds` is the time in which a row may make more rounds than the fewest. */
const ROWS = [
  { name: 'Express', seconds: 140 },
  { name: 'TypeScript', seconds: 140, emptyCache: true },
  { name: 'Vitest', seconds: 200 },
  { name: 'Jest', seconds: 140 },
  ...['search', 'dedupe', 'diff', 'characters', 'list', 'sessions', 'tests'].map((name) => ({ name, seconds: 75 })),
  { name: 'search, one pass', seconds: 8, workloadAt: () => ({ args: ['strings.js', 'search', '1'], findings: 0 }) },
];

const { values } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    only: { type: 'string', multiple: true },
    write: { type: 'boolean', default: false },
  },
});
const unknown = values.only?.find((given) => !ROWS.some(({ name }) => name === given));
if (unknown)
  throw new Error(`There is no row named ${unknown}. The rows are ${ROWS.map(({ name }) => name).join('; ')}.`);
if (values.only && values.write) throw new Error('--write replaces the whole table, so it cannot go with --only.');
const node = path.resolve(values.node);

const times = (ratio) => `${ratio.toFixed(2)}x`;
const withRange = ({ time, range }) => `${times(time)} (${range.map((end) => end.toFixed(2)).join(' to ')})`;

function measureRow({ name, workloadAt = WORKLOADS[name], seconds, emptyCache = false }) {
  const settings = { rounds: MIN_ROUNDS, seconds, emptyCache, scale: 1 };
  const { plain, warm, cold, rounds } = benchmarkWorkload(workloadAt, node, settings);
  const cells = [
    name,
    `${plain.seconds.toFixed(1)} s`,
    withRange(warm),
    cold && withRange(cold),
    times(warm.memory),
    rounds,
  ];
  return `| ${cells.join(' | ')} |`;
}

const lines = [];
function say(line) {
  lines.push(line);
  console.log(line);
}

const version = execFileSync(node, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim();
say(`On Node ${version}, with ${os.availableParallelism()} cores of ${os.cpus()[0].model}:\n`);
say('| Workload | Plain | Warm cache | Empty cache | Peak memory, warm | Rounds |');
say('| --- | --- | --- | --- | --- | --- |');
for (const row of ROWS) if (values.only?.includes(row.name) ?? true) say(measureRow(row));
if (!values.only)
  say(
    `\nThe agent adds ${benchmarkStartUp(node, 1e3).toFixed(0)} ms to the start of a small CommonJS process: the median of 101.`,
  );

if (values.write) {
  const page = fs.readFileSync(PAGE, 'utf8');
  if (!TABLE.test(page)) throw new Error(`${PAGE} has no <!-- table --> and <!-- end of table --> to write between.`);
  const filled = page.replace(TABLE, () => `\n${lines.join('\n')}\n\n`);
  fs.writeFileSync(PAGE, await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
