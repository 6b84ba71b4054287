/** An activity lasts from the start of one request or test to the start of the next. */
let listener: (() => void) | undefined;

export function onActivityStart(callback: () => void): void {
  listener = callback;
}

export function startActivity(): void {
  listener?.();
}
