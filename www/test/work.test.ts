/** No work is lost: the store of documents, in Chromium. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import type { Frame, Page } from 'playwright-core';
import { PAGE_URL } from './support/browser.ts';
import { dist, sample } from './support/files.ts';
import { serve } from './support/server.ts';
import {
  button,
  choose,
  downloaded,
  field,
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
const DATA = 'v=3&view=data&example=cutting/three-lengths';
const QUANTITY = 'Pieces to cut, piece 1, How many';

const host = await serve({
  '/lab.html': readFileSync(dist('index.html')),
  '/element.js': readFileSync(dist('colgen-lab-element.js')),
  '/frame.html': '<iframe src="/lab.html#v=3&view=own&embed=1" width="1000" height="800"></iframe>',
  '/walled.html': `<iframe sandbox="allow-scripts" src="/lab.html#${DATA}&embed=1" width="1000" height="800"></iframe>`,
  '/element.html': '<script src="/element.js"></script><colgen-lab state="view=own"></colgen-lab>',
});

const code = (scope: Page | Frame) => scope.getByRole('textbox', { name: 'Code', exact: true });

async function reload(page: Page) {
  await page.reload();
  await settled(page);
}

async function back(page: Page) {
  await page.goBack();
  await settled(page);
}

/** Whether the page asks the browser to warn before it is left. */
const warns = (page: Page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('edits outlast Back, and a reload straight after a keystroke', async () => {
  const page = await open('v=3&view=solve&example=cutting/three-lengths');
  await visit(page, 'Data');
  await field(page, QUANTITY).fill('30');
  await press(page, 'Make the cutting plan');
  const answer = await verdict(page);
  assert.equal(answer, 'Optimal: 30 logs');
  await back(page);
  assert.equal(await field(page, QUANTITY).inputValue(), '30');
  await field(page, 'Saw kerf').fill('0.');
  await reload(page);
  assert.equal(await field(page, 'Saw kerf').inputValue(), '0.');
  assert.equal(await warns(page), false);
});

test('an edit outlasts a slow reload, during which the address changes', async () => {
  for (const fragment of [DATA, `${DATA}&embed=1`]) {
    const page = await open(`${host}/lab.html#${fragment}`);
    await field(page, QUANTITY).fill('11');
    await page.route('**/lab.html', (route) => pause(1500).then(() => route.continue()));
    const reloaded = page.waitForEvent('load');
    await field(page, QUANTITY).evaluate((input: HTMLInputElement) => {
      input.value = '12';
      input.dispatchEvent(new Event('input'));
      location.reload();
    });
    await reloaded;
    assert.equal(await field(page, QUANTITY).inputValue(), '12');
    if (fragment === DATA) continue;
    await press(page, 'Show the original');
    assert.equal(await field(page, QUANTITY).inputValue(), '3');
  }
});

test('a link that is opened in a tab with a document shows the link, after a reload too', async () => {
  for (const between of [[], ['about:blank']]) {
    const page = await open(`${host}/lab.html#${DATA}`);
    const original = await field(page, QUANTITY).inputValue();
    await field(page, QUANTITY).fill('11');
    for (const address of [...between, `${host}/lab.html#${DATA}`]) await page.goto(address);
    await settled(page);
    assert.equal(await field(page, QUANTITY).inputValue(), original);
    await reload(page);
    assert.equal(await field(page, QUANTITY).inputValue(), original);
  }
});

test('each edit of a starter is kept, as is the code that a file replaces, and none runs unasked', async () => {
  const page = await open('v=3&view=own');
  const starter = await page.getByLabel('Start from').locator('option:checked').innerText();
  await code(page).fill('// first');
  await choose(page, starter, 'Start from');
  await code(page).fill('// second');
  await upload(page, textFile('third.js', '// third'), 'Open code or data');
  await reload(page);
  assert.equal(await code(page).inputValue(), '// third');
  for (const [name, text] of [
    [`${starter}, edited`, '// first'],
    [`${starter}, edited (2)`, '// second'],
  ]) {
    await choose(page, name, 'Start from');
    assert.equal(await code(page).inputValue(), text);
  }
  await visit(page, 'Solve');
  assert.match(await textOf(page.locator('.notice')), /has not been run/);
  assert.equal(page.frames().length, 1);
});

test('a program cannot reach the store', async () => {
  const page = await open(`${host}/lab.html#v=3&view=own`);
  await code(page).fill('function problem() { indexedDB.open("colgen-lab"); }');
  await press(page, 'Run');
  assert.match(await textOf(page.getByRole('alert')), /SecurityError/);
});

test('a frame and an element have the reader’s code again when their page is reloaded', async () => {
  for (const path of ['/frame.html', '/element.html']) {
    const page = await open(host + path, { wait: false });
    const scope = () => page.frames().find((frame) => frame.url().includes('lab.html')) ?? page;
    const original = await code(scope()).inputValue();
    await code(scope()).fill('// mine');
    await page.goto('about:blank');
    await page.goto(host + path);
    assert.equal(await code(scope()).inputValue(), '// mine');
    await button(scope(), 'Show the original').click();
    assert.equal(await code(scope()).inputValue(), original);
  }
});

test('a second tab follows the first, and a copied address shows what it showed', async () => {
  const page = await open(`${host}/lab.html#${DATA}`);
  await field(page, QUANTITY).fill('11');
  await page.waitForURL((url) => !url.hash.includes('example='));
  const copied = page.url();
  const other = await page.context().newPage();
  await other.goto(`${host}/lab.html#v=3&view=data`);
  await choose(other, 'Three lengths, edited');
  await field(other, 'Saw kerf').fill('1');
  await page.waitForFunction(() => document.querySelector<HTMLInputElement>('.hinted input')!.value === '1');
  const third = await page.context().newPage();
  await third.goto(copied);
  assert.deepEqual(
    [await field(third, QUANTITY).inputValue(), await field(third, 'Saw kerf').inputValue()],
    ['11', ''],
  );
});

test('work can be renamed, downloaded, deleted and cleared', async () => {
  const page = await open(DATA);
  await field(page, QUANTITY).fill('9');
  await upload(page, textFile('other.txt', 'L= 10\nm= 1\n5 4\n'));
  await press(page, 'Your work');
  await field(page.getByRole('listitem', { name: 'Three lengths, edited' }), 'Name').fill('Shed');
  await reload(page);
  await press(page, 'Your work');
  const file = await downloaded(button(page.getByRole('listitem', { name: 'Shed' }), 'Download'));
  assert.equal(JSON.parse(String(file)).pieces[0].demand, 9);
  await button(page.getByRole('listitem', { name: 'other.txt' }), 'Delete').click();
  await press(page, 'Delete it for good');
  await reload(page);
  await press(page, 'Your work');
  assert.equal(await page.getByRole('dialog').getByRole('listitem').count(), 1);
  await press(page, 'Clear all');
  await press(page, /^Delete all work/);
  await reload(page);
  await press(page, 'Your work');
  assert.match(await textOf(page.getByRole('dialog')), /nothing here yet/);
});

test('where storage is denied the page says so, and offers the work as a file', async () => {
  const page = await open(`${host}/walled.html`, { wait: false });
  const frame = page.frames()[1];
  await field(frame, QUANTITY).fill('9');
  assert.match(await textOf(frame.getByRole('alert')), /does not let the page store.*Download “Three lengths, edited”/);
  assert.ok(await frame.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true }))));
});

