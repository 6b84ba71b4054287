/** The agent holds bytes as latin1 strings, which can be map keys. It keeps out of Buffer's shared pool. */
import crypto from 'node:crypto';
import { types } from 'node:util';

type Codec = 'latin1' | 'hex' | 'base64' | 'utf8' | 'ascii' | 'ucs2';
type Slice = (this: Uint8Array, start: number, end: number) => string;
type Write = (this: Uint8Array, text: string, offset: number, length: number) => number;

// Taken before user code runs.
const natives = { ...Buffer.prototype } as unknown as Record<`${Codec}Slice`, Slice> & Record<`${Codec}Write`, Write>;
const { isAnyArrayBuffer, isDataView } = types;
const { hash, randomBytes } = crypto;
const getterOf = <Value>(name: string): (() => Value) =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), name)?.get as () => Value;
const bufferOf = getterOf<ArrayBuffer>('buffer');
const offsetOf = getterOf<number>('byteOffset');
const sizeOf = getterOf<number>('byteLength');

let scratch = new Uint8Array(1024);

function convert(text: string, from: Codec, to: Codec): string {
  if (scratch.length < text.length * 3) scratch = new Uint8Array(text.length * 3);
  return natives[`${to}Slice`].call(scratch, 0, natives[`${from}Write`].call(scratch, text, 0, scratch.length));
}

/** Spells bytes in an encoding. Base64 comes without its padding. */
export function encode(bytes: string, codec: Codec): string {
  const text = convert(bytes, 'latin1', codec);
  return codec === 'base64' ? text.slice(0, Math.ceil((bytes.length * 4) / 3)) : text;
}

export function decode(text: string, codec: Codec): string {
  return convert(text, codec, 'latin1');
}

/** The bytes of a typed array or ArrayBuffer of any realm, found without running any of its getters. */
export function viewOf(value: unknown): Uint8Array | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (!ArrayBuffer.isView(value)) return isAnyArrayBuffer(value) ? new Uint8Array(value) : undefined;
  const size = isDataView(value) ? 0 : sizeOf.call(value);
  return size === 0 ? undefined : new Uint8Array(bufferOf.call(value), offsetOf.call(value), size);
}

export function textOfView(view: Uint8Array, start = 0, end = view.length): string {
  return natives.latin1Slice.call(view, start, end);
}

export function hashOf(...parts: string[]): string {
  return hash('sha256', parts.join(''), 'hex').slice(0, 32);
}

export function randomName(): string {
  return natives.hexSlice.call(randomBytes(16), 0, 16);
}
