/** The files that `fix` never writes to. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { relativeToRoot } from '../../config/root.js';
import type { Workspace } from './workspace.js';

const BUILT_FOLDER =
  /(?:^|\/)(?:dist|generated|__generated__|vendor|\.(?:next|nuxt|output|svelte-kit|vercel|wrangler|yarn))\//;
/** A comment may well speak of a generated token or code, so the words must be about the file. */
const SAYS_GENERATED =
  /@generated\b|\bdo not (?:edit|modify)\b|\bthis (?:file|code|module) (?:is|was|has been) [\w -]{0,15}generated\b|^\W*(?:auto-?|automatically |code |file )?generated(?: (?:by|from|file)\b|\W*$)/im;
const COMPILED =
  /^\/\/[#@] sourceMappingURL=|^Object\.defineProperty\(exports, "__esModule"|^var __(?:defProp|toESM|webpack_\w+) = /m;
const LEADING_COMMENTS = /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|['"]use \w+['"];?)*/;
const MINIFIED_LINE = 1000;

/** A project that lies in an ignored folder of some other repository is not thereby generated. */
export function isIgnoredByGit(root: string, file: string): boolean {
  const isIgnored = (target: string): boolean =>
    spawnSync('git', ['check-ignore', '--quiet', '--', target], { cwd: root, stdio: 'ignore' }).status === 0;
  return isIgnored(file) && !isIgnored('package.json');
}

/** These names are common for source too, further down. */
function isInPackageOutput(workspace: Workspace, file: string): boolean {
  return [...file.matchAll(/(?<=^|\/)(?:build|out)\//g)].some(({ index }) =>
    workspace.has(`${file.slice(0, index)}package.json`),
  );
}

function isGenerated(workspace: Workspace, file: string): boolean {
  const text = workspace.read(file);
  const hasSource = ['ts', 'tsx'].some(
    (extension) => /\.[cm]?js$/.test(file) && workspace.has(file.replace(/js$/, extension)),
  );
  return (
    BUILT_FOLDER.test(file) ||
    /\.(?:min|bundle|gen|generated)\.\w+$/.test(file) ||
    isInPackageOutput(workspace, file) ||
    hasSource ||
    SAYS_GENERATED.test(LEADING_COMMENTS.exec(text)?.[0] ?? '') ||
    COMPILED.test(text) ||
    text.length / text.split('\n').length > MINIFIED_LINE ||
    isIgnoredByGit(workspace.root, file)
  );
}

/** Renaming a draft over a file asks only the folder's permission, so the file's own is asked here. */
function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A sentence on why the file must stay as it is, if it must. */
export function reasonToSpare(workspace: Workspace, file: string): string | undefined {
  const real = relativeToRoot(workspace.root, path.resolve(workspace.root, file));
  const isOutside = (name: string): boolean => path.isAbsolute(name) || name.split(/[\\/]/).includes('..');
  if (isOutside(file) || isOutside(real)) return 'This file is outside the project. Mend it from its own project.';
  if ([file, real].some((name) => name.split('/').includes('node_modules')))
    return 'This file belongs to a dependency.';
  if (workspace.changes.has(file) && workspace.changes.get(file)?.before === undefined) return undefined;
  if (!fs.existsSync(workspace.pathOf(file))) return 'This file no longer exists.';
  if (real !== file) return `This file is a link to ${real}. Run eqtrace again, and then fix.`;
  if (isGenerated(workspace, file)) return 'This file is generated, or ignored by Git. Mend what it is made from.';
  if (!isWritable(workspace.pathOf(file))) return 'This file is read-only.';
  return workspace.isUtf8(file) ? undefined : 'This file is not valid UTF-8, so writing it could damage it.';
}
