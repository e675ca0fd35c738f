/** Solve in Chromium. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { example, input, load } from './support/files.ts';
import {
  button,
  enter,
  figure,
  press,
  session,
  settled,
  tableOf,
  textFile,
  textOf,
  upload,
  verdict,
  visit,
} from './support/session.ts';

const open = await session();
const lab = await load();

test('Stop ends a long search and keeps its best solution and bound', async () => {
  const page = await open('view=solve&example=gap/d-20x200', { wait: false });
  await page.getByRole('heading', { name: /^Best so far/ }).waitFor();
  await figure(page, 'closing').locator('svg.plot').waitFor();
  // Only a run that has lasted is remembered.
  await page
    .locator('.progress')
    .getByText(/^\d+\ss$/)
    .waitFor();
  const [worker] = page.workers();
  await Promise.all([new Promise((closed) => worker.once('close', closed)), button(page, 'Stop').click()]);

  assert.match(
    await textOf(page.locator('.verdict')),
    /^Best found: a cost of [\d,]+ No solution has a cost below.*cut short by Stop/,
  );
  assert.equal((await tableOf(figure(page, 'solution'))).length, 25);
  const kept = await textOf(page.locator('.verdict'));
  await visit(page, 'Data');
  await visit(page, 'Solve');
  assert.equal(await textOf(page.locator('.verdict')), kept);
  await button(page, 'Run again').click();
  await page.getByRole('heading', { name: /^Best so far/ }).waitFor();
  await page.getByRole('combobox', { name: 'Instance' }).selectOption('gap/two-agents');
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: a cost of 30');
});

test('a last few rows join the page before them', async () => {
  const rowsOf = async (lengths: number) => {
    const pieces = Array.from({ length: lengths }, (_, i) => `${600 + i} 1`);
    await upload(page, textFile('list.txt', `L= 1000\nm= ${lengths}\n${pieces.join('\n')}`));
    return (await tableOf(figure(page, 'solution'))).length;
  };
  const page = await open('view=solve&example=cutting/three-lengths');
  assert.deepEqual([await rowsOf(26), await rowsOf(40)], [26, 25]);
});

test('an exact search draws its tree and its closing gap', async () => {
  const page = await open('view=solve&example=gap/d-5x40');
  const { objective, nodes } = lab.solve(input(example('gap/d-5x40.txt')));
  assert.equal(await verdict(page), `Optimal: a cost of ${objective}`);
  assert.ok(nodes > 1);
  assert.equal((await tableOf(figure(page, 'tree')))[0][1], '–');
  assert.match(await textOf(figure(page, 'closing')), /best solution bound/);
});

test('the gap opens into the rows behind δ, with Γ and κ', async () => {
  const page = await open('view=solve&example=cutting/four-lengths&run.method=root');
  assert.equal(await verdict(page), 'Best found: 14 logs');
  const gap = figure(page, 'certificate');
  assert.equal(await textOf(gap.locator('.legend')), 'ε = 0 δ = 1.2143 Γ = 0.2143 κ = 1');
  // This point of δ's first block is nearer to the middle of Γ's, below it, than to its own.
  await gap.locator('.chart').click({ position: { x: 200, y: 25 } });
  assert.equal(await button(gap, '2 rows behind δ').getAttribute('aria-expanded'), 'true');
  assert.match(await textOf(gap.locator('tbody')), /14 5 0.1429 0.7143 .*45 1 0.5 0.5/);
});

test('a crew plan explains a pairing’s cost and an uncovered leg, and follows the rules form', async () => {
  const page = await open('view=solve&example=crew/overnight');
  const plan = figure(page, 'solution');
  await plan.getByRole('button', { name: /^2 GOT/ }).press('Enter');
  await plan.getByRole('heading', { name: /^Pairing 2, from GOT, costs/ }).waitFor();
  assert.match(await textOf(plan.getByRole('group', { name: 'Uncovered legs' })), /H 1 \w+/);
  assert.match(await textOf(page.locator('.verdict')), /10,000 is the penalty for legs that no pairing can cover/);

  await visit(page, 'Data');
  await enter(page, 'Shortest connection', '999');
  assert.match(
    await textOf(page.locator('.solve-bar .fault')),
    /“Shortest connection” \(999\) is above “Longest connection”/,
  );
  await enter(page, 'Shortest connection', '30');
  await enter(page, 'Uncovered leg', '2000');
  await press(page, 'Solve it');
  const { objective } = lab.solve(input(example('crew/overnight.csv')), {
    bases: ['GOT'],
    rules: { uncoveredCost: 2000 },
  });
  assert.equal(await verdict(page), `Optimal: a cost of ${objective}`);
});

test('a weight that has no role is pointed out', async () => {
  const page = await open('view=solve&example=cutting/four-lengths&run.method=root&run.w=0.1&run.form=tiebreak');
  assert.match(await textOf(page.locator('.notice')), /the same for every w/);
});
