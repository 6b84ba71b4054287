/** Runs on releases far older than the rest of eqtrace supports, so it uses nothing recent. */

/** Says what is wrong with this release of Node.js, if eqtrace cannot run on it. The range is that of package.json. */
export function unsupportedRelease(version: string): string | undefined {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return undefined;
  return `eqtrace needs Node.js 20.19, or 22.12 and later, but this is Node.js ${version}.`;
}
