import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-node';

/** The most that a collector which is down or silent can cost: the first batch that fails is the last one sent. */
const BATCH_DEADLINE_MS = 1500;
const SPANS_PER_BATCH = 512;

/** In the exporter's own order of precedence. */
const ENDPOINT_VARIABLES = ['OTEL_EXPORTER_OTLP_TRACES_ENDPOINT', 'OTEL_EXPORTER_OTLP_ENDPOINT'];

/** Sends the spans to the collector that the environment names, if it names one. Gives the reason if that fails. */
export async function exportToCollector(spans: ReadableSpan[]): Promise<string | undefined> {
  const variable = ENDPOINT_VARIABLES.find((name) => process.env[name]?.trim());
  if (variable === undefined) return undefined;
  // Given an address that it cannot parse, the exporter would send to its default one.
  if (!isHttpUrl(process.env[variable] ?? '')) return `${variable} is not an http or https URL`;

  try {
    const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-http');
    const exporter = new OTLPTraceExporter({ timeoutMillis: BATCH_DEADLINE_MS });
    for (let start = 0; start < spans.length; start += SPANS_PER_BATCH) {
      await send(exporter, spans.slice(start, start + SPANS_PER_BATCH));
    }
    return undefined;
  } catch (error) {
    // The address stays out of the message, since it may hold a password.
    const { code, message } = error as NodeJS.ErrnoException;
    return `the collector at ${variable} did not take them (${code ?? message})`;
  }
}

function isHttpUrl(text: string): boolean {
  return URL.canParse(text) && /^https?:$/.test(new URL(text).protocol);
}

/** The exporter's own timeout restarts with each byte that arrives, so the deadline is kept here. */
function send(exporter: SpanExporter, batch: ReadableSpan[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('no answer in time')), BATCH_DEADLINE_MS);
    exporter.export(batch, ({ error }) => {
      clearTimeout(timer);
      if (error) reject(error);
      else resolve();
    });
  });
}
