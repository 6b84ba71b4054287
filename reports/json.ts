import { VERSION } from '../config/version.js';
import type { Report } from './report.js';
import { printableJson } from './text.js';

/** Goes up when a field is removed or changes its meaning. report.schema.json describes the format. */
const FORMAT_VERSION = 1;

export function jsonReport(report: Report): string {
  return printableJson({ version: FORMAT_VERSION, tool: { name: 'eqtrace', version: VERSION }, ...report });
}
