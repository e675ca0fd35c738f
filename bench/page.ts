/** The opening page in Chromium, beside the earlier release's: how soon its chart is there, and its longest task. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { launch } from '../www/test/support/browser.ts';
import { dist } from '../www/test/support/files.ts';
import { RELEASE, releaseDist } from './release.ts';
import { type Benchmark, duration, median, printTable, times } from './support.ts';

/** Milliseconds from the start of navigation, or of main-thread time. */
interface Timing {
  firstChart: number;
  finished: number;
  longestTask: number;
}

const LOADS = { quick: 7, full: 21 };
const MAX_SLOWDOWN = 1.3;
/** The browser reports no task that is shorter than this. */
const LONG_TASK_MS = 50;
const MAX_MEGABYTES = 2.2;

/** For each build, what holds once the first chart has been drawn with all the runs of its instance. */
const CHART_IS_DRAWN = {
  present: `document.querySelector('[data-complete] .chart')?.matches(':not([aria-busy=true], :empty)')`,
  release: `document.querySelector('[data-complete] .chart')?.matches(':not([aria-busy=true], :empty)')`,
};

/** Runs in the page, before its own script. It is text, so that the compiler adds nothing to it. */
const watcher = (chartIsDrawn: string): string => `window.timing = new Promise((resolve) => {
  const timing = { longestTask: 0 };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) timing.longestTask = Math.max(timing.longestTask, duration);
  }).observe({ type: 'longtask', buffered: true });
  new MutationObserver(() => {
    if (!timing.firstChart && ${chartIsDrawn}) timing.firstChart = performance.now();
    if (timing.firstChart && !timing.finished && !document.querySelector('[data-phase=running]')) {
      timing.finished = performance.now();
      setTimeout(() => resolve(timing), 300);
    }
  }).observe(document, { childList: true, subtree: true });
  setTimeout(() => resolve(null), 60000);
})`;

async function timeOneLoad(browser: Browser, file: string, chartIsDrawn: string): Promise<Timing> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(watcher(chartIsDrawn));
  // The browser is still setting up a new tab for a while, which is no part of the page's time.
  await page.waitForTimeout(500);
  await page.goto(pathToFileURL(file).href);
  const timing = await page.evaluate<Timing | null>('window.timing');
  await page.close();
  if (!timing) throw new Error(`${file} drew no chart.`);
  return timing;
}

function medians(timings: Timing[]): Timing {
  const of = (key: keyof Timing): number => median(timings.map((timing) => timing[key]));
  return { firstChart: of('firstChart'), finished: of('finished'), longestTask: of('longestTask') };
}

const megabytes = (file: string): number => gzipSync(readFileSync(file)).length / 1e6;
const task = ({ longestTask }: Timing): string => (longestTask ? `${longestTask} ms` : `under ${LONG_TASK_MS} ms`);

export const page: Benchmark = async (config) => {
  const files = { present: dist('index.html'), release: join(releaseDist(config), 'index.html') };
  const loads = config.full ? LOADS.full : LOADS.quick;
  const timings: Record<keyof typeof files, Timing[]> = { present: [], release: [] };
  const browser = await launch();
  try {
    for (let load = 0; load < loads; load++)
      for (const build of ['present', 'release'] as const)
        timings[build].push(await timeOneLoad(browser, files[build], CHART_IS_DRAWN[build]));
  } finally {
    await browser.close();
  }
  const [now, then] = [medians(timings.present), medians(timings.release)];
  const size = megabytes(files.present);
  const row = (name: string, key: keyof Timing): string[] => [
    name,
    duration(now[key] / 1000),
    duration(then[key] / 1000),
  ];
  console.log(
    `Chromium ${browser.version()}, from file://; medians of ${loads} loads in turns, with an empty cache.\n`,
  );
  printTable(
    ['measure', 'now', RELEASE],
    [
      row("first chart, with all its instance's runs", 'firstChart'),
      row('all the work of the opening page', 'finished'),
      ['longest main-thread task', task(now), task(then)],
      ['index.html, gzipped', `${size.toFixed(2)} MB`, `${megabytes(files.release).toFixed(2)} MB`],
    ],
  );
  const ratio = now.firstChart / then.firstChart;
  const verdicts = [
    {
      target: `first chart at most ${MAX_SLOWDOWN}× as late as ${RELEASE}'s`,
      found: times(ratio),
      met: ratio <= MAX_SLOWDOWN,
    },
    { target: `at most ${MAX_MEGABYTES} MB gzipped`, found: `${size.toFixed(2)} MB`, met: size <= MAX_MEGABYTES },
  ];
  return { verdicts, wrong: [] };
};
