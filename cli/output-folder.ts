import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../config/usage-error.js';
import { ownRecordingFiles, recordingsFolder } from '../recorder/recording-files.js';
import { clearReports } from '../reports/files.js';

/** Removes what an earlier run wrote, and nothing else. */
export function clearOutput(outDir: string): void {
  if (!isFolder(outDir)) return;
  clearReports(outDir);
  writingTo(recordingsFolder(outDir), () => {
    for (const file of ownRecordingFiles(outDir)) fs.rmSync(file, { force: true });
  });
}

/** Writes for real, since permissions say nothing of a read-only or full disk. */
export function checkWritable(folder: string): void {
  const probe = path.join(folder, `.eqtrace-${process.pid}.tmp`);
  writingTo(folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    try {
      fs.writeFileSync(probe, 'eqtrace');
    } finally {
      fs.rmSync(probe, { force: true });
    }
  });
}

/** Turns a refusal by the file system into a message for the user. */
export function writingTo(folder: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const cause = message.split(`, ${syscall}`)[0];
    throw new UsageError(
      `${folder}: cannot be written (${cause}). Check its permissions and the free space, or choose another --out.`,
    );
  }
}

export function isFolder(target: string): boolean {
  return fs.existsSync(target) && fs.statSync(target).isDirectory();
}
