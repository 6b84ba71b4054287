// Times `eqtrace scan` against @appland/scanner with its insecure-compare rule alone. Alone: node bench/scan.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeRecordings } from './scan-recordings.mjs';

const ROOT = path.dirname(import.meta.dirname);
const EQTRACE = path.join(ROOT, 'dist/cli.js');
const SCANNER = path.join(ROOT, 'test/tools/node_modules/@appland/scanner/built/cli.js');
const FINDINGS_STATUS = 10;

const FILES = {
  'appmap.yml': 'name: bench\n',
  'scanner.yml': 'checks:\n  - rule: insecure-compare\n',
  'peak.cjs': `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));`,
};

/** Gives medians over `rounds`. `growth` is the time for all the recordings over the time for a tenth of them. */
export async function benchmarkScan({ node = process.execPath, recordings = 200, rounds = 3 } = {}) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-bench-'));
  const readJson = (file) => JSON.parse(fs.readFileSync(path.join(cwd, file), 'utf8'));

  async function measure(args, statuses) {
    const env = { ...process.env, APPMAP_TELEMETRY_DISABLED: 'true' };
    const start = performance.now();
    const [status] = await once(spawn(node, ['-r', './peak.cjs', ...args], { cwd, env, stdio: 'ignore' }), 'exit');
    if (!statuses.includes(status)) throw new Error(`${args.join(' ')} exited with ${status}`);
    return { seconds: (performance.now() - start) / 1000, megabytes: (readJson('peak') * 1024) / 1e6 };
  }

  try {
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(cwd, name), text);
    const { bytes, leaks } = writeRecordings(path.join(cwd, 'all'), recordings);
    writeRecordings(path.join(cwd, 'tenth'), recordings / 10);

    const runs = { eqtrace: [], tenth: [], scanner: [] };
    for (let round = 0; round < rounds; round++) {
      runs.tenth.push(await measure([EQTRACE, 'scan', 'tenth', '--out', 'out'], [FINDINGS_STATUS]));
      runs.eqtrace.push(await measure([EQTRACE, 'scan', 'all', '--out', 'out'], [FINDINGS_STATUS]));
      runs.scanner.push(await measure([SCANNER, 'scan', '--appmap-dir', 'all', '--config', 'scanner.yml'], [0]));
    }

    // Speed counts only if both did the work.
    const found = [
      readJson('out/report.json').findings[0].tests.length,
      readJson('appmap-findings.json').findings.length,
    ];
    if (found[0] !== leaks || found[1] === 0)
      throw new Error(`Of ${leaks} leaks, the two found ${found.join(' and ')}`);

    const [eqtrace, tenth, scanner] = [runs.eqtrace, runs.tenth, runs.scanner].map((results) => ({
      seconds: median(results.map(({ seconds }) => seconds)),
      megabytes: median(results.map(({ megabytes }) => megabytes)),
    }));
    return {
      recordings,
      inputMegabytes: bytes / 1e6,
      ratio: scanner.seconds / eqtrace.seconds,
      peakMegabytes: eqtrace.megabytes,
      growth: eqtrace.seconds / tenth.seconds,
      eqtrace,
      scanner,
    };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === import.meta.filename) {
  const { recordings, inputMegabytes, ratio, growth, eqtrace, scanner } = await benchmarkScan();
  const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB at the peak`;
  console.log(`${recordings} recordings, ${inputMegabytes.toFixed(0)} MB`);
  console.log(`@appland/scanner  ${cost(scanner)}`);
  console.log(`eqtrace scan      ${cost(eqtrace)}: ${ratio.toFixed(1)} times as fast`);
  console.log(`Ten times the recordings take ${growth.toFixed(1)} times as long.`);
}
