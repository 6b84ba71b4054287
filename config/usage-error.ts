/** A fault in what the user gave us. Its message says where, what and what to do, and the exit status is 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}
