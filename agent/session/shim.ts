/** Shell scripts that stand first on the path, and hand over to the next program of their name. */
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { journalLine } from '../../recorder/journal.js';
import { IS_CONFINED_IN_SHELL, UNDER_PERMISSION_MODEL } from './confinement.js';
import { preloadOption, shimFolder } from './environment.js';
import { SESSION_VARIABLE, SHARED_JOURNAL } from './files.js';
import { SHIMMED_PROGRAMS } from './launch.js';

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * dash drops variables with names such as `INPUT_DRY-RUN`. Linux still has them, and `env -S` can put them back without
 * their values showing in a command line.
 */
const HAND_OVER = String.raw`keep() {
  shim_count=$((shim_count + 1))
  export "EQTRACE_KEPT_$shim_count=$1"
  shim_kept="-u EQTRACE_KEPT_$shim_count $shim_kept \$""{EQTRACE_KEPT_$shim_count}"
}
hand_over() {
  shim_count=0 shim_kept=--
  [ -n "$BASH_VERSION" ] || eval "$(LC_ALL=C /bin/sed -z "/^[A-Za-z_][A-Za-z0-9_]*=/d; /=/!d; s/'/'\\\\''/g; s/.*/keep '&';/" /proc/$$/environ 2>/dev/null)"
  [ $shim_count = 0 ] || ! /usr/bin/env -S /bin/true 2>/dev/null || exec /usr/bin/env -S "$shim_kept" "$@"
  exec "$@"
}`;

/** The script's own variables would reach the program if it had any of the same name. Hence their prefix. */
function script(folder: string, program: string, body: string): string {
  return `#!/bin/sh
${HAND_OVER}
shim_entry=${quoted(shimFolder(folder, program) + delimiter)}
shim_path=$PATH
while case "$PATH" in *"$shim_entry"*) true ;; *) false ;; esac; do PATH="\${PATH%%"$shim_entry"*}\${PATH#*"$shim_entry"}"; done
[ "$(command -v ${program})" != "$0" ] || exit 127
${body}
hand_over ${program} "$@"
`;
}

/** Adds the agent again, for a script that sets its own NODE_OPTIONS or a tool that drops them. */
function nodeShim(agentFile: string, folder: string): string {
  const blindSpot = journalLine({ type: 'blind-spot', blindSpot: { kind: 'file', message: UNDER_PERMISSION_MODEL } });
  return `shim_option=${quoted(preloadOption(agentFile, folder))}
${IS_CONFINED_IN_SHELL}
case "\${NODE_OPTIONS-}" in
  *"$shim_option"*) ;;
  *) export NODE_OPTIONS="$shim_option\${NODE_OPTIONS+ $NODE_OPTIONS}" ;;
esac
if is_confined "$@"; then
  printf %s ${quoted(blindSpot)} >>${quoted(join(folder, SHARED_JOURNAL))}
  NODE_OPTIONS="\${NODE_OPTIONS%%"$shim_option"*}\${NODE_OPTIONS#*"$shim_option"}"
  [ -n "$NODE_OPTIONS" ] || unset NODE_OPTIONS
  unset ${SESSION_VARIABLE}
fi
case "\${NODE_OPTIONS-}| $* " in
  "$shim_option|"*" --env-file"*)
    shim_options=$(NODE_OPTIONS= node -- ${quoted(join(dirname(agentFile), 'print-options.js'))} "$@")
    NODE_OPTIONS="$shim_option\${shim_options:+ $shim_options}"
    ;;
esac
# With --run, Node starts a shell without loading the agent, which would have put this shim back.
case " $* " in " --run "* | " --run="*) shim_next=$(command -v node) && PATH=$shim_path && hand_over "$shim_next" "$@" ;; esac`;
}

function announcingShim(agentFile: string, folder: string, program: string): string {
  const command = [process.execPath, '--', join(dirname(agentFile), 'announce.js'), folder, program].map(quoted);
  return `eval "$(NODE_OPTIONS= NODE_V8_COVERAGE= ${command.join(' ')} "$@" </dev/null 2>/dev/null)"`;
}

export function writeShims(agentFile: string, folder: string): void {
  for (const program of ['node', ...SHIMMED_PROGRAMS]) {
    const body = program === 'node' ? nodeShim(agentFile, folder) : announcingShim(agentFile, folder, program);
    fs.mkdirSync(shimFolder(folder, program), { recursive: true });
    fs.writeFileSync(join(shimFolder(folder, program), program), script(folder, program, body), { mode: 0o700 });
  }
}