test('where storage is full the page says so and warns, until there is room', async () => {
  const page = await open(`${host}/lab.html#${DATA}`, { wait: false });
  const browser = await page.context().newCDPSession(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin: host, quotaSize: 1 });
  await field(page, QUANTITY).fill('9');
  assert.match(await textOf(page.getByRole('alert')), /storage for this site is full/);
  assert.ok(await warns(page));
  await browser.send('Storage.overrideQuotaForOrigin', { origin: host });
  await field(page, QUANTITY).fill('8');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  assert.equal(await warns(page), false);
});

test('a history that refuses an entry loses no document', async () => {
  const before = `for (const name of ['pushState', 'replaceState']) history[name] = () => { throw new Error('refused'); }`;
  const page = await open(DATA, { before });
  await field(page, QUANTITY).fill('9');
  await reload(page);
  await choose(page, 'Three lengths, edited');
  assert.equal(await field(page, QUANTITY).inputValue(), '9');
});

test('a store of version 1 opens', async () => {
  const page = await open(DATA);
  await page.evaluate(
    async (json) => {
      const records = JSON.parse(json, (key, value) => (key === 'data' ? new TextEncoder().encode(value) : value));
      const opening = indexedDB.open('colgen-lab');
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      const writing = opening.result.transaction('work', 'readwrite');
      for (const [key, record] of Object.entries(records)) writing.objectStore('work').put(record, key);
      await new Promise((resolve) => writing.addEventListener('complete', resolve));
    },
    readFileSync(sample('store-v1.json'), 'utf8'),
  );
  await reload(page);
  assert.equal(await button(page, 'Light').count(), 1);
  assert.equal(await page.getByRole('option', { name: 'From a later page' }).count(), 0);
  await choose(page, 'Half typed');
  await page.getByLabel('Pieces to cut, piece 1, Length').fill('31 7/8');
  await press(page, 'Make the cutting plan');
  assert.equal(await verdict(page), 'Optimal: 2 logs');
  await choose(page, 'An upload');
  assert.equal(await verdict(page), 'Optimal: 3 logs');
  await choose(page, 'A program');
  await press(page, 'Run');
  assert.match(await verdict(page), /a cost of 7$/);
});

