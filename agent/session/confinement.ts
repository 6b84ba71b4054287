/**
 * Under Node's permission model, or as another user, a process cannot reach the session, and may crash on loading the
 * agent. It can tell nobody, so whoever starts it leaves the agent out and names the blind spot.
 */

export const UNDER_PERMISSION_MODEL =
  "A process under Node's permission model is not watched. It needs --allow-fs-read=*, --allow-fs-write=* and --allow-addons.";
export const AS_OTHER_USER = 'A process that was started as another user is not watched.';

/** A program's own arguments may hold `--permission` too, but only Node's come first or go with `--allow-fs-read`. */
export function isConfinedBy(args: unknown[], nodeOptions = ''): boolean {
  const words = ` ${args.filter((arg) => typeof arg === 'string' && /^\S*$/.test(arg)).join(' ')} ${nodeOptions} `;
  if (words.includes(' --allow-fs-read=* ') && words.includes(' --allow-fs-write=* ')) return false;
  return words.startsWith(' --permission ') || (words.includes('-permission ') && words.includes(' --allow-fs-read'));
}

/** The same test, as a shell function of Node's arguments. */
export const IS_CONFINED_IN_SHELL = `is_confined() {
  case " $* \${NODE_OPTIONS-} " in
    *" --allow-fs-read=* "*"--allow-fs-write=* "* | *" --allow-fs-write=* "*"--allow-fs-read=* "*) false ;;
    " --permission "* | *"-permission "*"--allow-fs-read"* | *" --allow-fs-read"*"-permission "*) true ;;
    *) false ;;
  esac
}`;
