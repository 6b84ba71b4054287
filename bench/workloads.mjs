// What the benchmark runs. Each workload is a project of its own in a temporary folder.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const TOOLS = path.join(ROOT, 'test/tools/node_modules');

const SECRETS = ['COOKIE_SECRET', 'JWT_SECRET', 'PARTNER_API_KEY', 'WEBHOOK_SECRET'];
const LEAKS_IN_APP = 2;

/** One file in five tests the server over HTTP. The others test plain logic that uses a library. */
function suite(files, scale, importing) {
  const ofServer = (name) => `${importing('{ serve }', '../visit.js')}
let site;
beforeAll(async () => void (site = await serve()));
afterAll(() => void site.close());
for (let user = 0; user < ${3 * scale}; user++) test('serves ' + user, () => site.visit(user + '-${name}'));`;
  const ofLogic = (name) => `${importing('{ totalsByCustomer }', '../orders.js')}
for (let pass = 0; pass < ${scale}; pass++) for (const count of [1, 10, 100, 1000]) test('adds up ' + count + ' orders, ' + pass, () => {
  const orders = Array.from({ length: count }, (_, index) => ({ customer: '${name} ' + (index % 7), status: 'paid', cents: 5 }));
  expect(Object.values(totalsByCustomer(orders)).reduce((sum, cents) => sum + cents)).toBe(count * 5);
});`;
  return Array.from({ length: files }, (_, index) => [
    `test/part-${index}.test.js`,
    (index % 5 ? ofLogic : ofServer)(`part-${index}`),
  ]);
}

export const jestSuite = (files, scale = 1) => ({
  args: [path.join(TOOLS, 'jest/bin/jest.js'), '--cacheDirectory=tmp/jest'],
  files: suite(files, scale, (names, file) => `const ${names} = require('${file}');`),
  findings: LEAKS_IN_APP,
});

function loop(name, passes) {
  return (scale) => ({ args: ['strings.js', name, String(passes * scale)], findings: 0 });
}

/** Each takes a scale, which multiplies its work and not its number of files. */
export const WORKLOADS = {
  Express: (scale) => ({ args: ['load.js', String(750 * scale)], findings: LEAKS_IN_APP }),
  TypeScript: (scale) => ({ args: ['compile.js', String(scale)], findings: 0 }),
  Vitest: (scale) => ({
    args: [path.join(TOOLS, 'vitest/vitest.mjs'), 'run', '--globals'],
    files: suite(50, scale, (names, file) => `import ${names} from '${file}';`),
    findings: LEAKS_IN_APP,
  }),
  Jest: (scale) => jestSuite(50, scale),
  search: loop('search', 50),
  dedupe: loop('dedupe', 25),
  diff: loop('diff', 70),
  characters: loop('characters', 100),
  list: loop('list', 250),
  sessions: loop('sessions', 50),
  tests: (scale) => ({ args: ['many-tests.js', String(2500 * scale)], findings: 0 }),
};

/** appmap-node instruments only what is listed, and eqtrace reads the same file. */
function appmapConfig() {
  const names = ['express', 'router', 'body-parser', 'cookie-parser', 'jsonwebtoken', 'jws', 'jwa', 'typescript'];
  const entries = names.map((name) => `  - path: ${path.join(TOOLS, name)}/\n`);
  return `name: bench\nappmap_dir: tmp/appmap\nlanguage: javascript\npackages:\n  - path: .\n${entries.join('')}`;
}

/** Calls `use` with the options that start a process in the project, and removes the project afterwards. */
export function inProject({ files = [] }, node, use) {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-bench-')));
  const cwd = path.join(parent, 'project');
  try {
    fs.symlinkSync(TOOLS, path.join(parent, 'node_modules'));
    fs.cpSync(path.join(import.meta.dirname, 'workloads'), cwd, { recursive: true });
    fs.mkdirSync(path.join(cwd, 'test'));
    for (const [file, text] of [['package.json', '{}'], ['appmap.yml', appmapConfig()], ...files]) {
      fs.writeFileSync(path.join(cwd, file), text);
    }
    const secrets = Object.fromEntries(SECRETS.map((name) => [name, randomBytes(24).toString('hex')]));
    const PATH = path.dirname(node) + path.delimiter + process.env.PATH;
    return use({ cwd, env: { ...secrets, PATH, HOME: parent, APPMAP_TELEMETRY_DISABLED: 'true' } });
  } finally {
    fs.rmSync(parent, { recursive: true, force: true });
  }
}
