import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { mayBeSkipped, onNode } from '../../agent/support/nodes.js';
import { createProject, ROOT } from '../../support/project.js';

const KIT = fs.readFileSync(new URL('kit.cjs', import.meta.url), 'utf8');
const PRELUDE = `const { crypto, unique, near, mac, listen, visit, send } = require('../kit.cjs');`;
const MARKER = /\/\/ (error|warning|note)(?:: ([a-z-]+))?(?=$| \/\/)/g;

const expand = (entry) => (typeof entry === 'string' ? { code: entry } : entry);

function filesOf({ code, dependency }, index) {
  const load = dependency ? `const dependency = require('dependency-${index}');` : '';
  return {
    [`cases/${index}.cjs`]: `${PRELUDE} ${load} module.exports = async () => { ${code}\n};`,
    ...(dependency && {
      [`node_modules/dependency-${index}/index.js`]: `const crypto = require('node:crypto'); ${dependency}`,
      [`node_modules/dependency-${index}/package.json`]: { name: `dependency-${index}`, version: '1.2.3' },
    }),
  };
}

function markedIn(files, defaultRule) {
  return Object.entries(files).flatMap(([file, content]) =>
    String(content)
      .split('\n')
      .flatMap((line, index) =>
        [...line.matchAll(MARKER)].map(([, level, rule = defaultRule]) => `${file}:${index + 1} ${level} ${rule}`),
      ),
  );
}

/**
 * Runs every case of a table in one process under the real command, and makes a test of each.
 *
 * A case is the body of an async function that has the kit's helpers in scope, or an object with that as `code`. An
 * invalid one ends each line that must have a finding with `// error`, `// warning` or `// note`, and may add
 * `: rule-id`. A line with two findings has two such marks. No other line may have one. The other keys are:
 * - `dependency`: the source of a package, which the code gets as `dependency`
 * - `finding`: part of what the first finding must hold; `secret`: part of its account of the secret
 * - `cleared`: part of the reason why a comparison was cleared
 *
 * `release` runs the table on that release of Node.
 */
export function table(title, { valid = {}, invalid = {}, rule = 'insecure-compare', files = {}, env = {}, release }) {
  const cases = [
    ...Object.entries(valid).map(([name, entry]) => ({ name: `valid: ${name}`, isValid: true, ...expand(entry) })),
    ...Object.entries(invalid).map(([name, entry]) => ({ name: `invalid: ${name}`, isValid: false, ...expand(entry) })),
  ];

  describe.skipIf(release && mayBeSkipped(release))(title, () => {
    let report, output;

    beforeAll(async () => {
      const main = `require('./kit.cjs').runCases(${cases.length});`;
      const all = Object.assign({ 'main.cjs': main, 'kit.cjs': KIT, ...files }, ...cases.map(filesOf));
      const project = createProject(all, { keep: true, ...(release && onNode(release)) });
      fs.mkdirSync(`${project.dir}/node_modules`, { recursive: true });
      fs.symlinkSync(ROOT, `${project.dir}/node_modules/eqtrace`);
      output = await project.run(['node', '--test-reporter=tap', 'main.cjs'], { env });
      report = project.report();
      return project.remove;
    });

    test.for(cases.map((entry, index) => [entry.name, entry, index]))('%s', ([, entry, index]) => {
      const outcome = new RegExp(`^(?:not )?ok \\d+ - case ${index}\n[^]*?\\.\\.\\.`, 'm').exec(output.stdout)?.[0];
      expect(outcome ?? output.stderr).toMatch(/^ok/);

      const own = filesOf(entry, index);
      const isOwn = ({ site }) => site.file in own;
      const findings = report.findings.filter(isOwn);
      const expected = markedIn(own, rule);
      expect(expected.length === 0).toBe(entry.isValid);
      expect(findings.map(({ site, level, rule }) => `${site.file}:${site.line} ${level} ${rule}`).sort()).toEqual(
        expected.sort(),
      );
      if (entry.finding) expect(findings[0]).toMatchObject(entry.finding);
      if (entry.secret) expect(findings[0].secret.description).toContain(entry.secret);
      if (entry.cleared) {
        const reasons = report.cleared.filter(isOwn).map(({ reason }) => reason);
        expect(reasons.join('\n')).toContain(entry.cleared);
      }
    });

    test('nothing else is reported', () => {
      const elsewhere = report.findings.filter(({ site }) => !/^cases\/|\/dependency-\d+\//.test(site.file));
      expect(elsewhere.map(({ site }) => `${site.file}:${site.line}`)).toEqual([]);
      expect(report.coverage.blindSpots).toEqual([]);
    });
  });
}
