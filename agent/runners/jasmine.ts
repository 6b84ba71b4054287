/** Jasmine's file exports a maker for each of its classes. A reporter would be simpler, but a project can tell that one is there. */
import { beginTest, endTest, enterTestFile, leaveTestFile, type TestScope } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { apply, wrapCall, wrapConstructor } from '../host/patch.js';
import { declaringFile } from './declaring-file.js';
import { beforeEachCall, type Exports, type Runner } from './runner.js';

interface Result {
  id: string;
  description: string;
  status?: string;
}

/** By the id of a suite or spec. */
const files = new Map<string, string | undefined>();
const suiteNames: string[] = [];
let running: TestScope | undefined;

const LISTENERS: Record<string, (result: Result) => void> = {
  // What a helper's `beforeAll` starts may serve any file.
  jasmineStarted: leaveTestFile,
  suiteStarted({ id, description }) {
    suiteNames.push(description);
    enterTestFile(files.get(id));
  },
  suiteDone: () => void suiteNames.pop(),
  specStarted({ id, description }) {
    // In parallel mode, the first process repeats the events of the workers' specs.
    if (files.has(id)) running = beginTest(files.get(id), [...suiteNames, description]);
  },
  specDone: ({ status }) => endTest(running, status === 'pending' || status === 'excluded'),
};

function listenTo(dispatcher: object): void {
  for (const [event, listener] of Object.entries(LISTENERS)) beforeEachCall(dispatcher, event, listener);
}

function noteFile(runnable: object): void {
  files.set((runnable as Result).id, declaringFile());
}

/** Shows `onInstance` each instance of the class whose maker the file is about to export. */
function watchClass(exports: Exports, name: string, onInstance: (instance: object) => void): void {
  Object.defineProperty(exports, name, {
    configurable: true,
    set(maker: unknown) {
      Object.defineProperty(exports, name, { value: maker, enumerable: true, writable: true });
      wrapCall(exports, name, (make, self, given) => {
        const holder = { made: apply(make, self, given) };
        wrapConstructor(holder, 'made', (construct, args) => {
          const instance = construct(args);
          attempt('following a test', () => onInstance(instance));
          return instance;
        });
        return holder.made;
      });
    },
  });
}

export const jasmine: Runner = {
  packageNames: ['jasmine-core'],
  file: /^lib\/jasmine-core\/jasmine\.js$/,
  prepare(exports) {
    watchClass(exports, 'Suite', noteFile);
    watchClass(exports, 'Spec', noteFile);
    watchClass(exports, 'ReportDispatcher', listenTo);
  },
};
