/** What the path of a file says about it. */

const TEST_NAME = /\.(?:test|spec|e2e-spec)\.[^/]+$|(?:^|\/)(?:tests?|__tests__)(?:\/|\.[^/.]+$)/;
const STEP_DEFINITIONS = /(?:^|\/)step[_-]definitions\//;
/** Among the application's own folders, `spec/` holds a specification, or is a route. */
const SPEC_FOLDER = /^(?:(?!(?:src|lib|app|pages|routes)\/)[^/]+\/)*specs?\//;

export function hasTestName(file: string): boolean {
  return TEST_NAME.test(file) || SPEC_FOLDER.test(file) || STEP_DEFINITIONS.test(file);
}

/** Whether a search of the project's source goes into a folder of this name. */
export function mayHoldSource(folderName: string): boolean {
  return !/^(?:\..*|node_modules|coverage)$/.test(folderName);
}
