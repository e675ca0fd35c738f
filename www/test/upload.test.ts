/** Files as people have them: questions, corrections, refusals, and text that must stay text. */

import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { example, needsPublished, published } from './support/files.ts';
import {
  button,
  downloaded,
  dragged,
  enter,
  figure,
  press,
  session,
  settled,
  textFile,
  textOf,
  upload,
  verdict,
  visit,
} from './support/session.ts';

// Each engine may have 32 MB, so that one test can exhaust it.
const open = await session(['--js-flags=--wasm-max-mem-pages=512']);
const START = 'view=solve&example=cutting/three-lengths';

async function withStock(text: string, stock = '1000') {
  const page = await open(START);
  await upload(page, textFile('list.csv', text));
  await page.getByLabel(/^Stock length/).fill(stock);
  await press(page, 'Use this');
  return page;
}

test('a failed upload names its cause and leaves the earlier work', async () => {
  const page = await open(START);
  await upload(page, textFile('bad.txt', 'L= 10\nm= 2\n6 3\n4 x\n'));
  assert.match(await textOf(page.getByRole('alert')), /Line 4/);
  await upload(page, textFile('paper.pdf', '%PDF-1.7\n'));
  assert.match(await textOf(page.getByRole('alert')), /PDF/);
  assert.equal(await verdict(page), 'Optimal: 5 logs');
  await press(page, 'Cancel');
  assert.equal(await page.getByRole('alert').count(), 0);
});

test('a missing stock length is asked for, and the table can be edited in place', async () => {
  const page = await withStock('length,quantity\n300,7\n');
  assert.equal(await verdict(page), 'Optimal: 3 logs');
  await visit(page, 'Data');
  await page.getByLabel('Pieces to cut, piece 1, How many').fill('10');
  await page.getByLabel('Pieces to cut, piece 2, Length').fill('1000');
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), 'Optimal: 5 logs');
});

test('a column’s meaning, the kerf and the stock can be corrected', async () => {
  const page = await withStock('500,4\n250,4\n');
  assert.equal(await verdict(page), 'Optimal: 3 logs');
  await visit(page, 'Data');
  await page.getByLabel('Meaning of column 2').selectOption('ignore');
  await settled(page);
  await enter(page, 'Stock and saw, stock length 1, Length', '750');
  await enter(page, 'Saw kerf', '1');
  await visit(page, 'Solve');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
});

test('an ambiguous date is asked about', async () => {
  const page = await open(START);
  const timetable =
    'id,from,to,departure,arrival\nA,GOT,ARN,03/04/2026 07:00,03/04/2026 08:00\nB,ARN,GOT,04/04/2026 07:00,04/04/2026 08:00\n';
  await upload(page, textFile('flights.csv', timetable));
  await page
    .locator('.refusal')
    .getByRole('button', { name: /day 3 of month 4/i })
    .click();
  await press(page, '“GOT”');
  assert.match(await textOf(figure(page, 'solution')), /3 Apr.*4 Apr/);
  await visit(page, 'Data');
  await page.getByText('Read the file another way').click();
  await page.getByLabel('Dates').selectOption('mdy');
  await settled(page);
  assert.equal(await page.getByLabel('Date of day 1').inputValue(), '2026-03-04');
});

test('GAP’s sense and the problem of a file are shown, and can be changed', needsPublished, async () => {
  const page = await open(START);
  await upload(page, published('gap/orlib/gap1.txt'));
  assert.match(await textOf(page.locator('.instance')), /5 agents, 15 jobs/);
  assert.match(await textOf(page.locator('.verdict')), /most profit/);
  await page.getByLabel('Which of the 5 problems').selectOption('2');
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: a profit of 327');
  await page.getByLabel('Objective').selectOption('min');
  await settled(page);
  assert.match(await verdict(page), /^Optimal: a cost of/);
});

test('a file can be dropped, and cells pasted', async () => {
  const page = await open(START);
  const dataTransfer = await dragged(page, example('cutting/four-lengths.txt'));
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: 13 logs');

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'L= 10\nm= 1\n5\t4\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: 2 logs');

  await press(page, 'Paste');
  await page.getByLabel(/^Cells from a spreadsheet/).fill('L= 10\nm= 1\n11\t4\n');
  await press(page, 'Solve it');
  assert.match(await textOf(page.locator('.verdict')), /^Infeasible.*11/);
  await visit(page, 'Sweep');
  assert.match(await verdict(page), /^Infeasible/);
  assert.equal(await page.locator('.chart').count(), 0);
});

test('a template downloads and opens, and keeps its stock when it is edited', async () => {
  const page = await open('view=data');
  await page.getByText('Templates for your own files').click();
  await upload(page, textFile('mine.csv', await downloaded(button(page, 'Cut list with its stock'))));
  await visit(page, 'Solve');
  const before = await verdict(page);
  assert.match(before, /^Optimal/);
  await visit(page, 'Data');
  await page.getByLabel('Pieces to cut, piece 1, Label').fill('Mine');
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), before);
});

test('labels stay text in the page and in exports', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await withStock(`label,length,quantity\n${markup},900,1\n=1+1,800,1\n`);
  const plan = figure(page, 'solution');
  assert.ok((await textOf(plan)).includes(markup));
  assert.doesNotMatch(String(await downloaded(button(plan, 'SVG'))), /<img/);
  await visit(page, 'Data');
  assert.equal(await page.locator('img').count(), 0);
  assert.match(String(await downloaded(button(page, 'Download its table (CSV)'))), /^800,1,'=1\+1,/m);
});

test('a worker that runs out of memory is replaced, and the page says so', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'colgen-lab-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'huge.txt'), Buffer.alloc(40e6, '1\n'));
  const page = await open(START);
  await upload(page, join(folder, 'huge.txt'));
  assert.match(await textOf(page.getByRole('alert')), /ran out of memory.*has been replaced/);
  await upload(page, example('cutting/four-lengths.txt'));
  assert.equal(await verdict(page), 'Optimal: 13 logs');
});
