/** The opening page in Chromium: how soon its chart is there, and how long the main thread is held up meanwhile. */

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { launch, PAGE_URL } from '../www/test/support/browser.ts';
import { dist } from '../www/test/support/files.ts';

/** Milliseconds from the start of navigation, or of main-thread time. */
interface Timing {
  firstPoints: number;
  firstChart: number;
  finished: number;
  longestTask: number;
}

const LOADS = 5;
const POINTS = 21;
/** The browser reports no task that is shorter than this. */
const LONG_TASK_MS = 50;

/** Runs in the page, before its own script. It is text, so that the compiler adds nothing to it. */
const WATCHER = `window.timing = new Promise((resolve) => {
  const timing = { longestTask: 0 };
  let sweepStart = Infinity;
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries())
      if (startTime >= sweepStart) timing.longestTask = Math.max(timing.longestTask, duration);
  }).observe({ type: 'longtask' });
  new MutationObserver(() => {
    const points = document.querySelector('.chart')?.querySelectorAll('[aria-label=dot] > *').length ?? 0;
    if (document.querySelector('.progress button')) sweepStart = Math.min(sweepStart, performance.now());
    if (points > 0) timing.firstPoints ??= performance.now();
    if (points >= ${POINTS}) timing.firstChart ??= performance.now();
    if (points >= ${POINTS} && document.querySelector('[data-phase=done]')) {
      timing.finished ??= performance.now();
      setTimeout(() => resolve(timing), 300);
    }
  }).observe(document, { childList: true, subtree: true });
})`;

async function timeOneLoad(browser: Browser): Promise<Timing> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(WATCHER);
  await page.goto(PAGE_URL);
  const timing = await page.evaluate<Timing>('window.timing');
  await page.close();
  return timing;
}

export async function benchPage(): Promise<void> {
  const browser = await launch();
  const timings: Timing[] = [];
  try {
    for (let load = 0; load < LOADS; load++) timings.push(await timeOneLoad(browser));
  } finally {
    await browser.close();
  }
  const median = (key: keyof Timing): number => timings.map((timing) => timing[key]).sort((a, b) => a - b)[LOADS >> 1];
  const seconds = (key: keyof Timing): string => `${(median(key) / 1000).toFixed(2)} s`;
  const longest = median('longestTask');
  const rows = [
    ['measure', 'result', 'aim'],
    ['---', '---', '---'],
    ['first points drawn', seconds('firstPoints'), ''],
    [`first chart: the instance's ${POINTS} runs`, seconds('firstChart'), '1 s'],
    ['the generated set beside it finished too', seconds('finished'), ''],
    [
      'longest main-thread task during the sweep',
      longest ? `${Math.round(longest)} ms` : `under ${LONG_TASK_MS} ms`,
      '50 ms',
    ],
    ['index.html, gzipped', `${(gzipSync(readFileSync(dist('index.html'))).length / 1e6).toFixed(2)} MB`, '1.2 MB'],
  ];
  console.log(
    `\n## The page\n\nChromium ${browser.version()}, from file://; medians of ${LOADS} loads with an empty cache.\n`,
  );
  console.log(rows.map((row) => `| ${row.join(' | ')} |`).join('\n'));
}
