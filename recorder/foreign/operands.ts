/** Derives from raw values the facts that the agent would have recorded. */
import { createHmac, randomBytes } from 'node:crypto';
import type { Operand, Source } from '../../model/events.js';
import { asList, isObject, type JsonObject } from '../json-shapes.js';
import { isNull, isStringClass, type Value, valueOf } from './values.js';

/** The patterns belong to the rules, so the caller supplies them. */
export interface Detectors {
  matchPattern(text: string): { id: string; description: string; start: number; end: number } | undefined;
  isBcryptDigest(text: string): boolean;
}

/** A match with more text than this around it is lost in that text. */
const MAX_JOINED_TEXT = 64;
const FINGERPRINT_KEY = randomBytes(32);

/**
 * The two sides: the receiver and an argument, or two arguments. Gives nothing if one is null, empty or not text.
 * `isSecret` admits an object of any class that prints as exactly a secret, as a wrapper around a token does.
 */
export function sidesOf(call: JsonObject, isSecret: (text: string) => boolean): [Value, Value] | undefined {
  const parameters = asList(call.parameters);
  const textOf = (parameter: unknown, isKnownString: boolean): Value | undefined => {
    const value = valueOf(parameter, isKnownString);
    if (value || !isObject(parameter) || parameter.class === 'Symbol') return value;
    return typeof parameter.value === 'string' && isSecret(parameter.value) ? valueOf(parameter, true) : undefined;
  };

  // The receiver of a method of String is a string, whatever its own class is called.
  const receiver = textOf(call.receiver, call.static !== true && isStringClass(call.defined_class));
  const receiverClass = receiver?.type === 'string' ? (call.receiver as JsonObject).class : undefined;
  const sides: (Value | undefined)[] = receiver ? [receiver] : [];
  for (const parameter of parameters) {
    const value = textOf(parameter, isObject(parameter) && parameter.class === receiverClass);
    if (value || isNull(parameter)) sides.push(value);
  }
  const [left, right] = sides;
  return left?.text && right?.text ? [left, right] : undefined;
}

export function toOperand({ text, type }: Value, source: Source | undefined, detectors: Detectors): Operand {
  const operand: Operand = { fingerprint: fingerprint(text), type, length: text.length };
  if (source) operand.secret = { ...source, part: 'whole' };
  if (detectors.isBcryptDigest(text)) operand.bcrypt = true;
  const match = detectors.matchPattern(text);
  if (match) {
    const around = text.length - (match.end - match.start);
    const part = around === 0 ? 'whole' : around <= MAX_JOINED_TEXT ? 'joined' : 'embedded';
    operand.pattern = { id: match.id, description: match.description, part };
  }
  return operand;
}

function fingerprint(text: string): string {
  return createHmac('sha256', FINGERPRINT_KEY).update(text, 'utf16le').digest('hex').slice(0, 16);
}
