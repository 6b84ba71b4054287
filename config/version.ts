declare const EQTRACE_VERSION: string | undefined;

/** The build fills this in from package.json. Tests that import the source get the fallback. */
export const VERSION: string = typeof EQTRACE_VERSION === 'string' ? EQTRACE_VERSION : '0.0.0';
