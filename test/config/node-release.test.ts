import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { unsupportedRelease } from '../../config/node-release.js';
import manifest from '../../package.json';
import { TOOLS } from '../support/project.js';

const semver = createRequire(`${TOOLS}/`)('semver');

test('the releases that are refused are those that package.json rules out', () => {
  const versions = [8, 18, 19, 20, 21, 22, 23, 24, 100].flatMap((major) =>
    [0, 2, 11, 12, 18, 19, 100].map((minor) => `${major}.${minor}.1`),
  );
  expect(versions.filter((version) => !unsupportedRelease(version))).toEqual(
    versions.filter((version) => semver.satisfies(version, manifest.engines.node)),
  );
});
