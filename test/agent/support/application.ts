/** One small application, spelled for each kind of module and each runner, always on the same lines. */
import { expect } from 'vitest';
import { observedIn } from '../../support/findings';

const importing = (esm, names, from) =>
  esm ? `import ${names} from '${from}';` : `const ${names} = require('${from}');`;
const exporting = (esm, names) => (esm ? `export { ${names} };` : `module.exports = { ${names} };`);

/** `suffix` is what an import adds to a file's name. */
export function applicationFiles({ esm = false, extension = 'js', suffix = '.js' } = {}) {
  const typed = (type) => (extension.includes('ts') ? `: ${type}` : '');
  return {
    [`src/auth.${extension}`]: `${importing(esm, '{ createHmac }', 'node:crypto')}
${extension.includes('ts') ? 'interface Delivery {\n  body: string;\n}' : '\n\n'}
// @label secret
function apiKeyFor(user${typed('string')}) {
  return ['q7Zr', user, 'Lw92xT'].join('-');
}

function checkKey(given${typed('string')}) {
  const expected = apiKeyFor('ada');
  return given === expected;
}

function sign(body${typed("Delivery['body']")}) {
  return createHmac('sha256', 'shared').update(body).digest('hex');
}

function checkSignature(body${typed('string')}, signature${typed('unknown')}) {
  if (signature !== sign(body)) return false;
  return true;
}

${exporting(esm, 'checkKey, checkSignature, sign')}
`,
    [`src/server.${extension}`]: `${importing(esm, '{ createServer }', 'node:http')}
${importing(esm, '{ checkSignature }', `./auth${suffix}`)}

function handle(request${typed('any')}, response${typed('any')}) {
  const isSigned = checkSignature(request.url, request.headers['x-signature']);
  response.writeHead(isSigned ? 200 : 401, { connection: 'close' }).end();
}

function listen()${typed('Promise<any>')} {
  const server = createServer(handle);
  return new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server.unref())));
}

${exporting(esm, 'listen')}
`,
  };
}

const RUNNERS = {
  'node:test': { header: ['{ test }', 'node:test'] },
  vitest: { header: ['{ test }', 'vitest'] },
  jest: {},
  mocha: { test: 'it' },
  ava: { header: ['test', 'ava'], parameter: 't', last: 't.pass();' },
  tape: { header: ['test', 'tape'], parameter: 't', last: 't.pass();' },
};

export function testFiles(runner, { esm = false, extension = 'js', suffix = '.js' } = {}) {
  const { header, test = 'test', parameter = '', last = '' } = RUNNERS[runner];
  const head = `${header ? importing(esm, ...header) : ''}\n${importing(esm, '{ ok }', 'node:assert')}`;
  return {
    [`test/auth.test.${extension}`]: `${head}
${importing(esm, '{ checkKey, sign }', `../src/auth${suffix}`)}
${importing(esm, '{ listen }', `../src/server${suffix}`)}

const listening = listen();

${test}('refuses a wrong key', async (${parameter}) => {
  ok(!checkKey('a-wrong-guess')); ${last}
});

${test}('accepts a signed delivery', async (${parameter}) => {
  const { port } = (await listening).address();
  const response = await fetch('http://127.0.0.1:' + port + '/paid', { headers: { 'x-signature': sign('/paid') } });
  ok(response.ok); ${last}
});
`,
    [`test/sum.test.${extension}`]: `${head}

${test}.skip('is skipped', async () => {});

${test}('adds', async (${parameter}) => {
  ok(1 + 1 > 1); ${last}
});
`,
  };
}

export function projectFiles(runner, style = {}) {
  return {
    'package.json': { name: 'shop', version: '1.0.0', type: style.type ?? (style.esm ? 'module' : 'commonjs') },
    ...applicationFiles(style),
    ...testFiles(runner, style),
  };
}

export const placeOf = ({ file, line }) => `${file}:${line}`;
export const placesOf = (report) => observedIn(report).map(({ site }) => placeOf(site));

/** Both findings, each at its place in the original source, with its test and the way to it. */
export function expectBothFindings(project, result, { extension = 'js', testExtension = extension } = {}) {
  const testFile = `test/auth.test.${testExtension}`;
  expect(result.status, result.stdout + result.stderr).toBe(10);
  const { findings, coverage } = project.report();
  expect(
    findings.map(({ site, tests, callPath }) => [`${placeOf(site)}:${site.column}`, tests, placeOf(callPath.at(-1))]),
  ).toEqual([
    [`src/auth.${extension}:12:10`, [{ file: testFile, name: 'refuses a wrong key' }], `${testFile}:9`],
    [
      `src/auth.${extension}:20:7`,
      [{ file: testFile, name: 'accepts a signed delivery' }],
      `src/server.${extension}:5`,
    ],
  ]);
  expect(coverage).toMatchObject({ tests: 3, blindSpots: [], secretTestFiles: [testFile] });
}
