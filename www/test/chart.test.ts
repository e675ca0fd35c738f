/** The main path in Chromium: open the page, upload a file, read the answer, see the chart, stop a sweep. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { easyExamples, example, input, load, needsPublished, published, sample } from './support/files.ts';
import {
  button,
  csvOf,
  downloaded,
  enter,
  figure,
  press,
  session,
  settled,
  textOf,
  upload,
  verdict,
  visit,
} from './support/session.ts';

const open = await session();
const lab = await load();
const SMALL = 'v=2&example=cutting/three-lengths&sweep.points=2';

const dots = (page: Page) => figure(page, 'iterations').locator('[aria-description=means] circle');
const conclusion = (page: Page) => textOf(page.locator('.conclusion'));

test('the page opens from file:// on a finished chart, with no click and no request', async () => {
  const page = await open('', { wait: false, viewport: { width: 390, height: 844 } });
  const requests: string[] = [];
  page.on('request', (request) => request.url().startsWith('blob:') || requests.push(request.url()));
  await settled(page);
  const { points, optimum, effects } = lab.sweep(input(example('cutting/class18.txt')), { seeds: 20 });
  assert.equal(await verdict(page), `Optimal: ${optimum} logs`);
  assert.equal(await conclusion(page), `${effects.toOptimum.sentence} The same holds for the LP optimum.`);
  assert.match(await textOf(page.locator('.verdict')), /Total length 1,888,253/);
  assert.match(await conclusion(page), /^w saves about/);
  assert.equal(await dots(page).count(), 21);
  assert.deepEqual(requests, []);

  const { y, height } = (await page.locator('.chart').first().boundingBox())!;
  assert.ok(y + height < 844, `on a phone the chart ends ${y + height} px down`);
  assert.doesNotMatch(await textOf(page.locator('main')), /CUTGEN|seed|§|Γ/i);
  assert.deepEqual(
    (await csvOf(figure(page, 'iterations'))).map((row) => Object.values(row).slice(0, 7)),
    points.map(({ w, seed, iterationsToOptimum, iterationsToLp, phases }) =>
      [w, seed, iterationsToOptimum, iterationsToLp, phases!.weighted, phases!.finishing, phases!.search].map(String),
    ),
  );
});

const UPLOADS = [
  { file: example('cutting/four-lengths.txt'), answer: '13 logs', drawing: 'Cutting plan' },
  { file: example('gap/two-agents.txt'), answer: 'a cost of 30', drawing: 'Agents’ loads' },
  { file: example('crew/six-legs.csv'), answer: 'a cost of 480', drawing: 'Pairings' },
  { file: published('cutting/cutgen/type18/TEST77'), answer: '2464 logs', drawing: 'Cutting plan' },
  { file: published('gap/orlib/gap1.txt'), answer: 'a profit of 336', drawing: 'Agents’ loads' },
  { file: published('crew/plain/huawei-a.csv'), answer: 'a cost of 22,850', drawing: 'Pairings', base: '“NKX”' },
];

for (const { file, answer, drawing, base } of UPLOADS) {
  const needs = file.startsWith(published()) ? needsPublished : {};
  test(`an upload gives its answer, and a chart with a point at every w: ${answer}`, needs, async () => {
    const page = await open(SMALL);
    await upload(page, file);
    if (base) await press(page, base);
    assert.equal(await verdict(page), `Optimal: ${answer}`);
    assert.equal(await dots(page).count(), 21);
    await press(page, /^See the /);
    assert.equal(await verdict(page), `Optimal: ${answer}`);
    assert.equal(await textOf(figure(page, 'solution').locator('h2')), drawing);
  });
}

test('the sweep shows apart the penalty that no plan can avoid', async () => {
  const page = await open('v=2&example=crew/overnight&sweep.points=2');
  assert.match(
    await textOf(page.locator('.verdict')),
    /11,080 Of this, 10,000 is the penalty for legs that no pairing/,
  );
});

test('one run gives no verdict, and one button adds runs', async () => {
  const page = await open('v=3&sweep.points=3&sweep.seeds=1');
  assert.match(await conclusion(page), /^One run of each/);
  await press(page, 'Add runs');
  assert.match(await conclusion(page), /^w saves about/);
  assert.equal((await csvOf(figure(page, 'iterations'))).length, 30);
  const picture = (await downloaded(button(figure(page, 'iterations'), 'SVG'))).toString();
  assert.match(picture, /Long pieces, large order.*seeds.*colgen-lab/s);
});

test('the chart takes a generated class or files, and can vary smoothing', async () => {
  const page = await open('v=3&sweep.points=2&sweep.set=generated&sweep.count=8&sweep.seeds=1&sweep.over=smoothing');
  const instances = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
    JSON.stringify(lab.generate({ problem: 'cutting', class: 18, seed })),
  );
  const { effects } = lab.sweep({ instances }, { over: 'smoothing', values: [0, 0.9] });
  const said = await conclusion(page);
  assert.ok(said.startsWith(effects.toOptimum.sentence) && said.endsWith(effects.pricingCalls.sentence), said);

  await page.getByLabel('Set', { exact: true }).selectOption('files');
  await upload(page, ['cutting/class16.txt', 'cutting/four-lengths.txt'].map(example), 'Choose files');
  const names = (await csvOf(figure(page, 'iterations'))).map((row) => row.Instance);
  assert.equal(new Set(names).size, 2);
});

test('without slack for w to weigh, smoothing varies instead', async () => {
  const page = await open('v=2&example=cover/spp-six-rows');
  assert.match(await textOf(figure(page, 'iterations').locator('h2')), /against smoothing/);
  assert.match(await textOf(page.locator('.explanation')), /exactly once/);
});

test('stopping at the stall is a setting, and shows the cliff of the thesis’s problem 77', needsPublished, async () => {
  const page = await open(SMALL);
  await upload(page, published('cutting/cutgen/type18/TEST77'));
  await page.getByLabel('Each run').selectOption('root');
  await enter(page, 'w to', '0.18');
  const [, before, after] = (await textOf(figure(page, 'iterations'))).match(/cliff.* between w = (\S+) and ([\d.]+)/)!;
  assert.ok(Number(before) < 1 / 6 && 1 / 6 < Number(after), `${before} to ${after}`);
});

test('a bar opens a run, which states its count and its parts', async () => {
  const page = await open('v=2&example=gap/c-8x40&sweep.points=3&sweep.seeds=3');
  const rows = await csvOf(figure(page, 'iterations'));
  await page.locator('.chart').first().click();
  await page.waitForURL(/view=steps.*run.w=0.25/);
  await settled(page);
  const seed = page.url().match(/run.seed=(\d+)/)![1];
  const [, , count, , weighted, finishing, search] = Object.values(
    rows.find((row) => row['Weight w'] === '0.25' && row.Seed === seed)!,
  );
  const stated = new RegExp(
    `takes ${count} iterations.* ${weighted} until.* ${finishing} finishing.* ${search} searching`,
  );
  assert.match(await textOf(page.locator('.notice').first()), stated);
  await press(page, 'See this run’s solution');
  assert.match(await textOf(page.locator('.notice').first()), stated);
});

test('the thesis’s experiment is one click away', async () => {
  const page = await open('v=2&example=gap/c-4x12&sweep.points=3');
  await press(page, /^Open the thesis’s experiment/);
  assert.equal(await textOf(page.locator('h1')), 'Do the next-best columns help?');
  assert.match(await textOf(figure(page, 'extra')), /20 runs of each value/);
});

test('leaving a sweep stops nothing for good, and Stop keeps the runs that have ended', async () => {
  const page = await open('v=3&example=gap/c-8x40&sweep.points=101&sweep.seeds=100', { wait: false });
  const underWay = page.getByText(/^[1-9]\d+ of [\d,]+ runs/);
  await underWay.waitFor();
  await visit(page, 'Data');
  await page.goBack();
  await underWay.waitFor();
  assert.doesNotMatch(await textOf(page.locator('main')), /Stopped|by Stop/);
  await press(page, 'Stop');
  assert.ok((await csvOf(figure(page, 'iterations'))).length >= 10);
});

test('Stop keeps the solution, and not only its cost', async () => {
  const page = await open('v=3&example=gap/d-20x200', { wait: false });
  await page.getByRole('heading', { name: /^Best so far/ }).waitFor();
  assert.equal(await page.locator('.chart').count(), 0);
  await press(page, 'Stop');
  const cost = (await verdict(page)).match(/[\d,]+$/)![0];
  await press(page, 'See the assignment');
  assert.equal(await verdict(page), `Best found: a cost of ${cost}`);
  assert.equal(await textOf(figure(page, 'solution').locator('h2')), 'Agents’ loads');
});

test('where the optimum is out of reach the title states a tolerance, and the runs can go on longer', async () => {
  const page = await open('v=3&example=gap/d-20x200&sweep.points=2&sweep.seeds=1&sweep.effort=0.02');
  assert.match(await textOf(figure(page, 'iterations').locator('h2')), /to within 0.5% of the best known value/);
  await button(page, 'Go on 4 times as long').click();
  await page.waitForURL(/sweep.effort=0.08/);
});

test('links of version 2 keep showing what they showed', async () => {
  for (const line of readFileSync(sample('links-v2.txt'), 'utf8').trim().split('\n')) {
    const [fragment, expected] = line.split('\t');
    assert.ok((await textOf((await open(fragment)).locator('main'))).includes(expected), expected);
  }
});

test('links to the figures of the stall open them alone', async () => {
  const stall = await open('v=2&example=cutting/class18&figure=stall');
  assert.match(await textOf(figure(stall, 'stall')), /The answer at the stall.*The cliff/);
  const extra = await open('v=2&example=gap/c-4x12&sweep.to=0.3&figure=extra');
  assert.equal((await csvOf(figure(extra, 'extra'))).length, 5);
});

const average = (counts: number[]) => counts.reduce((sum, count) => sum + count) / counts.length;

/** The runs of these examples take seconds, so they get three values and three seeds. */
const SLOW = /d-5x40|e-10x100|scp-60/;

