import { assemble } from '../../../reports/assemble.js';

export const place = (file, line, column = 3, more = {}) => ({ file, line, column, ...more });

/** A site whose excerpt is `source`, in which « and » enclose the comparison. */
export function siteIn(file, firstLine, source, more = {}) {
  const markStart = source.indexOf('«');
  const markEnd = source.indexOf('»') - 1;
  const text = source.replace(/[«»]/g, '');
  const [start, end] = [markStart, markEnd].map((offset) => text.slice(0, offset).split('\n'));
  return {
    file,
    line: firstLine + start.length - 1,
    column: start.at(-1).length + 1,
    endLine: firstLine + end.length - 1,
    endColumn: end.at(-1).length + 1,
    code: text.slice(markStart, markEnd),
    excerpt: { firstLine, lines: text.split('\n'), markStart, markEnd },
    moduleKind: 'commonjs',
    ...more,
  };
}

const HMAC = { origin: 'hmac', description: 'an HMAC-SHA256', place: place('src/webhook.ts', 12, 20) };
const API_KEY = { origin: 'label', description: 'the result of apiKeyFor()', place: place('src/keys.js', 4) };
const ADMIN = { origin: 'env', description: 'the environment variable ADMIN_PASSWORD' };
const MAILER = { origin: 'env', description: 'the environment variable MAILER_TOKEN' };
const OLD_AUTH = { package: { name: 'old-auth', version: '1.4.2' } };

export const WEBHOOK = {
  id: '1111111111111111',
  method: 'equality',
  remedy: 'constant-time',
  rule: 'insecure-compare',
  level: 'error',
  message: 'A secret is compared with !==, which stops at the first difference.',
  secret: { kind: 'computed', description: HMAC.description, place: HMAC.place },
  site: siteIn(
    'src/webhook.ts',
    12,
    [
      "  const expected = createHmac('sha256', key).update(body).digest('hex');",
      '  // The sender signs the raw body.',
      '  if («signature !== expected») return reject();',
      '  return accept(body);',
    ].join('\n'),
    { functionName: 'verify', moduleKind: 'module' },
  ),
  operator: '!==',
  operands: [
    { code: 'expected', type: 'string', description: 'an HMAC-SHA256, computed at src/webhook.ts:12' },
    { code: 'signature', type: 'string', description: 'presented in the x-hub-signature-256 header' },
  ],
  callPath: [place('src/app.ts', 31, 5, { functionName: 'route' })],
  tests: [{ file: 'test/webhook.test.ts', name: 'accepts a signed delivery' }],
};

export const IN_DEPENDENCY = {
  id: '2222222222222222',
  method: 'equality',
  remedy: 'constant-time',
  rule: 'insecure-compare',
  level: 'warning',
  message: 'A secret is compared with ===, which stops at the first difference.',
  secret: { kind: 'inferred', description: 'the value that the authorization header is checked against' },
  site: siteIn('node_modules/old-auth/index.js', 9, '  return «given === options.token»;', {
    functionName: 'check',
    ...OLD_AUTH,
  }),
  operator: '===',
  operands: [
    {
      code: 'options.token',
      type: 'string',
      description: 'the value that the authorization header is checked against',
    },
    { code: 'given', type: 'string', description: 'presented in the authorization header' },
  ],
  callPath: [
    place('src/admin.js', 18, 10, { functionName: 'requireAdmin' }),
    place('node_modules/old-auth/index.js', 21, 7, OLD_AUTH),
  ],
  projectPlace: place('src/admin.js', 18, 10, { functionName: 'requireAdmin' }),
  tests: ['lets an admin in', 'refuses a stranger'].map((name) => ({ file: 'test/admin.test.js', name })),
};

export const IGNORED = {
  ...WEBHOOK,
  id: '3333333333333333',
  message: 'A secret is compared with equals, which stops at the first difference.',
  secret: { kind: 'declared', description: API_KEY.description, place: API_KEY.place },
  site: siteIn('src/dev tools/café.js', 7, 'const ok = «key.equals(sent)»;', {
    ignore: { reason: 'development only' },
  }),
  operator: 'equals',
  operands: [
    { code: 'key', type: 'bytes', description: 'the result of apiKeyFor(), from src/keys.js:4' },
    { code: 'sent', type: 'bytes', description: 'other bytes' },
  ],
  callPath: [],
  tests: [{ file: 'test/tools.test.js' }],
};

export const LENGTH_NOTE = {
  id: '4444444444444444',
  method: 'length',
  remedy: 'hide-length',
  rule: 'length-leak',
  level: 'note',
  message: "The lengths are compared first, which tells whether a guess has the secret's length.",
  secret: { kind: 'computed', description: ADMIN.description },
  site: siteIn('src/login.js', 22, '\tif («given.length !==\n\t\t\twanted.length») return false;'),
  operator: '!==',
  operands: [
    { code: 'wanted', type: 'string', description: ADMIN.description },
    { code: 'given', type: 'string', description: 'presented in the password field' },
  ],
  callPath: [],
  tests: [{ file: 'test/login.test.js', name: 'login > refuses a short password' }],
};

