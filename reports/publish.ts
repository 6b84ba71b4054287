import fs from 'node:fs';
import path from 'node:path';
import { assemble, type Results } from './assemble.js';
import { formatBaseline } from './baseline-file.js';
import { loadBaseline } from './baseline.js';
import { appendToFile, HTML_FILE, replaceFile } from './files.js';
import { digestsOfFiles } from './fix/digests.js';
import { writeReports } from './formats.js';
import { githubAnnotations, withoutCommands } from './github-annotations.js';
import { githubSummary } from './github-summary.js';
import { repositoryPathFor } from './repository-path.js';
import { terminalSummary } from './terminal.js';

export interface Publication extends Results {
  env: NodeJS.ProcessEnv;
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

/** Writes the baseline if asked to, then every report, and only then the summary, which vouches for them. */
export function publish({ env, stderr, ...results }: Publication): { failing: boolean } {
  const { config } = results;
  const { report, newBaseline } = assemble(results, loadBaseline(config));
  report.digests = digestsOfFiles(report.findings, config.root);
  const repositoryPath = repositoryPathFor(config.root, env);

  if (config.baseline && newBaseline) replaceFile(linkTarget(config.baseline), formatBaseline(newBaseline));
  writeReports(config.outDir, report, repositoryPath);

  const colour = Boolean(stderr.isTTY) && !env.NO_COLOR && env.TERM !== 'dumb';
  const summary = terminalSummary(report, { htmlPath: shortPath(path.join(config.outDir, HTML_FILE)), colour });
  if (env.GITHUB_ACTIONS === 'true') {
    if (env.GITHUB_STEP_SUMMARY) appendToFile(env.GITHUB_STEP_SUMMARY, githubSummary(report));
    stderr.write(githubAnnotations(report, repositoryPath) + withoutCommands(summary));
  } else {
    stderr.write(summary);
  }
  return { failing: report.findings.some(({ failing }) => failing) };
}

/** Packages may share one baseline through a symbolic link, which replacing the file would break. */
function linkTarget(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}

function shortPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') ? file : relative;
}
