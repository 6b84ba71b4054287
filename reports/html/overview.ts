import type { Report } from '../report.js';
import { headline, problems, secretsSeen, watched } from '../verdict.js';
import { icon } from './icons.js';
import { markup, type Markup } from './markup.js';

type Tile = [target: string, amount: number, label: string, tone: string];

export function overview(report: Report): Markup {
  const { project, outcome, findings, cleared, coverage, checks, sourceOnly } = report;
  const uncompared = coverage.secrets.filter(({ compared }) => !compared).length;
  const ofChecks: Tile[] = [
    ['checks', checks?.length ?? 0, 'Checks', ''],
    ['checks', checks?.filter(({ ran }) => !ran).length ?? 0, 'Checks not run', 'doubt'],
  ];
  const ofRun: Tile[] = [
    ['secrets', coverage.secrets.length, 'Secrets seen', ''],
    ['secrets', uncompared, 'Never compared', 'doubt'],
    ['cleared', cleared.length, 'Cleared', 'good'],
  ];
  const tiles: Tile[] = [
    ['findings', findings.length, 'Findings', findings.some(({ failing }) => failing) ? 'bad' : ''],
    ...(checks ? ofChecks.slice(0, sourceOnly ? 1 : 2) : []),
    ...(sourceOnly ? [] : ofRun),
    ['blind-spots', coverage.blindSpots.length, 'Blind spots', 'doubt'],
  ];
  const links = tiles.map(
    ([target, amount, label, tone]) =>
      markup`<a class="card" href="#${target}"><b class="${amount > 0 && tone}">${amount}</b> ${label}</a>`,
  );
  const tone = toneOf(report);
  return markup`<header>
    <p class="brand"><span class="logo">${icon('comparison')}</span> <b>eqtrace</b> <span>${project}</span></p>
    <div class="verdict ${tone}" data-outcome="${outcome}">
      <span class="seal">${icon(tone === 'good' ? 'check' : 'alert')}</span>
      <div>
        <h1>${headline(report)}</h1>
        <p>${watched(report)} ${consequence(report)}${sourceOnly && ` ${secretsSeen(report)}`}</p>
      </div>
    </div>
    ${callout('bad', 'Problems', problems(report))}
    ${callout('doubt', 'To mend', report.notices)}
    <nav aria-label="Sections">${links}</nav>
  </header>`;
}

function toneOf({ outcome, findings }: Report): string {
  if (outcome === 'failed' || outcome === 'incomplete') return 'bad';
  return findings.every(({ accepted }) => accepted) ? 'good' : 'doubt';
}

function consequence({ outcome, failOn, findings }: Report): Markup | undefined {
  if (outcome === 'incomplete') return markup`Findings may be missing.`;
  if (findings.every(({ accepted }) => accepted)) return undefined;
  return markup`With <code>--fail-on ${failOn}</code>, the run ${outcome === 'failed' ? 'fails' : 'passes'}.`;
}

function callout(tone: string, title: string, messages: string[]): Markup | undefined {
  if (messages.length === 0) return undefined;
  return markup`<div class="callout ${tone}">
    <h2>${title}</h2>
    <ul>${messages.map((message) => markup`<li>${message}</li>`)}</ul>
  </div>`;
}
