import fs from 'node:fs';
import { hexOf } from './bytes.js';

const NAME_BYTES = 16;

/** The device spares the load of node:crypto. */
function fillFromDevice(bytes: Uint8Array): boolean {
  if (process.platform === 'win32') return false;
  try {
    const device = fs.openSync('/dev/urandom', 'r');
    try {
      return fs.readSync(device, bytes, 0, bytes.length, null) === bytes.length;
    } finally {
      fs.closeSync(device);
    }
  } catch {
    return false;
  }
}

/** Only for use before the program runs. */
export function randomName(): string {
  const bytes = new Uint8Array(NAME_BYTES);
  return hexOf(fillFromDevice(bytes) ? bytes : process.getBuiltinModule('crypto').randomBytes(NAME_BYTES));
}
