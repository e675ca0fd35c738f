/** Editing an instance in Data, and the ways in for someone with a saw, in Chromium. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  button,
  choose,
  enter,
  field,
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

const open = await session();
const START = 'view=solve&example=cutting/three-lengths';

/** Four pieces of 500 from logs of 1000: two logs, or four with any kerf. */
async function withList() {
  const page = await open(START);
  await upload(page, textFile('list.csv', 'length,quantity\n500,4\n\nstock length\n1000\n'));
  return page;
}

test('a new piece is a piece, and the original stays at hand', async () => {
  const page = await withList();
  await visit(page, 'Data');
  await field(page, 'Pieces to cut, piece 2, Length').fill('1000');
  await field(page, 'Saw kerf').fill('3');
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), 'Optimal: 5 logs');
  await visit(page, 'Data');
  await press(page, 'Open the original');
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
  await choose(page, 'list.csv');
  assert.equal(await verdict(page), 'Optimal: 5 logs');
});

test('an invalid field is kept, and blocks solving and sharing', async () => {
  const page = await open('view=data&example=gap/two-agents');
  const cell = field(page, 'Costs, job 1, Agent 1');
  await cell.fill('x');
  assert.ok(await button(page, 'Solve it').isDisabled());
  await visit(page, 'Solve');
  assert.match(await textOf(page.getByRole('alert')), /Costs, job 1, Agent 1: “x” is not a number.*nothing is solved/);
  assert.equal(await page.locator('.verdict').count(), 0);
  await press(page, 'Link or embed');
  assert.match(await textOf(page.getByRole('dialog')), /Correct that first/);
  await press(page, 'Close');

  await choose(page, 'Four lengths');
  await choose(page, 'Two agents, five jobs, edited');
  await press(page, 'Correct it in Data');
  assert.equal(await cell.inputValue(), 'x');
  await cell.fill('104');
  await field(page, 'Costs, job 1, Agent 2').fill('107');
  await press(page, 'Solve it');
  assert.equal(await verdict(page), 'Optimal: a cost of 130');
});

test('an agent can be added and removed, with its numbers', async () => {
  const page = await open('view=data&example=gap/two-agents');
  await field(page, 'Agents, agent 3, Capacity').fill('5');
  for (let job = 1; job <= 5; job++) {
    await field(page, `Costs, job ${job}, Agent 3`).fill('2');
    await field(page, `Uses, Job ${job}, Agent 3`).fill('1');
  }
  await press(page, 'Remove agent 1');
  await press(page, 'Remove agent 1');
  await press(page, 'Solve it');
  assert.equal(await verdict(page), 'Optimal: a cost of 10');
});

test('a rule takes hours and minutes, a base may have a space, and the plan shows both', async () => {
  const page = await open('view=data&example=crew/six-legs');
  const leg = async (row: number, cells: Record<string, string>) => {
    for (const [column, text] of Object.entries(cells)) await field(page, `Legs, leg ${row}, ${column}`).fill(text);
  };
  await leg(7, { Name: 'X', From: 'New York', To: 'Boston', Departure: '8:00', Arrival: '9:00' });
  await leg(8, { Name: 'Y', From: 'Boston', To: 'New York', Departure: '10:00', Arrival: '11:00' });
  await field(page, 'Bases, base 2, Airport').selectOption('New York');
  await field(page, 'Longest duty').fill('5:00');
  await press(page, 'Solve it');
  const rules = await textOf(page.getByRole('region', { name: 'The rules in force' }));
  assert.match(rules, /Bases .*New York.*Longest duty 5:00 h/);
  assert.match(await textOf(figure(page, 'solution').locator('.picture')), /New York/);
});

test('what the engine refuses is said in Data, which stays open', async () => {
  const page = await open('view=data&example=cutting/three-lengths');
  await field(page, 'Pieces to cut, piece 1, Length').fill('0');
  await settled(page);
  assert.match(await textOf(page.locator('.solve-bar .fault')), /length/i);
  assert.ok(await button(page, 'Make the cutting plan').isDisabled());
});

test('a double click on Stop leaves the run stopped', async () => {
  const page = await open('view=solve&example=gap/d-20x200', { wait: false });
  await page.getByRole('heading', { name: /^Best so far/ }).waitFor();
  await button(page, 'Stop').dblclick({ delay: 60 });
  assert.match(await textOf(page.locator('.progress')), /^Stopped/);
  assert.match(await verdict(page), /^Best found/);
});

test('the kerf and the trim are asked for with the stock', async () => {
  const page = await open(START);
  await upload(page, textFile('list.csv', 'length,quantity\n1200,2\n'));
  await page.getByLabel('Stock length').fill('2420');
  await page.getByLabel('Saw kerf').fill('3');
  await page.getByLabel('End trim').fill('10');
  await press(page, 'Use this');
  assert.equal(await verdict(page), 'Optimal: 2 logs');

  await page.emulateMedia({ media: 'print' });
  assert.match(await textOf(page.locator('main')), /Pieces 2.*Stock 2420.*Kerf 3.*Trim 10.*trim 10 at each end/);
});

test('a cut list without a kerf is offered one beside its answer', async () => {
  const page = await withList();
  assert.match(await textOf(page.locator('.verdict')), /^Optimal: 2 logs.*allows nothing for the saw’s cut/);
  await enter(page, 'Saw kerf', '3');
  assert.equal(await verdict(page), 'Optimal: 4 logs');
});

test('on a phone a list is typed in inches, and planned in them; Paste leads to the plan', async () => {
  const page = await open('', { viewport: { width: 390, height: 844 } });
  await press(page, 'Type a cut list');
  await field(page, 'Unit').selectOption('in');
  const fields = {
    'Stock and saw, stock length 1, Length (in)': "8'",
    'Saw kerf': '1/8',
    'Pieces to cut, piece 1, Length (in)': '31 7/8',
    'Pieces to cut, piece 1, How many': '3',
    'Pieces to cut, piece 2, Length (in)': '95 5/8',
  };
  for (const [label, text] of Object.entries(fields)) await field(page, label).fill(text);
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
  assert.match(await textOf(figure(page, 'solution')), /Print the plan.*96 in: 3 × 31 7\/8; offcut 1\/8/);

  await visit(page, 'Sweep');
  await press(page, 'Paste');
  await press(page, 'Fill in the example');
  await press(page, 'Solve it');
  assert.match(await textOf(figure(page, 'solution')), /Print the plan.*Shelf.*The saw takes 3 mm/);
});

test('while a second list waits on a question, the first one’s plan is gone', async () => {
  const page = await withList();
  await upload(page, textFile('list.csv', 'length,quantity\n300,7\n'));
  assert.equal(await page.locator('.verdict').count(), 0);
  await choose(page, 'list.csv');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
});
