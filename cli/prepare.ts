import path from 'node:path';
import type { Config, Flags } from '../config/config.js';
import { loadConfig } from '../config/load.js';
import { isFolder } from './output-folder.js';

const DEFAULT_OUT = 'tmp/appmap/eqtrace';

/** Checks the settings. `clear` gets the output folder even if they are bad, lest old reports pass for new ones. */
export function prepare(flags: Flags, clear: (outDir: string, config?: Config) => void): Config {
  let config: Config | undefined;
  try {
    config = loadConfig({ flags, env: process.env, cwd: process.cwd() });
  } finally {
    const outDir = config?.outDir ?? path.resolve(flags.out || process.env.EQTRACE_OUT || DEFAULT_OUT);
    if (isFolder(outDir)) clear(outDir, config);
  }
  return config;
}
