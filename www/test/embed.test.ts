/** The page inside other pages. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { dist, ROOT } from './support/files.ts';
import { serve } from './support/server.ts';
import { button, downloaded, figure, press, session, settled, textOf, verdict } from './support/session.ts';

const open = await session();
const site = { '/course/2026/lab/': readFileSync(dist('index.html')) };
const LAB = `${await serve(site)}/course/2026/lab/`;
const SOLVE = 'view=solve&example=cutting/four-lengths';

const hosted: Record<string, string | Buffer> = {
  '/element.js': readFileSync(dist('colgen-lab-element.js')),
  '/module.js': readFileSync(dist('colgen-lab.js')),
  '/reveal.js': readFileSync(join(ROOT, 'node_modules/reveal.js/dist/reveal.js')),
  '/reveal.css': readFileSync(join(ROOT, 'node_modules/reveal.js/dist/reveal.css')),
};
const HOST = await serve(hosted);

/** Opens `html` on another origin than the lab's. */
function host(html: string) {
  hosted['/'] = `<!doctype html><meta charset="utf-8">${html}`;
  return open(`${HOST}/`, { wait: false });
}

async function snippet(fragment: string, where: string, of?: string) {
  const page = await open(`${LAB}#${fragment}`);
  await (of ? button(figure(page, of), 'Embed') : button(page, 'Link or embed')).click();
  await page.getByLabel('In', { exact: true }).selectOption({ label: where });
  return page.getByLabel('Snippet').inputValue();
}

async function frameOf(page: Page, selector = 'iframe') {
  await page.frameLocator(selector).locator('.lab').waitFor();
  const frame = (await (await page.$(selector))!.contentFrame())!;
  await settled(frame);
  return frame;
}

test('the HTML snippet works under a sub-path, sandboxed, from another origin, and fits its frame', async () => {
  const code = await snippet(SOLVE, 'Plain HTML', 'solution');
  const page = await host(code.replace('<iframe', '<iframe sandbox="allow-scripts"'));
  const frame = await frameOf(page);
  assert.match(await textOf(frame.locator('main')), /Cutting plan.*13 logs in/);
  assert.equal(await frame.locator('nav, .instance, .verdict, .notice, [data-figure=certificate]').count(), 0);

  await frame.getByLabel('Method').selectOption('root');
  await frame.getByText(/14 logs in/).waitFor();
  await button(frame, 'Table').click();
  const height = await frame.locator('main').evaluate((main) => Math.ceil(main.getBoundingClientRect().height));
  await page.locator(`iframe[height="${height}"]`).waitFor();
});

test('an embed has the controls that its author chose', async () => {
  const controls = async (chosen: string) => {
    const page = await open(`${SOLVE}&embed=1&controls=${chosen}`);
    return Promise.all(
      [button(page, 'Open a file'), page.getByLabel('Method'), button(page, 'CSV').first()].map((control) =>
        control.count(),
      ),
    );
  };
  assert.deepEqual(await controls(''), [0, 0, 0]);
  assert.deepEqual(await controls('instance,exports'), [1, 0, 1]);
});

