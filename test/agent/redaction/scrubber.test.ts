import { createHmac } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../support/project.js';

/** Every value that must stay in the process. No two share a piece that the search looks for. */
const VALUES = {
  labelled: 'Zq7xWm2Kv9TbHs4N',
  variable: 'Jd5RcY8uPe3LgX6w',
  literal: 'Bn4Vf7Qh2Mz9Ck5T',
  words: 'velvet quokka juniper oxbow',
  plainWord: 'xylophonequartz',
  guess: 'Wy3Hk8Dp6Sg2Fx7A',
  field: 'Tc9Ea4Uj7Nr3Yb8K',
  inName: 'Gm6Zs2Xq9Lw5Rv3P',
  inComment: 'Kp8Bt3Jy6Cd9Hf2M',
  neverUsed: 'Xv2Nh7Wc4Qk8Ez6D',
  inTemplate: 'Ru5Fa9Mg3Tx7Ls4J',
  hmacKey: 'Ej7Ky4Pb8Vn2Zd5Q',
  inPath: 'Hq3Lx6Dw9Ga4Um8S',
  fieldName: 'Yf4Cz8Rj2Bw6Nk9V',
  pin: '73920518',
  inDependency: 'Ls6Gd2Tn8Ah5Wp3X',
  asKey: 'Qw5Nb8Zt2Yc7Vk4H',
  asMethod: 'Fm3Ug9Pe6Sj2Xa7C',
  inChain: 'Dz7Lh4Rq9Bx3Tw6G',
  laterGuess: 'zucchiniwhisk',
  likeHeader: 'x-quince-zebra',
  inMessage: 'walrus mango jigsaw',
  escaped: 'pj"kk\\vortexq',
  cutShort: 'bumpy oyster fjords hug quirky gazebos',
  pattern: ['gh', 'p_', 'Mu9Sx3Ke7Fq2Jz6Bc4Dr8Ty5Nw3Hg7Pa2Vb9'].join(''),
};
const MAC = createHmac('sha256', VALUES.hmacKey).update('order').digest();

const APPLICATION = `
const crypto = require('node:crypto');
// @label secret
function keyFor() { return '${VALUES.labelled}'; }
exports.labelled = (given) => given === keyFor();
exports.variable = (given) => given === process.env.SHOP_TOKEN;

const spare = '${VALUES.neverUsed}'; // was ${VALUES.inComment}
exports.literal = ({ headers }) => headers['x-api-key'] === '${VALUES.literal}';
const other = \`\${spare}${VALUES.inTemplate}\`;

exports.words = (req) => req.body.password === '${VALUES.words}';
const accounts = { ann: '${VALUES.plainWord}', bo: "${VALUES.words}" };
exports.account = (req) => req.body.password === accounts.ann;
const card = { pin: ${VALUES.pin} };
exports.pin = (req) => req.body.pin === String(card.pin);

exports.signed = (signature) => signature === crypto.createHmac('sha256', '${VALUES.hmacKey}').update('order').digest('hex');
exports.bytes = (text) => crypto.timingSafeEqual(Buffer.from(text, 'base64'), Buffer.from('${MAC.toString('base64')}', 'base64'));
exports.field = (user, given) => user.resetWord === given; // eqtrace-ignore: only ever ${VALUES.field}
exports.pattern = (given) => { switch (given) { case '${VALUES.pattern}': return true; } };
exports.byKey = { ['${VALUES.labelled}']: (given) => exports.labelled(given), ${VALUES.variable}: 'a partner' };
const partners = { ${VALUES.asKey}: 'ann', ${VALUES.asMethod}(a, b) { return a === b; } };
exports.mayPay = (role) => partners?.['${VALUES.inChain}'].roles.includes(role);
exports.near = (given) => given === keyFor();
const admin = (req) => req.body.password === '${VALUES.likeHeader}';
const owner = (req) => { if (req.body.password !== '${VALUES.inMessage}') throw new Error('want ${VALUES.inMessage}'); };
exports.any = (req) => Object.values(req.body)[0] === process.env.SHOP_TOKEN;
`;