test('a random walk of edits, reloads, Back and switches loses nothing', async () => {
  let seed = 24;
  const pick = <T>(items: T[]) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const page = await open(DATA);
  /** What was last typed into each document, by its name. */
  const typed = new Map<string, string>();
  const openName = () => page.locator('.picker option:checked').innerText();
  const input = () => code(page).or(field(page, QUANTITY));
  const moves: Record<string, (step: number) => Promise<unknown>> = {
    async edit(step) {
      if ((await input().count()) === 0) await visit(page, 'Data');
      const text = pick([`${step + 1}`, `${step + 1}`, `not a number ${step}`]);
      await input().fill(text);
      typed.set(await openName(), text);
    },
    reload: () => page.reload(),
    back: async () => (await page.evaluate('navigation.canGoBack')) && page.goBack(),
    forward: async () => (await page.evaluate('navigation.canGoForward')) && page.goForward(),
    view: () => visit(page, pick(['Data', 'Solve', 'Your problem'])),
    async other() {
      const names = await page.locator('.picker option').allInnerTexts();
      await page
        .locator('.picker select')
        .selectOption({ label: pick([...names.slice(0, 3), ...names.filter((name) => typed.has(name))]) });
    },
  };
  for (let step = 0; step < 70; step++) {
    const move = pick(['edit', 'edit', ...Object.keys(moves)]);
    await moves[move](step);
    await settled(page);
    const expected = typed.get(await openName());
    if (expected && (await input().count()) > 0) assert.equal(await input().inputValue(), expected, `${move} ${step}`);
  }
  assert.ok(typed.size >= 4, `${typed.size} documents`);
  await page.goto('about:blank');
  await page.goto(`${PAGE_URL}#${DATA}`);
  for (const [name, text] of typed) {
    await press(page, 'Your work');
    await button(page.getByRole('listitem', { name, exact: true }), 'Open').click();
    await settled(page);
    assert.equal(await input().inputValue(), text, name);
  }
});
