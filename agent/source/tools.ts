/** Packages that run, check or build the tests. They compare the tests' values, and the application never calls them. */

function anyOf(...names: string[]): RegExp {
  return new RegExp(`^(?:${names.join(' ').replaceAll('.', '\\.').replaceAll('*', '.*').replaceAll(' ', '|')})$`);
}

export const PACKAGE_MANAGER = anyOf('npm npx npm-cli npx-cli yarn yarn-* yarnpkg pnpm pnpx corepack');

/** These stand between a test and the code that it calls, so their frames do not make a comparison an assertion. */
export const SPY = anyOf('sinon @sinonjs/* jest-mock @vitest/spy tinyspy testdouble');

const RUNNERS = anyOf(
  'jest jest-* @jest/* babel-jest ts-jest vitest @vitest/* vite-node tinypool tinybench tinyrainbow',
  'mocha ava @ava/* tape tap @tapjs/* libtap jasmine jasmine-core uvu qunit @hapi/lab borp',
);
const ASSERTIONS = anyOf(
  'chai chai-* deep-eql loupe expect expect.js expect-type should should-* unexpected @hapi/code power-assert',
  'concordance pretty-format tcompare supertest nock mock-fs',
);
const BUILD_TOOLS = anyOf(
  'c8 nyc istanbul-* v8-to-istanbul ast-v8-to-istanbul @bcoe/v8-coverage source-map-support @cspotcode/* @jridgewell/*',
  'tsx ts-node @babel/* babel-* @swc/* @swc-node/* esbuild esbuild-register vite rollup rolldown pirates eqtrace',
);

const TOOL = new RegExp([PACKAGE_MANAGER, SPY, RUNNERS, ASSERTIONS, BUILD_TOOLS].map(({ source }) => source).join('|'));

export function isTool(packageName: string): boolean {
  return TOOL.test(packageName);
}
