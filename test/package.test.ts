/** eqtrace as a new user gets it: a fresh clone, the packed package, and a git URL. These use the npm registry. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ROOT, start } from './support/project';

vi.setConfig({ testTimeout: 600_000 });

// Not a test project, whose tools could stand in for a dependency that the package forgot.
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-package-')));
const clone = path.join(folder, 'clone');
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^npm_config_(registry|cache)$/.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

async function run(cwd, command, status = 0) {
  const result = await start(command.split(' '), { cwd, env }).done;
  expect(result.status, `${command}\n${result.stdout}${result.stderr}`).toBe(status);
  return result;
}

beforeAll(async () => {
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  for (const file of String(listing).split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(clone, file));
  }
  await run(clone, 'git init --quiet');
  await run(clone, 'git add --all');
  await run(clone, 'git -c user.name=test -c user.email=test@example.invalid commit --quiet --no-gpg-sign -m copy');
});
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

test('npm start on a fresh clone shows the findings in the example, and exits 0', async () => {
  const { stderr } = await run(clone, 'npm start');
  expect(stderr.match(/(?<=^(?:error|warning|note) .* )src\/\w+/gm)).toEqual(['src/partners', 'src/payments']);
});

const program = (header, comparison) => `${header}
// @label secret
const apiKey = () => ['k3Jx9', 'Qm27vTb5Lw80'].join('-');
const alias = apiKey();
const guess = 'a-wrong-guess-1234';
console.log(${comparison});`;
const HEADERS = {
  'app.cjs': `const { timingSafeEqual } = require('node:crypto'), { safeEqual } = require('eqtrace/compare');`,
  'app.mjs': `import { timingSafeEqual } from 'node:crypto'; import { safeEqual } from 'eqtrace/compare';`,
};

function bytesUnder(directory) {
  const entries = fs
    .readdirSync(directory, { recursive: true })
    .map((file) => fs.lstatSync(path.join(directory, file)));
  return entries.reduce((sum, { size }) => sum + size, 0);
}

const SOURCES = {
  async 'npm pack'() {
    // As on a fresh clone.
    await run(clone, 'git clean -d -x --force --quiet');
    await run(clone, 'npm pack');
    return `../clone/${fs.readdirSync(clone).find((name) => name.endsWith('.tgz'))}`;
  },
  'a git URL': () => `git+${pathToFileURL(clone).href}`,
};

test.for(Object.keys(SOURCES))('installed from %s, it finds a leak, and accepts the fix', async (source) => {
  const cwd = fs.mkdtempSync(path.join(folder, 'user-'));
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  await run(cwd, `npm install --save-dev ${await SOURCES[source]()}`);
  expect(bytesUnder(path.join(cwd, 'node_modules'))).toBeLessThanOrEqual(12_000_000);

  for (const [file, header] of Object.entries(HEADERS)) {
    const write = (comparison) => fs.writeFileSync(path.join(cwd, file), program(header, comparison));
    write('guess === alias');
    expect((await run(cwd, `npx --no eqtrace run -- node ${file}`, 10)).stderr).toContain(`${file}:6:13`);
    for (const flag of ['--require', '--import']) {
      expect((await run(cwd, `node ${flag} eqtrace/agent ${file}`)).stderr).toContain(`${file}:6:13`);
    }
    await run(cwd, 'npx --no eqtrace scan tmp/appmap', 10);
    write('timingSafeEqual(Buffer.from(guess), Buffer.from(alias)) || safeEqual(guess, alias)');
    expect((await run(cwd, `npx --no eqtrace run -- node ${file}`)).stdout).toBe('false\n');
  }
  expect((await run(cwd, 'node --require eqtrace/dist/cli.js', 1)).stderr).toContain('ERR_PACKAGE_PATH_NOT_EXPORTED');
});
