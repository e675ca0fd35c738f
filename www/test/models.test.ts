/** An LP or MPS model in the page: its blocks, its text, and the other views on it. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertAccessible } from './support/access.ts';
import { example } from './support/files.ts';
import {
  button,
  downloaded,
  field,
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
const LOT_SIZING = readFileSync(example('model/lot-sizing.lp'), 'utf8');
const TWO_PLANTS = readFileSync(example('model/two-plants.lp'), 'utf8');

test('a model is uploaded, divided another way, swept, stepped through, shared and reopened', async () => {
  const page = await open('view=blocks&example=model/two-plants');
  await upload(page, textFile('plan.lp', LOT_SIZING));
  const [structure, gain] = ['matrix', 'choices'].map((id) => () => textOf(figure(page, id).getByRole('status')));
  assert.match(await structure(), /4 linking rows, the model is 3 blocks/);
  assert.match(await gain(), /bound is 714,.*compact LP, 268.235, and the optimum, 740/);
  await assertAccessible(page);

  await press(page, /^capacity_# 4 rows/);
  assert.match(await gain(), /bound is 740,.*closes all/);
  await press(page, /^demand_#_# 12 rows/);
  assert.match(await structure(), /12 linking rows, the model is 4 blocks. 9 variables are in no block/);
  const choices = await tableOf(figure(page, 'choices'));
  assert.deepEqual(choices.find(([name]) => name === 'No row')!.slice(1, 5), ['1', '268.2353', '740', '740']);
  const dec = await downloaded(button(page, 'Download the blocks (.dec)'));

  const shared = await open(page.url());
  assert.deepEqual((await tableOf(figure(shared, 'choices'))).sort(), choices.sort());
  await visit(shared, 'Step through');
  assert.match(await textOf(shared.locator('.matrix')), /demand_1_1/);
  const swept = await open(`${page.url().replace('view=blocks', 'view=sweep')}&sweep.points=2&sweep.seeds=1`);
  assert.equal((await tableOf(swept.locator('[data-figure]').first())).length, 2);

  await press(page, 'Solve with these blocks');
  assert.equal(await verdict(page), 'Optimal: a cost of 740');
  const saved = await downloaded(button(page, 'Save the run (JSON)'));
  for (const files of [[textFile('run.json', saved)], [textFile('b.dec', dec), textFile('a.lp', LOT_SIZING)]]) {
    await upload(page, files);
    assert.match(await textOf(page.locator('.verdict')), /a cost of 740.*4, with 12 linking rows/);
  }
});

test('a round shows a ray in the model’s own variables, and the mix that gives x', async () => {
  const page = await open('view=steps&example=model/two-plants');
  assert.match(await textOf(page.locator('.block-problem').first()), /maximise.*x1.*It has no maximum.*along the ray/);
  await page.getByRole('slider').press('End');
  await settled(page);
  const sums = await page.locator('.mix tfoot').allInnerTexts();
  assert.deepEqual(
    sums.map((text) => text.split(/\s+/)),
    [
      ['Sum', '5', '3'],
      ['Sum', '2', '2'],
    ],
  );
  await assertAccessible(page);
});

test('the text is edited in place, a fault gets its line, and the edit outlives a reload', async () => {
  const page = await open('view=blocks&example=model/two-plants');
  const type = async (text: string) => {
    await field(page, 'The model').fill(text);
    await settled(page);
  };
  await type(TWO_PLANTS.replace('>= 3', '>= x1'));
  assert.match(await textOf(page.locator('p.fault')), /^Line 7: a row has its variables on the left/);
  assert.match(await textOf(page.locator('[data-faulty]')), /order:/);
  await type(TWO_PLANTS.replace('<= 12', '<= 14'));
  await page.reload();
  await settled(page);
  assert.match(await textOf(figure(page, 'choices').getByRole('status')), /bound is 44,.*gains nothing/);
});

test('a model without blocks is solved, the page says that decomposing gains nothing, and names stay text', async () => {
  const name = '<img/src/onerror=alert(1)>';
  const page = await open('view=blocks&example=model/two-plants');
  const mps = `NAME\nROWS\n N c\n G ${name}\nCOLUMNS\n =${name} c 3 ${name} 2\n __proto__ c 4 ${name} 1\nRHS\n r ${name} 4\nENDATA`;
  await upload(page, textFile('m.mps', mps));
  assert.match(await textOf(figure(page, 'matrix')), /<img\/src.*Decomposing gains nothing/);
  await visit(page, 'Solve');
  assert.equal(await verdict(page), 'Optimal: a cost of 6');
  assert.match(String(await downloaded(button(figure(page, 'solution'), 'CSV'))), /\n'=<img.*,2\r\n__proto__,0/);
});

test('lesson 10 shows a choice that gains, one that cannot, a ray, and a phase 1 that proves infeasibility', async () => {
  const page = await open('view=lessons&lesson=10');
  const gains = await figure(page, 'choices').getByRole('status').allInnerTexts();
  assert.match(gains[0], /bound is 714/);
  assert.match(gains[1], /gains nothing. Every corner of a block’s LP/);
  for (const [id, before, after] of [
    ['rays', /ray \(1, 1\) gains 1/, /best point: \(0, 0\)/],
    ['phase-one', /drive the artificial one out/, /deliver 29\/3.* 12 is infeasible/],
  ] as const) {
    assert.match(await textOf(figure(page, id).locator('.says')), before);
    await figure(page, id).getByRole('slider').press('End');
    assert.match(await textOf(figure(page, id).locator('.says')), after);
  }
  await assertAccessible(page);
});
