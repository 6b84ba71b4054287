/** CommonJS. Loaders such as tsx and ts-node wrap this method, so whatever they compile still ends up here. */
import Module from 'node:module';
import { attempt } from '../host/journal.js';
import { apply, wrapCall } from '../host/patch.js';
import { isAbsolute } from '../host/paths.js';
import { afterCommonJsRan, beforeCommonJsRuns } from '../runners/index.js';
import { prepareModule } from './module-source.js';
import { prepareCode } from './pipeline.js';

/** `module.parent` is deprecated, and warns. The module that is running when another is compiled is its parent. */
const running: string[] = [];

export function hookCommonJs(): void {
  wrapCall<NodeJS.Module>(Module.prototype, '_compile', (compile, module, args) => {
    const { 0: text, 1: path, 2: format } = args;
    if (typeof text !== 'string' || typeof path !== 'string' || !isAbsolute(path)) return apply(compile, module, args);
    const kind = typeof format === 'string' ? format : '';
    const typescript = kind.endsWith('typescript');
    args[0] = kind.startsWith('module')
      ? prepareModule(path, text, typescript)
      : prepareCode({ path, text, syntax: 'script', typescript, parent: running.at(-1) });
    attempt('attaching to the test runner', () => beforeCommonJsRuns(path, module));
    running.push(path);
    try {
      return apply(compile, module, args);
    } finally {
      running.pop();
      attempt('attaching to the test runner', () => afterCommonJsRan(path, module));
    }
  });
}
