import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../cli/progress.js';

function shownWhileScanning({ isTTY = true, TERM = 'xterm', msPerFile = 200 }) {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const writes = [];
  const files = withProgress(['a', 'b', 'c', 'd'], { isTTY, write: (text) => writes.push(text) }, { TERM });
  expect(Array.from(files, (file) => (vi.advanceTimersByTime(msPerFile), file))).toEqual(['a', 'b', 'c', 'd']);
  return writes;
}

test('counts a long scan on one line, and erases it', () => {
  const erase = '\r\x1b[K';
  const counts = [3, 4].map((number) => `${erase}Scanning recording ${number} of 4`);
  expect(shownWhileScanning({})).toEqual([...counts, erase]);
});

test.each([{ msPerFile: 10 }, { isTTY: false }, { TERM: 'dumb' }])('shows nothing with %j', (options) => {
  expect(shownWhileScanning(options)).toEqual([]);
});
