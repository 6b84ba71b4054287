/** Whose a file is: the project's, a dependency's or a tool's. */
import { hasTestName } from '../../model/files.js';
import type { PackageId } from '../../model/place.js';
import { isTool } from '../../model/tools.js';
import { readText } from '../host/files.js';
import { basename, join, relative, sep } from '../host/paths.js';
import { withoutVirtualFolder } from '../host/plug-n-play.js';
import { settings } from '../host/settings.js';

export interface SourceFile {
  path: string;
  /** Relative to the project root, with forward slashes. */
  file: string;
  /** The name of the package's folder, which an alias can make differ from the package's own. */
  installedAs?: string;
  /** The path inside the package. */
  inside?: string;
  isTool: boolean;
  hasTestName: boolean;
  /** Filled in by `packageOf`. */
  owner?: PackageId;
}

const INSTALLED = /(?<=^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/g;

const files = new Map<string, SourceFile>();
const packages = new Map<string, PackageId>();

/** What the files in one folder have in common. Its paths end in a slash, unless they are empty. */
type Folder = Pick<SourceFile, 'file' | 'installedAs' | 'inside' | 'isTool'>;

const folders = new Map<string, Folder>();
const packageNames = new Set<string | undefined>();

/** Whether a file of the package has come up in this thread. */
export const hasMetPackage = (name: string): boolean => packageNames.has(name);

function describeFolder(path: string): Folder {
  const fromRoot = relative(settings.config.root, withoutVirtualFolder(path)).replaceAll(sep, '/');
  const file = fromRoot && `${fromRoot}/`;
  const installed = file.includes('node_modules/') ? [...file.matchAll(INSTALLED)] : [];
  const last = installed.at(-1);
  packageNames.add(last?.[1]);
  return {
    file,
    installedAs: last?.[1],
    inside: last && file.slice(last.index + last[0].length + 1),
    isTool: path.startsWith(host.folder + sep) || installed.some((match) => isTool(match[1] as string)),
  };
}

/** Yarn's loaders, and the copy that Vite makes of its configuration. */
function isGeneratedByTool(name: string): boolean {
  return name.startsWith('.pnp.') || name.includes('.timestamp-');
}

function describe(path: string): SourceFile {
  const name = basename(path);
  const folderPath = path.slice(0, path.length - name.length);
  let folder = folders.get(folderPath);
  if (!folder) folders.set(folderPath, (folder = describeFolder(folderPath)));
  const { installedAs, inside } = folder;
  const file = folder.file + name;
  return {
    path,
    file,
    installedAs,
    inside: inside === undefined ? undefined : inside + name,
    isTool: folder.isTool || isGeneratedByTool(name),
    hasTestName: installedAs === undefined && hasTestName(file),
    owner: undefined,
  };
}

export function sourceFile(path: string): SourceFile {
  let described = files.get(path);
  if (!described) files.set(path, (described = describe(path)));
  return described;
}

function readPackage(folder: string, installedAs: string): PackageId {
  let manifest: { name?: unknown; version?: unknown } | null = null;
  try {
    manifest = JSON.parse(readText(join(folder, 'package.json')) ?? 'null') as typeof manifest;
  } catch {
    // The folder's name will do.
  }
  const { name, version } = manifest ?? ({} as NonNullable<typeof manifest>);
  return {
    name: typeof name === 'string' ? name : installedAs,
    version: typeof version === 'string' ? version : 'unknown',
  };
}

export function packageOf(file: SourceFile): PackageId | undefined {
  const { path, installedAs, inside = '', owner } = file;
  if (installedAs === undefined || owner) return owner;
  const folder = path.slice(0, path.length - inside.length);
  if (!packages.has(folder)) packages.set(folder, readPackage(folder, installedAs));
  return (file.owner = packages.get(folder));
}
