/** Compare in Chromium, and the calls behind it. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Problem } from '../api/types.ts';
import { example, input, load, needsPublished, published } from './support/files.ts';
import {
  button,
  csvOf,
  dragged,
  figure,
  press,
  session,
  settled,
  tableOf,
  textFile,
  textOf,
  upload,
} from './support/session.ts';

const open = await session();
const lab = await load();

test('two settings are compared over a generated set, and one instance is followed', async () => {
  const page = await open('view=compare&compare.count=6');
  const set = [1, 2, 3, 4, 5, 6].map((seed) => JSON.stringify(lab.generate({ problem: 'cutting', class: 18, seed })));
  const { pairs, iterations } = lab.compare(set, { method: 'root', a: {}, b: { w: 0.05 } });
  const scatter = figure(page, 'scatter');
  assert.deepEqual(
    (await tableOf(scatter)).map((row) => [row[4], row[10]]),
    pairs.map(({ a, b }) => [`${a.iterations}`, `${b.iterations}`]),
  );
  assert.match(
    await textOf(scatter.locator('.summary')),
    new RegExp(`Iterations in all .* to \\S+ ${iterations.better} / ${iterations.same} /`),
  );

  await button(scatter, 'Follow').nth(2).click();
  await settled(page);
  assert.match(await textOf(figure(page, 'curves')), new RegExp(`instance 3.*reaches ${pairs[2].a.objective} after`));
  assert.match(await textOf(figure(page, 'origins')), new RegExp(`of its ${pairs[2].b.iterations} iterations`));
  await press(page, 'Step through both runs');
  assert.equal(await page.locator('.run').count(), 2);
});

test('a comparison opens on the upload, and counts the instances that A cannot solve', needsPublished, async () => {
  const page = await open('v=2&view=compare&compare.count=1');
  await page.dispatchEvent('main', 'drop', { dataTransfer: await dragged(page, published('gap/orlib/gap12.txt')) });
  await page.getByText(/B’s answer is better in \d of the 5 pairs/).waitFor();
  await settled(page);
  const rows = await csvOf(figure(page, 'scatter'));
  const better = rows.filter((row) => Number(row['B: answer']) > Number(row['A: answer'])).length;
  assert.match(await textOf(figure(page, 'scatter').locator('figcaption')), new RegExp(`better in ${better} of the 5`));
});

test('a comparison over files names those that it leaves out', async () => {
  const page = await open('view=compare&compare.set=files');
  await upload(
    page,
    ['cutting/class16.txt', 'cutting/four-lengths.txt', 'gap/two-agents.txt'].map(example),
    'Choose files',
  );
  assert.match(await textOf(page.getByRole('alert')), /two-agents.txt: it is another kind of problem/);
  await page.getByLabel('Setting B').selectOption({ label: 'Control: automatic dual smoothing' });
  await settled(page);
  assert.match(await textOf(figure(page, 'scatter')), /B \(automatic smoothing\).*2 pairs/);
});

test('one instance is compared over seeds, with the engine’s verdict', async () => {
  const sides = 'a.method=branch-and-price&b.method=branch-and-price&b.w=0.05';
  const page = await open(`v=3&view=compare&example=cutting/class18&compare.set=instance&${sides}`);
  const { effects, verdict } = lab.compare([input(example('cutting/class18.txt'))], {
    a: {},
    b: { w: 0.05 },
    seeds: 10,
  });
  assert.equal(verdict.toOptimum, 'fewer');
  assert.equal(await textOf(page.locator('.conclusion strong')), effects.toOptimum.sentence);
});

test('a setting that does not apply to the problem is announced', async () => {
  const page = await open('v=3&view=compare&compare.count=2&b.w=0.05&b.schedule=rising');
  await page.getByLabel('Problem').selectOption('gap');
  await settled(page);
  assert.match(await textOf(page.locator('.notice')), /B was set to “w = 0.05, rising”.*A and B are the same/);
});

test('files with one name are told apart', async () => {
  const page = await open('v=3&view=compare&compare.set=files');
  const files = ['class16.txt', 'four-lengths.txt'].map((name) =>
    textFile('TEST1', readFileSync(example(`cutting/${name}`))),
  );
  await upload(page, files, 'Choose files');
  assert.deepEqual(
    (await tableOf(figure(page, 'scatter'))).map(([name]) => name),
    ['TEST1 (1)', 'TEST1 (2)'],
  );
});

test('a problem of your own is compared and swept in a set, beside a file', () => {
  const teams = [[0, 1], [1, 2], [0, 2], [0], [1], [2]];
  const problem: Problem = {
    rows: [0, 1, 2].map(() => ({ atLeast: 1 })),
    blocks: [{ leastCost: 4 }],
    step: 4,
    price({ duals }) {
      const reducedCosts = teams.map((team) => team.reduce((left, row) => left - duals[row], 4));
      const bound = Math.min(...reducedCosts);
      return { columns: [{ cost: 4, entries: teams[reducedCosts.indexOf(bound)].map((row) => [row, 1]) }], bound };
    },
  };
  const instances = [problem, input(example('cutting/three-lengths.txt'))];
  const options = { a: {}, b: { w: 0.1 }, seeds: 2 };
  assert.deepEqual(
    lab.compare(instances, options).pairs.map(({ b }) => b.objective),
    [8, 8, 5, 5],
  );
  assert.deepEqual(lab.compare(instances, options, () => 'stop').pairs, []);

  const sweep = lab.sweep({ instances }, { values: [0, 0.1] });
  assert.deepEqual(
    sweep.points.map(({ instance, objective }) => [instance, objective]),
    [
      [0, 8],
      [0, 8],
      [1, 5],
      [1, 5],
    ],
  );
  assert.deepEqual(
    sweep.means.map(({ reached }) => reached),
    [2, 2],
  );
});
