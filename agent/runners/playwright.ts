/** Playwright Test keeps the running test, and the file that it is loading, in one small module. */
import { beginTest, endTest, enterTestFile, leaveTestFile, type TestScope } from '../context/tests.js';
import { noteClient } from './clients.js';
import { beforeEachCall, type Exports, type Runner } from './runner.js';

interface TestInfo {
  /** The first is the file's. */
  titlePath: string[];
  file: string;
  /** The test file, where `file` is that of the helper which declared the test. */
  _requireFile?: string;
  status?: string;
  expectedStatus: string;
}

let running: { info: TestInfo; scope: TestScope } | undefined;

function onTest(info: TestInfo | null): void {
  endTest(running?.scope, running?.info.status === 'skipped');
  running = undefined;
  if (!info || info.expectedStatus === 'skipped') return;
  running = { info, scope: beginTest(info._requireFile ?? info.file, info.titlePath.slice(1).filter(Boolean)) };
  // A browser's connections cannot be seen from here.
  noteClient();
}

/** The first process loads every file, and may start the web server after that. */
function onLoading(suite: { location?: { file: string } } | null | undefined): void {
  if (suite) enterTestFile(suite.location?.file);
  else leaveTestFile();
}

export const playwright: Runner = {
  packageNames: ['playwright', '@playwright/test'],
  file: /^lib\/(?:common\/)?globals\.js$/,
  adapt(exports) {
    // The exports are getters that cannot be replaced.
    const copy = Object.setPrototypeOf({ ...exports }, Object.getPrototypeOf(exports) as object) as Exports;
    Object.defineProperty(copy, '__esModule', { value: true });
    beforeEachCall(copy, 'setCurrentTestInfo', onTest);
    beforeEachCall(copy, 'setCurrentlyLoadingFileSuite', onLoading);
    return copy;
  },
};
