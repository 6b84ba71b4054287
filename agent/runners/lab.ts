/** hapi's lab runs one function at a time, and tells only its reporter when a test is over. So each function ends the test before it. */
import { beginTest, endTest, enterTestFile, type TestScope } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { declaringFile } from './declaring-file.js';
import { beforeEachCall, type Runner } from './runner.js';

interface LabTest {
  path: string[];
  relativeTitle: string;
}

interface Experiment {
  experiments: Experiment[];
  tests: LabTest[];
  befores?: object[];
  beforeEaches?: object[];
  afters?: object[];
}

interface LabScript {
  _root: Experiment;
}

const files = new WeakMap<LabScript, string | undefined>();
let running: { test: LabTest; scope: TestScope } | undefined;

function enter(file: string | undefined, test?: LabTest): void {
  // A retry.
  if (test && test === running?.test) return;
  endTest(running?.scope);
  enterTestFile(file);
  running = test && { test, scope: beginTest(file, [...test.path, test.relativeTitle]) };
}

function follow(experiment: Experiment, file: string | undefined): void {
  const { experiments, tests, befores = [], beforeEaches = [], afters = [] } = experiment;
  for (const hook of [...befores, ...beforeEaches, ...afters]) beforeEachCall(hook, 'fn', () => enter(file));
  for (const test of tests) beforeEachCall(test, 'fn', () => enter(file, test));
  for (const inner of experiments) follow(inner, file);
}

function onExecute(scripts: LabScript | LabScript[]): void {
  for (const script of Array.isArray(scripts) ? scripts : [scripts]) {
    if (files.has(script)) follow(script._root, files.get(script));
    files.delete(script);
  }
}

export const lab: Runner = {
  packageNames: ['@hapi/lab'],
  file: /^lib\/(?:index|runner)\.js$/,
  adapt(exports) {
    beforeEachCall(exports, 'execute', onExecute);
    wrapCall(exports, 'script', (makeScript, self, args) => {
      const script = apply(makeScript, self, args) as LabScript;
      attempt('following a test', () => files.set(script, declaringFile()));
      return script;
    });
  },
};
