/** Turns the paths of another machine and language into relative ones, and tells the project's from the rest. */
import { unescape } from 'node:querystring';
import type { PackageId } from '../../model/place.js';

export interface SourceFile {
  file: string;
  inProject: boolean;
  package?: PackageId;
}

const MAX_PATH_LENGTH = 1024;

/** Each captures the path from the folder of installed packages on, the package's name and perhaps its version. */
const INSTALLED = [
  /(?:^|\/)(?<file>node_modules\/(?:.*\/node_modules\/)?(?<name>(?:@[^/]+\/)?[^/]+)\/.*)/,
  /(?:^|\/)(?<file>gems\/(?<name>[^/]+?)-(?<version>\d[^/]*|[\da-f]{12})\/.*)/,
  /(?:^|\/)(?<file>(?:site|dist)-packages\/(?<name>[^/.]+).*)/,
];
const STANDARD_LIBRARY = /(?:\/|^)(lib\/(?:ruby\/\d|python\d).*)|^((?:java|javax|jdk|sun)\/.*|<.*|node:.*)/;
const ABSOLUTE = /^(?:[a-z]:)?\//i;
const ROOT_OR_HOME = /^(?:[a-z]:)?\/+(?:(?:home|Users)\/[^/]+\/)?/i;
const TEST_FOLDER = /(?:^|\/)(?:tests?|spec|__tests__)\//;

/** `roots` are the folders that may have been the project's. */
export function sourceFileAt(recordedPath: string, roots: string[]): SourceFile {
  const path = normalize(recordedPath);
  for (const layout of INSTALLED) {
    const { file, name, version = '' } = layout.exec(path)?.groups ?? {};
    if (file && name) return { file, inProject: false, package: { name, version } };
  }
  const [, library, runtime] = STANDARD_LIBRARY.exec(path) ?? [];
  const builtIn = library ?? runtime;
  if (builtIn !== undefined) return { file: builtIn, inProject: false };

  const root = roots.map((folder) => `${normalize(folder)}/`).find((folder) => path.startsWith(folder));
  return { file: root ? path.slice(root.length) : path.replace(ROOT_OR_HOME, ''), inProject: true };
}

/** An AppMap does not name the project's folder, but the absolute path of its test gives it away. */
export function rootAbove(testPath: string): string | undefined {
  const path = normalize(testPath);
  const end = [...path.matchAll(/\/(?:tests?|spec|__tests__)(?=\/)/g)].at(-1)?.index;
  return ABSOLUTE.test(path) && end ? path.slice(0, end) : undefined;
}

export function isTestFile(file: string): boolean {
  return TEST_FOLDER.test(file) || /\.(?:test|spec)\.\w+$/.test(file);
}

function normalize(path: string): string {
  const slashed = path.slice(-MAX_PATH_LENGTH).replaceAll('\\', '/');
  if (!slashed.startsWith('file:///')) return slashed.replace(/^\.\//, '');
  return unescape(slashed.slice('file://'.length)).replace(/^\/(?=[a-z]:)/i, '');
}
