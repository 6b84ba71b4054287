/** Reads report.json. It may come from an earlier release or from a CI artifact, so nothing is taken on trust. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import type { PlacedTarget } from '../../analysis/edits/file-plan.js';
import { isRemedy } from '../../analysis/edits/mends/index.js';
import { readTextFile } from '../../config/text-file.js';
import { UsageError } from '../../config/usage-error.js';
import type { Method } from '../../model/events.js';
import { siteSchema } from '../../recorder/facts-schema.js';

const MAX_BYTES = 256 * 2 ** 20;
const REPEAT = 'Make a new one with "eqtrace run -- npm test" or "eqtrace check".';

const storedFinding = v.object({
  rule: v.string(),
  failing: v.boolean(),
  site: siteSchema,
  operator: v.string(),
  operands: v.array(
    v.object({ code: v.optional(v.string()), type: v.picklist(['string', 'bytes']), description: v.string() }),
  ),
  method: v.optional(v.string()),
  remedy: v.optional(v.string()),
});

const storedReport = v.object({
  version: v.literal(1),
  faults: v.array(v.string()),
  commandStatus: v.optional(v.number()),
  sourceOnly: v.optional(v.boolean()),
  digests: v.optional(v.record(v.string(), v.string())),
  findings: v.array(storedFinding),
});

export type FailingFinding = PlacedTarget & { rule: string };

export interface LastReport extends Omit<v.InferOutput<typeof storedReport>, 'findings'> {
  /** Tells this report from any other. */
  id: string;
  failing: FailingFinding[];
  /** The number of findings that fail nothing. */
  passing: number;
}

/** The first release wrote neither a remedy nor a method. */
const FIRST_REMEDIES = new Map([
  ['insecure-compare', 'constant-time'],
  ['lossy-compare', 'compare-strings'],
  ['length-leak', 'hide-length'],
]);

function firstMethodOf(operator: string): Method {
  if (operator.endsWith(' loop')) return 'loop';
  return operator.endsWith('()') ? 'labelled' : 'equality';
}

function completed(finding: v.InferOutput<typeof storedFinding>, file: string): FailingFinding {
  const remedy = finding.remedy ?? FIRST_REMEDIES.get(finding.rule) ?? '';
  if (!isRemedy(remedy)) throw new UsageError(`${file}: this release cannot mend "${finding.rule}". ${REPEAT}`);
  return { ...finding, remedy, method: (finding.method as Method | undefined) ?? firstMethodOf(finding.operator) };
}

export function readLastReport(outDir: string): LastReport {
  const file = path.join(outDir, 'report.json');
  if (!fs.existsSync(file)) {
    throw new UsageError(
      `${outDir}: there is no report here. Start with "eqtrace run -- npm test" or "eqtrace check", or give its --out.`,
    );
  }
  const text = readTextFile(file, { maxBytes: MAX_BYTES, shownAs: file });
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new UsageError(`${file}: is not valid JSON. ${REPEAT}`);
  }
  const { success, output, issues } = v.safeParse(storedReport, json, { abortEarly: true });
  if (!success) {
    const field = v.getDotPath(issues[0]);
    throw new UsageError(
      `${file}: is not a report that this release can read${field ? `, because of "${field}"` : ''}. ${REPEAT}`,
    );
  }
  const failing = output.findings.filter((finding) => finding.failing).map((finding) => completed(finding, file));
  const id = createHash('sha256').update(text).digest('hex');
  return { ...output, id, failing, passing: output.findings.length - failing.length };
}
