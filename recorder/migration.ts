/** Brings the facts of an earlier format up to date. Whatever a format lacked is otherwise read as not known. */
import type { Operand } from '../model/events.js';

/** Format 1 said that a password was presented only in its description. */
const PASSWORD_FIELD = /(?:pass(?:word|wd|phrase)?|pwd) field$/i;

export function migrateOperand(operand: Operand, version: number): Operand {
  return version === 1 && PASSWORD_FIELD.test(operand.presented ?? '') ? { ...operand, password: true } : operand;
}
