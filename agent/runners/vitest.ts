/** Vitest's worker keeps the task that it is running in a global state. */
import { types } from 'node:util';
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

const STATE = '__vitest_worker__';

let latestState: WeakRef<object> | undefined;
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

/** Since Vitest 5.1, a module's source map is kept beside its code. `id` is the name that it is compiled under. */
export function vitestSourceMapOf(id: string): string | undefined {
  const state = peek(host.global, STATE) ?? latestState?.deref();
  const modules = peek(peek(state, 'evaluatedModules'), 'idToModuleMap');
  if (!types.isMap(modules)) return undefined;
  const get = (key: string): unknown => Map.prototype.get.call(modules, key);
  const map = peek(peek(get(id) ?? get(`mock:${id}`), 'meta'), 'sourceMap');
  return typeof map === 'string' ? map : undefined;
}

/** Called whenever code is about to run, since the state is made anew for each test file. */
export function followVitest(global: unknown): void {
  const state = peek(global, STATE);
  if (!isObject(state)) return;
  enterTestFile(peek(state, 'filepath') as string | undefined);
  if (followed.has(state)) return;
  followed.add(state);
  latestState = new WeakRef(state);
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
