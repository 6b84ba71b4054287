import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { exportToCollector } from '../../recorder/otlp.js';
import { toSpans } from '../../recorder/spans.js';
import { KEY, LEAKY } from '../cli/samples.js';
import { createProject } from '../support/project.js';
import { comparisonAt, coverageWith, inTest } from './samples.js';

const OPTED_IN = { ...LEAKY, 'appmap.yml': 'eqtrace:\n  otlp: true\n' };

const TRACED_APP = `const { NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');
new NodeTracerProvider().register();
require('@opentelemetry/api').trace.getTracer('shop').startActiveSpan('sign in', async (span) => {
  await null;
  require('./app.js');
  console.log(JSON.stringify(span.spanContext()));
});`;

function trickle(response) {
  const timer = setInterval(() => response.write(' '), 100);
  response.on('close', () => clearInterval(timer));
}

async function startCollector(respond = (response) => response.end('{}')) {
  const collector = { connections: 0, spans: [] };
  const server = http.createServer(async (request, response) => {
    const { resourceSpans } = await json(request);
    collector.resource = Object.fromEntries(
      resourceSpans[0].resource.attributes.map(({ key, value }) => [key, value.stringValue]),
    );
    collector.spans.push(...resourceSpans[0].scopeSpans[0].spans);
    respond(response);
  });
  server.on('connection', () => collector.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return Object.assign(collector, { stop, url: `http://127.0.0.1:${server.address().port}` });
}

const spansOf = (comparisons) =>
  toSpans({ recordings: [inTest('signs in', ...comparisons)], coverage: coverageWith() }, { project: 'shop' });

/** Exports one comparison under these variables, and gives what the collector got and what the user is told. */
async function exportWith(env, respond) {
  const collector = await startCollector(respond);
  // Patient by default, since a busy machine may miss the usual deadline.
  const all = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_EXPORTER_OTLP_TIMEOUT: '0', ...env };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  const warnings = [];
  const refusal = await exportToCollector(spansOf([comparisonAt(1)]), (warning) => warnings.push(warning));
  return { ...collector, warnings, refusal };
}

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/^(OTEL_|TRACE)/.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

test("sends every span in one trace, linked to the application's", async () => {
  const collector = await startCollector();
  vi.stubEnv('OTEL_EXPORTER_OTLP_ENDPOINT', collector.url);
  vi.stubEnv('OTEL_EXPORTER_OTLP_TIMEOUT', '0');
  const trace = { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8) };
  const comparisons = [comparisonAt(1, { trace }), ...Array(600).fill(comparisonAt(2))];
  expect(await exportToCollector(spansOf(comparisons))).toBeUndefined();

  const { spans } = collector;
  const [test, run] = spans.slice(-2);
  expect(spans).toHaveLength(603);
  expect(spans[0]).toMatchObject({ name: 'string.equals', parentSpanId: test.spanId, links: [trace] });
  expect(test).toMatchObject({ name: 'signs in', parentSpanId: run.spanId });
  expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(1);
});

test("sends the spans of a run, which link to the application's active span and hold no secret", async () => {
  const collector = await startCollector();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const project = createProject({ ...OPTED_IN, 'traced.js': TRACED_APP });
  const { status, stdout, stderr } = await project.run(['node', 'traced.js'], { env });
  expect(status).toBe(10);
  expect(stderr).not.toContain('spans were not sent');
  const { traceId, spanId } = JSON.parse(stdout);
  expect(collector.spans.filter(({ name }) => name === 'string.equals')).toMatchObject([
    { links: [{ traceId, spanId }] },
  ]);
  expect(JSON.stringify(collector.spans)).not.toContain(KEY.slice(4, 14));
});

test('opens no connection without the key in appmap.yml', async () => {
  const collector = await startCollector();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_TRACES_EXPORTER: 'otlp' };
  expect((await createProject(LEAKY).run(['node', 'app.js'], { env })).status).toBe(10);
  expect(collector.connections).toBe(0);
});

test.each([
  ['is down', undefined],
  ['never answers', () => {}],
  ['never ends its answer', trickle],
  ['refuses', (response) => response.writeHead(500).end()],
])('a collector that %s costs one warning and no finding', async (_name, respond) => {
  const collector = await startCollector(respond);
  if (!respond) collector.stop();
  const project = createProject(OPTED_IN);
  const { status, stderr } = await project.run(['node', 'app.js'], {
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url },
  });
  expect(status).toBe(10);
  expect(stderr.match(/spans were not sent/g)).toHaveLength(1);
  expect(project.report().findings).toHaveLength(1);
});

