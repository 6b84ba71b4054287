/** The section that shows which of the project's checks the tests ran. */
import type { CountedCheck } from '../../rules/finding.js';
import { positionOf } from '../phrases.js';
import type { Report } from '../report.js';
import { checksCounted } from '../verdict.js';
import { placeLabel } from './code.js';
import { codeOf, group } from './coverage.js';
import { markup, type Markup } from './markup.js';

const KINDS = [
  { tone: 'doubt', title: 'Variable time, and no test ran it', constantTime: false, ran: false },
  { tone: 'note', title: 'Constant time, and no test ran it', constantTime: true, ran: false },
  { tone: 'bad', title: 'Variable time, and a test ran it', constantTime: false, ran: true },
  { tone: 'good', title: 'Constant time, and a test ran it', constantTime: true, ran: true },
];
const KINDS_IN_SOURCE = [
  { tone: 'doubt', title: 'Variable time', constantTime: false, ran: false },
  { tone: 'good', title: 'Constant time', constantTime: true, ran: false },
];

export function checksSection(report: Report): Markup | undefined {
  const { checks, sourceOnly, findings } = report;
  if (!checks) return undefined;
  const links = new Map(findings.toReversed().map(({ site, id }) => [positionOf(site), id]));
  const row = ({ site, operator }: CountedCheck): Markup => {
    const id = links.get(positionOf(site));
    return markup`<li><span><code>${codeOf(site, operator)}</code> ${placeLabel(site)}</span>${id && markup`<a href="#finding-${id}">finding</a>`}</li>`;
  };
  const kinds = (sourceOnly ? KINDS_IN_SOURCE : KINDS)
    .map((kind) => ({
      ...kind,
      members: checks.filter((each) => each.constantTime === kind.constantTime && each.ran === kind.ran),
    }))
    .filter(({ members }) => members.length > 0);
  // One cell for each check, filled if it ran. The lists below say the same in words.
  const cells = kinds
    .toReversed()
    .flatMap(({ tone, ran, members }) =>
      members.map(
        ({ site }) =>
          markup`<i class="cell ${tone}${(ran || sourceOnly) && ' filled'}" title="${positionOf(site)}"></i>`,
      ),
    );
  const advice =
    !sourceOnly &&
    checks.some(({ ran }) => !ran) &&
    ' For each that did not, add a test that presents a wrong value, or fix it now.';
  return markup`<section id="checks">
    <h2>Checks of a secret</h2>
    <p class="lead">${checksCounted(report)}${advice}</p>
    ${cells.length > 0 && markup`<div class="cells" aria-hidden="true">${cells}</div>`}
    <div class="groups">${kinds.map(({ tone, title, ran, members }) => group(title, members.map(row), markup`<i class="cell ${tone}${(ran || sourceOnly) && ' filled'}"></i>`))}</div>
  </section>`;
}
