/** How long the page takes to give its verdict on each bundled example, beside one pass of the earlier release. */

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launch, settled } from '../../www/test/support/browser.ts';
import { dist, easyExamples } from '../../www/test/support/files.ts';
import { RELEASE, releaseDist } from '../release.ts';
import { type Benchmark, duration, printTable, sample } from '../support.ts';

const YARDSTICK = 'gap/d-5x40';

/** The seconds from navigation until the main figure is finished, and its first sentence. */
async function chartOf(browser: Browser, file: string, example: string): Promise<{ seconds: number; says: string }> {
  const page = await browser.newPage();
  await page.goto(`${pathToFileURL(file).href}#v=2&example=${example}&figure=iterations`);
  await page.locator('[data-figure=iterations] .progress[data-phase=done]').waitFor({ state: 'attached', timeout: 0 });
  const seconds = (await page.evaluate<number>('performance.now()')) / 1000;
  await settled(page);
  const [says = ''] = await page.locator('.conclusion strong').allInnerTexts();
  await page.close();
  return { seconds, says };
}

export const verdictsInThePage: Benchmark = async (config) => {
  const browser = await launch();
  try {
    const theirs = await chartOf(browser, join(releaseDist(config), 'index.html'), YARDSTICK);
    const ours = [];
    for (const example of sample(easyExamples(), Infinity, config))
      ours.push({ example, ...(await chartOf(browser, dist('index.html'), example)) });
    console.log(
      `By the clock, in Chromium. ${RELEASE} takes ${duration(theirs.seconds)} for one pass over ${YARDSTICK}.\n`,
    );
    printTable(
      ['example', 'to the verdict', 'in those passes', 'it says'],
      ours.map(({ example, seconds, says }) => [
        example,
        duration(seconds),
        (seconds / theirs.seconds).toFixed(2),
        says,
      ]),
    );
    const [slowest] = ours.toSorted((a, b) => b.seconds - a.seconds);
    const found = `${(slowest.seconds / theirs.seconds).toFixed(2)} passes, on ${slowest.example}`;
    const target = `every verdict in less than ${RELEASE}'s pass over ${YARDSTICK}`;
    return { verdicts: [{ target, found, met: slowest.seconds < theirs.seconds }], wrong: [] };
  } finally {
    await browser.close();
  }
};
