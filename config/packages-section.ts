import path from 'node:path';
import type { Config, Exclusion, FunctionLabel } from './config.js';
import { BELONG_UNDER_EQTRACE } from './eqtrace-section.js';
import { checkKeys, type KnownKeys } from './known-keys.js';
import { relativeToRoot } from './root.js';
import type { Setting } from './setting.js';

export type PackagesSection = Pick<Config, 'functionLabels' | 'exclusions'>;

type Owner = Pick<FunctionLabel, 'path' | 'module'>;

const PACKAGE_KEYS: KnownKeys = {
  read: ['path', 'module', 'exclude', 'functions'],
  appMap: ['shallow', 'prisma', 'prefix', 'gem', 'builtin', 'require_name', 'dist', 'methods', 'labels'],
  misplaced: [BELONG_UNDER_EQTRACE, { keys: ['eqtrace'], belongs: 'to the top level' }],
  example: 'packages: [{ path: src }]',
};

const FUNCTION_KEYS: KnownKeys = {
  read: ['name', 'names', 'label', 'labels'],
  appMap: [],
  example: '{ name: apiKeyFor, label: secret }',
};

/** AppMap writes these to keep its recordings small. Whether dependencies are watched has a key of its own. */
const STOCK_EXCLUSION = /^(\*\*\/|\/)?(node_modules|\.yarn)(\/\*{0,2})?$/;

/** Reads the labels and exclusions under `packages`. */
export function readPackagesSection(packages: Setting, root: string): PackagesSection {
  // A plain string is a path with nothing to say about it, and code is watched whether it is listed or not.
  const entries = packages.items().filter((entry) => entry.value.kind !== 'text');
  const sections = entries.map((entry) => readPackage(entry, root));
  return {
    functionLabels: sections.flatMap((section) => section.functionLabels),
    exclusions: sections.flatMap((section) => section.exclusions),
  };
}

function readPackage(entry: Setting, root: string): PackagesSection {
  checkKeys(entry, PACKAGE_KEYS);
  const owner = readOwner(entry, root);
  const functions = entry.get('functions').items();
  if (!owner && functions.length > 0) {
    entry.fail('an entry of packages that has functions needs a path or a module. For example: path: src');
  }
  return {
    functionLabels: functions.flatMap((item) => readFunctions(item, owner ?? {})),
    exclusions: owner?.path ? readExclusions(entry.get('exclude'), owner.path) : [],
  };
}

function readOwner(entry: Setting, root: string): Owner | undefined {
  const module = entry.get('module').text('module: vault-client');
  // As in appmap-node, `module` wins when both are given.
  if (module) return { module };
  const written = entry.get('path').anyScalar('path: src');
  if (!written) return undefined;
  const relative = relativeToRoot(root, path.resolve(root, written.replaceAll('\\', '/'))) || '.';
  const dependency = /^(?:.*\/)?node_modules\/(.+)$/.exec(relative)?.[1];
  return dependency ? { module: dependency } : { path: relative };
}

function readExclusions(exclude: Setting, ownerPath: string): Exclusion[] {
  return exclude
    .items()
    .map((item) => item.anyScalar('exclude: [generated]').replaceAll('\\', '/').replace(/^\.\//, ''))
    .filter((pattern) => pattern !== '' && !STOCK_EXCLUSION.test(pattern))
    .map((pattern) => ({ path: ownerPath, pattern }));
}

function readFunctions(entry: Setting, owner: Owner): FunctionLabel[] {
  const { example } = FUNCTION_KEYS;
  checkKeys(entry, FUNCTION_KEYS);
  const singularAndPlural = (key: string): Setting[] => {
    if (!entry.has(key) && !entry.has(`${key}s`)) {
      entry.fail(`an entry of ${entry.name} needs a ${key}. For example: ${example}`);
    }
    return [...entry.get(key).items(), ...entry.get(`${key}s`).items()];
  };
  const names = singularAndPlural('name');
  // Spaces part labels here as they do in a comment.
  const words = singularAndPlural('label').flatMap((item) => item.text(example).match(/[^\s,]+/g) ?? []);
  const labels = [...new Set(words)];
  if (labels.length === 0) return [];
  return names.flatMap((item) =>
    item.names(example).map((name) => ({ ...owner, name, labels, writtenAt: item.value.at })),
  );
}
