/** `node print-options.js ARGS...`, for the shim: the NODE_OPTIONS that Node's arguments take from a file. */
import fs from 'node:fs';
import { optionsInEnvFiles, readIfPossible } from './env-files.js';

fs.writeSync(1, optionsInEnvFiles({ args: process.argv.slice(2) }, readIfPossible) ?? '');
