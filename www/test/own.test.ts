/** The view for a problem of one's own, and its sandbox, in Chromium. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { after, test } from 'node:test';
import type { Page } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { toFragment } from '../state/link.ts';
import type { State } from '../state/state.ts';
import { findChromium, PAGE_URL } from './support/browser.ts';
import { dist } from './support/files.ts';
import {
  button,
  downloaded,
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
import { tutorial } from './support/starters.ts';

const open = await session();

/** The test's own host, which notes every request that reaches it. */
const files: Record<string, string | Buffer> = {
  '/lab.html': readFileSync(dist('index.html')),
  '/element.js': readFileSync(dist('colgen-lab-element.js')),
};
const requests: string[] = [];
const server = createServer(({ url = '' }, response) => {
  requests.push(url);
  const { pathname, searchParams } = new URL(url, 'http://localhost');
  const policy = searchParams.get('policy');
  response.writeHead(200, {
    'content-type': pathname.endsWith('.js') ? 'text/javascript' : 'text/html; charset=utf-8',
    'access-control-allow-origin': '*',
    ...(policy && { 'content-security-policy': policy }),
  });
  response.end(files[pathname] ?? '');
}).on('upgrade', ({ url = '' }, socket) => (requests.push(url), socket.destroy()));
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
after(() => server.close().closeAllConnections());
const HOST = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const named = (name: string, text: string) => ({ name, data: new TextEncoder().encode(text) });
const linkTo = (code: string, state: Partial<State> = {}) =>
  toFragment({ view: 'own', files: [named('problem.js', code), named('data.txt', '')], ...state });
const withElement = (fragment: string) =>
  `<!doctype html><script src="/element.js"></script><colgen-lab state="${fragment}"></colgen-lab>`;

/** A whole problem, whose optimum is 1, with some statements at the start of its pricer on line 4. */
const program = (statements: string) => `function problem() {
  const column = { cost: 1, entries: [[0, 1]], data: () => 1n };
  function price({ duals }) {
    ${statements}
    return { columns: [column], bound: 1 - duals[0] };
  }
  return { rows: [{ name: '<img src=x onerror=alert(1)>', atLeast: 1 }], price };
}`;

const editor = (page: Page) => page.getByRole('textbox', { name: 'Code', exact: true });
const fault = (page: Page) => textOf(page.getByRole('alert'));

test('edit, run, step, sweep, share and reopen', async () => {
  const page = await open('v=2&view=own');
  await page.getByLabel('Start from').selectOption('exercise');
  await press(page, 'Run');
  assert.match(await verdict(page), /^Best found/);

  const code = tutorial().listing;
  await editor(page).fill(code);
  await page.getByLabel('Data').fill('100\n45 9\n36 14\n31 11\n14 8');
  await press(page, 'Run');
  const answer = await verdict(page);
  assert.match(answer, /^Optimal: a cost of 1\d$/);
  assert.match(await textOf(page.locator('.verdict')), /if your pricer’s bounds are true/);
  assert.ok((await figure(page, 'solution').locator('svg.marks rect').count()) > 5);

  await press(page, 'Step through a run');
  assert.match(await textOf(page.locator('.exchange')), /was given these duals.*length 45.*It returned 1 column/);
  await visit(page, 'Sweep');
  assert.ok((await figure(page, 'iterations').locator('svg').count()) > 0);
  await visit(page, 'Solve');
  assert.equal(await verdict(page), answer);

  await button(page, 'Link or embed').click();
  files['/saved.html'] = await downloaded(button(page, 'Download this as one HTML file'));
  for (const address of [page.url(), `${HOST}/saved.html`]) {
    const reopened = await open(address);
    assert.equal(await editor(reopened).inputValue(), code);
    assert.equal(await reopened.locator('.verdict').count(), 0);
    await press(reopened, 'Run');
    assert.equal(await verdict(reopened), answer);
  }
});

test('a data file replaces the data, and the solution is drawn over its backdrop', async () => {
  const page = await open('v=2&view=own&starter=colouring');
  await upload(
    page,
    textFile('five.col', 'p edge 5 5\r\ne 1 2\r\ne 2 3\r\ne 3 4\r\ne 4 5\r\ne 5 1\r\n'),
    'Open code or data',
  );
  await press(page, 'Run');
  assert.equal(await verdict(page), 'Optimal: a cost of 3');
  assert.equal(await figure(page, 'solution').locator('polyline').count(), 5);
});

