// Times `eqtrace check` against ESLint with the one rule of eslint-plugin-node-security that has the same job.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { measure, median } from './measure.mjs';

const ROOT = path.dirname(import.meta.dirname);
const TOOLS = path.join(ROOT, 'test/tools/node_modules');
const SOURCE = /(?<!\.d|\.min)\.[cm]?js$/;
const PAIRS = 7;
const MAX_BYTES = 100_000;
const LEAK = 'exports.allows = (req) => { const token = req.headers.token; return token === process.env.API_TOKEN; };';

const ESLINT_CONFIG = `const plugin = require(${JSON.stringify(path.join(ROOT, 'node_modules/eslint-plugin-node-security'))});
module.exports = [{
  plugins: { security: plugin },
  linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: 'off' },
  rules: { 'security/no-timing-unsafe-compare': 'error' },
}];`;

/** Real code in bulk: the installed test tools' own files, as if they were one project's. */
function writeProject(cwd, count) {
  const all = fs
    .readdirSync(TOOLS, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && SOURCE.test(entry.name))
    .map(({ parentPath, name }) => path.join(parentPath, name))
    .filter((file) => !/test|spec|fixture/.test(path.relative(TOOLS, file)) && fs.statSync(file).size < MAX_BYTES)
    .sort();
  const step = Math.max(all.length / count, 1);
  for (let index = 0; index < all.length; index += step) {
    const file = all[Math.floor(index)];
    // Neither tool reads what is named as installed or built.
    const copy = path.join(
      cwd,
      'src',
      path.relative(TOOLS, file).replace(/node_modules|dist|vendor|generated/g, 'part'),
    );
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.writeFileSync(copy, fs.readFileSync(file, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, ''));
  }
  fs.writeFileSync(path.join(cwd, 'src/leak.js'), LEAK);
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  fs.writeFileSync(path.join(cwd, 'eslint.config.cjs'), ESLINT_CONFIG);
}

/** The milliseconds that a warm reading of the source adds to a run of an empty script, which can hide none of them. */
function timeAddedToRun(run, cwd) {
  fs.writeFileSync(path.join(cwd, 'empty.js'), '');
  fs.writeFileSync(path.join(cwd, 'unread.yml'), 'packages: [{ path: ., exclude: [src] }]');
  const timeOf = (...flags) =>
    run([path.join(ROOT, 'dist/cli.js'), 'run', '--out', 'run', ...flags, '--', 'node', 'empty.js']).seconds;
  const differences = Array.from({ length: PAIRS }, () => {
    const without = timeOf('--config', 'unread.yml');
    // The first fills the cache again.
    timeOf();
    return timeOf() - without;
  });
  return median(differences) * 1000;
}

/** Gives medians over `rounds`. ESLint takes minutes, so it runs once. */
export function benchmarkCheck({ node = process.execPath, files = 10_000, rounds = 3, rivals = true } = {}) {
  const parent = fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-bench-'));
  const cwd = path.join(parent, 'project');
  const cache = path.join(parent, 'cache/eqtrace');
  try {
    writeProject(cwd, files);
    const run = (args) => measure([node, ...args], { cwd, env: { ...process.env, EQTRACE_CACHE: cache } });
    const check = () => run([path.join(ROOT, 'dist/cli.js'), 'check', '--out', 'out']);
    const runs = Array.from({ length: rounds }, () => {
      fs.rmSync(cache, { recursive: true, force: true });
      return [check(), check()];
    });
    // Some of the copied packages have settings of their own for ESLint.
    const eslint =
      rivals &&
      run([path.join(ROOT, 'node_modules/eslint/bin/eslint.js'), '--config', 'eslint.config.cjs', '--quiet', 'src']);

    // Speed counts only if both did the work.
    const { findings, coverage } = JSON.parse(fs.readFileSync(path.join(cwd, 'out/report.json'), 'utf8'));
    if (!findings.some(({ site }) => site.file === 'src/leak.js') || (eslint && !eslint.output.includes('leak.js')))
      throw new Error('The planted leak was not reported.');
    const middle = (index, key) => median(runs.map((pair) => pair[index][key]));
    const [cold, warm] = [0, 1].map((index) => ({
      seconds: middle(index, 'seconds'),
      kilobytes: middle(index, 'kilobytes'),
    }));
    return { files: coverage.files, cold, warm, eslint, addedToRun: timeAddedToRun(run, cwd) };
  } finally {
    fs.rmSync(parent, { recursive: true, force: true });
  }
}
