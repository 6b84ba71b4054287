/** OpenTelemetry's standard variables for an export. As its specification asks, an empty one counts as unset. */
import { unescape } from 'node:querystring';

/** Far below the standard's ten seconds, because a run waits this long for a collector that is down or silent. */
const DEFAULT_TIMEOUT_MS = 1500;
/** The most that a timer takes. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;

export type Warn = (message: string) => void;

interface Variable {
  name: string;
  value: string;
}

/** An exporter's setting, such as `TIMEOUT`. The variable for traces comes before the one for every signal. */
export function exporterVariables(setting: string): Variable[] {
  return [`OTEL_EXPORTER_OTLP_TRACES_${setting}`, `OTEL_EXPORTER_OTLP_${setting}`]
    .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
    .filter(({ value }) => value !== '');
}

export function isExportDisabled(): boolean {
  const { OTEL_SDK_DISABLED, OTEL_TRACES_EXPORTER } = process.env;
  return OTEL_SDK_DISABLED?.trim().toLowerCase() === 'true' || OTEL_TRACES_EXPORTER?.trim().toLowerCase() === 'none';
}

export function timeoutMs(warn: Warn): number {
  for (const { name, value } of exporterVariables('TIMEOUT')) {
    if (/^\d+$/.test(value)) return Math.min(Number(value) || NO_TIMEOUT_MS, NO_TIMEOUT_MS);
    warn(`${name} is ignored, because it is not a whole number of milliseconds.`);
  }
  return DEFAULT_TIMEOUT_MS;
}

/** Gives the reason if the protocol that is asked for rules the export out. */
export function protocolRefusal(warn: Warn): string | undefined {
  const [variable] = exporterVariables('PROTOCOL');
  const protocol = variable?.value.toLowerCase();
  if (!variable || protocol === 'http/json') return undefined;
  if (protocol === 'grpc') {
    return (
      `${variable.name} asks for grpc, and eqtrace has only http/json. Set OTEL_EXPORTER_OTLP_TRACES_PROTOCOL to ` +
      "that, and OTEL_EXPORTER_OTLP_TRACES_ENDPOINT to the collector's HTTP address, such as http://localhost:4318/v1/traces"
    );
  }
  // A collector takes both encodings at one HTTP address.
  warn(
    `${variable.name} asks for ${variable.value}, but spans are sent as http/json, the only protocol that eqtrace has.`,
  );
  return undefined;
}

/** OpenTelemetry drops the whole list, and says nothing, if one pair in it is malformed. */
export function checkResourceAttributes(taken: object, warn: Warn): void {
  const pairs = (process.env.OTEL_RESOURCE_ATTRIBUTES ?? '').split(',').filter((pair) => pair.trim() !== '');
  if (pairs.every((pair) => unescape(pair.replace(/=.*/s, '').trim()) in taken)) return;
  warn(
    'OTEL_RESOURCE_ATTRIBUTES is ignored. Write it as key=value,key=value, with any other "," or "=" percent-encoded.',
  );
}
