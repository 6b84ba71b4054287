import { BELONG_UNDER_EQTRACE, type EqtraceSection, readEqtraceSection } from './eqtrace-section.js';
import { checkKeys, type KnownKeys } from './known-keys.js';
import { type PackagesSection, readPackagesSection } from './packages-section.js';
import { Setting } from './setting.js';
import { readTextFile } from './text-file.js';
import { parseYaml } from './yaml-tree.js';

export const MAX_CONFIG_BYTES = 256 * 2 ** 10;

/** What `appmap.yml` says. `name` and `appmapDir` are empty if it does not give them. */
export interface AppMapFile extends EqtraceSection, PackagesSection {
  name: string;
  appmapDir: string;
}

const TOP_LEVEL_KEYS: KnownKeys = {
  read: ['name', 'appmap_dir', 'packages', 'eqtrace'],
  appMap: ['language', 'exclude', 'functions', 'labels', 'swagger', 'depends'],
  misplaced: [BELONG_UNDER_EQTRACE],
  example: 'name: shop',
};

/** Reads and checks the file. With no file, gives what an empty one gives. */
export function readAppMapFile(root: string, file?: { path: string; shownAs: string }): AppMapFile {
  const top = new Setting(
    file
      ? parseYaml(readTextFile(file.path, { maxBytes: MAX_CONFIG_BYTES, shownAs: file.shownAs }), file.shownAs)
      : { kind: 'empty', at: '' },
  );
  const eqtrace = readEqtraceSection(top.get('eqtrace'));
  checkKeys(top, TOP_LEVEL_KEYS);
  return {
    name: top.get('name').anyScalar('name: shop'),
    appmapDir: top.get('appmap_dir').anyScalar('appmap_dir: tmp/appmap').replaceAll('\\', '/'),
    ...readPackagesSection(top.get('packages'), root),
    ...eqtrace,
  };
}
