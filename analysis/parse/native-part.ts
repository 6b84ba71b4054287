/** How the parser loads its native part. The build gives it this in place of Node's `createRequire`. */
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** From the build. */
declare const EQTRACE_PARSER_VERSION: string;

/**
 * Yarn's Plug'n'Play unpacks eqtrace and the native part side by side, each into `NAME-npm-VERSION-ID/node_modules`.
 * Only Yarn's hooks lead from one to the other, and a process that has its own NODE_OPTIONS lacks them.
 */
function unpackedByYarn(name: string, bundleUrl: string): string | undefined {
  const unplugged = fileURLToPath(new URL('../../../../', bundleUrl));
  const prefix = `${name.replace('/', '-')}-npm-${EQTRACE_PARSER_VERSION}-`;
  try {
    const folder = fs.readdirSync(unplugged).find((each) => each.startsWith(prefix));
    return folder && path.join(unplugged, folder, 'node_modules', name);
  } catch {
    return undefined;
  }
}

export function createRequire(bundleUrl: string): NodeJS.Require {
  const load = Module.createRequire(bundleUrl);
  function loadFromAnywhere(request: string): unknown {
    try {
      return load(request);
    } catch (error) {
      const [, name, rest = ''] = /^(@[^/]+\/[^/]+)(.*)$/.exec(request) ?? [];
      const folder = name && unpackedByYarn(name, bundleUrl);
      if (!folder) throw error;
      return load(folder + rest);
    }
  }
  return Object.assign(loadFromAnywhere, load);
}
