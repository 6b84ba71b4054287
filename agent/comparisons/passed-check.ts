import { memory } from '../memory/thread-memory.js';

let passed: string[] = [];

export function notePassedCheck(texts: string[]): void {
  passed = texts;
}

/** Whether the last constant-time check passed, and was of this value: as it is, padded, or hashed. */
export function hasPassedCheck(text: string): boolean {
  return passed.some(
    (checked) =>
      checked.includes(text) ||
      memory.digests.findLatest((digest) => digest.input === text && digest.remembered.text === checked),
  );
}
