import { randomBytes } from 'node:crypto';
import {
  type Attributes,
  type Context,
  defaultTextMapGetter,
  ROOT_CONTEXT,
  trace,
  TraceFlags,
  type Tracer,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { AlwaysOnSampler, NodeTracerProvider, type ReadableSpan } from '@opentelemetry/sdk-trace-node';
import { VERSION } from '../config/version.js';
import type { Comparison, Coverage, Recording, RunRecord } from '../model/events.js';

/** Each of these attributes holds one part of the event model as JSON. The others repeat parts of it for searching. */
export const FACTS = { run: 'eqtrace.run', test: 'eqtrace.test', comparison: 'eqtrace.comparison' } as const;

export interface RunFacts {
  /** Random. It tells one shard's recordings from another's. */
  id: string;
  project: string;
  coverage: Coverage;
  /** Why the run must not be called clean. */
  fault?: string;
  /** Set if the tested command failed. */
  commandStatus?: number;
}

/** Gives one trace: a span for the run, one inside it for each recording, and one inside that for each comparison. */
export function toSpans(record: RunRecord, about: Omit<RunFacts, 'id' | 'coverage'>): ReadableSpan[] {
  const spans: ReadableSpan[] = [];
  const tracer = privateTracer((span) => spans.push(span));
  const recordings = record.recordings.filter(({ comparisons }) => comparisons.length > 0);
  const now = Date.now();

  const facts: RunFacts = { id: randomBytes(4).toString('hex'), ...about, coverage: record.coverage };
  const [runStart] = period(recordings, now);
  const runAttributes = { 'eqtrace.project': about.project, [FACTS.run]: JSON.stringify(facts) };
  const run = tracer.startSpan('eqtrace run', { startTime: runStart, attributes: runAttributes }, callersContext());
  const inRun = trace.setSpan(ROOT_CONTEXT, run);

  for (const recording of recordings) {
    const { name, file } = recording.test;
    const [startTime, endTime] = period([recording], now);
    const attributes = { 'test.case.name': name, 'code.file.path': file, [FACTS.test]: JSON.stringify(recording.test) };
    const test = tracer.startSpan(name ?? 'outside any test', { startTime, attributes }, inRun);
    const inTest = trace.setSpan(inRun, test);

    for (const comparison of recording.comparisons) {
      const time = new Date(comparison.time ?? now);
      const links = comparison.trace ? [{ context: { ...comparison.trace, traceFlags: TraceFlags.SAMPLED } }] : [];
      const options = { startTime: time, attributes: attributesOf(comparison), links };
      tracer.startSpan(eventName(comparison), options, inTest).end(time);
    }
    test.end(endTime);
  }
  run.end(new Date(now));
  return spans;
}

/** AppMap's label for a comparison that stops at the first difference. The other kinds must not carry it. */
export function eventName({ method }: Comparison): string {
  return method === 'length' || method === 'constant-time' ? `eqtrace.${method}` : 'string.equals';
}

/** The span of the CI job or script that started the run, if the environment names one. */
function callersContext(): Context {
  const carrier = { traceparent: process.env.TRACEPARENT, tracestate: process.env.TRACESTATE };
  return new W3CTraceContextPropagator().extract(ROOT_CONTEXT, carrier, defaultTextMapGetter);
}

/** Never registered. Sampling and limits are spelled out, or variables meant for the application would cut recordings. */
function privateTracer(onEnd: (span: ReadableSpan) => void): Tracer {
  const nothingPending = (): Promise<void> => Promise.resolve();
  const own = resourceFromAttributes({ 'service.name': 'eqtrace', 'service.version': VERSION });
  const provider = new NodeTracerProvider({
    resource: own.merge(detectResources({ detectors: [envDetector] })),
    sampler: new AlwaysOnSampler(),
    spanLimits: { attributeValueLengthLimit: Infinity, attributeCountLimit: Infinity, linkCountLimit: Infinity },
    spanProcessors: [{ onStart: () => undefined, onEnd, forceFlush: nothingPending, shutdown: nothingPending }],
  });
  return provider.getTracer('eqtrace', VERSION);
}

function attributesOf(comparison: Comparison): Attributes {
  const { site, method, operator, relation } = comparison;
  return {
    'code.file.path': site.file,
    'code.line.number': site.line,
    'code.column.number': site.column,
    'code.function.name': site.functionName,
    'eqtrace.method': method,
    'eqtrace.operator': operator,
    'eqtrace.relation': relation,
    [FACTS.comparison]: JSON.stringify(comparison),
  };
}

function period(recordings: Recording[], fallback: number): [start: Date, end: Date] {
  const times = recordings.flatMap(({ comparisons }) => comparisons.map(({ time }) => time ?? fallback));
  times.sort((a, b) => a - b);
  return [new Date(times[0] ?? fallback), new Date(times.at(-1) ?? fallback)];
}
