/** Links, saved files and exports. */

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import loadHighs from 'highs';
import type { Page } from 'playwright-core';
import { fromFragment } from '../state/link.ts';
import { example, ROOT, sample } from './support/files.ts';
import {
  button,
  downloaded,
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

const open = await session();
const SOLVE = 'view=solve&example=cutting/three-lengths';
const folder = mkdtempSync(join(tmpdir(), 'colgen-lab-'));
after(() => rmSync(folder, { recursive: true }));

async function savedPage(page: Page) {
  const path = join(folder, 'colgen-figure.html');
  writeFileSync(path, await downloaded(button(page, 'Download this as one HTML file')));
  return pathToFileURL(path).href;
}

test('a link, a reload and a downloaded file restore the same numbers', async () => {
  const page = await open(SOLVE);
  await upload(page, example('cutting/class16.txt'));
  await visit(page, 'Step through');
  await enter(page, 'Weight w', '0.07');
  await page.getByRole('slider').fill('6');
  await page.waitForURL(/round=6/);
  const shown = async (other: Page) => {
    await settled(other);
    return textOf(figure(other, 'rounds').locator('.picture'));
  };
  const numbers = await shown(page);

  await page.reload();
  assert.equal(await shown(page), numbers);
  await press(page, 'Link or embed');
  assert.equal(await shown(await open(await page.getByLabel('Link', { exact: true }).inputValue())), numbers);
  const copy = await open(await savedPage(page));
  assert.equal(await shown(copy), numbers);
  await press(copy, 'Link or embed');
  assert.equal(await shown(await open(`${await savedPage(copy)}#embed=1`)), numbers);
});

test('Back and Forward return to what was shown', async () => {
  const page = await open('view=solve&example=cutting/four-lengths');
  await page.getByLabel('Method').selectOption('root');
  await visit(page, 'Data');
  for (const [move, expected] of [
    ['goBack', 'Best found: 14 logs'],
    ['goBack', 'Optimal: 13 logs'],
    ['goForward', 'Best found: 14 logs'],
  ] as const) {
    await page[move]();
    await settled(page);
    assert.equal(await verdict(page), expected);
  }
});

test('an instance too big for a link says so, survives a reload, and goes in a file', async () => {
  const legs = Array.from({ length: 3000 }, (_, i) => `${Math.imul(i + 1, 2654435761) >>> 0},500,1`);
  const page = await open(SOLVE);
  await upload(page, textFile('big.csv', `label,length,quantity\n${legs.join('\n')}`));
  await page.getByLabel('Stock length').fill('1000');
  await press(page, 'Use this');
  await page.reload();
  await settled(page);
  assert.equal(await verdict(page), 'Optimal: 1500 logs');
  assert.match(await textOf((await open(page.url(), { wait: false })).getByRole('alert')), /too big to fit in a link/);

  await press(page, 'Link or embed');
  assert.match(await textOf(page.getByRole('dialog')), /too big for a link/);
  const fragment = /#([^"]*)/.exec(await page.getByLabel('Snippet').inputValue())![1].replaceAll('&amp;', '&');
  assert.equal(await verdict(await open(`${await savedPage(page)}#${fragment}`)), 'Optimal: 1500 logs');
});

for (const version of [1, 2, 3])
  test(`the links of version ${version} open`, async () => {
    for (const line of readFileSync(sample(`links-v${version}.txt`), 'utf8')
      .trim()
      .split('\n')) {
      const [fragment, expected] = line.split('\t');
      const page = await open(fragment);
      assert.ok((await textOf(page.locator('main'))).includes(expected), expected);
      await page.close();
    }
  });

test('the instance files and the saved run of version 1 open', async () => {
  const stored = (name: string) => readFileSync(join(ROOT, 'tests/samples', name), 'utf8');
  const page = await open(SOLVE);
  for (const instance of JSON.parse(stored('instances-v1.json'))) {
    await upload(page, textFile(`${instance.problem}.json`, JSON.stringify(instance)));
    assert.equal(await page.locator('.picker option:checked').innerText(), `${instance.problem}.json`);
    assert.match(await verdict(page), /^Optimal/);
  }
  await upload(page, textFile('run.json', stored('run-v1.json')));
  assert.match(await textOf(page.locator('.notice').first()), /as it was saved/);
  assert.match(await verdict(page), new RegExp(`\\b${JSON.parse(stored('run-v1.json')).result.objective}\\b`));
});

test('a link holds the instance that was read, and no answer to the reader', async () => {
  const page = await open(SOLVE);
  await upload(page, textFile('list.csv', 'length,quantity\n300,7\n'));
  await page.getByLabel('Stock length').fill('1000');
  await press(page, 'Use this');
  await page.waitForURL((url) => !url.hash.includes('read.'));
  await press(page, 'Link or embed');
  for (const link of [page.url(), await page.getByLabel('Link', { exact: true }).inputValue()]) {
    const { files, read } = fromFragment(link.split('#')[1]);
    assert.equal(read, undefined);
    assert.deepEqual(JSON.parse(Buffer.from(files![0].data).toString()).stock, [{ length: 1000 }]);
  }
});

test('a damaged or hostile link gives a message and runs no script', async () => {
  const script = encodeURIComponent('"><img src=x onerror=alert(1)><script>alert(1)</script>');
  const page = await open(SOLVE);
  const links = [
    [`view=${script}`, /“view” should be/],
    [`${script}=1`, /does not know/],
    [`view=solve&example=${script}`, /no example called “"><img/],
    [`view=solve&example=crew/six-legs&read.bases=["${encodeURIComponent('<img src=x onerror=alert(1)>')}"]`, /<img/],
    ['view=solve&files=AAAA', /damaged/],
    ['view=solve&run.method=root&run.w=7', /w must be/],
    ['view=solve&generate.problem=gap&generate.jobs=1e12', /jobs/],
    ['v=99&view=%E0%A4%A', /version 99/],
  ] as const;
  for (const [fragment, message] of links) {
    await page.evaluate((hash) => (location.hash = `${hash}&embed=1`), fragment);
    await settled(page);
    assert.match(await textOf(page.getByRole('alert')), message);
    assert.equal(await page.locator('main img, main script').count(), 0);
  }
});

test('a chart exports as SVG, PNG and CSV', async () => {
  const page = await open('example=cutting/class16&sweep.points=3');
  const chart = figure(page, 'iterations');
  const svg = String(await downloaded(button(chart, 'SVG')));
  assert.match(svg, /^<svg xmlns=.*iterations in all.*Logs above the optimum.*colgen-lab/s);
  assert.doesNotMatch(svg, /var\(--|currentColor/i);
  const png = await downloaded(button(chart, 'PNG'));
  assert.equal(png.toString('latin1', 1, 4), 'PNG');
  assert.ok(png.readUInt32BE(16) > 1500);
  assert.match(
    String(await downloaded(button(chart, 'CSV'))),
    /^\uFEFFWeight w,Seed,Iterations.*,Instance,Version\r\n0,\d+,.*\r\n0.1,.*\r\n0.2,.*\r\n$/,
  );
});

test('a solution exports as CSV, its run opens again, and HiGHS reads its master', async () => {
  const page = await open('view=solve&example=cutting/four-lengths&run.method=root');
  assert.match(String(await downloaded(button(figure(page, 'solution'), 'CSV'))), /^4,100,,,2 × 45,10\r$/m);
  const lp = String(await downloaded(button(page, 'Root master (LP file)')));
  assert.equal((await loadHighs()).solve(lp).ObjectiveValue.toFixed(4), '12.7857');

  await upload(page, textFile('run.json', await downloaded(button(page, 'Save the run (JSON)'))));
  assert.match(await textOf(page.locator('main')), /as it was saved.*Best found: 14 logs/);
  await press(page, 'Solve again with its settings');
  assert.equal(await page.getByLabel('Method').inputValue(), 'root');
  assert.equal(await verdict(page), 'Best found: 14 logs');
});

test('on paper a cutting plan has every pattern, in words too, and no controls', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => `${600 + i} 1`);
  const page = await open(SOLVE);
  await upload(page, textFile('sixty.txt', `L= 1000\nm= 60\n${rows.join('\n')}`));
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  assert.equal((await textOf(page.locator('main'))).match(/; offcut \d+/g)!.length, 60);
  assert.equal(await page.getByRole('button').count(), 0);
});
