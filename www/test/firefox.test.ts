/** The main path in the installed Firefox, which Playwright cannot drive. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { findProgram, PAGE_URL } from './support/browser.ts';
import { example } from './support/files.ts';

const executablePath = findProgram(process.env.FIREFOX, 'firefox-esr', 'firefox');

test(
  'Firefox draws the chart, solves uploads and stops a run',
  { skip: !executablePath && 'Firefox is not installed' },
  async (t) => {
    const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 120_000 });
    t.after(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const shows = (text: string) =>
      page.waitForFunction(
        (wanted) => document.querySelector('main')?.innerText.includes(wanted),
        { polling: 200 },
        text,
      );
    const upload = async (file: string) => (await page.$('input[type=file]'))!.uploadFile(example(file));

    await page.goto(`${PAGE_URL}#sweep.instances=2`);
    await shows('The optimum is');
    await page.waitForSelector('.chart circle');
    assert.equal(await page.$('.notice'), null);

    for (const [file, answer] of [
      ['cutting/four-lengths.txt', 'Optimal: 13 logs'],
      ['gap/two-agents.txt', 'Optimal: a cost of 30'],
      ['crew/six-legs.csv', 'Optimal: a cost of 480'],
      ['gap/d-20x200.txt', 'Best so far'],
    ]) {
      await upload(file);
      await shows(answer);
    }
    await page.click('.progress button');
    await shows('cut short by Stop');
  },
);
