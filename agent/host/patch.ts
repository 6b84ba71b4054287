/** Wraps Node's and the runners' functions so that the wrapper cannot be told from the original. */

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the wrapped functions have every signature there is
export type AnyFunction = (...args: any[]) => unknown;

/** Wrappers and what they stand for, so that `toString()` can show the original. */
export const originals = new WeakMap<object, AnyFunction>();

/** An array of the caller's realm, whose methods and iterator the program may have replaced. So this type has none. */
export interface Arguments {
  [index: number]: unknown;
  readonly length: number;
}

export const { apply } = Reflect;

function replace(holder: object, name: string, handler: ProxyHandler<AnyFunction>): void {
  const original: unknown = Reflect.get(holder, name);
  if (typeof original !== 'function') return;
  // A Proxy keeps the name, the length and properties such as `util.promisify.custom`.
  const wrapper = new Proxy(original as AnyFunction, handler);
  originals.set(wrapper, original as AnyFunction);
  const enumerable = Object.getOwnPropertyDescriptor(holder, name)?.enumerable ?? false;
  Reflect.defineProperty(holder, name, { value: wrapper, enumerable, writable: true, configurable: true });
}

export function wrapCall<This>(
  holder: object,
  name: string,
  around: (original: AnyFunction, self: This, args: Arguments) => unknown,
): void {
  replace(holder, name, { apply: around });
}

export function wrapConstructor(
  holder: object,
  name: string,
  around: (construct: (args: Arguments) => object, args: Arguments) => object,
): void {
  replace(holder, name, {
    construct: (original, args, newTarget) => around((actual) => Reflect.construct(original, actual, newTarget), args),
  });
}
