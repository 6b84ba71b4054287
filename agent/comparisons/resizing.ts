/** What a value was before it was padded, cut, or copied into a buffer of another size. */
import { isObject, MAX_VALUE_LENGTH, valueOf } from '../host/values.js';

const MAX_TEXTS = 4;

const ofBytes = new WeakMap<object, string>();
const ofTexts: { resized: string; original: string }[] = [];

export function originalOfText(text: string): string {
  return ofTexts.findLast(({ resized }) => resized === text)?.original ?? text;
}

export function originalOfBytes(bytes: unknown): string | undefined {
  return isObject(bytes) ? ofBytes.get(bytes) : undefined;
}

export function noteResized(resized: unknown, from: unknown): void {
  const value = valueOf(from);
  if (!value || value.text.length > MAX_VALUE_LENGTH) return;
  const original = originalOfBytes(from) ?? originalOfText(value.text);
  if (ArrayBuffer.isView(resized)) ofBytes.set(resized, original);
  else if (typeof resized === 'string' && ofTexts.push({ resized, original }) > MAX_TEXTS) ofTexts.shift();
}

/** After a check, since an equal text that turns up later has nothing to do with these. */
export function forgetResizedTexts(): void {
  ofTexts.length = 0;
}
