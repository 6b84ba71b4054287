import type { TestId } from '../../model/events.js';
import { ruleNamed } from '../../rules/index.js';
import { isForFixCommand } from '../fix/index.js';
import { acceptanceLabel, capped, packageLabel, positionOf, testLabel } from '../phrases.js';
import type { Fix, ReportedFinding } from '../report.js';
import { excerptBlock, snippetBlock } from './code.js';
import { icon } from './icons.js';
import { markup, type Markup } from './markup.js';
import { waysPicture } from './ways.js';

/** The value of the package filter for the project's own code. No package can have this name. */
export const OWN_CODE = '.';

const MAX_UNFOLDED_TESTS = 4;
const MAX_TESTS = 200;

const FIX_COMMAND = markup`<p><code>npx eqtrace fix</code> mends this in place, or says what is in the way. By hand:</p>`;

export function findingCard(finding: ReportedFinding, unfolded: boolean): Markup {
  const { id, level, rule, site, message, accepted } = finding;
  return markup`<details class="finding card ${level}${accepted && ' accepted'}" id="finding-${id}"
    data-level="${level}" data-rule="${rule}" data-package="${site.package?.name ?? OWN_CODE}"${unfolded && ' open'}>
    <summary data-searched>
      <span class="badge">${level}</span>
      <h3>${positionOf(site)}</h3>
      <span class="tags">
        ${accepted && markup`<span class="tag good">accepted</span>`}
        ${site.package && markup`<span class="tag">${packageLabel(site.package)}</span>`}
        <span class="tag" title="${ruleNamed(rule)?.summary}">${rule}</span>
      </span>
      ${icon('chevron')}
      <span class="message">${message}</span>
    </summary>
    ${accepted && markup`<p class="acceptance" data-searched>Accepted ${acceptanceLabel(accepted)}</p>`}
    ${site.excerpt && excerptBlock(site.excerpt)}
    <div class="panes">
      <div>
        ${waysPicture(finding)}
        ${testList(finding.tests)}
      </div>
      <div class="fix">
        <h4>Fix</h4>
        ${isForFixCommand(finding) && FIX_COMMAND}
        ${fixSteps(finding.fix)}
      </div>
    </div>
  </details>`;
}

function testList(tests: TestId[]): Markup | undefined {
  if (tests.length === 0) return undefined;
  const items = capped(tests.map(testLabel), MAX_TESTS).map((label) => markup`<li>${label}</li>`);
  const list = (from: number, to?: number): Markup =>
    markup`<ul class="tests" data-searched>${items.slice(from, to)}</ul>`;
  const folded = tests.length - MAX_UNFOLDED_TESTS;
  return markup`<h4>Reached by</h4>
    ${list(0, MAX_UNFOLDED_TESTS)}
    ${folded > 0 && markup`<details class="more"><summary>${folded} more</summary>${list(MAX_UNFOLDED_TESTS)}</details>`}`;
}

function fixSteps({ advice, code, setups: [setup, alternative] }: Fix): Markup {
  return markup`<p>${advice}</p>
    ${snippetBlock(code, 'the new comparison')}
    ${
      setup &&
      markup`<details class="more">
        <summary>Add this to the file. It needs no import</summary>
        ${snippetBlock(setup.code, 'the helper')}
      </details>`
    }
    ${
      alternative &&
      markup`<details class="more">
        <summary>Or load <code>${alternative.module}</code></summary>
        ${snippetBlock(alternative.code, `the set-up with ${alternative.module}`)}
        <p class="aside">This makes eqtrace a regular dependency: move it out of <code>devDependencies</code>.</p>
      </details>`
    }`;
}
