import type * as Sarif from 'sarif';
import { VERSION } from '../config/version.js';
import type { Site } from '../model/events.js';
import type { Level } from '../rules/finding.js';
import { plainDetails } from './facts.js';
import { withFingerprints } from './fingerprints.js';
import { acceptanceLabel } from './phrases.js';
import type { Report, ReportedFinding, RepositoryPath } from './report.js';
import { classification, sarifRules } from './sarif-rules.js';
import { clipped, printable, printableJson } from './text.js';
import { type Step, waysOf } from './trail.js';
import { problems } from './verdict.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** GitLab skips a result whose message is longer. */
const MAX_MESSAGE_LENGTH = 2048;

const STEP_PREFIXES: Record<Step['kind'], string> = {
  origin: 'The secret is',
  guess: 'The guess:',
  call: 'Called through',
  comparison: 'Compared with',
};

export function sarifReport(report: Report, repositoryPath: RepositoryPath): string {
  const notify = (level: Level, text: string): Sarif.Notification => ({ level, message: message(text) });
  const rules = sarifRules(report.findings);
  const run: Sarif.Run = {
    tool: { driver: { name: 'eqtrace', version: VERSION, semanticVersion: VERSION, rules } },
    invocations: [
      {
        executionSuccessful: report.outcome !== 'incomplete',
        toolExecutionNotifications: [
          ...problems(report).map((text) => notify('error', text)),
          ...report.coverage.blindSpots.map((spot) => notify('warning', spot.message)),
        ],
        toolConfigurationNotifications: report.notices.map((text) => notify('warning', text)),
      },
    ],
    columnKind: 'utf16CodeUnits',
    results: withFingerprints(report.findings, repositoryPath).map(([finding, fingerprint]) => ({
      ...classification(finding, rules),
      ...result(finding, fingerprint, repositoryPath),
    })),
  };
  return printableJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] } satisfies Sarif.Log);
}

function result(finding: ReportedFinding, fingerprint: string, repositoryPath: RepositoryPath): Sarif.Result {
  const { id, site, projectPlace, accepted } = finding;
  const locate = (place: Site, text?: string): Sarif.Location => ({
    physicalLocation: { artifactLocation: { uri: uriOf(repositoryPath(place.file)) }, region: regionOf(place) },
    message: text === undefined ? undefined : message(text),
  });
  // GitHub needs a place for every step, so an origin without one is shown where it is compared.
  const { secret, guess, meeting } = waysOf(finding);
  const flow = (steps: Step[]): Sarif.CodeFlow => {
    const locations = [...steps, meeting].map(({ kind, text, place = site }) => ({
      location: locate(place, `${STEP_PREFIXES[kind]} ${text}`),
    }));
    return { threadFlows: [{ locations }] };
  };
  return {
    // GitHub shows a related location only if the message links to it.
    message: { text: fitted(plainDetails(finding), projectPlace ? "\n[Go to the project's line](1)" : '') },
    locations: [locate(site)],
    relatedLocations: projectPlace && [{ id: 1, ...locate(projectPlace, "The project's line that led here") }],
    codeFlows: [flow(secret), flow(guess)],
    // GitHub reads only the first key.
    partialFingerprints: { primaryLocationLineHash: fingerprint, 'eqtraceId/v1': id },
    // The standard wants the list on every result or on none; empty means "not suppressed".
    suppressions: accepted
      ? [
          {
            kind: accepted.by === 'comment' ? 'inSource' : 'external',
            status: 'accepted',
            justification: printable(accepted.reason ?? `Accepted ${acceptanceLabel(accepted)}`),
          },
        ]
      : [],
  };
}

/** GitHub requires all four, so a place without an end is one character long. */
function regionOf({ line, column, endLine = line, endColumn }: Site): Sarif.Region {
  const [startLine, startColumn] = [Math.max(line, 1), Math.max(column, 1)];
  return { startLine, startColumn, endLine: Math.max(endLine, 1), endColumn: endColumn ?? startColumn + 1 };
}

function uriOf(file: string): string {
  // The round trip replaces lone surrogates, on which encodeURIComponent throws.
  return Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
}

function message(text: string): Sarif.Message {
  return { text: escapeMessage(printable(text)) };
}

/** Cuts the text before it is escaped, so that no escape is cut in half. */
function fitted(text: string, link: string): string {
  for (let limit = MAX_MESSAGE_LENGTH; ; limit -= 64) {
    const whole = escapeMessage(clipped(text, limit).replace(/[\ud800-\udbff](?=…$)/, '')) + link;
    if (whole.length <= MAX_MESSAGE_LENGTH) return whole;
  }
}

/** Even a plain SARIF message has markup: `{0}` is a placeholder and `[text](target)` is a link. */
function escapeMessage(text: string): string {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return unlinked.replace(/[{}]/g, '$&$&');
}
