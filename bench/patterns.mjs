// Measures the pattern matcher on ordinary text, and on text made to slow it down. Usage: node bench/patterns.mjs
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { buildSync } from 'esbuild';

const root = path.dirname(import.meta.dirname);

/** In a bare context, as the agent runs it. */
function load(file) {
  const entryPoints = [path.join(root, 'model/patterns', file)];
  const [bundle] = buildSync({ entryPoints, bundle: true, write: false, globalName: 'loaded' }).outputFiles;
  return vm.runInNewContext(`${bundle.text}; loaded`);
}

const find = load('index.ts').createPatternMatcher({});
const { BUILT_IN_PATTERNS } = load('built-in.ts');

function fastestMilliseconds(texts, rounds) {
  // Through JSON, so that V8 holds each as one flat string.
  const flat = JSON.parse(JSON.stringify(texts));
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now();
    for (const text of flat) find(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

const compiler = fs.readFileSync(path.join(root, 'node_modules/typescript/lib/typescript.js'), 'utf8');
const installed = fs.readdirSync(path.join(root, 'node_modules'), { recursive: true });
const ordinary = {
  identifiers: [...new Set(compiler.match(/[A-Za-z_$][\w$]*/g))],
  paths: installed.map((file) => `/srv/shop/node_modules/${file}`),
};
for (const [kind, texts] of Object.entries(ordinary)) {
  const length = Math.round(texts.join('').length / texts.length);
  const nanoseconds = Math.round((fastestMilliseconds(texts, 25) * 1e6) / texts.length);
  console.log(
    `${texts.length} ${kind}, mean length ${length}: ${nanoseconds} ns each, ${texts.filter(find).length} match`,
  );
}

// Each is repeated to fill a text, so that a token seems to start again and again and never completes.
const nearMisses = BUILT_IN_PATTERNS.flatMap(({ markers, samples }) => {
  const { match, noMatch } = samples();
  const starts = [...markers, ...noMatch, ...match.map((sample) => sample.slice(0, sample.length / 2))];
  return starts.flatMap((start) => ['', ' ', '.', '-', 'a:', `${'a'.repeat(20_000)} `].map((end) => start + end));
});
const timeFilled = (unit, length) => fastestMilliseconds([''.padEnd(length, unit)], 3);
const [slowest] = nearMisses.map((unit) => ({ unit, time: timeFilled(unit, 1e5) })).sort((a, b) => b.time - a.time);
const growth = [1e5, 1e6, 1e7].map((length) => `${timeFilled(slowest.unit, length).toFixed(1)} ms for ${length}`);
console.log(`The slowest of ${nearMisses.length} hostile texts: ${growth.join(', ')} characters`);
