import type { ReadableSpan, SpanExporter } from '@opentelemetry/sdk-trace-node';
import {
  checkResourceAttributes,
  exporterVariables,
  isExportDisabled,
  protocolRefusal,
  timeoutMs,
  type Warn,
} from './otlp-settings.js';

const SPANS_PER_BATCH = 512;

/** Sends the spans to the collector that the environment names, if it names one. Gives the reason if that fails. */
export async function exportToCollector(spans: ReadableSpan[], warn: Warn): Promise<string | undefined> {
  const [endpoint] = exporterVariables('ENDPOINT');
  if (!endpoint || isExportDisabled()) return undefined;
  // Given an address that it cannot parse, the exporter would send to its default one.
  if (!isHttpUrl(endpoint.value)) return `${endpoint.name} is not an http or https URL`;
  const refusal = protocolRefusal(warn);
  if (refusal !== undefined) return refusal;
  const timeoutMillis = timeoutMs(warn);
  if (spans[0]) checkResourceAttributes(spans[0].resource.attributes, warn);

  try {
    const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-http');
    const exporter = new OTLPTraceExporter({ timeoutMillis });
    // The first batch that fails is the last one sent, so a silent collector costs one timeout.
    for (let start = 0; start < spans.length; start += SPANS_PER_BATCH) {
      await send(exporter, spans.slice(start, start + SPANS_PER_BATCH), timeoutMillis);
    }
    return undefined;
  } catch (error) {
    // The address stays out of the message, since it may hold a password.
    const { code, message } = error as NodeJS.ErrnoException;
    return `the collector at ${endpoint.name} did not take them (${code ?? message})`;
  }
}

function isHttpUrl(text: string): boolean {
  return URL.canParse(text) && /^https?:$/.test(new URL(text).protocol);
}

/** The exporter's own timeout restarts with each byte that arrives, so the deadline is kept here. */
function send(exporter: SpanExporter, batch: ReadableSpan[], deadlineMs: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('no answer in time')), deadlineMs);
    exporter.export(batch, ({ error }) => {
      clearTimeout(timer);
      if (error) reject(error);
      else resolve();
    });
  });
}
