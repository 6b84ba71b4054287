/** Vitest's worker keeps the task that it is running in a global state. */
import { beginTest, continueWithinTest, endTest, enterTestFile, type TestScope } from '../context/tests.js';
import { attempt } from '../host/journal.js';
import { isObject, peek } from '../host/values.js';

interface Task {
  type: string;
  name: string;
  mode: string;
  concurrent?: boolean;
  suite?: Task;
  file?: Task;
  filepath?: string;
  result?: { state: string };
}

const followed = new WeakSet<object>();
const scopes = new Map<Task, TestScope>();

function namesOf(task: Task | undefined): string[] {
  return task && task.filepath === undefined && task.name !== '' ? [...namesOf(task.suite), task.name] : [];
}

function onTask(task: Task | undefined): void {
  for (const [earlier, scope] of scopes) {
    if (earlier.concurrent && (earlier.result?.state ?? 'run') === 'run') continue;
    endTest(scope, earlier.result?.state === 'skip');
    scopes.delete(earlier);
  }
  if (task?.type !== 'test' || task.mode === 'skip' || task.mode === 'todo') return;
  const test = beginTest(task.file?.filepath, namesOf(task));
  scopes.set(task, test);
  continueWithinTest(test);
}

/** Called whenever code is about to run, since the state is made anew for each test file. */
export function followVitest(global: unknown): void {
  const state = peek(global, '__vitest_worker__');
  if (!isObject(state)) return;
  enterTestFile(peek(state, 'filepath') as string | undefined);
  if (followed.has(state)) return;
  followed.add(state);
  let current = peek(state, 'current') as Task | undefined;
  Object.defineProperty(state, 'current', {
    enumerable: true,
    configurable: true,
    get: () => current,
    set(task: Task | undefined) {
      current = task;
      attempt('following a test', () => onTask(task));
    },
  });
}