const TESTS = `
const { test } = require('node:test');
const app = require('../app.js');
const GUESS = '${VALUES.guess}';
test('names ${VALUES.variable} without using it', () => app.labelled(GUESS));
test('refuses ' + GUESS, () => { app.labelled(GUESS); app.variable(GUESS); app.pattern(GUESS); });
test('accepts ${VALUES.labelled}', () => { app.byKey['${VALUES.labelled}'](GUESS); });
test('accepts key=${VALUES.inName}.', () => app.literal({ headers: { 'x-api-key': '${VALUES.inName}' } }) || app.variable('${VALUES.inName}'));
test('accepts the literal', () => { const req = { headers: { 'x-api-key': '${VALUES.literal}' } }; app.literal((req.headers, req)); });
test('accepts ${VALUES.words}', () => app.words({ body: { password: '${VALUES.words}' } }));
test('accepts ${VALUES.plainWord}', () => app.account({ body: { password: '${VALUES.plainWord}' } }));
test('accepts ${VALUES.pin}', () => app.pin({ body: { pin: '${VALUES.pin}' } }));
test('accepts ${MAC.toString('base64')}', () => { app.signed('${MAC.toString('hex')}'); app.bytes('${MAC.toString('base64')}'); });
test('refuses a guess, then ${VALUES.laterGuess}', () => { app.labelled('firstattempt'); app.labelled('${VALUES.laterGuess}'); });
test('compares beside others', () => app.near(GUESS));
test('refuses ' + JSON.stringify(${JSON.stringify(VALUES.escaped)}), () => app.labelled(${JSON.stringify(VALUES.escaped)}));
test('refuses ${VALUES.cutShort.slice(0, 22)}…', () => app.labelled('${VALUES.cutShort}'));
test('accepts the field', () => app.field({ resetWord: '${VALUES.field}' }, GUESS));
test('takes any field', () => app.any({ body: { '${VALUES.fieldName}_token': GUESS } }));
test('takes a path', () => require('guard')({ url: '/${VALUES.inPath}', params: { token: '${VALUES.inPath}' } }));
test('compares by itself', () => process.env.SHOP_TOKEN === GUESS + '${VALUES.variable}');
`;

let written, report;

function filesIn(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  // The agent's own code has so many words in it that it spells short pieces by chance.
  return entries
    .map(({ parentPath, name }) => path.join(parentPath, name))
    .filter((file) => !file.endsWith('.bytecode'));
}

beforeAll(async () => {
  const project = createProject(
    {
      'appmap.yml': 'eqtrace:\n  secret_fields: [resetWord]\n',
      'app.js': APPLICATION,
      'test/app.test.js': TESTS,
      'node_modules/guard/index.js': `module.exports=req=>req.params.token=="${VALUES.inDependency}";`,
    },
    { keep: true },
  );
  const env = {
    SHOP_TOKEN: VALUES.variable,
    EQTRACE_CACHE: path.join(project.dir, 'tmp/cache'),
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: path.join(project.dir, 'tmp/summary.md'),
  };
  // The runner's own output has the tests' names in it, so it is kept out of the way.
  const command = ['node', '--test-reporter=dot', 'test/app.test.js'];
  const run = await project.run(command, { env, flags: ['--baseline', 'tmp/baseline.json', '--update-baseline'] });
  const scan = await project.eqtrace(['scan', project.out, '--out', 'tmp/scanned'], { env });
  report = project.report();
  written = new Map([
    ['the terminal', [run, scan].flatMap(({ stdout, stderr }) => [stdout, stderr]).join('\n')],
    ...filesIn(path.join(project.dir, 'tmp')).map((file) => [file, `${file}\n${project.read(file)}`]),
  ]);
  return project.remove;
});

/** Every run of so many characters in each spelling. Base64 differs with what comes before, so it has three. */
function piecesOf(value) {
  const bytes = Buffer.from(value);
  const shifted = (encoding) => [0, 1, 2].map((skip) => bytes.subarray(skip).toString(encoding));
  const runs = (text, size) => Array.from({ length: text.length - size + 1 }, (_, at) => text.slice(at, at + size));
  return [
    ...runs(bytes.toString('latin1'), 6),
    ...runs(bytes.toString('hex'), 12),
    ...[...shifted('base64'), ...shifted('base64url')].flatMap((text) => runs(text, 8)),
  ].map((piece) => piece.toLowerCase());
}

test('the run has something to give away in each kind of output', () => {
  expect(report.findings.length).toBeGreaterThanOrEqual(12);
  expect(report.coverage.blindSpots).toEqual([]);
  const names = [...written.keys()].join('\n');
  for (const kind of [
    'report.html',
    'report.sarif',
    '.appmap.json',
    'cache',
    'baseline.json',
    'summary.md',
    'scanned',
  ]) {
    expect(names).toContain(kind);
  }
});

test.for(Object.entries({ ...VALUES, mac: MAC }))('no output holds a piece of the value "%s"', ([, value]) => {
  const pieces = piecesOf(value);
  const leaks = [...written].flatMap(([name, content]) => {
    const text = content.toLowerCase();
    const at = Math.max(...pieces.map((piece) => text.indexOf(piece)));
    return at < 0 ? [] : `${path.basename(name)}: ${content.slice(Math.max(0, at - 60), at + 30)}`;
  });
  expect(leaks).toEqual([]);
});
