// npm run bench [-- --node 20 --node /usr/bin/node --only Express --rounds 9 --no-rivals]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { howToInstall, nodeOf } from '../scripts/nodes.mjs';
import { benchmarkGrowth, benchmarkStartUp, benchmarkWorkload } from './overhead.mjs';
import { benchmarkCheck } from './check.mjs';
import { benchmarkScan } from './scan.mjs';
import { WORKLOADS } from './workloads.mjs';

const { values } = parseArgs({
  options: {
    node: { type: 'string', multiple: true, default: ['20', '24'] },
    only: { type: 'string', multiple: true },
    rounds: { type: 'string', default: '5' },
    'no-rivals': { type: 'boolean', default: false },
  },
});

const times = (ratio) => `${ratio.toFixed(2)}x`;
const size = (bytes) => (bytes < 1e6 ? `${(bytes / 1e3).toFixed(0)} kB` : `${(bytes / 1e6).toFixed(0)} MB`);
const cost = ({ time, range, memory }) =>
  `${times(time)} time (${range.map(times).join(' to ')}), ${times(memory)} memory`;

function describeAppmap({ wasStopped, status, time, memory, bytes }) {
  if (wasStopped) return `stopped at ${times(time)} time, with ${size(bytes)} recorded`;
  return status === 0
    ? `${times(time)} time, ${times(memory)} memory, ${size(bytes)} recorded`
    : `failed with status ${status}`;
}

function describeWorkload(workload, node) {
  const options = { rounds: Number(values.rounds), rivals: !values['no-rivals'] };
  const { scale, plain, warm, cold, c8, appmap, bytes } = benchmarkWorkload(workload, node, options);
  return [
    `plain        ${plain.seconds.toFixed(1)} s, ${size(plain.kilobytes * 1024)}, at ${scale} times the smallest size`,
    `warm cache   ${cost(warm)}, ${size(bytes)} recorded`,
    `empty cache  ${cost(cold)}`,
    ...(options.rivals ? [`c8           ${cost(c8)}`, `appmap-node  ${describeAppmap(appmap)}`] : []),
  ];
}

const PARTS = {
  ...Object.fromEntries(
    Object.entries(WORKLOADS).map(([name, workload]) => [name, (node) => describeWorkload(workload, node)]),
  ),
  'start-up': (node) =>
    // The agent hashes the first two in JavaScript, and loads node:crypto for the last.
    [1e3, 50e3, 200e3].map(
      (bytes) => `${benchmarkStartUp(node, bytes).toFixed(1)} ms added to a CommonJS child process of ${size(bytes)}`,
    ),
  growth(node) {
    const { time, bytes } = benchmarkGrowth(node);
    return [`ten times the tests take ${times(time)} the time, and record ${times(bytes)} the bytes`];
  },
  check(node) {
    const { files, cold, warm, eslint, addedToRun } = benchmarkCheck({ node, rivals: !values['no-rivals'] });
    const speed = ({ seconds, kilobytes }) =>
      `${(files / seconds).toFixed(0)} files a second, in ${size(kilobytes * 1024)}`;
    return [
      `empty cache  ${speed(cold)}, for ${files} files`,
      `warm cache   ${speed(warm)}`,
      `in a run     at most ${addedToRun.toFixed(0)} ms, with a warm cache`,
      ...(eslint
        ? [`eslint-plugin-node-security  ${speed(eslint)}: ${times(eslint.seconds / cold.seconds)} the time`]
        : []),
    ];
  },
  async scan(node) {
    const { recordings, inputMegabytes, ratio, peakMegabytes, growth } = await benchmarkScan({ node });
    return [
      `${recordings} recordings, ${size(inputMegabytes * 1e6)}: ${times(ratio)} as fast as @appland/scanner, in ${size(peakMegabytes * 1e6)}`,
      `ten times the recordings take ${times(growth)} the time`,
    ];
  },
};

const unknown = values.only?.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part named ${unknown}. The parts are ${Object.keys(PARTS).join(', ')}.`);

/** `--node` names a major release or an executable. With no such release installed, this Node stands in for it. */
function executableOf(given) {
  if (!/^\d+$/.test(given)) return path.resolve(given);
  if (fs.existsSync(nodeOf(given))) return nodeOf(given);
  console.error(howToInstall(given));
  return process.execPath;
}

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const node of new Set(values.node.map(executableOf))) {
  const version = execFileSync(node, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim();
  for (const name of values.only ?? Object.keys(PARTS)) {
    console.log(`\nNode ${version}, ${name}`);
    for (const line of await PARTS[name](node)) console.log(`  ${line}`);
  }
}
