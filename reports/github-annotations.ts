import { createHash } from 'node:crypto';
import type { Site } from '../model/events.js';
import type { Level } from '../rules/finding.js';
import { plainDetails } from './facts.js';
import { packageLabel } from './phrases.js';
import type { Report, ReportedFinding, RepositoryPath } from './report.js';
import { isOnlyListed } from './terminal.js';
import { printable } from './text.js';
import { problems } from './verdict.js';

const COMMANDS: Record<Level, string> = { error: 'error', warning: 'warning', note: 'notice' };

// GitHub shows only the first few of each level, and the rest would just fill the log.
const MAX_ANNOTATIONS = 50;

/** Workflow commands, one a line. The runner reads them on standard error as it does on standard output. */
export function githubAnnotations(report: Report, repositoryPath: RepositoryPath): string {
  const commands = [
    ...problems(report).map((problem) => command('error', { title: 'eqtrace' }, printable(problem))),
    ...report.findings
      .filter((finding) => !finding.accepted && !isOnlyListed(finding))
      .map((finding) => annotation(finding, repositoryPath)),
  ].slice(0, MAX_ANNOTATIONS);
  // A command must start its line, and the tests may have left one unfinished.
  return commands.length > 0 ? `\n${commands.join('\n')}\n` : '';
}

/** The runner obeys `::` at the start of a line and the older `##[` anywhere in it, unless it is told to pause. */
export function withoutCommands(text: string): string {
  if (!/^\s*::|##\[/m.test(text)) return text;
  // No text can hold its own digest, so none can end the pause.
  const token = createHash('sha256').update(text).digest('hex');
  return `::stop-commands::${token}\n${text}::${token}::\n`;
}

function annotation(finding: ReportedFinding, repositoryPath: RepositoryPath): string {
  const { level, rule, site, projectPlace } = finding;
  const { file, line, column, endLine = line, endColumn }: Site = projectPlace ?? site;
  // The runner drops columns from a range of several lines.
  const range = endLine === line ? { col: column, endColumn } : { endLine };
  const title = printable(`eqtrace: ${rule}${site.package ? ` in ${packageLabel(site.package)}` : ''}`);
  const properties = { file: printable(repositoryPath(file)), line, ...range, title };
  return command(COMMANDS[level], properties, plainDetails(finding));
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${name} ${pairs.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
