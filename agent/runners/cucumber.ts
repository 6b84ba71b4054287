/** A scenario is a test, and its feature file is the test file. */
import { beginTest, endTest, type TestScope } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { resolve } from '../host/paths.js';
import type { Runner } from './runner.js';

interface ScenarioRunner {
  pickle: { uri: string; name: string };
  gherkinDocument: { feature?: { name: string } };
}

function begin({ pickle, gherkinDocument }: ScenarioRunner, folder: string): TestScope {
  return beginTest(resolve(folder, pickle.uri), [gherkinDocument.feature?.name ?? '', pickle.name].filter(Boolean));
}

export const cucumber: Runner = {
  packageNames: ['@cucumber/cucumber'],
  file: /^lib\/runtime\/test_case_runner\.js$/,
  adapt(exports) {
    // Taken before a step can change it.
    const folder = process.cwd();
    const { prototype } = exports.default as { prototype: object };
    wrapCall<ScenarioRunner>(prototype, 'run', (run, runner, args) => {
      const scope = attempt('following a test', () => begin(runner, folder));
      const status = apply(run, runner, args) as Promise<unknown>;
      const end = (outcome: unknown): void => attempt('following a test', () => endTest(scope, outcome === 'SKIPPED'));
      // Cucumber awaits this promise, so no rejection is hidden.
      status.then(end, end);
      return status;
    });
  },
};
