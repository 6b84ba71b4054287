const QUIET_MS = 300;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** One line of the terminal that counts, once the work has gone on for a noticeable time. */
export class Progress {
  #nextDraw: number;
  #isDrawn = false;

  constructor(
    private readonly terminal: Terminal,
    env: NodeJS.ProcessEnv,
  ) {
    this.#nextDraw = terminal.isTTY && env.TERM !== 'dumb' ? performance.now() + QUIET_MS : Infinity;
  }

  show(text: string): void {
    if (performance.now() < this.#nextDraw) return;
    this.terminal.write(ERASE_LINE + text);
    this.#nextDraw = performance.now() + REDRAW_MS;
    this.#isDrawn = true;
  }

  erase(): void {
    if (this.#isDrawn) this.terminal.write(ERASE_LINE);
  }
}

export function* withProgress(files: string[], terminal: Terminal, env: NodeJS.ProcessEnv): Generator<string> {
  const progress = new Progress(terminal, env);
  try {
    for (const [index, file] of files.entries()) {
      progress.show(`Scanning recording ${index + 1} of ${files.length}`);
      yield file;
    }
  } finally {
    progress.erase();
  }
}
