/** A stack is a folder of test/stacks/packages, with a package.json and a lock file of its own. */
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createProject } from '../../support/project';

const sourceOf = (stack, file) => path.join(import.meta.dirname, '../packages', stack, file);

/** Returns the stack's node_modules, which is installed once for each lock file, beside the tests' projects. */
export function installStack(stack) {
  const lock = fs.readFileSync(sourceOf(stack, 'package-lock.json'));
  const id = createHash('sha256').update(lock).digest('hex').slice(0, 12);
  const folder = path.join(fs.realpathSync(os.tmpdir()), `eqtrace-stack-${stack}-${id}`);
  if (!fs.existsSync(folder)) {
    // Only a finished install gets the name, so neither a failure nor another worker leaves half of one.
    const draft = fs.mkdtempSync(`${folder}-`);
    try {
      for (const file of ['package.json', 'package-lock.json']) {
        fs.copyFileSync(sourceOf(stack, file), path.join(draft, file));
      }
      execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: draft, stdio: 'pipe' });
      fs.renameSync(draft, folder);
    } catch (error) {
      fs.rmSync(draft, { recursive: true, force: true });
      if (!fs.existsSync(folder)) throw error;
    }
  }
  return path.join(folder, 'node_modules');
}

/** Hard links, because bundlers refuse a node_modules that is a symbolic link out of the project. */
export function linkTree(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else fs.linkSync(source, target);
  }
}

/**
 * Like `createProject`, with the stack in the project's own node_modules, and its programs first on the PATH.
 * The installed files are shared between projects: replace one rather than write into it.
 */
export function createStackProject(stack, files = {}, options = {}) {
  const installed = installStack(stack);
  const { dependencies } = JSON.parse(fs.readFileSync(sourceOf(stack, 'package.json'), 'utf8'));
  const manifest = { name: 'project', version: '1.0.0', dependencies, ...files['package.json'] };
  const project = createProject({ ...files, 'package.json': manifest }, options);
  linkTree(installed, path.join(project.dir, 'node_modules'));
  return project;
}
