import path from 'node:path';
import { loadConfig } from '../../config/load.js';
import { UsageError } from '../../config/usage-error.js';
import { createProject } from '../support/project.js';

/** A throw-away project whose `load` gives its configuration, from the root or from a folder in it. */
export function configProject(files) {
  const project = createProject(files);
  const load = ({ flags = {}, env = {}, cwd = '.' } = {}) =>
    loadConfig({ flags, env, cwd: path.resolve(project.dir, cwd) });
  return { ...project, load };
}

export const loadYaml = (yaml) => configProject({ 'appmap.yml': yaml }).load();

/** The message of the UsageError that the action throws. Any other error passes through. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
  return 'accepted';
}

export const refusalOf = (yaml) => refusal(() => loadYaml(yaml));
