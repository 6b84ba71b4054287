const QUIET_MS = 300;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** Yields the files, and counts them on one line of the terminal once the work has gone on for a noticeable time. */
export function* withProgress(files: string[], terminal: Terminal, env: NodeJS.ProcessEnv): Generator<string> {
  let nextDraw = terminal.isTTY && env.TERM !== 'dumb' ? performance.now() + QUIET_MS : Infinity;
  let isDrawn = false;
  try {
    for (const [index, file] of files.entries()) {
      if (performance.now() >= nextDraw) {
        terminal.write(`${ERASE_LINE}Scanning recording ${index + 1} of ${files.length}`);
        nextDraw = performance.now() + REDRAW_MS;
        isDrawn = true;
      }
      yield file;
    }
  } finally {
    if (isDrawn) terminal.write(ERASE_LINE);
  }
}
