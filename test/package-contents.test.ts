/** What is in the packed package, as the tools of its users read it. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { installStack } from './stacks/support/stack';
import { packBuild } from './support/package';
import { createProject, ROOT } from './support/project';

const TSC = path.join(ROOT, 'node_modules/typescript/bin/tsc');
const INSTALLED = 'node_modules/eqtrace';

let project, tarball, manifest, bundles;

beforeAll(() => {
  project = createProject({}, { keep: true });
  tarball = packBuild(path.dirname(project.dir));
  fs.mkdirSync(path.join(project.dir, INSTALLED), { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1', '-C', INSTALLED], { cwd: project.dir });
  manifest = JSON.parse(project.read(`${INSTALLED}/package.json`));
  bundles = fs
    .readdirSync(path.join(project.dir, INSTALLED, 'dist'))
    .filter((name) => /\.m?js$/.test(name))
    .map((name) => project.read(`${INSTALLED}/dist/${name}`))
    .join('\n');
});
afterAll(() => project?.remove());

test.for([
  ['publint', '--strict'],
  ['attw', '--profile=strict'],
])('%s finds no fault', async ([program, ...flags]) => {
  const command = path.join(installStack('package-checks'), '.bin', program);
  const { status, stdout, stderr } = await project.exec([command, tarball, ...flags]);
  expect(status, stdout + stderr).toBe(0);
});

const TYPED_USE = `import 'eqtrace/agent';
import { safeEqual, safeHashEqual } from 'eqtrace/compare';
export const verdicts: boolean[] = [safeEqual('a', undefined), safeHashEqual('a', 'b', 1)];
// @ts-expect-error: the length is missing, which only real types can tell
safeHashEqual('a', 'b');

// A match narrows as === does, and a mismatch takes nothing away.
export function check(header: string | string[] | undefined, key: string | undefined, bytes: Uint8Array): string {
  if (safeEqual(header, key)) return header;
  if (safeEqual('fixed', header)) return header;
  return typeof header === 'string' && !safeEqual(bytes, bytes) ? header.trim() : '';
}`;

test.for([
  ['commonjs', 'node10', []],
  ['node16', 'node16', []],
  ['nodenext', 'nodenext', []],
  ['esnext', 'bundler', []],
  ['esnext', 'bundler', ['workerd']],
  ['preserve', 'bundler', ['edge-light']],
])('the types resolve under module %s, moduleResolution %s and the conditions %j', async (row) => {
  const [module, moduleResolution, conditions] = row;
  // Neither Node's types nor a recent library, which a project may lack.
  const strict = { strict: true, noUncheckedSideEffectImports: true, noEmit: true, types: [], lib: ['es5'] };
  const files = ['use.ts', 'use.cts', 'use.mts'];
  const customConditions = conditions.length > 0 ? conditions : undefined;
  project.write({
    ...Object.fromEntries(files.map((file) => [file, TYPED_USE])),
    'tsconfig.json': { files, compilerOptions: { ...strict, module, moduleResolution, customConditions } },
  });
  expect(await project.exec([process.execPath, TSC])).toMatchObject({ status: 0, stdout: '' });
});

/** The bundler names each file that it takes in a comment. */
function bundledFolders() {
  return [...new Set(bundles.match(/(?<=^\s*\/\/ )(?:node_modules\/(?:@[^/\s]+\/)?[^/\s]+\/)+/gm))];
}
const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(ROOT, folder, 'package.json'), 'utf8'));

test('a dependency is bundled or declared, never both or neither', () => {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  const bundled = bundledFolders().map((folder) => manifestIn(folder).name);
  expect(bundled).toEqual(expect.arrayContaining(['@opentelemetry/sdk-trace-node', 'require-in-the-middle', 'yaml']));
  expect(declared.filter((name) => bundled.includes(name))).toEqual([]);

  const loaded = bundles.match(/(?<=^(?!\s*(?:\/?\*|\/\/)).*[\s(=.]require\(")[^."][^"]*/gm);
  expect(loaded.filter((name) => !isBuiltin(name) && !declared.includes(name))).toEqual([]);
});

test("the parser's native parts are declared for every platform, in the version that is bundled", () => {
  const { optionalDependencies } = manifestIn('node_modules/oxc-parser');
  const native = Object.entries(optionalDependencies).filter(([name]) => !name.includes('wasm'));
  expect(manifest.optionalDependencies).toEqual(Object.fromEntries(native));
});

test('each bundled package has the whole text of its licence', () => {
  const sections = project.read(`${INSTALLED}/dist/LICENSES.txt`).split(/^={80}$/m);
  for (const folder of bundledFolders()) {
    const { name, version } = manifestIn(folder);
    const section = sections.find((text) => text.trimStart().startsWith(`${name} ${version}\n`));
    // Every licence in use ends with a disclaimer.
    expect(section, name).toMatch(/\bas is\b/i);
    for (const file of fs.readdirSync(path.join(ROOT, folder)).filter((each) => /licen[cs]e|notice/i.test(each))) {
      expect(section, name).toContain(fs.readFileSync(path.join(ROOT, folder, file), 'utf8'));
    }
  }
});