test('each host’s snippet has what that host needs', async () => {
  const page = await open(`${LAB}#${SOLVE}`);
  await press(page, 'Link or embed');
  const needs = {
    Canvas: /^<iframe src="http[^<]*<\/iframe>$/,
    Moodle: /^<iframe src=.*embed=1/,
    Quarto: /^```\{=html\}\n<iframe .*data-external="1"/,
    'Jupyter Book 1': /^```\{raw\} html\n<iframe src="http.*lti\.frameResize/s,
    'Jupyter Book 2': /^<iframe src="http[^<]*<\/iframe>$/,
    MkDocs: /^<iframe src="http.*lti\.frameResize/s,
  };
  for (const [label, pattern] of Object.entries(needs)) {
    await page.getByLabel('In', { exact: true }).selectOption({ label });
    assert.match(await page.getByLabel('Snippet').inputValue(), pattern);
  }
  await page.getByLabel('Use the downloaded file').check();
  assert.match(await page.getByLabel('Snippet').inputValue(), /^\[Open the figure\]\(colgen-[\w-]+\.html#v=/);
  assert.match(await page.getByLabel('Link', { exact: true }).inputValue(), /^http:/);
});

test('a reveal.js deck shows two embeds, and restores one on coming back', async () => {
  const slides = [await snippet('view=steps&round=2', 'reveal.js'), await snippet(SOLVE, 'reveal.js')];
  const page = await host(`<link rel="stylesheet" href="/reveal.css">
    <div class="reveal"><div class="slides">${slides.join('')}</div></div>
    <script src="/reveal.js"></script><script>Reveal.initialize({ transition: 'none' })</script>`);
  const present = (n: number) => frameOf(page, `section:nth-child(${n}).present iframe`);
  assert.match(await textOf((await present(1)).locator('.story')), /5.167/);
  await page.keyboard.press('ArrowRight');
  assert.equal(await verdict(await present(2)), 'Optimal: 13 logs');
  await page.keyboard.press('ArrowLeft');
  assert.match(await textOf((await present(1)).locator('.story')), /5.167/);
});

test('elements keep to themselves, and none starts before it is visible', async () => {
  const page = await host(`<style>body { color: red; font: italic 40px serif } button, h2 { display: none }</style>
    <script src="/element.js"></script><p id="host" class="hint">Notes</p>
    <div style="height: 1500px"></div>
    <colgen-lab id="a" state="view=steps"></colgen-lab><colgen-lab id="b" state="view=steps"></colgen-lab>
    <div style="height: 3000px"></div><colgen-lab id="c" state="${SOLVE}"></colgen-lab>`);
  // An observer reports within a frame of the element's definition.
  await page.evaluate(async () => {
    await customElements.whenDefined('colgen-lab');
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  assert.deepEqual([await page.locator('.lab').count(), page.workers().length], [0, 0]);

  for (const id of ['#a', '#b']) {
    await page.locator(id).scrollIntoViewIfNeeded();
    await page.locator(`${id} .story`).waitFor();
  }
  await button(page.locator('#a'), 'Next').click();
  await page.keyboard.press('ArrowRight');
  await page.locator('#a').getByText('Round 3 of 3').waitFor();
  assert.match(await textOf(page.locator('#b .player')), /Round 1 of 3/);
  assert.equal(await page.locator('#c .lab').count(), 0);
  assert.equal(page.url(), `${HOST}/`);

  const look = (selector: string) =>
    page
      .locator(selector)
      .evaluate((element) =>
        ['font-size', 'font-style', 'color'].map((name) => getComputedStyle(element).getPropertyValue(name)),
      );
  assert.deepEqual(await look('#host'), ['40px', 'italic', 'rgb(255, 0, 0)']);
  assert.deepEqual(await look('#a .figure'), ['16px', 'normal', 'rgb(30, 37, 45)']);

  await page.locator('#b').evaluate((element, state) => element.setAttribute('state', state), SOLVE);
  await page.locator('#b').getByText('Optimal: 13 logs').waitFor();
});

test('colgen-lab.js loads in a page and in a worker', async () => {
  hosted['/worker.js'] =
    `import { load } from './module.js'; postMessage((await load()).solve('300,7', { stock: 1000 }).objective);`;
  const page = await host(`<output></output><script type="module">
    import { load } from './module.js';
    const here = (await load()).solve('300,10', { stock: 1000 }).objective;
    new Worker('worker.js', { type: 'module' }).onmessage = ({ data }) => (document.querySelector('output').value = [here, data]);
  </script>`);
  assert.equal(await textOf(page.locator('output:not(:empty)')), '4,3');
});

test('the manual’s security policy is enough for the page, its pictures and the element', async () => {
  const [policy] = /^script-src .*/m.exec(readFileSync(join(ROOT, 'docs/hosting.md'), 'utf8'))!;
  const notes = `<script src="/element.js"></script><colgen-lab state="${SOLVE}"></colgen-lab>`;
  const origin = await serve(
    { ...site, ...hosted, '/notes': notes },
    { 'content-security-policy': `default-src 'none'; ${policy}` },
  );
  const page = await open(`${origin}/course/2026/lab/#${SOLVE}`);
  assert.equal(await page.locator('.notice').count(), 0);
  assert.equal((await downloaded(button(figure(page, 'solution'), 'PNG'))).toString('latin1', 1, 4), 'PNG');
  await page.goto(`${origin}/notes`);
  assert.equal(await verdict(page), 'Optimal: 13 logs');
});

test('where workers are blocked the page solves anyway, and says so', async () => {
  const page = await open(
    `${await serve(site, { 'content-security-policy': "worker-src 'none'" })}/course/2026/lab/#${SOLVE}`,
  );
  assert.equal(await verdict(page), 'Optimal: 13 logs');
  assert.match(await textOf(page.locator('.notice')), /workers are blocked/);
});

test('where wasm or scripts are blocked the page says why', async () => {
  const policy = { 'content-security-policy': "script-src 'unsafe-inline'" };
  const page = await open(`${await serve(site, policy)}/course/2026/lab/`, { wait: false });
  assert.match(await textOf(page.getByRole('alert')), /needs WebAssembly/);
  const still = await open(LAB, { wait: false, javaScriptEnabled: false });
  assert.match(await textOf(still.locator('body')), /needs JavaScript/);
});
