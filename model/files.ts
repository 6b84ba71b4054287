/** What the path of a file says about it. */

const TEST_NAME = /\.(?:test|spec)\.[^/]+$|(?:^|\/)(?:tests?|__tests__)(?:\/|\.[^/.]+$)/;

export function hasTestName(file: string): boolean {
  return TEST_NAME.test(file);
}
