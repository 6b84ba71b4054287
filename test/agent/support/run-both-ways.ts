/** Runs small programs with and without eqtrace, all in one process each time, to see that they cannot tell. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject } from '../../support/project';

/** The debugger shows the code as V8 got it, which proves that a program was really rewritten. */
const DRIVER = `
const { inspect } = require('node:util');
const { writeFileSync } = require('node:fs');
const debuggerSession = new (require('node:inspector').Session)();
const scripts = [];
debuggerSession.connect();
debuggerSession.on('Debugger.scriptParsed', ({ params }) => scripts.push(params));
debuggerSession.post('Debugger.enable');

function hasProbes(file) {
  let source = '';
  for (const { scriptId } of scripts.filter(({ url }) => url.endsWith('/' + file))) {
    debuggerSession.post('Debugger.getScriptSource', { scriptId }, (_, result) => (source += result?.scriptSource));
  }
  return source.includes('$eqtrace.');
}

(async () => {
  const results = [];
  for (const file of require('./programs.json')) {
    const logged = [];
    globalThis.log = (...values) => void logged.push(values.map((value) => inspect(value, { depth: 4 })).join(' '));
    try {
      await (file.endsWith('.mjs') ? import('./' + file) : require('./' + file).done);
    } catch (error) {
      logged.push('uncaught ' + error.name);
    }
    results.push({ logged, hasProbes: hasProbes(file) });
  }
  writeFileSync('results.json', JSON.stringify(results));
})();`;

/** A program is its code, or `{ code, extension, files }`. It reports through `log()`, and may export a `done` promise. */
export async function runBothWays(programs) {
  const files = { 'driver.cjs': DRIVER, 'programs.json': [] };
  programs.forEach((program, index) => {
    const { code = program, extension = 'cjs' } = program;
    Object.assign(files, program.files, { [`program-${index}.${extension}`]: code });
    files['programs.json'].push(`program-${index}.${extension}`);
  });
  const project = createProject(files, { keep: true });
  async function resultsOf(running) {
    const { status, stderr } = await running;
    expect([0, 10], stderr).toContain(status);
    return JSON.parse(project.read('results.json'));
  }
  try {
    const plain = await resultsOf(project.exec(['node', 'driver.cjs']));
    const watched = await resultsOf(project.run(['node', 'driver.cjs']));
    return { plain, watched, blindSpots: project.report().coverage.blindSpots };
  } finally {
    project.remove();
  }
}

/** One test for each named program. It must get probes, log something, and log the same as it does unwatched. */
export function testSameBehaviour(cases) {
  let results;
  beforeAll(async () => (results = await runBothWays(Object.values(cases))));
  afterAll(() => expect(results.blindSpots.filter(({ kind }) => kind === 'agent')).toEqual([]));
  Object.keys(cases).forEach((name, index) =>
    test(name, () => {
      const { logged } = results.plain[index];
      expect(logged).not.toEqual([]);
      expect(logged.at(-1)).not.toMatch(/^uncaught/);
      expect(results.watched[index]).toEqual({ logged, hasProbes: true });
    }),
  );
}
