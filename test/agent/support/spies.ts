/** A program that spies on every method of `objects`, runs `before` and `work`, and prints the calls made in `work`. */
export const countingCalls = (objects, work, before = '') =>
  `const calls = Object.create(null), { apply } = Reflect; let isCounting = false;
  for (const object of [${objects}]) for (const name of Reflect.ownKeys(object)) {
    const { value, writable } = Object.getOwnPropertyDescriptor(object, name);
    if (typeof value !== 'function' || !writable || /^(constructor|[A-Z])/.test(String(name))) continue;
    object[name] = Object.assign(function (...args) { if (isCounting) calls[name] = (calls[name] ?? 0) + 1; return apply(value, this, args); }, value);
  }
  ${before} isCounting = true; ${work} isCounting = false; console.log(calls);`;
