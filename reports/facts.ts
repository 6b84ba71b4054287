import type { Frame } from '../model/events.js';
import { ruleNamed } from '../rules/index.js';
import { otherLanguageFix } from './fix/other-languages.js';
import { acceptanceLabel, capped, lineOf, packageLabel, testLabel } from './phrases.js';
import type { ReportedFinding } from './report.js';
import { clipped, printable } from './text.js';

/** A label and its lines, all printable. */
export type Fact = [label: string, lines: string[]];

const MAX_LABEL_LENGTH = 28;
const MAX_TESTS = 3;
const MAX_FRAMES = 4;

/** What the text formats say below a finding's code. */
export function factsOf(finding: ReportedFinding): Fact[] {
  const { site, secret, projectPlace, accepted } = finding;
  const facts = operandFacts(finding);
  const said = finding.operands.map(({ description }) => description).join('\n');
  if (!said.includes(secret.description) || (secret.place && !said.includes(lineOf(secret.place)))) {
    facts.push(['origin', [originOf(finding)]]);
  }
  if (finding.gate) facts.push(['result', [finding.gate]]);
  if (site.package) facts.push(['package', [packageLabel(site.package)]]);
  if (projectPlace) facts.push(['your line', [frameLabel(projectPlace)]]);
  // That a framework's router called the project's handler says nothing.
  const callers = finding.callPath.filter((frame) => site.package ?? !frame.package);
  facts.push(['called by', capped(callers.map(frameLabel).reverse(), MAX_FRAMES)]);
  facts.push(['seen in', capped(finding.tests.map(testLabel), MAX_TESTS)]);
  if (accepted) facts.push(['accepted', [acceptanceLabel(accepted)]]);
  facts.push(['fix', fixLines(finding)]);
  return facts
    .filter(([, lines]) => lines.length > 0)
    .map(([label, lines]) => [printable(label), lines.map((line) => printable(clipped(line)))]);
}

/** The message and the facts, for the formats that have no layout of their own. */
export function plainDetails(finding: ReportedFinding): string {
  const facts = factsOf(finding).map(([label, lines]) => `${label}: ${lines.join('; ')}`);
  return [printable(finding.message), ...facts].join('\n');
}

function fixLines({ rule, level, remedy, site, fix }: ReportedFinding): string[] {
  const other = otherLanguageFix(site);
  if (other) return [`compare with ${other.name}`];
  if (site.package) return [`upgrade or patch ${site.package.name}, or accept it under eqtrace.ignore in appmap.yml`];
  // A check that fails the run needs its fix, whether or not a test is added.
  const own = ruleNamed(rule);
  const advising = level === 'note' ? own : ruleNamed(own?.sharesIdsWith ?? rule);
  const advice = advising?.fixByRemedy?.[remedy] ?? advising?.fix ?? fix.advice;
  return fix.inPlace && !fix.code.includes('\n') ? [advice, `here: ${fix.code}`] : [advice];
}

function originOf({ secret: { description, place } }: ReportedFinding): string {
  return place && !description.includes(lineOf(place)) ? `${description}, at ${lineOf(place)}` : description;
}

function operandFacts({ operands }: ReportedFinding): Fact[] {
  return operands.map(({ code, description }, index) => {
    const oneLine = code?.replace(/\s+/g, ' ');
    // A label starts its line, where CI services would take `::` for a command.
    if (oneLine && oneLine.length <= MAX_LABEL_LENGTH && !/^\s*::/.test(oneLine)) return [oneLine, [description]];
    return [index === 0 ? 'secret' : 'against', [description]];
  });
}

function frameLabel(frame: Frame): string {
  return frame.functionName ? `${lineOf(frame)} in ${frame.functionName}` : lineOf(frame);
}
