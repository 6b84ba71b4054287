import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const check = (name) =>
  `exports.${name} = (req) => req.headers['x-token'] === process.env.${name.toUpperCase()}_TOKEN;`;
const calling = (name, file = 'auth.js') =>
  `process.env.${name.toUpperCase()}_TOKEN = 'test';
  require('node:test')('refuses', () => void require('../${file}').${name}({ headers: { 'x-token': 'wrong' } }));`;
const FILES = {
  'auth.js': [
    check('admin'),
    check('cron'),
    `exports.safe = (a, b) => require('node:crypto').timingSafeEqual(a, b);`,
  ].join('\n'),
  'test/admin.test.js': calling('admin'),
  'test/cron.js': calling('cron'),
};
const ADMIN = ['node', '--test', 'test/admin.test.js'];
const verdicts = (project, out) =>
  project.report(out).findings.map(({ level, rule, site }) => `${level} ${rule} ${site.line}`);

test('a run names the checks that no test ran, the safe ones too, and they do not fail it', async () => {
  const project = createProject(FILES);
  const { status, stderr } = await project.run(ADMIN);
  expect(project.report().findings.map(({ failing }) => failing)).toEqual([true, false]);
  expect([status, verdicts(project)]).toEqual([10, ['error insecure-compare 1', 'note untested-compare 2']]);
  expect(stderr).toMatch(
    /Checks that no test ran\n {2}- auth\.js:2:.*CRON_TOKEN\n {2}- auth\.js:3:.*\(constant time\)\n {2}Add a test/,
  );
  expect(stderr).toContain('3 checks of a secret: 1 ran, 2 did not.');
  expect(project.read(path.join(project.out, 'report.sarif'))).toContain('no test ran this check');
});

test('after a chosen subset, the terminal gives only the count', async () => {
  const project = createProject(FILES);
  const { stderr } = await project.run(ADMIN, { flags: ['--tests', 'test/admin.test.js'] });
  expect(stderr).toContain('1 ran, 2 did not');
  expect(stderr).not.toContain('auth.js:2');
});

test('a scan needs no source, and a check that ran in any shard has run', async () => {
  const project = createProject(FILES);
  await project.run(ADMIN, { flags: ['--out', 'one'] });
  await project.run(['node', 'test/cron.js'], { flags: ['--out', 'two'] });
  fs.rmSync(path.join(project.dir, 'auth.js'));
  await project.eqtrace(['scan', 'one']);
  expect(verdicts(project)).toEqual(verdicts(project, 'one'));
  expect((await project.eqtrace(['scan', 'one', 'two'])).stderr).toContain('3 checks of a secret: 2 ran, 1 did not.');
  expect(verdicts(project)).toEqual(['error insecure-compare 1', 'error insecure-compare 2']);
});

test('a comparison has one id, whichever command saw it and whether or not it ran', async () => {
  const project = createProject(FILES);
  const baseline = ['--baseline', 'base.json'];
  await project.eqtrace(['check', ...baseline, '--update-baseline']);
  const accepted = project.read('base.json');
  expect((await project.run(ADMIN, { flags: [...baseline, '--update-baseline'] })).status).toBe(0);
  expect(project.read('base.json')).toBe(accepted);
  expect((await project.run(['node', 'test/cron.js'], { flags: baseline })).status).toBe(0);
});

test('an update keeps the entry of a comparison that only a run can show, and that did not run', async () => {
  const project = createProject({
    'same.js': 'module.exports = (a, b) => a === b;',
    'main.js': `require('./same.js')(require('node:crypto').createHmac('sha256', 'k').digest('hex'), String(Math.PI));`,
    'idle.js': '',
  });
  const flags = ['--baseline', 'base.json', '--update-baseline'];
  const entries = async (script) => (
    await project.run(['node', script], { flags }),
    JSON.parse(project.read('base.json')).findings
  );
  expect(await entries('main.js')).toHaveLength(1);
  expect(await entries('idle.js')).toHaveLength(1);
  project.write({ 'same.js': 'module.exports = () => false;' });
  expect(await entries('idle.js')).toHaveLength(0);
});

test.for([
  ['Vitest', ['vitest', 'run'], `import { test } from 'vitest';`],
  ['tsx', ['tsx', '--test', 'auth.test.ts'], `import { test } from 'node:test';`],
])(
  'a check that ran as TypeScript compiled by %s is not untested, also where only another file shows its secret',
  async ([, command, header]) => {
    const project = createProject({
      'keys.ts': 'export const current = (): string => process.env.PARTNER_SECRET ?? "test";',
      'auth.ts': `import { current } from './keys';\ninterface Request { headers: Record<string, string> }\n
      export function allows(req: Request): boolean {\n  return req.headers.partner === current();\n}`,
      'auth.test.ts': `${header} import { allows } from './auth'; test('refuses', () => void allows({ headers: { partner: 'wrong' } }));`,
    });
    await project.run(command);
    expect(project.report().findings).toMatchObject([
      {
        rule: 'insecure-compare',
        level: 'warning',
        site: { file: 'auth.ts', line: 5 },
        tests: [{ file: 'auth.test.ts' }],
      },
    ]);
    expect((await project.eqtrace(['tests'])).stdout).toBe('auth.test.ts\n');
  },
);

test('eqtrace.rules sets the level of any rule, and a slip in it is refused', async () => {
  const project = createProject({
    ...FILES,
    'appmap.yml': 'eqtrace:\n  rules: { untested-compare: error, insecure-compare: off }',
  });
  const { status, stderr } = await project.run(ADMIN);
  expect([status, verdicts(project)]).toEqual([10, ['error untested-compare 2']]);
  expect(stderr).toContain('error  untested-compare  auth.js:2');
  for (const [rules, message] of [
    [
      'untested-compar: off',
      'appmap.yml:2:12: unknown key "untested-compar" under eqtrace.rules. Did you mean "untested-compare"?',
    ],
    ['length-leak: fatal', 'eqtrace.rules.length-leak must be error, warning, note or off'],
  ]) {
    project.write({ 'appmap.yml': `eqtrace:\n  rules: { ${rules} }` });
    expect(await project.eqtrace(['check'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
});
