/** The thesis's experiments in Chromium, as links of version 1 open them. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Locator, Page } from 'playwright-core';
import { example, input, load } from './support/files.ts';
import { csvOf, enter, figure, press, session, settled, tableOf, textOf, visit } from './support/session.ts';

const open = await session();
const lab = await load();

test('a link of version 1 opens the thesis’s chart', async () => {
  const page = await open('v=1');
  const [own, set] = await figure(page, 'iterations').all();
  const { points, optimum } = lab.sweep(input(example('cutting/class18.txt')), { method: 'root' });

  assert.match(await textOf(own), new RegExp(`The optimum is ${optimum} logs`));
  assert.match(await textOf(set), /Mean of 20 generated lists of class 18/);
  assert.match(await textOf(figure(page, 'solution')), new RegExp(`${optimum} logs in \\d+ patterns`));
  assert.deepEqual(
    (await csvOf(own)).map((row) => [
      row['Weight w'],
      row.Logs,
      row['Iterations in all'],
      row['Iterations to the optimum'],
    ]),
    points.map((run) => [run.w, run.objective, run.iterations, run.iterationsToOptimum ?? ''].map(String)),
  );
  const upper = own.locator('.chart').first();
  const reached = points.filter((run) => run.iterationsToOptimum !== null).length;
  assert.equal(await upper.locator('[aria-label=dot] circle').count(), reached);
  assert.equal(await upper.locator('[aria-label=dot] path').count(), points.length - reached);
});

test('the range and the form of a sweep can be set, and a point opens its run', async () => {
  const page = await open('example=cutting/class16&sweep.points=3');
  await enter(page, 'w to', '2');
  assert.match(await textOf(page.getByRole('alert')), /Enter a number from 0 to 0.999/);
  await enter(page, 'w to', '0.1');
  await press(page, 'More settings');
  await page.getByLabel('Form: where w acts').selectOption('pricing');
  await settled(page);
  assert.deepEqual(
    (await tableOf(figure(page, 'iterations'))).map(([w]) => w),
    ['0', '0.05', '0.1'],
  );

  await page.locator('.chart').first().click();
  await figure(page, 'rounds').waitFor();
  assert.match(await textOf(figure(page, 'rounds')), /w = 0.05, in pricing only/);
});

test('a point opens on a bare click, on a second tap, and when the chart is redrawn under the press', async () => {
  const moves: ((page: Page, chart: Locator) => Promise<void>)[] = [
    (_, chart) =>
      chart.evaluate((box) => {
        const { x, y, width, height } = box.getBoundingClientRect();
        box.dispatchEvent(new MouseEvent('click', { clientX: x + width / 2, clientY: y + height / 2 }));
      }),
    async (page, chart) => {
      await chart.tap();
      await chart.getByText('This run').waitFor();
      assert.doesNotMatch(page.url(), /view=steps/);
      await chart.tap();
    },
    async (page, chart) => {
      await chart.hover();
      await page.mouse.down();
      await page.setViewportSize({ width: 1150, height: 900 });
      await settled(page);
      await page.mouse.up();
    },
  ];
  const page = await open('example=cutting/four-lengths&sweep.points=3', { hasTouch: true });
  for (const move of moves) {
    await move(page, page.locator('.chart').first());
    await page.getByRole('heading', { name: /^Column generation, w\s=\s0.1$/ }).waitFor();
    await visit(page, 'Sweep');
  }
});

test('for GAP the page says why w has no role, and charts extra columns', async () => {
  const page = await open('example=gap/c-4x12');
  assert.match(await textOf(page.locator('.explanation')), /exactly once.*w nothing to discourage.*at least once/);
  const { points } = lab.sweep(input(example('gap/c-4x12.txt')), {
    method: 'root',
    over: 'extraAtEnd',
    values: [0, 5, 10, 15, 20],
  });
  assert.deepEqual(
    (await csvOf(figure(page, 'extra'))).map((row) => row.Cost),
    points.map(({ objective }) => String(objective ?? '')),
  );
});

test('a crew sweep has a logarithmic axis, seeds and deadheads', async () => {
  const page = await open('example=crew/six-legs&sweep.points=5');
  assert.match(await textOf(figure(page, 'cost')), /mean and range of 3 seeds.*logarithmic/);
  assert.deepEqual(
    [...new Set((await tableOf(figure(page, 'cost'))).map(([w]) => Number(w)))],
    [0, 0.00001, 0.0001, 0.001, 0.01, 0.1],
  );
  assert.equal((await csvOf(figure(page, 'deadheads')))[0].Deadheads, '2');
});

test('Stop keeps the points of a sweep', async () => {
  const page = await open('sweep.instances=500', { wait: false });
  await page.getByText(/Mean of [1-9]\d* generated/).waitFor();
  await figure(page, 'solution').waitFor();
  await press(page, 'Stop');
  assert.match(await textOf(page.locator('.progress').last()), /Stopped/);
  assert.equal((await tableOf(figure(page, 'iterations').first())).length, 21);
});
