/** The project's files as `fix` sees them. In a dry run, what it writes stays in memory. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { MAX_SOURCE_LENGTH } from '../../analysis/parse/source.js';
import { resolveLinks } from '../../config/root.js';
import { UsageError } from '../../config/usage-error.js';
import { discard } from '../../reports/files.js';

const BYTE_ORDER_MARK = '\ufeff';

function causeOf(error: unknown): string {
  return (error as Error).message.replace(/, \w+( '.*)?$/s, '');
}

/** The draft is on the disk before it takes the file's name, so that a crash leaves the old text or the new. */
function writeAtomically(file: string, text: string, like: fs.Stats | undefined): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(draft, 'wx', like && 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, text);
      // Only the superuser can give a file away, and only the superuser's draft would otherwise change the owner.
      if (like && process.getuid?.() === 0) fs.fchownSync(descriptor, like.uid, like.gid);
      if (like) fs.fchmodSync(descriptor, like.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, file);
  } catch (error) {
    discard(draft);
    throw error;
  }
}

/** Every path is relative to the project's root, with forward slashes. Every fault is a UsageError. */
export class Workspace {
  /** Each written file's text before and after, with its byte-order mark. A new file has none before. */
  readonly changes = new Map<string, { before?: string; after: string }>();
  readonly #read = new Map<string, string>();

  constructor(
    readonly root: string,
    readonly isDryRun: boolean,
  ) {}

  pathOf(file: string): string {
    return path.join(this.root, file);
  }

  /** A link that leads nowhere counts too. */
  has(file: string): boolean {
    try {
      return this.changes.has(file) || fs.lstatSync(this.pathOf(file), { throwIfNoEntry: false }) !== undefined;
    } catch {
      // A report can name a path that no file could have.
      return false;
    }
  }

  /** The text without its byte-order mark. */
  read(file: string): string {
    const text = this.#read.get(file) ?? this.#fromDisk(file);
    this.#read.set(file, text);
    return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  }

  /** For a file that only gives a hint. */
  readIfPossible(file: string): string | undefined {
    try {
      return this.has(file) ? this.read(file) : undefined;
    } catch {
      return undefined;
    }
  }

  #fromDisk(file: string): string {
    let bytes: Buffer | undefined;
    try {
      const stats = fs.statSync(this.pathOf(file));
      if (stats.isFile() && stats.size <= MAX_SOURCE_LENGTH) bytes = fs.readFileSync(this.pathOf(file));
    } catch (error) {
      throw new UsageError(`${file}: cannot be read (${causeOf(error)}).`);
    }
    if (!bytes) throw new UsageError(`${file}: is not a regular file of at most ${MAX_SOURCE_LENGTH / 2 ** 20} MiB.`);
    return bytes.toString('utf8');
  }

  /** Whether writing the text back would give the same bytes. */
  isUtf8(file: string): boolean {
    return !this.read(file).includes('\ufffd') || isUtf8(fs.readFileSync(this.pathOf(file)));
  }

  write(file: string, text: string): void {
    const before = this.#read.get(file);
    const after = before?.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + text : text;
    if (!this.isDryRun) {
      if (before === undefined ? this.has(file) : this.#fromDisk(file) !== before) {
        throw new UsageError(`${file}: changed while it was being mended, and was left as it is.`);
      }
      try {
        const target = resolveLinks(this.pathOf(file));
        writeAtomically(target, after, before === undefined ? undefined : fs.statSync(target));
      } catch (error) {
        throw new UsageError(
          `${file}: cannot be written (${causeOf(error)}). Check its folder's permissions and the free space.`,
        );
      }
    }
    this.changes.set(file, { before: this.changes.has(file) ? this.changes.get(file)?.before : before, after });
    this.#read.set(file, after);
  }

  /** As `git apply` and `patch -p1` take it. */
  unifiedDiff(): string {
    const patches = [...this.changes].map(([file, { before, after }]) => {
      const from = before === undefined ? '/dev/null' : `a/${file}`;
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
      return createTwoFilesPatch(from, `b/${file}`, before ?? '', after, undefined, undefined, options);
    });
    return patches.join('');
  }
}
