/** Packages that run, check or build the tests. They compare the tests' values, and the application never calls them. */

/** A name that ends in `*` stands for all that start so. */
function anyOf(...lists: string[]): (packageName: string) => boolean {
  const names = lists.join(' ').split(' ');
  const prefixes = names.filter((name) => name.endsWith('*')).map((name) => name.slice(0, -1));
  return (name) => names.includes(name) || prefixes.some((prefix) => name.startsWith(prefix));
}

export const isPackageManagerName = anyOf(
  'npm npx npm-cli npx-cli yarn yarn-* yarnpkg @yarnpkg/cli* pnpm pnpx corepack',
);

/** These stand between a test and the code that it calls, so their frames do not make a comparison an assertion. */
export const isSpy = anyOf('sinon @sinonjs/* jest-mock @vitest/spy tinyspy testdouble');

export const isRunner = anyOf(
  'jest jest-* @jest/* babel-jest ts-jest vitest @vitest/* vite-node tinypool tinybench tinyrainbow',
  'mocha ava @ava/* tape tap @tapjs/* libtap jasmine jasmine-core uvu qunit @hapi/lab borp',
  'tap-parser tap-yaml tap-mocha-reporter @jasminejs/* @cucumber/* playwright playwright-core @playwright/*',
);
const isAssertionLibrary = anyOf(
  'chai chai-* deep-eql loupe expect expect.js expect-type should should-* unexpected @hapi/code power-assert must earl',
  'concordance pretty-format tcompare supertest nock mock-fs',
);
const isBuildTool = anyOf(
  'v8-compile-cache* c8 nyc istanbul-* v8-to-istanbul ast-v8-to-istanbul @bcoe/v8-coverage source-map-support @cspotcode/* @jridgewell/*',
  'tsx ts-node @isaacs/ts-node-* @babel/* babel-* @swc/* @swc-node/* esbuild esbuild-register vite rollup rolldown pirates eqtrace',
);

const isTaskRunner = anyOf('turbo nx @nx/* lerna');

const KINDS = [isTaskRunner, isPackageManagerName, isSpy, isRunner, isAssertionLibrary, isBuildTool];
const verdicts = new Map<string, boolean>();

export function isTool(packageName: string): boolean {
  let verdict = verdicts.get(packageName);
  if (verdict === undefined) verdicts.set(packageName, (verdict = KINDS.some((isOfKind) => isOfKind(packageName))));
  return verdict;
}
