/** On a terminal the command may run for hours, as `vitest --watch` does. This tells of findings in the meantime. */
import picocolors from 'picocolors';
import type { Config } from '../../config/config.js';
import type { Coverage, Recording } from '../../model/events.js';
import { JournalTail } from '../../recorder/journal-tail.js';
import { assemble } from '../../reports/assemble.js';
import { type Baseline, loadBaseline } from '../../reports/baseline.js';
import { positionOf, testLabel } from '../../reports/phrases.js';
import type { ReportedFinding } from '../../reports/report.js';
import { findingLines } from '../../reports/terminal.js';
import { printable } from '../../reports/text.js';
import { assess } from '../../rules/assess.js';
import { Edits } from './edits.js';

const POLL_MS = 200;
/** A runner redraws the screen while its tests run, so news waits for a pause in the journals, but not for ever. */
const QUIET_MS = 700;
const MAX_WAIT_MS = 5000;

const NO_COVERAGE: Coverage = {
  processes: 0,
  files: 0,
  tests: 0,
  subset: false,
  secrets: [],
  secretTestFiles: [],
  blindSpots: [],
};

export class LiveFindings {
  readonly edits: Edits;
  readonly #tail: JournalTail;
  readonly #baseline: Baseline | undefined;
  readonly #timer = setInterval(() => this.#poll(), POLL_MS).unref();
  readonly #recordings: Recording[] = [];
  #untold: Recording[] = [];
  #shown = new Map<string, ReportedFinding>();
  #lastActive = 0;
  #waitingSince: number | undefined;

  constructor(
    readonly config: Config,
    session: string,
  ) {
    this.#tail = new JournalTail(session);
    this.edits = new Edits(config.root);
    this.#baseline = loadBaseline(config);
  }

  /** Takes a last look at the journals and the files, so it must come before the session is closed. */
  stop(): void {
    clearInterval(this.#timer);
    this.#attempt(() => this.#catchUp());
  }

  #poll(): void {
    this.#attempt(() => {
      const now = performance.now();
      if (this.#catchUp()) [this.#lastActive, this.#waitingSince] = [now, this.#waitingSince ?? now];
      if (this.#waitingSince === undefined) return;
      if (now - this.#lastActive < QUIET_MS && now - this.#waitingSince < MAX_WAIT_MS) return;
      this.#waitingSince = undefined;
      this.#tell();
    });
  }

  /** The command must go on. Whatever failed here, the final report meets it too, and names it. */
  #attempt(work: () => unknown): void {
    try {
      work();
    } catch {
      clearInterval(this.#timer);
    }
  }

  /** Says whether anything has happened. */
  #catchUp(): boolean {
    const entries = this.#tail.read();
    for (const entry of entries) {
      this.edits.note(entry);
      if (entry.type !== 'comparison') continue;
      const recording = { test: entry.test, comparisons: [entry.comparison] };
      this.#recordings.push(recording);
      this.#untold.push(recording);
    }
    return this.edits.refresh() || entries.length > 0;
  }

  #tell(): void {
    const open = this.#openFindings(this.#recordings);
    const recent = this.#openFindings(this.#untold);
    const news = [...open.values()].filter(({ id }) => {
      const shown = this.#shown.get(id);
      return !shown || isRerun(shown, recent.get(id));
    });
    const dropped = [...this.#shown.values()].filter(({ id }) => !open.has(id));
    [this.#shown, this.#untold] = [open, []];

    const colour = !process.env.NO_COLOR && process.env.TERM !== 'dumb';
    const paragraphs = [
      ...dropped.map(({ site }) => [
        `eqtrace: dropped the finding at ${printable(positionOf(site))}, whose code has changed.`,
      ]),
      ...news.map((finding) => findingLines(withoutTestNames(finding), picocolors.createColors(colour))),
    ];
    for (const lines of paragraphs) process.stderr.write(`\n${lines.join('\n')}\n`);
  }

  /** Notes and accepted findings wait for the summary. */
  #openFindings(recordings: Recording[]): Map<string, ReportedFinding> {
    const assessment = assess(this.edits.current(recordings));
    const { report } = assemble({ config: this.config, assessment, coverage: NO_COVERAGE, faults: [] }, this.#baseline);
    const open = report.findings.filter(({ accepted, level }) => !accepted && level !== 'note');
    return new Map(open.map((finding) => [finding.id, finding]));
  }
}

/** A runner clears the screen before it runs a test again, and a finding that stayed away would seem to be fixed. */
function isRerun(shown: ReportedFinding, recent: ReportedFinding | undefined): boolean {
  const earlier = new Set(shown.tests.map(testLabel));
  return recent?.tests.some((test) => test.name !== undefined && earlier.has(testLabel(test))) ?? false;
}

/** A later event may still show that a test is named after a secret. */
function withoutTestNames(finding: ReportedFinding): ReportedFinding {
  const files = new Set(finding.tests.flatMap(({ file }) => file ?? []));
  return { ...finding, tests: [...files].map((file) => ({ file })) };
}
