/** A `node` that hands over to the next one on the path, with the agent in NODE_OPTIONS unless it is confined. */
import { delimiter, dirname, join } from 'node:path';
import { JOURNAL_SUFFIX, journalLine } from '../../recorder/journal.js';
import { IS_CONFINED_IN_SHELL, UNDER_PERMISSION_MODEL } from './confinement.js';
import { preloadOption } from './environment.js';
import { SESSION_VARIABLE, SHIM_FOLDER } from './files.js';

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function shimScript(agentFile: string, folder: string): string {
  const blindSpot = journalLine({ type: 'blind-spot', blindSpot: { kind: 'file', message: UNDER_PERMISSION_MODEL } });
  return `#!/bin/sh
option=${quoted(preloadOption(agentFile))}
shim=${quoted(join(folder, SHIM_FOLDER) + delimiter)}
${IS_CONFINED_IN_SHELL}
case "\${NODE_OPTIONS-}" in
  *"$option"*) ;;
  *) [ -z "\${${SESSION_VARIABLE}-}" ] || export NODE_OPTIONS="$option\${NODE_OPTIONS+ $NODE_OPTIONS}" ;;
esac
if [ -n "\${${SESSION_VARIABLE}-}" ] && is_confined "$@"; then
  printf %s ${quoted(blindSpot)} >>${quoted(join(folder, `shim${JOURNAL_SUFFIX}`))}
  NODE_OPTIONS="\${NODE_OPTIONS%%"$option"*}\${NODE_OPTIONS#*"$option"}"
  [ -n "$NODE_OPTIONS" ] || unset NODE_OPTIONS
  unset ${SESSION_VARIABLE}
fi
path_with_shim=$PATH
while case "$PATH" in *"$shim"*) true ;; *) false ;; esac; do PATH="\${PATH%%"$shim"*}\${PATH#*"$shim"}"; done
[ "$(command -v node)" != "$0" ] || exit 127
case "\${NODE_OPTIONS-}| $* " in
  "$option|"*" --env-file"*)
    from_files=$(NODE_OPTIONS= node -- ${quoted(join(dirname(agentFile), 'print-options.js'))} "$@")
    NODE_OPTIONS="$option\${from_files:+ $from_files}"
    ;;
esac
# With --run, Node starts a shell without loading the agent, which would have put this shim back.
case " $* " in " --run "* | " --run="*) node=$(command -v node) && PATH=$path_with_shim && exec "$node" "$@" ;; esac
exec node "$@"
`;
}
