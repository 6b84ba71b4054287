#!/usr/bin/env node
/** The `eqtrace` command. It is a bundle of its own, because an old Node.js could not even parse the rest. */
import { unsupportedRelease } from '../config/node-release.js';
import { INCOMPLETE } from './exit-status.js';

const complaint = unsupportedRelease(process.versions.node);
if (complaint) {
  process.stderr.write(`${complaint}\n`);
  process.exitCode = INCOMPLETE;
} else {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load it before the check
  require('./main.js');
}
