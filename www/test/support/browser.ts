/** Drives the built page in the installed Chromium. */

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Frame, type Page } from 'playwright-core';
import { dist } from './files.ts';

export const PAGE_URL = pathToFileURL(dist('index.html')).href;

export function findProgram(...names: (string | undefined)[]): string | undefined {
  const folders = ['', ...(process.env.PATH ?? '').split(delimiter)];
  return names.flatMap((name) => (name ? folders.map((folder) => join(folder, name)) : [])).find(existsSync);
}

export function launch(args: string[] = []): Promise<Browser> {
  const mac = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
  const executablePath = findProgram(process.env.CHROMIUM, 'chromium', 'chromium-browser', 'google-chrome', mac);
  if (!executablePath) throw new Error('Chromium was not found: run `make chromium`, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args] });
}

/** Waits until the page has started, nothing is running, and every chart is drawn. */
export async function settled(page: Page | Frame): Promise<void> {
  await page.locator('.lab').first().waitFor({ state: 'attached' });
  const busy = page.locator('[data-phase=running], .chart:empty');
  // One call often leads to the next, so the page has to be found idle twice running.
  do {
    await busy.first().waitFor({ state: 'detached', timeout: 180_000 });
    await page.waitForTimeout(100);
  } while ((await busy.count()) > 0);
}
