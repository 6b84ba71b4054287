/**
 * The hooks rely on how Node loads code, which changes between releases. So on a release that is new to it, a run
 * watches a small program that leaks a secret by each route, and names the routes whose leak it does not see.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '../../config/config.js';
import type { BlindSpot } from '../../model/events.js';
import { readJournal } from '../../recorder/journal.js';
import { withAgent } from './environment.js';
import { type Settings, SETTINGS_FILE } from './files.js';
import { AGENT_FILE, readSigns } from './outside.js';
import { type Sign, signsOf } from './signs.js';

declare const EQTRACE_BUILD: string;

const TIMEOUT_MS = 120_000;
const VARIABLE = 'PROOF_SECRET';
const LEAK = `globalThis.ran(process.env.${VARIABLE} === globalThis.guess);`;
const IN_MODULE = `${LEAK} export {};`;

interface Route {
  file: string;
  text: string;
  /** An expression of `file`. */
  load: string;
  what: string;
}

const read = `require('node:fs').readFileSync(file, 'utf8')`;
const imported = `import(require('node:url').pathToFileURL(file))`;
const required = 'require(file)';
const inBetween = `require(file.replace('inner', 'outer'))`;

/**
 * A loader stays for good, so it comes last. No TypeScript file has the name of a JavaScript one, which would be taken
 * for its compiled output.
 */
const ROUTES: Route[] = [
  { file: 'required.cjs', text: LEAK, load: required, what: 'CommonJS that require() loads' },
  { file: 'required.mjs', text: IN_MODULE, load: required, what: '.mjs files that require() loads' },
  { file: 'typeless.js', text: IN_MODULE, load: required, what: 'ES modules in .js files that require() loads' },
  { file: 'inner.mjs', text: IN_MODULE, load: inBetween, what: 'the imports of an ES module that require() loads' },
  { file: 'imported.mjs', text: IN_MODULE, load: imported, what: 'imported ES modules' },
  { file: 'imported.cjs', text: LEAK, load: imported, what: 'imported CommonJS' },
  { file: 'typed.cts', text: `${LEAK} let a: 1;`, load: required, what: 'TypeScript that require() loads' },
  { file: 'typed.mts', text: `${IN_MODULE} let a: 1;`, load: imported, what: 'imported TypeScript' },
  {
    file: 'compiled.js',
    text: LEAK,
    load: `require('node:vm').compileFunction(${read}, [], { filename: file })()`,
    what: 'files that vm.compileFunction runs, as under Jest',
  },
  {
    file: 'evaluated.js',
    text: LEAK,
    load: `require('node:vm').runInThisContext(${read}, { filename: file })`,
    what: 'files that vm.runInThisContext runs, as under Vitest',
  },
  {
    file: 'hooked.mjs',
    text: IN_MODULE,
    load: `(require('node:module').register('data:text/javascript,'), ${imported})`,
    what: 'ES modules that pass a loader',
  },
];

/** It prints each file that ran. A release may lack a route, and then nothing takes it. */
function writeProgram(root: string): void {
  const steps = ROUTES.map(
    ({ file, load }) => `file = require('node:path').join(__dirname, '${file}'); try { await ${load}; } catch {}`,
  );
  const main = `let file; globalThis.guess = 'a-wrong-guess-4821';
    globalThis.ran = () => console.log(require('node:path').basename(file));
    (async () => { ${steps.join('\n')} })();`;
  const files = { 'package.json': '{}', 'main.cjs': main, 'outer.mjs': `import './inner.mjs';` };
  fs.mkdirSync(root);
  for (const { file, text } of ROUTES) fs.writeFileSync(path.join(root, file), text);
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(root, file), text);
}

/** Gives what the agent fails to watch on this Node.js, or nothing at all if the proof did not run. */
export function unwatchedRoutes(execPath: string, config: Config, parent: string): string[] | undefined {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'proof-')));
  const root = path.join(folder, 'program');
  writeProgram(root);
  const settings: Settings = {
    config: {
      ...config,
      ...{ root, cacheDir: path.join(folder, 'cache'), secretEnv: [VARIABLE] },
      ...{ functionLabels: [], exclusions: [], tests: [], testName: undefined },
    },
    labels: { marks: [], tags: [], strays: [], isPartial: false },
    testFilePatterns: { included: [], excluded: [] },
  };
  fs.writeFileSync(path.join(folder, SETTINGS_FILE), JSON.stringify(settings));
  const given = { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: '', [VARIABLE]: 'Vt47-right-value-9035' };
  const env = withAgent(given, AGENT_FILE, { folder }, []);
  const { status, stdout } = spawnSync(execPath, ['main.cjs'], {
    cwd: root,
    env,
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
  });
  // A broken install says nothing of the release.
  const isBroken = signsOf(readSigns(folder), 'fault').length > 0;
  if (status !== 0 || isBroken) return undefined;
  const seen = readJournal(folder, false).recordings.flatMap(({ comparisons }) =>
    comparisons.map(({ site }) => site.file),
  );
  const ran = stdout.split('\n');
  return ROUTES.filter(({ file }) => ran.includes(file) && !seen.includes(file)).map(({ what }) => what);
}

/** Only a proof that found nothing amiss is kept, as an empty file. */
export function routeBlindSpots(signs: Sign[], config: Config, folder: string): BlindSpot[] {
  return signsOf(signs, 'unproven-node').flatMap(({ execPath, version }): BlindSpot[] => {
    const passed = path.join(config.cacheDir, `node-v${version}-${EQTRACE_BUILD.slice(0, 16)}.proven`);
    if (fs.existsSync(passed)) return [];
    let routes: string[] | undefined;
    try {
      routes = unwatchedRoutes(execPath, config, folder);
      if (routes?.length === 0) {
        fs.mkdirSync(config.cacheDir, { recursive: true });
        fs.writeFileSync(passed, '');
      }
    } catch {
      // The next run tries again.
    }
    if (!routes) return [{ kind: 'agent', message: `The agent's hooks could not be tested on Node.js ${version}.` }];
    return routes.map((what) => ({ kind: 'agent', message: `On Node.js ${version}, the agent cannot watch ${what}.` }));
  });
}
