/** `node announce.js SESSION PROGRAM ARGS...`, for a shim: tells the session, and prints the variables to set. */
import fs from 'node:fs';
import { inheritanceIn } from './environment.js';
import { announce } from './launch.js';
import { launcherOutside } from './outside.js';
import { quoted } from './shim.js';

const [folder = '', command, ...args] = process.argv.slice(2);
const launcher = launcherOutside({ ...inheritanceIn(process.env), folder });
for (const [name, value = ''] of Object.entries(announce({ command, args }, process.env, launcher)))
  fs.writeSync(1, `export ${name}=${quoted(value)}\n`);
