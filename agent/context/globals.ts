let latestGlobal: WeakRef<typeof globalThis> | undefined;

export function noteContextGlobal(global: typeof globalThis): void {
  latestGlobal = new WeakRef(global);
}

/** The global of the context that got code last, which under Jest is that of the running test file. */
export function latestContextGlobal(): typeof globalThis | undefined {
  return latestGlobal?.deref();
}
