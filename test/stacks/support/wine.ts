/** Windows, as far as Wine is: Node.js for Windows, cmd.exe, drive letters and backslashes. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { folderOf, howToInstall, nodeOf, WINDOWS_VERSIONS } from '../../../scripts/nodes.mjs';

export const WINDOWS_RELEASES = Object.keys(WINDOWS_VERSIONS);

/** What is missing for these tests to run, if anything. */
export function missingForWine() {
  if (spawnSync('wineserver', ['--version']).error)
    return "Wine is not installed. Debian's packages are wine and wine64.";
  const absent = WINDOWS_RELEASES.find((release) => !fs.existsSync(nodeOf(release)));
  return absent && howToInstall(absent);
}

/** Wine 8 lacks the library from which Rust programs, such as Vite's bundler, take random bytes. */
function supplyRandomLibrary(drive) {
  const library = path.join(drive, 'windows/system32/bcryptprimitives.dll');
  if (fs.existsSync(library)) return;
  const definition = path.join(drive, 'random.def');
  fs.writeFileSync(definition, 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n');
  execFileSync('ld', ['-m', 'i386pep', '--dll', '--entry', '0', '-o', library, definition]);
}

/** npm's .cmd files jump to a label that does not exist, and count on cmd.exe to finish the line. Wine 8 does not. */
export function simplifyShims(folder) {
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.cmd'))) {
    const text = fs.readFileSync(path.join(folder, file), 'utf8');
    fs.writeFileSync(path.join(folder, file), text.replace(/^endLocal & goto .*%COMSPEC% & /m, ''));
  }
}

/** A new Windows installation in a temporary folder. `drive` is its C:. */
export async function createWindows() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-wine-')));
  const prefix = path.join(home, 'prefix');
  const drive = path.join(prefix, 'drive_c');
  const wineEnv = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Without these, Wine offers to download .NET and a browser.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };

  /** The streams are files, since Node.js under Wine cannot use the pipes of Linux. */
  async function exec(command, { cwd = home, release = WINDOWS_RELEASES.at(-1), env } = {}) {
    const folder = fs.mkdtempSync(path.join(home, 'streams-'));
    const files = ['stdin', 'stdout', 'stderr'].map((name) => path.join(folder, name));
    const stdio = files.map((file) => fs.openSync(file, 'a+'));
    const npm = { npm_config_offline: 'true', npm_config_update_notifier: 'false', npm_config_yes: 'false' };
    const WINEPATH = `Z:${fs.realpathSync(folderOf(release)).replaceAll('/', '\\')}`;
    const child = spawn('wine', command, { cwd, stdio, env: { ...wineEnv, ...npm, WINEPATH, NO_COLOR: '1', ...env } });
    const [status] = await once(child, 'exit');
    for (const descriptor of stdio) fs.closeSync(descriptor);
    const [, stdout, stderr] = files.map((file) => fs.readFileSync(file, 'utf8'));
    return { status, stdout, stderr };
  }

  function remove() {
    for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env: wineEnv });
    fs.rmSync(home, { recursive: true, force: true });
  }

  // Node.js refuses the Windows 7 that Wine 8 claims to be.
  const { status, stderr } = await exec(['winecfg', '-v', 'win10']);
  if (status !== 0) {
    remove();
    throw new Error(`Wine could not be set up: ${stderr}`);
  }
  supplyRandomLibrary(drive);
  return { drive, exec, remove };
}
