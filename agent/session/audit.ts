/** Whether a finished session looked at what it was meant to. */
import leven from 'leven';
import type { Config } from '../../config/config.js';
import { labelMeantBy } from '../../config/labels.js';
import type { BlindSpot } from '../../model/events.js';
import { isTool } from '../../model/tools.js';
import type { Journal } from '../../recorder/journal.js';
import type { Settings } from './files.js';
import { MAX_SEARCHED_ENTRIES } from './project-labels.js';

const NO_TESTS_SEEN =
  'No test was seen at all. eqtrace can tell tests apart under node:test, Vitest, Jest, Mocha, Jasmine, ' +
  'Playwright Test, Cucumber, AVA, tap, tape and lab.';

/** A list's dash, a shell's dollar, or several names in one. */
const ODD_NAME = /^-|^\$\{?[A-Z]|\s/;

function misspelling(place: string, meant: string): string {
  return `The label at ${place} is not one that eqtrace knows. Did you mean "${meant}"?`;
}

export function labelBlindSpots({ config, labels }: Settings, { matchedLabels }: Journal): BlindSpot[] {
  const spot = (message: string, file?: string): BlindSpot => ({ kind: 'label', message, ...(file && { file }) });
  const comments = labels.marks.flatMap(({ key, name, written }) =>
    written && !matchedLabels.has(key) ? { name, ...written.place } : [],
  );
  return [
    ...config.functionLabels
      .filter(({ writtenAt, name }) => !matchedLabels.has(`${writtenAt} ${name}`))
      .map(({ writtenAt, name, path, module }) =>
        spot(`The label for ${name} at ${writtenAt} matched nothing in ${module ?? path}.`),
      ),
    ...comments.map(({ name = 'a function', file, line }) =>
      spot(`The label on ${name} at ${file}:${line} matched nothing that was loaded.`, file),
    ),
    ...config.functionLabels.flatMap(({ writtenAt, labels: words }) =>
      words.flatMap((word) => labelMeantBy(word) ?? []).map((meant) => spot(misspelling(writtenAt, meant))),
    ),
    ...labels.strays.map(({ file, line, meant }) =>
      spot(
        meant
          ? misspelling(`${file}:${line}`, meant)
          : `The label at ${file}:${line} matched nothing: it is not on a function, field or variable.`,
        file,
      ),
    ),
    ...(labels.isPartial ? [spot(`The search for labels stopped at its limit of ${MAX_SEARCHED_ENTRIES} files.`)] : []),
  ];
}

/** A slip in a list of names is still good YAML, and would silently switch something off. */
export function nameBlindSpots(config: Config, { matchedDependencies, coverage }: Journal): BlindSpot[] {
  const packages = (typeof config.dependencies === 'boolean' ? [] : config.dependencies)
    .filter((name) => !matchedDependencies.has(name) && !isTool(name))
    .map((name) => {
      const suggestion = name === 'all' || leven(name, 'true') <= 2 ? ' Did you mean true?' : '';
      return `"${name}" under dependencies matched no package that was loaded.${suggestion}`;
    });
  const oddNames = Object.entries({ secret_env: config.secretEnv, secret_fields: config.secretFields }).flatMap(
    ([key, names]) =>
      names
        .filter(
          (name) => ODD_NAME.test(name) && !coverage.secrets.some(({ description }) => description.endsWith(name)),
        )
        .map((name) => `"${name}" under ${key} was taken as one name, and matched nothing.`),
  );
  return [...packages, ...oddNames].map((message) => ({ kind: 'label', message }));
}

function describeSelection({ tests, testName }: Config): string {
  return [tests.length > 0 && `the files ${tests.join(', ')}`, testName !== undefined && `the name /${testName}/`]
    .filter(Boolean)
    .join(' and ');
}

export function faultOf(
  config: Config,
  { coverage, recordings, projectFiles, unchosenTests, skippedTests, chosenScripts }: Journal,
): string | undefined {
  if (coverage.processes === 0) {
    return (
      'Nothing was watched: no Node.js process loaded the agent, package managers aside. The command may not start ' +
      'Node.js at all, or may start it in a container or with a cleared environment.'
    );
  }
  if (projectFiles.length === 0 && recordings.length === 0) {
    return (
      'Nothing was watched: Node.js ran, but loaded no file of the project. The tests may be missing or excluded in ' +
      'appmap.yml, may run in a browser, or may have been started with a cleared environment.'
    );
  }
  if (!coverage.subset || coverage.tests > 0) return undefined;
  const selection = `The selection (${describeSelection(config)})`;
  if (skippedTests > 0) {
    return recordings.length === 0 ? `${selection} matches only tests that skipped themselves.` : undefined;
  }
  const others = unchosenTests > 0 ? `${unchosenTests} other test(s) ran.` : NO_TESTS_SEEN;
  return chosenScripts === 0 ? `${selection} matches no test. ${others}` : undefined;
}
