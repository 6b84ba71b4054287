/** Notes whose code touched a secret, for `eqtrace tests`. */
import { write, writeOnce } from '../host/journal.js';
import { isTestFile } from './test-files.js';
import { currentScope, isServingOthers } from './tests.js';
import { catchUpWithTest } from './unadapted.js';

let hasServedSecret = false;

export function noteSecretTouched(): void {
  catchUpWithTest();
  const scope = currentScope();
  if (!hasServedSecret && isServingOthers(scope)) {
    hasServedSecret = true;
    write({ type: 'served' });
  }
  if (scope.touchedSecret) return;
  scope.touchedSecret = true;
  if (scope.file !== undefined) writeOnce({ type: 'touched', file: scope.file, isTestFile: isTestFile(scope.file) });
}
