import fs from 'node:fs';
import path from 'node:path';
import { ProjectReader } from '../../analysis/survey/project-reader.js';
import type { Config } from '../../config/config.js';
import type { BaselineEntry } from '../../reports/report.js';
import { idsAt } from '../../rules/index.js';
import { DiskProject } from './disk-project.js';

/** A baseline names a dependency's file as npm installs it. pnpm keeps those that are not the project's own apart. */
function locate(root: string, file: string): string | undefined {
  const places = [file, file.replace(/^node_modules\//, 'node_modules/.pnpm/node_modules/')];
  return places.find((each) => fs.existsSync(path.join(root, each)));
}

/** Tells whether the comparison that a baseline's entry accepts is still in its file. A file that cannot be parsed may have it. */
export function stillWrittenIn({ root }: Config): (entry: BaselineEntry) => boolean {
  const listing = { sources: [], manifests: [], unreadable: [] };
  const project = new DiskProject({ root, listing, exclusions: [], declaredNames: [] });
  const reader = new ProjectReader(project);
  return ({ id, file: listed, code }) => {
    const file = listed === undefined ? undefined : locate(root, listed);
    if (file === undefined || code === undefined) return false;
    const sites = reader.sitesIn(file);
    if (!sites) return true;
    const name = /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(listed ?? '')?.[1];
    const alike = sites.filter((site) => site.code === code);
    if (alike.length > 0)
      return alike.some((site) => idsAt({ ...site, ...(name && { package: { name, version: '' } }) }).includes(id));
    // The call of a labelled function is no comparison until it runs.
    const [callee = ''] = /^[\w$.]+\(/.exec(code) ?? [];
    return callee !== '' && reader.skeletonOf(file).includes(code);
  };
}
