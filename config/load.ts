import fs from 'node:fs';
import path from 'node:path';
import { readAppMapFile } from './appmap-file.js';
import type { Config, Flags } from './config.js';
import { regexFault } from './regex-source.js';
import { CONFIG_FILE_NAME, findRoot, resolveLinks } from './root.js';
import { rebaseGlob, splitGlobs } from './test-globs.js';
import { readTextFile } from './text-file.js';
import { UsageError } from './usage-error.js';

export interface ConfigSources {
  flags?: Flags;
  env: Record<string, string | undefined>;
  cwd: string;
}

const MAX_MANIFEST_BYTES = 2 ** 20;

/**
 * Merges flags, the environment and `appmap.yml`, in that order of precedence. An empty flag or variable counts as
 * unset, because that is how CI systems pass a missing one. Throws a UsageError for anything that the user must mend.
 */
export function loadConfig({ flags = {}, env, cwd: givenCwd }: ConfigSources): Config {
  if (flags.updateBaseline && !flags.baseline) {
    throw new UsageError('--update-baseline needs a file to write. Add --baseline FILE.');
  }
  const cwd = resolveLinks(givenCwd);
  const root = findRoot(cwd);
  const fromCwd = (file: string | undefined): string | undefined => (file ? path.resolve(cwd, file) : undefined);

  const configFile = locateConfigFile(flags.config || env.EQTRACE_CONFIG, cwd, root);
  const { name, appmapDir, tests: fileTests, ...settings } = readAppMapFile(root, configFile);

  const flagTests = flags.tests?.filter(Boolean) ?? [];
  const givenTests = flagTests.length > 0 ? flagTests : splitGlobs(env.EQTRACE_TESTS ?? '');
  const [tests, testsBase] = givenTests.length > 0 ? [givenTests, cwd] : [fileTests, root];

  const testName = flags.testName || env.EQTRACE_TEST_NAME;
  const fault = testName && regexFault(testName);
  if (fault) throw new UsageError(`${flags.testName ? '--test-name' : 'EQTRACE_TEST_NAME'} ${fault}`);

  return {
    root,
    name: name || packageName(root) || path.basename(root),
    outDir: fromCwd(flags.out || env.EQTRACE_OUT) ?? path.resolve(root, appmapDir || 'tmp/appmap', 'eqtrace'),
    cacheDir: fromCwd(env.EQTRACE_CACHE) ?? path.join(root, defaultCacheFolder(root)),
    ...settings,
    tests: tests.map((glob) => rebaseGlob(glob, testsBase, root)),
    ...(testName && { testName }),
    ...(flags.baseline && { baseline: path.resolve(cwd, flags.baseline) }),
    updateBaseline: flags.updateBaseline ?? false,
    failOn: flags.failOn ?? 'warning',
  };
}

function locateConfigFile(
  given: string | undefined,
  cwd: string,
  root: string,
): { path: string; shownAs: string } | undefined {
  const file = given ? path.resolve(cwd, given) : path.join(root, CONFIG_FILE_NAME);
  if (!given && !fs.existsSync(file)) return undefined;
  // The name ends up in reports, which must not depend on where the checkout is or where in it the run started.
  return { path: file, shownAs: path.relative(root, file).replaceAll(path.sep, '/') || '.' };
}

function packageName(root: string): string | undefined {
  const file = path.join(root, 'package.json');
  try {
    const { name } = JSON.parse(readTextFile(file, { maxBytes: MAX_MANIFEST_BYTES, shownAs: file }));
    return typeof name === 'string' ? name : undefined;
  } catch {
    // The name is only a title for reports, and a broken manifest is for npm to complain about.
    return undefined;
  }
}

/** Under Yarn's Plug'n'Play there is no node_modules, and it is `.yarn` that version control leaves out. */
function defaultCacheFolder(root: string): string {
  const isPlugAndPlay = 'pnp' in process.versions && !fs.existsSync(path.join(root, 'node_modules'));
  return isPlugAndPlay ? '.yarn/.cache/eqtrace' : 'node_modules/.cache/eqtrace';
}
