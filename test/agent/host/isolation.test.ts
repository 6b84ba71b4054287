/** Whatever a test does to its surroundings, the agent neither breaks, nor shows, nor goes blind. */
import { expect, test } from 'vitest';
import { createProject } from '../../support/project';
import { applicationFiles, placesOf } from '../support/application';
import { SET_UPS } from '../support/set-ups';
import { countingCalls } from '../support/spies';

const BOTH = ['src/auth.js:12', 'src/auth.js:20'];
const LOAD = `const auth = require('./src/auth.js');`;
const CHECK = `results = [auth.checkKey('a-wrong-guess'), auth.checkSignature('body', auth.sign('body'))];`;

const counting = (objects) => countingCalls(objects, CHECK, LOAD);

const PROGRAMS = {
  'frozen built-ins': `for (const name of ['Object', 'Function', 'Array', 'String', 'Error', 'Map', 'Promise', 'RegExp', 'JSON', 'Buffer'])
      Object.freeze(Object.freeze(globalThis[name]).prototype);
    ${LOAD} ${CHECK}`,
  'counted built-ins': counting(
    'Object, Array.prototype, String.prototype, Map.prototype, RegExp.prototype, JSON, Math, Buffer, Buffer.prototype',
  ),
  "counted functions of Node's": counting(
    `require('crypto'), require('fs'), require('path'), require('util'), require('vm'), process`,
  ),
  'counted array methods while a stack trace is formatted': countingCalls(
    'Array.prototype',
    `${CHECK} results.push(new Error().stack);`,
    `Error.prepareStackTrace = (_, sites) => sites instanceof Array; ${LOAD}
    require('vm').runInThisContext('(a, b) => a === b //# sourceMappingURL=none', __dirname + '/mapped.js');`,
  ),
  'no array iterator': `require('crypto'); const iterator = Array.prototype[Symbol.iterator]; delete Array.prototype[Symbol.iterator];
    ${LOAD} ${CHECK} require('vm').runInThisContext('1', __dirname + '/one.js'); new Error().stack;
    Array.prototype[Symbol.iterator] = iterator;`,
  'a polluted Object.prototype': `${LOAD} for (const name of ['toJSON', 'then', 'type', 'file', 'name']) Object.prototype[name] = () => console.log(name); ${CHECK}`,
  'stack traces turned off': `Error.stackTraceLimit = 0; Error.prepareStackTrace = () => console.log('asked'); ${LOAD} ${CHECK}`,
  'mock-fs': `const mock = require('mock-fs'); ${LOAD} mock({ 'only.txt': 'text' }); ${CHECK}
    const names = require('fs').readdirSync('.'); mock.restore(); console.log(names);`,
  'code that is loaded under mock-fs': `const mock = require('mock-fs'); const code = require('fs').readFileSync('src/auth.js', 'utf8');
    mock({}); const inner = {}; require('vm').compileFunction(code, ['require', 'module'], { filename: __dirname + '/src/auth.js' })(require, inner);
    const auth = inner.exports; ${CHECK} mock.restore();`,
  'fake timers': `const clock = require('@sinonjs/fake-timers').install(); ${LOAD} ${CHECK} const count = clock.countTimers(); clock.uninstall(); console.log(count);`,
  'a spy on crypto': `const spy = require('node:test').mock.method(require('crypto'), 'createHmac'); ${LOAD} ${CHECK} console.log(spy.mock.callCount());`,
  'another working folder and an empty environment': `process.chdir('/'); process.env = {}; ${LOAD} ${CHECK}`,
  'a cleared module cache': `${LOAD} for (const name in require.cache) delete require.cache[name]; { ${LOAD} ${CHECK} }`,
};

test.for(Object.keys(PROGRAMS))('%s', async (name) => {
  const project = createProject({
    ...applicationFiles(),
    'main.js': `let results; ${PROGRAMS[name]} console.log(String(results));`,
  });
  const plain = await project.exec(['node', 'main.js']);
  expect(plain.stdout, plain.stderr).toContain('false,true');
  expect(await project.run(['node', 'main.js'])).toMatchObject({ status: 10, stdout: plain.stdout });
  expect([placesOf(project.report()), project.report().coverage.blindSpots]).toEqual([BOTH, []]);
});

test('--frozen-intrinsics', async () => {
  const project = createProject({ ...applicationFiles(), 'main.js': `let results; ${LOAD} ${CHECK}` });
  await project.run(['node', '--frozen-intrinsics', 'main.js']);
  expect([placesOf(project.report()), project.report().coverage.blindSpots]).toEqual([BOTH, []]);
});

test.for([
  [
    'Jest in band',
    'jest',
    `const crypto = require('node:crypto'); const auth = require('./src/auth.js'); const { listen } = require('./src/server.js');`,
  ],
  [
    'Vitest in forks',
    'vi',
    `import { vi, test, expect } from 'vitest'; import crypto from 'node:crypto';
    import * as auth from './src/auth.js'; import { listen } from './src/server.js';`,
  ],
])('module mocks, spies and fake timers of %s', async ([name, tool, imports]) => {
  const { style, files, command } = SET_UPS[name];
  const project = createProject({
    ...applicationFiles({ esm: style?.esm }),
    ...files,
    'mocks.test.js': `${imports}
      ${tool}.mock('./src/server.js', () => ({ listen: () => 'mocked' }));
      ${tool}.mock('node:fs', () => ({}));
      test('checks', () => {
        ${tool}.useFakeTimers();
        const spies = ['createHash', 'randomBytes', 'timingSafeEqual'].map((name) => ${tool}.spyOn(crypto, name));
        let ${CHECK}
        expect([results, listen(), ${tool}.getTimerCount()]).toEqual([[false, true], 'mocked', 0]);
        expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
      });`,
  });
  const result = await project.run(command);
  expect(result.status, result.stdout + result.stderr).toBe(10);
  expect([placesOf(project.report()), project.report().coverage.blindSpots]).toEqual([BOTH, []]);
});

test("an application's own OpenTelemetry SDK gets the spans that it gets without eqtrace", async () => {
  const project = createProject({
    ...applicationFiles(),
    'main.js': `const { trace } = require('@opentelemetry/api');
      const { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } = require('@opentelemetry/sdk-trace-node');
      const exporter = new InMemorySpanExporter();
      const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
      provider.register();
      const tracer = trace.getTracer('shop');
      tracer.startActiveSpan('request', async (span) => {
        let results; ${LOAD} ${CHECK}
        await tracer.startActiveSpan('query', async (inner) => inner.end());
        span.end();
        await provider.forceFlush();
        console.log(exporter.getFinishedSpans().map(({ name, parentSpanContext }) => [name, !!parentSpanContext]).join(' '));
      });`,
  });
  const stdout = 'query,true request,false\n';
  expect(await project.exec(['node', 'main.js'])).toMatchObject({ stdout });
  expect(await project.run(['node', 'main.js'])).toMatchObject({ status: 10, stdout });
  expect(placesOf(project.report())).toEqual(BOTH);
});
