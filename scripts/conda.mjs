// Programs from conda-forge.
import { spawnSync } from 'node:child_process';

/** Installs the packages into a new folder. False if micromamba is missing: the caller may be able to do without. */
export function installFromCondaForge(folder, packages, { platform } = {}) {
  const source = ['--override-channels', '--channel', 'conda-forge', ...(platform ? ['--platform', platform] : [])];
  const args = ['create', '--quiet', '--yes', '--prefix', folder, ...source, ...packages];
  const { error, status } = spawnSync('micromamba', args, { stdio: 'inherit' });
  if (error?.code === 'ENOENT') return false;
  if (status !== 0) throw new Error(`micromamba could not install ${packages.join(', ')}.`, { cause: error });
  return true;
}