test.each([
  ['', undefined],
  ['not a URL', 'OTEL_EXPORTER_OTLP_ENDPOINT is not an http or https URL'],
])('does not fall back on a default address when the endpoint is %j', async (endpoint, refusal) => {
  const created = vi.fn();
  vi.doMock('@opentelemetry/exporter-trace-otlp-http', () => ({ OTLPTraceExporter: created }));
  onTestFinished(() => vi.doUnmock('@opentelemetry/exporter-trace-otlp-http'));
  vi.stubEnv('OTEL_EXPORTER_OTLP_ENDPOINT', endpoint);
  expect(await exportToCollector([])).toBe(refusal);
  expect(created).not.toHaveBeenCalled();
});

test.each([
  [{ OTEL_SDK_DISABLED: 'true' }, 0],
  [{ OTEL_SDK_DISABLED: 'TRUE' }, 0],
  [{ OTEL_TRACES_EXPORTER: 'none' }, 0],
  [{ OTEL_SDK_DISABLED: 'false' }, 1],
  [{ OTEL_SDK_DISABLED: '' }, 1],
])('with %j, opens %i connections and says nothing', async (env, connections) => {
  expect(await exportWith(env)).toMatchObject({ connections, warnings: [], refusal: undefined });
});

test.each([
  [{}, { 'service.name': 'eqtrace' }],
  [{ OTEL_RESOURCE_ATTRIBUTES: 'service.name=ci,team=a%2Cb' }, { 'service.name': 'ci', team: 'a,b' }],
  [{ OTEL_RESOURCE_ATTRIBUTES: 'service.name=ci', OTEL_SERVICE_NAME: 'shop' }, { 'service.name': 'shop' }],
  [{ OTEL_RESOURCE_ATTRIBUTES: 'no pair' }, { 'service.name': 'eqtrace' }],
])('with %j, the resource has %j', async (env, resource) => {
  expect((await exportWith(env)).resource).toMatchObject(resource);
});

const PARENT = { traceId: '12'.repeat(16), parentSpanId: '34'.repeat(8) };
const traceparent = (flags) => `00-${PARENT.traceId}-${PARENT.parentSpanId}-${flags}`;

test.each(['01', '00'])('the run is a child of TRACEPARENT with the flags %s', async (flags) => {
  const { spans } = await exportWith({ TRACEPARENT: traceparent(flags), TRACESTATE: 'ci=7' });
  expect(spans.map(({ traceId }) => traceId)).toEqual(Array(3).fill(PARENT.traceId));
  expect(spans.at(-1)).toMatchObject({ name: 'eqtrace run', ...PARENT, traceState: 'ci=7' });
});

test('a TRACEPARENT that is not valid starts a new trace', async () => {
  const { spans } = await exportWith({ TRACEPARENT: traceparent('') });
  expect(spans.at(-1).traceId).not.toBe(PARENT.traceId);
  expect(spans.at(-1).parentSpanId).toBeUndefined();
});

test.each([
  [{ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }, 0, /^OTEL_EXPORTER_OTLP_PROTOCOL asks for grpc/],
  [{ OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf' }, 3, /^\w+_TRACES_PROTOCOL asks for http\/protobuf, but/],
  [{ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc', OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/json' }, 3, /^$/],
  [{ OTEL_EXPORTER_OTLP_TRACES_TIMEOUT: '5s' }, 3, /^OTEL_EXPORTER_OTLP_TRACES_TIMEOUT is ignored/],
  [{ OTEL_RESOURCE_ATTRIBUTES: 'team=a,b' }, 3, /^OTEL_RESOURCE_ATTRIBUTES is ignored/],
  [{ OTEL_RESOURCE_ATTRIBUTES: ' my%20team = a%2Cb ,' }, 3, /^$/],
])('with %j, sends %i spans and says %s', async (env, count, said) => {
  const { spans, warnings, refusal } = await exportWith(env);
  expect(spans).toHaveLength(count);
  expect([...warnings, refusal].join('')).toMatch(said);
});

test('waits for a slow collector as long as the timeout allows', async () => {
  const slowly = (response) => setTimeout(() => response.end('{}'), 1700);
  expect((await exportWith({ OTEL_EXPORTER_OTLP_TIMEOUT: '60000' }, slowly)).refusal).toBeUndefined();
  expect((await exportWith({ OTEL_EXPORTER_OTLP_TRACES_TIMEOUT: '50' }, slowly)).refusal).toMatch(/did not take them/);
});

test('OTEL_SDK_DISABLED takes nothing from the recordings', async () => {
  const collector = await startCollector();
  const project = createProject(OPTED_IN);
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_SDK_DISABLED: 'true', TRACEPARENT: traceparent('00') };
  await project.run(['node', 'app.js'], { env });
  expect((await project.eqtrace(['scan', project.out, '--out', 'again'])).status).toBe(10);
  expect(collector.connections).toBe(0);
});
