/** The page's questions, on the files of tests/samples/reading, which are easy to read wrongly. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import type { LabError, ReadOptions } from '../api/types.ts';
import { fromFragment, toFragment } from '../state/link.ts';
import { input, load, ROOT } from './support/files.ts';
import { enter, figure, press, session, settled, textFile, textOf, upload, verdict, visit } from './support/session.ts';

const open = await session();
const lab = await load();
const START = 'view=solve&example=cutting/three-lengths';

const path = (file: string) => resolve(ROOT, 'tests/samples/reading', file);

interface Case {
  file: string;
  options: ReadOptions;
}

const cases: Case[] = JSON.parse(readFileSync(path('expected.json'), 'utf8'));

/** The doubts about some files, or the error's question. */
function openAbout(files: ReturnType<typeof input>, read: ReadOptions | undefined) {
  try {
    return lab.read(files, read).doubts;
  } catch (error) {
    const { reason: message, question } = error as LabError;
    return question ? [{ message, question }] : [];
  }
}

test('every choice settles its doubt, and can be kept in a link', () => {
  let choices = 0;
  for (const { file, options: read } of cases) {
    const files = input(path(file));
    for (const { message, question } of openAbout(files, read)) {
      for (const { label, options } of question.choices) {
        const linked = fromFragment(toFragment({ view: 'solve', read: { ...read, ...options } })).read;
        const left = openAbout(files, linked).map((doubt) => doubt.message);
        assert.ok(!left.includes(message), `${file}: ${label}`);
        choices++;
      }
    }
  }
  assert.ok(choices >= 40, `only ${choices} choices were tried`);
});

const questionIn = (page: Awaited<ReturnType<typeof open>>) =>
  page.getByRole('region', { name: 'Questions about the file' });

test('an answer decides the optimum, and outlasts a reload', async () => {
  const page = await open(START);
  await upload(page, path('04-profile-in-description-a.csv'));
  await press(page, /is naming cross-sections/);
  await enter(page, 'Stock length', '6000');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
  await page.reload();
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: 2 logs');
});

test('no view computes while a doubt is open, and the proposal is one click away', async () => {
  const page = await open(START);
  await upload(page, textFile('list.csv', 'length,quantity,zones\n500,4,2\n250,2,3\n\nstock length\n1000\n'));
  for (const view of ['Sweep', 'Step through', 'Data', 'Solve']) {
    await visit(page, view);
    assert.match(await textOf(questionIn(page)), /“zones”.*Pieces 6/);
    assert.equal(await page.locator('.verdict, [data-figure]').count(), 0);
  }
  await press(page, 'It is irrelevant');
  assert.equal(await verdict(page), 'Optimal: 3 logs');
  assert.equal(await questionIn(page).count(), 0);
});

test('the sheet shows what was left out, and its answers about rows and columns add up', async () => {
  const page = await open(START);
  const list = 'Shed\nlabel,length,quantity\nA,500,1\nB,250,1\nTotal,750,2\n\nstock length\n1000\n';
  await upload(page, textFile('list.csv', list));
  assert.match(await textOf(page.locator('.verdict')), /1 log.*Skipped line 1 .*line 5 \(a total\)/);
  await visit(page, 'Data');
  assert.match(await textOf(page.locator('.sheet .left-out').last()), /Total 750 2 A total/);
  await page.getByLabel('Use line 5').click();
  await settled(page);
  await page.getByLabel('Meaning of quantity').selectOption('ignore');
  await settled(page);
  await visit(page, 'Solve');
  assert.match(await textOf(page.locator('.verdict')), /Optimal: 2 logs.*Pieces 3/);
});

test('a second paste that waits on a question shows no plan', async () => {
  const page = await open(START);
  for (const text of ['length,qty\n500,4\nstock,1000', 'length,qty\n300,4']) {
    await press(page, 'Paste');
    await page.getByLabel(/^Cells from a spreadsheet/).fill(text);
    await press(page, 'Solve it');
  }
  assert.match(await textOf(questionIn(page)), /stock length/);
  assert.equal(await page.locator('.verdict').count(), 0);
});

test('a weekly timetable asks for its bases, shows weekdays, and stays weekly when it is edited', async () => {
  const page = await open(START);
  const legs = 'flight,from,to,dep,arr,days\n1,New York,BOS,20:00,21:00,57\n2,BOS,New York,08:00,09:00,16\n';
  await upload(page, textFile('week.csv', legs));
  await page.getByText('Choose other bases').click();
  await page.getByRole('checkbox', { name: 'New York' }).check();
  await press(page, 'Use these bases');
  const before = await verdict(page);
  assert.match(await textOf(figure(page, 'solution')), /Fri 20:00.*1@Fri/);
  await visit(page, 'Data');
  await page.getByLabel('Legs, leg 1, Name').fill('First');
  await press(page, 'Solve it');
  assert.equal(await verdict(page), before);
});

test('a link of an earlier release opens on a question, with its data', async () => {
  const files = [{ name: 'legs.csv', data: readFileSync(path('56-guessed-base-a.csv')) }];
  const page = await open(toFragment({ view: 'solve', files }).replace('v=3', 'v=2'));
  assert.match(await textOf(questionIn(page)), /bases.*Legs 4.*LLA/);
  await press(page, '“ARN”');
  assert.match(await verdict(page), /^Optimal/);
});
