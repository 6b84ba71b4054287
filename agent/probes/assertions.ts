/** `assert.ok` quotes the call that failed, and since Node 22 it takes that text from the running code. */
import { isRewritten, withoutProbes } from '../../analysis/plan/splice.js';
import { builtIn } from '../host/built-ins.js';
import { peek } from '../host/values.js';

/** An AssertionError is told whether its message was generated, after it has the message and before it has a stack. */
export function hideProbesInAssertions(): void {
  const { prototype } = builtIn('assert').AssertionError;
  Object.defineProperty(prototype, 'generatedMessage', {
    configurable: true,
    set(this: Error, value: unknown) {
      Reflect.defineProperty(this, 'generatedMessage', { value, writable: true, enumerable: true, configurable: true });
      const message = peek(this, 'message');
      if (typeof message === 'string' && isRewritten(message)) this.message = withoutProbes(message);
    },
  });
}
