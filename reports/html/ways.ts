/** The picture of a finding: the secret's way and the guess's, side by side, and the comparison where they meet. */
import { positionOf } from '../phrases.js';
import type { ReportedFinding } from '../report.js';
import { type Step, waysOf } from '../trail.js';
import { placeLabel } from './code.js';
import { icon } from './icons.js';
import { markup, type Markup } from './markup.js';

function step({ kind, text, place }: Step, { secret, projectPlace, gate }: ReportedFinding): Markup {
  const isProjectLine = kind === 'call' && place && projectPlace && positionOf(place) === positionOf(projectPlace);
  return markup`<li class="${kind}">
    <span class="node">${icon(kind)}</span>
    <div>
      <span class="step">${text}</span>
      ${kind === 'origin' && markup`<span class="tag">${secret.kind} secret</span>`}
      ${isProjectLine && markup`<span class="tag own">your line</span>`}
      ${place && placeLabel(place)}
      ${kind === 'comparison' && gate && markup`<p class="gate">Result: ${gate}.</p>`}
    </div>
  </li>`;
}

export function waysPicture(finding: ReportedFinding): Markup {
  const { secret, guess, meeting } = waysOf(finding);
  const way = (title: string, steps: Step[], code: string | undefined): Markup => markup`<div class="way">
    <h4>${title} ${code && markup`<code>${code}</code>`}</h4>
    <ol class="trail">${steps.map((each) => step(each, finding))}</ol>
  </div>`;
  return markup`<div class="ways" data-searched>
    ${way('The secret', secret, finding.operands[0]?.code)}
    ${way('The guess', guess, finding.operands[1]?.code)}
    <ol class="trail meeting">${step(meeting, finding)}</ol>
  </div>`;
}