/** What another recorder's file gives: a place, and no code. */
export const FOREIGN = {
  ...WEBHOOK,
  id: '5555555555555555',
  site: place('app/models/user.rb', 40, 1),
  operator: 'String#==',
  operands: WEBHOOK.operands.map(({ type, description }) => ({ type, description })),
  tests: [],
};

export const CONFIG = {
  root: '/project',
  name: 'shop',
  outDir: '/project/out',
  ignore: [],
  updateBaseline: false,
  failOn: 'warning',
};

export const COVERAGE = {
  processes: 3,
  files: 48,
  tests: 21,
  subset: false,
  secrets: [API_KEY, HMAC, ADMIN, MAILER],
  secretTestFiles: ['test/webhook.test.ts'],
  blindSpots: [],
};

const CLEARED = [
  { site: siteIn('src/login.js', 30, '«hash === stored»'), operator: '===', reason: 'one side is a bcrypt digest' },
  { site: place('src/session.js', 9), operator: 'timingSafeEqual', reason: 'it runs in constant time' },
];

export function resultsOf(findings, { config = {}, coverage = {}, cleared = CLEARED, ...more } = {}) {
  return {
    config: { ...CONFIG, ...config },
    assessment: { findings, cleared, compared: [API_KEY, HMAC, ADMIN] },
    coverage: { ...COVERAGE, ...coverage },
    faults: [],
    ...more,
  };
}

export function reportOf(findings, { baseline, ...options } = {}) {
  return assemble(resultsOf(findings, options), baseline).report;
}

/** The report behind the golden files. */
export const typicalReport = () =>
  reportOf([IGNORED, WEBHOOK, IN_DEPENDENCY, LENGTH_NOTE], {
    commandStatus: 0,
    config: { ignore: [{ package: 'old-auth', reason: '' }] },
    coverage: {
      blindSpots: [{ kind: 'file', file: 'vendor/big.js', message: 'vendor/big.js is too large and ran unwatched.' }],
    },
    baseline: {
      file: 'eqtrace-baseline.json',
      entries: [{ id: '9999999999999999', rule: 'insecure-compare', file: 'src/reset.js', code: 'token === stored' }],
    },
  });

export const faultyReport = () => reportOf([], { faults: ['Nothing was watched.'] });

export const HOSTILE =
  '</script><img src=x onerror=alert(1)> ]]> &amp; "q" %0A ##[error]x ```` **b** [a](1) {0} @all | \x1b[2J\u202e\ud800\n::error::x';
export const HOSTILE_SHOWN =
  '</script><img src=x onerror=alert(1)> ]]> &amp; "q" %0A ##[error]x ```` **b** [a](1) {0} @all | \\u001b[2J\\u202e\\ud800\\n::error::x';

/** Has HOSTILE wherever the project's own text can reach a report. */
export function hostileReport() {
  const owner = { package: { name: HOSTILE, version: HOSTILE } };
  const frame = place(HOSTILE, 2, 3, { functionName: HOSTILE });
  const site = { ...frame, excerpt: { firstLine: 2, lines: [HOSTILE], markStart: 0, markEnd: HOSTILE.length } };
  const finding = {
    ...WEBHOOK,
    message: HOSTILE,
    secret: { kind: 'declared', description: HOSTILE, place: frame },
    site,
    operands: ['::error::x', HOSTILE].map((code) => ({ code, type: 'string', description: HOSTILE })),
    callPath: [frame],
    tests: [{ file: 'test/a.js', name: HOSTILE }],
  };
  const findings = [
    finding,
    { ...finding, id: 'b', site: { ...site, ...owner }, projectPlace: frame },
    { ...finding, id: 'c', site: { ...site, line: 9, ignore: { reason: HOSTILE } } },
  ];
  return reportOf(findings, {
    config: { name: HOSTILE, ignore: [{ package: HOSTILE, reason: '' }] },
    coverage: {
      secrets: [{ origin: 'label', description: HOSTILE, place: frame }],
      blindSpots: [{ kind: 'file', message: HOSTILE }],
    },
    cleared: [{ site, operator: HOSTILE, reason: HOSTILE }],
    baseline: { file: HOSTILE, entries: [{ id: 'd', file: HOSTILE, code: HOSTILE }] },
  });
}

export const manyFindings = (amount) =>
  Array.from({ length: amount }, (_, index) => ({
    ...WEBHOOK,
    id: String(index),
    site: { ...WEBHOOK.site, file: `src/route-${index}.ts` },
  }));

export const samePath = (file) => file;