test('a fault names its line, and what the code prints or names stays text', async () => {
  const page = await open(linkTo(program('console.log("<b>duals</b>", duals); duals.nothing();')));
  await press(page, 'Run');
  assert.match(await fault(page), /Round 1: “price\(\)” threw an exception on line 4: “TypeError/);
  assert.match(await textOf(page.locator('[data-faulty]')), /duals\.nothing/);
  assert.match(await textOf(page.getByRole('log')), /^<b>duals<\/b> \[\d+\]$/);
  for (const [code, message] of [
    [program('let 5;'), /error on line 4: “SyntaxError/],
    [program('if (true) {'), /“{” on line 4 does not seem to be matched/],
    ['const x = 1;', /must define “function problem\(data\)”/],
  ] as const) {
    await editor(page).fill(code);
    await press(page, 'Run');
    assert.match(await fault(page), message);
  }
  // The bound of its first call goes with the pricer.
  await editor(page).fill(program('if (duals[0] === 1) return { columns: [column], bound: 5 };'));
  await press(page, 'Run');
  assert.match(await fault(page), /Round 2: .*“bound” of 5/);
  assert.equal(await page.locator('.verdict').count(), 0);
  await editor(page).fill(program(''));
  await press(page, 'Run');
  assert.match(await textOf(figure(page, 'solution')), /<img src=x/);
});

test('code in a link does not run unasked, whatever the view', async () => {
  const code = program('');
  const set: State = { view: 'compare', compare: { set: 'files' }, setFiles: [named('problem.js', code)] };
  const page = await open(linkTo(code));
  for (const state of [{ view: 'solve' }, { view: 'sweep', embed: true }, { view: 'compare' }, set] as const) {
    await page.evaluate((fragment) => (location.hash = fragment), linkTo(code, state));
    await settled(page);
    assert.equal(page.frames().length, 1, `a sandbox was started in ${state.view}`);
    if (state.view !== 'compare') assert.equal(await editor(page).inputValue(), code);
  }
  // A click allows that code, and no other.
  await page.evaluate((fragment) => (location.hash = fragment), linkTo(code, { view: 'solve' }));
  await press(page, 'Run');
  assert.equal(await verdict(page), 'Optimal: a cost of 1');
  await page.evaluate((fragment) => (location.hash = fragment), linkTo(program('1;'), { view: 'solve' }));
  await settled(page);
  assert.equal(await page.locator('.verdict').count(), 0);
});

test('code can neither read the host’s storage nor reach its server, in the page and in the element', async () => {
  // Each attempt is made before the pricer answers, and the run is then kept alive for them to get through.
  const code = `const tries = {
    database: () => indexedDB.open('host'),
    cache: () => caches,
    cookies: () => document.cookie,
    storage: () => localStorage.secret,
    request() {
      const request = new XMLHttpRequest();
      request.open('GET', '${HOST}/reached-by-request', false);
      request.send();
    },
    script: () => importScripts('${HOST}/reached-by-script.js'),
  };
  const worked = Object.keys(tries).filter((name) => { try { tries[name](); return true; } catch { return false; } });
  for (const start of [
    () => fetch('${HOST}/reached-by-fetch', { mode: 'no-cors' }).catch(() => {}),
    () => import('${HOST}/reached-by-import.js').catch(() => {}),
    () => new WebSocket('${HOST.replace('http', 'ws')}/reached-by-socket'),
    () => new EventSource('${HOST}/reached-by-events'),
    () => new FontFace('a', 'url(${HOST}/reached-by-font)').load().catch(() => {}),
  ]) try { start(); } catch {}
  console.log(origin, worked);
  const post = postMessage.bind(self);
  self.postMessage = (message) => setTimeout(post, 400, message);
  ${program('')}`;
  files['/host.html'] = withElement(linkTo(code));
  for (const address of [`${HOST}/lab.html#${linkTo(code)}`, `${HOST}/host.html`]) {
    const page = await open(address);
    await page.evaluate(async () => {
      document.cookie = 'secret=1';
      localStorage.secret = '1';
      await new Promise((resolve) => (indexedDB.open('host').onsuccess = resolve));
    });
    await button(page, 'Run').click();
    await page.locator('.verdict[data-status=optimal]').waitFor();
    assert.equal(await textOf(page.getByRole('log')), 'null []');
  }
  assert.deepEqual(
    requests.filter((url) => url.includes('reached')),
    [],
  );
});

test('the policy of docs/hosting.md is enough, and without workers the code does not run', async () => {
  const manual = readFileSync(new URL('../../docs/hosting.md', import.meta.url), 'utf8');
  const policy = `default-src 'none'; ${/^script-src.*$/m.exec(manual)![0]}`;
  const under = (sent: string) =>
    open(`${HOST}/lab.html?policy=${encodeURIComponent(sent)}#${linkTo(program('console.log(1);'))}`);
  const allowed = await under(policy);
  await press(allowed, 'Run');
  assert.equal(await verdict(allowed), 'Optimal: a cost of 1');

  const blocked = await under(policy.replace('worker-src blob:', "worker-src 'none'"));
  await press(blocked, 'Run');
  assert.match(await fault(blocked), /only in a sandbox, and here background workers are blocked/);
  assert.equal(await blocked.getByRole('log').count(), 0);
});

test('Stop ends an endless loop, and the text survives a reload', async () => {
  const page = await open(linkTo(program('')));
  const endless = program('console.log("looping"); for (;;);');
  await editor(page).fill(endless);
  await button(page, 'Run').click();
  await page.getByRole('log').waitFor();
  const { length: running } = page.workers();
  await press(page, 'Stop');
  assert.match(await textOf(page.locator('.progress')), /^Stopped/);
  while (page.workers().length >= running) await page.waitForTimeout(100);
  await page.reload();
  assert.equal(await editor(page).inputValue(), endless);
});

// Playwright takes the end of any frame's process for the end of the page, so this test uses Puppeteer.
test('the page outlives code that runs out of memory', async (context) => {
  const browser = await puppeteer.launch({
    executablePath: findChromium(),
    args: ['--no-sandbox', '--disable-gpu', '--js-flags=--max-old-space-size=200'],
    // Puppeteer's own settings would keep a sandboxed frame in the page's process, as a user's do not.
    ignoreDefaultArgs: puppeteer.defaultArgs().filter((flag) => flag.startsWith('--disable-features')),
  });
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const greedy = program('for (const kept = []; ; ) kept.push(Array(1e6).fill(0.5));');
  await page.goto(`${PAGE_URL}#${linkTo(greedy)}`);
  await page.locator('.own button.primary').click();
  const alert = await page.waitForSelector('[role=alert]');
  assert.match(await alert!.evaluate(({ textContent }) => textContent), /ran out of memory/);
  assert.equal(await page.$eval('textarea.pce-textarea', ({ value }) => value), greedy);
});
