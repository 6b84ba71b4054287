import { createHash } from 'node:crypto';
import { VERSION } from '../config/version.js';
import { checksSection } from './html/checks.js';
import { enhancePage } from './html/client.js';
import { blindSpotsSection, clearedSection, group, secretsSection, section } from './html/coverage.js';
import { filterForm } from './html/filters.js';
import { findingCard } from './html/finding.js';
import { markup, Markup } from './html/markup.js';
import { overview } from './html/overview.js';
import { STYLE } from './html/style.js';
import { entryLabel } from './phrases.js';
import type { BaselineUse, Report } from './report.js';
import { baselineNews, headline, openFirst } from './verdict.js';

const MAX_UNFOLDED_FINDINGS = 10;

/** One file that loads nothing. All of it can be read where a CI service forbids scripts. */
export function htmlReport(report: Report): string {
  const script = `(${enhancePage})();`;
  const scriptHash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${headline(report)} · ${report.project} · eqtrace</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      ${overview(report)}
      <main>
        ${findingsSection(report)}
        ${report.baseline && baselineSection(report.baseline)}
        ${checksSection(report)}
        ${!report.sourceOnly && secretsSection(report.coverage.secrets)}
        ${!report.sourceOnly && clearedSection(report.cleared)}
        ${blindSpotsSection(report.coverage.blindSpots)}
      </main>
      <footer>
        eqtrace ${VERSION}. A finding is a variable-time comparison (CWE-208), not proof of an exploit.
        <span id="announcer" role="status"></span>
      </footer>
      <script>${new Markup(script)}</script>
    </body>
    </html>\n`.html;
}

function findingsSection({ findings, outcome, sourceOnly }: Report): Markup {
  if (findings.length === 0) {
    const lead =
      outcome === 'incomplete'
        ? 'None so far, but the run is incomplete.'
        : sourceOnly
          ? 'The source shows no secret that is compared in variable time.'
          : 'No secret was compared in variable time in the code that ran. The sections below say how much that covers.';
    return section({ id: 'findings', title: 'Findings' }, lead, []);
  }
  const cards = openFirst(findings).map((finding, index) =>
    findingCard(finding, !finding.accepted && index < MAX_UNFOLDED_FINDINGS),
  );
  return markup`<section id="findings">
    <div class="toolbar">
      <h2>Findings <span id="shown" role="status"></span></h2>
      ${filterForm(findings)}
    </div>
    ${cards}
    <p id="no-match" class="card" hidden>No finding matches. <button type="button">Clear the filters</button></p>
  </section>`;
}

function baselineSection(baseline: BaselineUse): Markup | undefined {
  const news = baselineNews(baseline);
  if (!news) return undefined;
  const rows = baseline.stale.map((entry) => markup`<li><code>${entryLabel(entry)}</code></li>`);
  return section({ id: 'baseline', title: 'Baseline' }, news, rows.length > 0 ? [group('No longer found', rows)] : []);
}
