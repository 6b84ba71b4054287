// Looks for a timing leak in the manner of dudect: times two classes of input in random order, and asks Welch's t
// whether their means differ. Usage: node bench/constant-time.mjs [samples]
import { randomBytes, randomInt } from 'node:crypto';
import os from 'node:os';
import { safeEqual as edgeSafeEqual } from '../dist/compare.edge.mjs';
import { safeEqual, safeHashEqual } from '../dist/compare.js';
import { loadWrittenHelper } from './written-helper.mjs';

const SAMPLES = Number(process.argv[2] ?? 200_000);
const WARM_UP_SAMPLES = 20_000;
/** One call is too short for the clock. */
const CALLS_PER_SAMPLE = 8;
const BATCH = 1000;
const LENGTH = 64;
const LEAK_THRESHOLD = 4.5;
/** Interrupts and garbage collection make a long tail that hides a small difference, so the fastest are tested too. */
const KEPT_SHARES = [0.5, 0.75, 0.9, 0.99, 1];

const randomHex = (length) => Buffer.from(randomBytes(length / 2).toString('hex'));
const asText = (bytes) => bytes.toString('latin1');
const asBytes = (bytes) => bytes;

/** A secret and a guess that is wrong in its first character (class 0) or in its last (class 1). */
function wrongEarlyOrLate(inputClass) {
  const secret = randomHex(LENGTH);
  const guess = Buffer.from(secret);
  guess[inputClass * (LENGTH - 1)] ^= 1;
  return [secret, guess];
}

/** A secret of one of two lengths, and a guess whose length is always the same. */
const secretOfLength = (lengths) => (inputClass) => [randomHex(lengths[inputClass]), randomHex(LENGTH)];

function earlyExitEqual(a, b) {
  for (let index = 0; index < a.length; index++) if (a.charCodeAt(index) !== b.charCodeAt(index)) return false;
  return a.length === b.length;
}

const helper = loadWrittenHelper();

/** A case without `leaks` measures what is known to depend on length, and cannot fail the run. */
const CASES = [
  { name: 'safeEqual, strings', compare: safeEqual, leaks: false },
  { name: 'safeEqual, bytes', compare: safeEqual, convert: asBytes, leaks: false },
  { name: 'safeHashEqual, strings', compare: (a, b) => safeHashEqual(a, b, LENGTH), leaks: false },
  { name: 'safeEqual for the edge, strings', compare: edgeSafeEqual, leaks: false },
  { name: 'safeEqual for the edge, bytes', compare: edgeSafeEqual, convert: asBytes, leaks: false },
  { name: 'written safeEqual, strings', compare: helper.safeEqual, leaks: false },
  { name: 'written safeEqual, bytes', compare: helper.safeEqual, convert: asBytes, leaks: false },
  { name: 'written safeStartsWith', compare: (secret, guess) => helper.safeStartsWith(guess, secret), leaks: false },
  { name: 'written safeIncludes', compare: (secret, guess) => helper.safeIncludes([secret], guess), leaks: false },
  { name: 'early-exit loop (control)', compare: earlyExitEqual, leaks: true },
  { name: 'safeEqual, secret of 32 or 64', compare: safeEqual, makePair: secretOfLength([32, 64]) },
  { name: 'safeEqual, secret of 64 or 1024', compare: safeEqual, makePair: secretOfLength([64, 1024]) },
  { name: 'written safeEqual, secret of 32 or 64', compare: helper.safeEqual, makePair: secretOfLength([32, 64]) },
];

function measure({ compare, makePair = wrongEarlyOrLate, convert = asText }, count) {
  const samples = [];
  while (samples.length < count) {
    // Made ahead and mixed, so that neither their making nor their place in memory tells the classes apart.
    const batch = Array.from({ length: BATCH }, () => {
      const inputClass = randomInt(2);
      return { inputClass, pair: makePair(inputClass).map(convert), nanoseconds: 0 };
    });
    for (const sample of batch) sample.nanoseconds = time(compare, ...sample.pair);
    for (const { inputClass, nanoseconds } of batch) samples.push({ inputClass, nanoseconds });
  }
  return samples;
}

function time(compare, secret, guess) {
  let accepted = 0;
  const start = process.hrtime.bigint();
  for (let call = 0; call < CALLS_PER_SAMPLE; call++) accepted += compare(secret, guess);
  const elapsed = process.hrtime.bigint() - start;
  // Using the result also keeps the compiler from dropping the calls.
  if (accepted > 0) throw new Error('A wrong guess was accepted.');
  return Number(elapsed) / CALLS_PER_SAMPLE;
}

function summarise(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  return { mean, varianceOfMean: variance / values.length };
}

function analyse(samples) {
  const sorted = samples.toSorted((a, b) => a.nanoseconds - b.nanoseconds);
  const crops = KEPT_SHARES.map((share) => {
    const kept = sorted.slice(0, Math.floor(sorted.length * share));
    const [a, b] = [0, 1].map((inputClass) =>
      summarise(kept.filter((sample) => sample.inputClass === inputClass).map((sample) => sample.nanoseconds)),
    );
    return { share, a, b, t: Math.abs(a.mean - b.mean) / Math.sqrt(a.varianceOfMean + b.varianceOfMean) };
  });
  const { a, b } = crops.find(({ share }) => share === 0.99);
  // A crop that leaves one class empty has no t.
  return { means: [a.mean, b.mean], t: Math.max(...crops.map(({ t }) => t || 0)) };
}

if (!Number.isInteger(SAMPLES) || SAMPLES < BATCH) {
  console.error(`The number of samples must be a whole number from ${BATCH}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.cpus()[0]?.model}, ${SAMPLES} samples of ${CALLS_PER_SAMPLE} calls`);
const rows = {};
for (const benchCase of CASES) {
  measure(benchCase, WARM_UP_SAMPLES);
  const { means, t } = analyse(measure(benchCase, SAMPLES));
  const leaks = t > LEAK_THRESHOLD;
  if (benchCase.leaks === !leaks) process.exitCode = 1;
  rows[benchCase.name] = {
    'class 0, ns': Math.round(means[0]),
    'class 1, ns': Math.round(means[1]),
    'largest |t|': Number(t.toFixed(1)),
    leaks,
  };
}
console.table(rows);
