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

beforeEach(() => void vi.stubEnv('OTEL_EXPORTER_OTLP_TRACES_ENDPOINT', undefined));
afterEach(() => void vi.unstubAllEnvs());

test("sends every span in one trace, linked to the application's", async () => {
  const collector = await startCollector();
  vi.stubEnv('OTEL_EXPORTER_OTLP_ENDPOINT', collector.url);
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
