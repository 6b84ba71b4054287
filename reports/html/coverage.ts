/** The sections that say what a clean run is worth. */
import type { BlindSpot, Site } from '../../model/events.js';
import { ORIGINS } from '../../model/origins.js';
import type { Cleared } from '../../rules/finding.js';
import { markedText } from '../excerpt.js';
import type { SeenSecret } from '../report.js';
import { clipped } from '../text.js';
import { placeLabel } from './code.js';
import { markup, type Markup } from './markup.js';

const MAX_UNFOLDED_ROWS = 8;

export function secretsSection(secrets: SeenSecret[]): Markup {
  const groups = Object.entries({
    ...ORIGINS,
    finding: { title: 'Known by a pattern, a request or the source' },
  }).flatMap(([origin, { title }]) => {
    const members = secrets.filter((secret) => secret.origin === origin);
    const rows = members
      .toSorted((a, b) => Number(a.compared) - Number(b.compared))
      .map(
        ({ description, place, compared }) => markup`<li>
          <span>${description} ${place && placeLabel(place)}</span>
          <span class="tag ${compared ? 'good' : 'doubt'}">${compared ? 'compared' : 'never compared'}</span>
        </li>`,
      );
    return rows.length > 0 ? [group(title, rows)] : [];
  });
  return section(
    { id: 'secrets', title: 'Secrets seen' },
    groups.length > 0
      ? 'If no test compared a secret, the code that checks it did not run, and this report says nothing about it.'
      : 'No secret was seen being made. Either the tests reach none, or the functions that return them need a label.',
    groups,
  );
}

export function clearedSection(cleared: Cleared[]): Markup {
  const reasons = [...new Set(cleared.map(({ reason }) => reason))].sort();
  const groups = reasons.map((reason) => {
    const rows = cleared
      .filter((entry) => entry.reason === reason)
      .map(
        ({ site, operator }) =>
          markup`<li><span><code>${codeOf(site, operator)}</code> ${placeLabel(site)}</span></li>`,
      );
    return group(reason.charAt(0).toUpperCase() + reason.slice(1), rows);
  });
  return section(
    { id: 'cleared', title: 'Cleared comparisons' },
    groups.length > 0 ? 'These touched a secret and are not findings, for the reason given.' : 'None.',
    groups,
  );
}

export function blindSpotsSection(blindSpots: BlindSpot[]): Markup {
  const rows = blindSpots.map(
    ({ kind, message }) => markup`<li>${message} <span class="tag doubt">${kind}</span></li>`,
  );
  return section(
    { id: 'blind-spots', title: 'Blind spots' },
    `${rows.length > 0 ? 'A finding could hide in these.' : 'None in this run.'} In code that no test runs, only the source can show a check.`,
    rows.length > 0 ? [group('Not looked at', rows)] : [],
  );
}

export function codeOf({ excerpt }: Site, operator: string): string {
  return clipped(excerpt ? markedText(excerpt).replace(/\s+/g, ' ') : operator, 160);
}

export function group(title: string, rows: Markup[], sign?: Markup): Markup {
  const folded = rows.slice(MAX_UNFOLDED_ROWS);
  return markup`<div class="card group">
    <h3>${sign}${title} <span class="count">${rows.length}</span></h3>
    <ul>${rows.slice(0, MAX_UNFOLDED_ROWS)}</ul>
    ${folded.length > 0 && markup`<details class="more"><summary>${folded.length} more</summary><ul>${folded}</ul></details>`}
  </div>`;
}

export function section({ id, title }: { id: string; title: string }, lead: string, groups: Markup[]): Markup {
  return markup`<section id="${id}">
    <h2>${title}</h2>
    <p class="lead">${lead}</p>
    <div class="groups">${groups}</div>
  </section>`;
}
