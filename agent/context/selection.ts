/** Which tests `--tests` and `--test-name` choose. */
import { settings } from '../host/settings.js';

export function isChosenFile(file: string | undefined): boolean {
  const { included, excluded } = settings.testFilePatterns;
  const matches = (pattern: string): boolean => file !== undefined && new RegExp(pattern).test(file);
  return (included.length === 0 || included.some(matches)) && !excluded.some(matches);
}

/** Runners join the names of suites in different ways, and each user will write the pattern as theirs does. */
export function isChosenName(names: string[]): boolean {
  const { testName } = settings.config;
  return (
    testName === undefined ||
    [names.join(' > '), names.join(' '), ...names].some((name) => new RegExp(testName).test(name))
  );
}

export function isChosenOutsideTests(file: string | undefined): boolean {
  const { tests, testName } = settings.config;
  return testName === undefined && (tests.length === 0 || (file !== undefined && isChosenFile(file)));
}
