/** `module:` labels on exports that rewriting cannot find by name: renamed, minified, native or built-in functions. */
import type * as RequireHook from 'require-in-the-middle';
import type { FunctionLabel } from '../../config/config.js';
import { observeLabelledCall } from '../comparisons/labelled-call.js';
import { labelKey } from '../files/plan-options.js';
import { loadQuietly } from '../host/bundles.js';
import { attempt, hasWritten, writeOnce } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { settings } from '../host/settings.js';
import { isObject } from '../host/values.js';
import { memory } from '../memory/thread-memory.js';
import { rememberResult } from '../origins/labelled.js';

function applyLabel(exports: object, label: FunctionLabel): void {
  const entry = { type: 'label', key: labelKey(label) } as const;
  if (hasWritten(entry)) return;
  const names = label.name.split(/[.#]/);
  const name = names.pop() as string;
  const owner = names.reduce<unknown>((holder, step) => holder && Reflect.get(holder, step), exports) as
    { prototype?: unknown } | undefined;
  const holder = [owner, owner?.prototype].find(
    (each) => (isObject(each) || typeof each === 'function') && typeof Reflect.get(each, name) === 'function',
  );
  if (!holder) return;

  const source = memory.sources.of({ origin: 'label', description: `the result of ${name}() in ${label.module}` });
  wrapCall(holder, name, (original, self, args) => {
    if (label.labels.includes('string.equals'))
      attempt('comparing', () => observeLabelledCall(`${name}()`, args, self, 0));
    const result = apply(original, self, args);
    if (label.labels.includes('secret')) attempt('remembering a secret', () => rememberResult(result, source));
    return result;
  });
  writeOnce(entry);
}

export function hookModuleLabels(): void {
  const labels = settings.config.functionLabels.filter(({ module }) => module !== undefined);
  if (labels.length === 0) return;
  const { Hook } = loadQuietly(() => host.require('./require-in-the-middle.js') as typeof RequireHook);
  const moduleOf = ({ module = '' }: FunctionLabel): string => module.replace(/^node:/, '');
  new Hook([...new Set(labels.map(moduleOf))], (exports, name) => {
    for (const label of labels.filter((each) => moduleOf(each) === name)) {
      attempt('applying a label', () => applyLabel(exports as object, label));
    }
    return exports;
  });
}
