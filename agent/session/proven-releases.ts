/** On these, the project's tests run the proof of the hooks, so that a user's run need not. */
const PROVEN_RELEASES = ['20.19', '20.20', '22.22', '24.16', '26.10'];

export function isProvenRelease(version: string): boolean {
  return PROVEN_RELEASES.some((release) => version.startsWith(`${release}.`));
}
