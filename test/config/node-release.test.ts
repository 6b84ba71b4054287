import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { unsupportedRelease } from '../../config/node-release.js';
import manifest from '../../package.json';
import { UNSUPPORTED_VERSIONS } from '../../scripts/nodes.mjs';
import { onNode } from '../agent/support/nodes.js';
import { AGENT, CLI, createProject, TOOLS } from '../support/project.js';

const semver = createRequire(`${TOOLS}/`)('semver');

test('the releases that are refused are those that package.json rules out', () => {
  const versions = [8, 18, 19, 20, 21, 22, 23, 24, 100].flatMap((major) =>
    [0, 2, 11, 12, 18, 19, 100].map((minor) => `${major}.${minor}.1`),
  );
  expect(versions.filter((version) => !unsupportedRelease(version))).toEqual(
    versions.filter((version) => semver.satisfies(version, manifest.engines.node)),
  );
});

test.for(Object.entries(UNSUPPORTED_VERSIONS))('Node %s gets one sentence', async ([release, version], context) => {
  const { node } = onNode(release, context);
  const sentence = `eqtrace needs Node.js 20.19, or 22.12 and later, but this is Node.js ${version}.`;
  const project = createProject({ 'app.js': "console.log('ran');" });
  const stderr = `${sentence}\n`;
  expect(await project.exec([node, CLI, 'run', '--', node, 'app.js'])).toMatchObject({ status: 2, stdout: '', stderr });
  expect(await project.exec([node, '-r', AGENT, 'app.js'])).toMatchObject({ status: 0, stdout: 'ran\n', stderr });

  // Only the tests are on that release.
  const mixed = await project.run([node, 'app.js']);
  expect(mixed).toMatchObject({ status: 2, stdout: 'ran\n', stderr: expect.stringContaining(sentence) });
});
