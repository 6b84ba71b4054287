import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';

const MISSING = 'No Chromium found. Install it on the PATH, or set CHROMIUM to its executable.';

function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  return (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find((file) => fs.existsSync(file));
}

/** Gives `open(context, html)`, which shows the page from a file, offline, in one browser for the whole test file. */
export function useChromium() {
  let launched;
  afterAll(async () => (await launched)?.close());

  return async function open({ skip }, html, options = {}) {
    const executablePath = findChromium();
    if (!executablePath && process.env.CI) throw new Error(MISSING);
    if (!executablePath) {
      console.warn(`Skipped. ${MISSING}`);
      skip(MISSING);
    }
    launched ??= chromium.launch({ executablePath, args: ['--disable-quic'] });

    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'eqtrace-html-'));
    const file = path.join(folder, 'report.html');
    fs.writeFileSync(file, html);
    const page = await (await launched).newPage({ offline: true, ...options });
    onTestFinished(async () => {
      await page.close();
      fs.rmSync(folder, { recursive: true });
    });

    /** Errors, dialogs and requests for anything but the page itself. */
    const incidents = [];
    const url = pathToFileURL(file).href;
    page.on('pageerror', (error) => incidents.push(error.message));
    page.on('console', (message) => incidents.push(message.text()));
    page.on('dialog', (dialog) => {
      incidents.push(dialog.message());
      dialog.dismiss();
    });
    page.on('request', (request) => request.url() === url || incidents.push(request.url()));
    await page.goto(url);
    return { page, incidents };
  };
}