for (const id of easyExamples()) {
  test(`the verdict on ${id} agrees with its CSV`, async () => {
    const page = await open(
      `v=3&example=${id}${SLOW.test(id) ? '&sweep.points=3&sweep.seeds=3' : '&sweep.points=6&sweep.seeds=8'}`,
    );
    const said = await textOf(page.locator('.conclusion strong'));
    const runs = (await csvOf(figure(page, 'iterations'))).map((row) => {
      const [value, seed, arrival] = Object.values(row).map((cell) => (cell === '' ? null : Number(cell)));
      return { value: value!, seed: seed!, arrival, iterationsToLp: null, iterations: 0, pricingCalls: 0, columns: 0 };
    });
    const points = runs.map((run) => ({
      ...run,
      instance: 0,
      objective: null,
      excess: null,
      deadheads: null,
      deadheadMinutes: null,
    }));
    const over = /smoothing/i.test(said) ? 'smoothing' : 'w';
    const { sentence, fewer, more } = lab.summarize({ points, proven: true, over }).effects.toOptimum;
    assert.equal(said, sentence);

    // The size of each effect, worked out again without the engine.
    const meanAt = (values: number[]) =>
      average(runs.filter(({ value }) => values.includes(value)).map(({ arrival }) => arrival!));
    assert.ok(runs.every(({ arrival }) => arrival !== null));
    for (const [verb, group, sign] of [
      ['saves', fewer, -1],
      ['costs', more, 1],
    ] as const) {
      const size = said.match(new RegExp(`${verb} about ([\\d.]+)`))?.[1];
      assert.equal(size === undefined, group === null);
      if (group) assert.ok(Math.abs(meanAt(group.values) - meanAt([0]) - sign * Number(size)) <= 0.5, said);
    }
  });
}
