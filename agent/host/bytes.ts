/** The agent holds bytes as latin1 strings, which can be map keys. It keeps out of Buffer's shared pool. */
import { types } from 'node:util';

type Codec = 'latin1' | 'hex' | 'base64' | 'utf8' | 'ascii' | 'ucs2';
type Slice = (this: ArrayBufferView, start: number, end: number) => string;
type Write = (this: Uint8Array, text: string, offset: number, length: number) => number;

/** Bytes of the program's, with a length that none of its getters gave. */
export interface View {
  bytes: ArrayBufferView;
  length: number;
}

// Taken before user code runs.
const nativesOf = (codec: Codec): { slice: Slice; write: Write } => ({
  slice: Reflect.get(Buffer.prototype, `${codec}Slice`) as Slice,
  write: Reflect.get(Buffer.prototype, `${codec}Write`) as Write,
});
const CODECS = {
  latin1: nativesOf('latin1'),
  hex: nativesOf('hex'),
  base64: nativesOf('base64'),
  utf8: nativesOf('utf8'),
  ascii: nativesOf('ascii'),
  ucs2: nativesOf('ucs2'),
};
const { byteLength } = Buffer;
const { isAnyArrayBuffer } = types;
const getterOf = <Value>(name: PropertyKey): (() => Value) =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), name)?.get as () => Value;
const sizeOf = getterOf<number>('byteLength');
/** Undefined for all but a typed array. */
const arrayTypeOf = getterOf<string | undefined>(Symbol.toStringTag);

let scratch = new Uint8Array(1024);

function convert(text: string, from: Codec, to: Codec): string {
  if (scratch.length < text.length * 3) scratch = new Uint8Array(text.length * 3);
  return CODECS[to].slice.call(scratch, 0, CODECS[from].write.call(scratch, text, 0, scratch.length));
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
export function viewOf(value: unknown): View | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (arrayTypeOf.call(value) === undefined) return isAnyArrayBuffer(value) ? viewOf(new Uint8Array(value)) : undefined;
  const length = sizeOf.call(value);
  return length === 0 ? undefined : { bytes: value as ArrayBufferView, length };
}

export function textOfView(view: View, start = 0, end = view.length): string {
  return CODECS.latin1.slice.call(view.bytes, start, end);
}

export function utf8OfView(view: View): string {
  return CODECS.utf8.slice.call(view.bytes, 0, view.length);
}

export function utf8BytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(byteLength(text));
  CODECS.utf8.write.call(bytes, text, 0, bytes.length);
  return bytes;
}

export function hexOf(bytes: Uint8Array): string {
  return CODECS.hex.slice.call(bytes, 0, bytes.length);
}
