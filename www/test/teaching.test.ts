/** Stepping, and pricing by hand. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { example, input, load } from './support/files.ts';
import { button, figure, press, session, settled, textOf } from './support/session.ts';

const open = await session();
const lab = await load();
const story = (page: Page) => textOf(page.locator('.story'));

test('a run can be stepped, scrubbed and played, by buttons and by keys', async () => {
  const page = await open('view=steps');
  assert.match(await story(page), /starts with 3 columns.*6.667.*“6 \+ 4”, of reduced cost −1\/2/);
  assert.match(await textOf(page.locator('.matrix')), /Length 4 · 2 · ≥ 4 1\/2/);
  assert.match(await textOf(page.locator('.program')), /1 a6 \+ 1\/2 a4 \+ 1\/3 a3.*≤ 10/);
  await press(page, 'Next');
  assert.match(await story(page), /falls from 20\/3 ≈ 6.667 to 31\/6 ≈ 5.167/);
  await page.keyboard.press('End');
  await page.getByText('Round 3 of 3').waitFor();
  assert.match(await story(page), /optimum of the whole LP.*5 logs/);
  await page.keyboard.press('ArrowLeft');
  await page.getByText('Round 2 of 3').waitFor();
  await page.getByRole('slider').fill('1');
  await button(page, 'Play').click();
  await page.getByText('Round 3 of 3').waitFor();
  await button(page, 'Play').waitFor();
});

test('a late round of a long run is replayed, beside a second run', async () => {
  const page = await open('view=steps&example=cutting/class18&round=30');
  await page.getByLabel('Two runs side by side').check();
  await settled(page);
  for (const [i, w] of [0, 0.05].entries()) {
    const [round] = lab.trace(input(example('cutting/class18.txt')), { method: 'root', w, from: 30, count: 1 }).rounds;
    assert.ok((await textOf(page.locator('.story').nth(i))).includes(`“${round.newColumns[0].column.label}”`));
  }
  await press(page, 'Last');
  assert.match(await textOf(page.locator('.run-name').nth(1)), /ended in round/);
});

test('the last round of a run with a large w shows the pattern that it passes over', async () => {
  const page = await open('view=steps&example=cutting/four-lengths&run.w=0.3');
  assert.match(await story(page), /reduced cost −2\/7, but w = 0.3 makes its weighted price 0.186.*stops short/);
  assert.match(await textOf(page.locator('.reckoning.bound')), /^14.595 master’s value ÷ 9\/7 v = 11.352/);
});

test('with a weight, a round says how its costs and multipliers differ from the true ones', async () => {
  const page = await open('view=steps&example=cutting/four-lengths&run.w=0.05&round=2');
  // (1 − 2w) / (1 − w) is 18/19.
  assert.match(await textOf(figure(page, 'rounds')), /These costs include the weight.*18\/19 times its dual/);
});

for (const [id, drawing, value] of [
  ['gap/two-agents', '.column-picture .strip', 'a cost of 30'],
  ['crew/six-legs', '.drawing .lit[d^=M]', 'a cost of 480'],
]) {
  test(`the rounds of ${id} draw their columns`, async () => {
    const page = await open(`view=steps&example=${id}`);
    assert.equal(await page.locator(drawing).count(), 1);
    await press(page, 'Last');
    assert.ok((await story(page)).includes(value));
  });
}

test('a student builds a pattern, sees its reduced cost and adds it', async () => {
  const page = await open('view=pricer');
  await press(page, 'One more of length 6');
  await press(page, 'One more of length 6');
  assert.match(await textOf(page.locator('.trial')), /^Not legal/);
  assert.ok(await button(page, 'Add it to the master').isDisabled());
  await press(page, 'One fewer of length 6');
  await press(page, 'One more of length 3');
  assert.match(await textOf(page.locator('.trial')), /= −1\/3 reduced cost.*The best pattern reaches −1\/2/);
  await press(page, 'Add it to the master');
  assert.match(await story(page), /6.667 to 17\/3 ≈ 5.667/);
  await press(page, 'Undo');
  assert.match(await story(page), /has 3 columns/);
});

for (const [id, optimum] of [
  ['cutting/three-lengths', 5],
  ['gap/two-agents', 30],
  ['crew/six-legs', 405],
]) {
  test(`adding the best column again and again solves the LP of ${id}`, async () => {
    const page = await open(`view=pricer&example=${id}`);
    for (let added = 0; added < 20 && (await button(page, 'Show the best').isEnabled()); added++) {
      await press(page, 'Show the best');
      await press(page, 'Add it to the master');
    }
    assert.match(await story(page), new RegExp(` ${optimum}\\. No \\w+ can improve it`));
  });
}
