// What watching costs, as ratios to a plain run of the same round.
import fs from 'node:fs';
import path from 'node:path';
import { measure, median, sizeOf } from './measure.mjs';
import { inProject, jestSuite, ROOT, TOOLS } from './workloads.mjs';

const CLI = path.join(ROOT, 'dist/cli.js');
/** appmap-node is stopped at this many times the plain run. */
const PATIENCE = 10;
const MIN_PLAIN_SECONDS = 3;
const INCOMPLETE = 2;

function succeeding(command, options, expected = 0) {
  const result = measure(command, options);
  if (result.status !== expected)
    throw new Error(`${command.join(' ')} exited with ${result.status}:\n${result.output}`);
  return result;
}

/** Speed counts only if nothing was missed. */
function watched(node, { args, findings }, options) {
  const result = succeeding([node, CLI, 'run', '--', node, ...args], options, findings > 0 ? 10 : 0);
  const out = path.join(options.cwd, 'tmp/appmap/eqtrace');
  const report = JSON.parse(fs.readFileSync(path.join(out, 'report.json'), 'utf8'));
  const failing = report.findings.filter((finding) => finding.failing);
  if (failing.length !== findings || report.coverage.blindSpots.some(({ kind }) => kind !== 'limit')) {
    throw new Error(`Expected ${findings} findings, with every file watched:\n${result.output}`);
  }
  return { ...result, bytes: sizeOf(path.join(out, 'recordings')) };
}

function underAppmap(node, args, options, plainSeconds) {
  const folder = path.join(options.cwd, 'tmp/appmap');
  fs.rmSync(folder, { recursive: true, force: true });
  const limit = PATIENCE * plainSeconds;
  const result = measure([node, path.join(TOOLS, 'appmap-node/bin/appmap-node.js'), node, ...args], options, limit);
  return { ...result, wasStopped: result.seconds >= limit, bytes: sizeOf(folder) };
}

/** The least power of two at which a plain run is long enough. The first run only fills the runner's own cache. */
function scaleOf(workloadAt, node) {
  for (let scale = 1; ; scale *= 2) {
    const workload = workloadAt(scale);
    const plain = (options) => succeeding([node, ...workload.args], options).seconds;
    if (inProject(workload, node, (options) => Math.min(plain(options), plain(options))) >= MIN_PLAIN_SECONDS)
      return scale;
  }
}

/** With `seconds`, it makes more pairs of rounds than `rounds` for as long as they fit in that time. */
export function benchmarkWorkload(workloadAt, node, settings) {
  const { rounds, seconds = 0, rivals = false, emptyCache = true, scale = scaleOf(workloadAt, node) } = settings;
  const workload = workloadAt(scale);
  return inProject(workload, node, (options) => {
    const cache = path.join(options.cwd, '../empty-cache');
    const ways = {
      plain: () => succeeding([node, ...workload.args], options),
      warm: () => watched(node, workload, options),
      ...(emptyCache && {
        cold() {
          fs.rmSync(cache, { recursive: true, force: true });
          return watched(node, workload, { ...options, env: { ...options.env, EQTRACE_CACHE: cache } });
        },
      }),
      ...(rivals && {
        c8: () => succeeding([node, path.join(TOOLS, 'c8/bin/c8.js'), node, ...workload.args], options),
      }),
    };
    ways.warm();
    const results = [];
    const start = performance.now();
    const hasTimeForTwoMore = () => ((performance.now() - start) / 1000) * (1 + 2 / results.length) < seconds;
    while (results.length < rounds || results.length % 2 !== rounds % 2 || hasTimeForTwoMore()) {
      // The order alternates, so that a machine that slows down favours neither side.
      const order = results.length % 2 === 0 ? Object.keys(ways) : Object.keys(ways).reverse();
      results.push(Object.fromEntries(order.map((name) => [name, ways[name]()])));
    }

    const typical = (read) => median(results.map(read));
    const plain = {
      seconds: typical(({ plain }) => plain.seconds),
      kilobytes: typical(({ plain }) => plain.kilobytes),
    };
    const ratios = Object.keys(ways).map((name) => {
      const times = results.map((round) => round[name].seconds / round.plain.seconds);
      const memory = typical((round) => round[name].kilobytes / round.plain.kilobytes);
      return [name, { time: median(times), range: [Math.min(...times), Math.max(...times)], memory }];
    });
    const appmap = rivals && underAppmap(node, workload.args, options, plain.seconds);
    return {
      ...Object.fromEntries(ratios),
      scale,
      rounds: results.length,
      plain,
      bytes: typical(({ warm }) => warm.bytes),
      appmap: appmap && { ...appmap, time: appmap.seconds / plain.seconds, memory: appmap.kilobytes / plain.kilobytes },
    };
  });
}

/** A watched parent times its children. A child that it starts through `env -i` has no agent. */
const PARENT = `const { execFileSync } = require('node:child_process');
const time = (...flags) => {
  const start = performance.now();
  execFileSync('env', [...flags, process.execPath, 'child.js']);
  return performance.now() - start;
};
time();
console.log(JSON.stringify(Array.from({ length: 101 }, () => time() - time('-i'))));`;

/** The milliseconds that the agent adds to a CommonJS child process, whose source a comment pads to `size`. */
export function benchmarkStartUp(node, size) {
  const child = 'exports.same = process.title === module.id; //'.padEnd(size, '.');
  const files = Object.entries({ 'parent.js': PARENT, 'child.js': child });
  return inProject({ files }, node, (options) => {
    // The run is incomplete on purpose: half of the children are out of its sight.
    const { output } = succeeding([node, CLI, 'run', '--', node, 'parent.js'], options, INCOMPLETE);
    if (!output.includes('Watched 103 processes')) throw new Error(`Expected 102 watched children:\n${output}`);
    return median(JSON.parse(output.split('\n')[0]));
  });
}

/** The time of a watched suite over that of a tenth of it. */
export function benchmarkGrowth(node) {
  const [few, many] = [jestSuite(10), jestSuite(100)].map((workload) =>
    inProject(workload, node, (options) => (watched(node, workload, options), watched(node, workload, options))),
  );
  return { time: many.seconds / few.seconds, bytes: many.bytes / few.bytes };
}
