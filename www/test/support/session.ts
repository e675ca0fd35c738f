/** A browser for the tests of one file, and the moves that they share. */

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { after, afterEach } from 'node:test';
import type { BrowserContextOptions, Frame, Locator, Page } from 'playwright-core';
import { launch, PAGE_URL, settled } from './browser.ts';
import { cellsOf } from './files.ts';

export { settled };

/** `before` is a script that runs ahead of the page's own. */
type Opening = BrowserContextOptions & { wait?: boolean; before?: string };

/** Returns a function that opens a fragment, or a whole address. An uncaught error in any page fails its test. */
export async function session(args?: string[]) {
  const browser = await launch(args);
  const errors: string[] = [];
  after(() => browser.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(errors.splice(0), []);
  });
  return async (where: string, { wait = true, before, ...options }: Opening = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    if (before) await context.addInitScript(before);
    const page = await context.newPage();
    page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT_MS ?? 90_000));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('dialog', (dialog) => {
      if (dialog.type() === 'beforeunload') void dialog.accept();
      else errors.push(`a script opened a dialog: ${dialog.message()}`);
    });
    await page.goto(/^(file|http):/.test(where) ? where : `${PAGE_URL}#${where}`);
    if (wait) await settled(page);
    return page;
  };
}

export const button = (scope: Page | Frame | Locator, name: string | RegExp) =>
  scope.getByRole('button', { name, exact: true });
export const figure = (page: Page | Frame, id: string) => page.locator(`[data-figure=${id}]`);

export async function textOf(locator: Locator) {
  return (await locator.innerText()).replace(/\s+/g, ' ').trim();
}

export const verdict = (page: Page | Frame) => textOf(page.locator('.verdict h2'));

export async function press(page: Page, name: string | RegExp) {
  await button(page, name).click();
  await settled(page);
}

export async function visit(page: Page, view: string) {
  await page.getByRole('link', { name: view, exact: true }).click();
  await settled(page);
}

export async function enter(page: Page, label: string, value: string) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(value);
  await field.press('Enter');
  await settled(page);
}

export async function choose(page: Page, label: string, list = 'Instance') {
  await page.getByRole('combobox', { name: list }).selectOption({ label });
  await settled(page);
}

export const field = (scope: Page | Frame | Locator, label: string) => scope.getByLabel(label, { exact: true });

export const textFile = (name: string, text: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

export async function upload(page: Page, files: Parameters<Locator['setInputFiles']>[0], name = 'Open a file') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(files);
  await settled(page);
}

/** What a drop of the file at `path` carries. */
export async function dragged(page: Page, path: string) {
  return page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [basename(path), await readFile(path, 'utf8')],
  );
}

export async function downloaded(trigger: Locator) {
  const [download] = await Promise.all([trigger.page().waitForEvent('download'), trigger.click()]);
  return readFile(await download.path());
}

/** The first page of the table behind a figure. */
export async function tableOf(shown: Locator) {
  const toggle = button(shown, 'Table');
  if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click();
  const rows = shown.getByRole('group', { name: /^Table: / }).locator('tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

/** A figure's CSV file, each row by its headings. */
export async function csvOf(shown: Locator) {
  const lines = (await downloaded(button(shown, 'CSV'))).toString().trim().split('\r\n');
  const [header, ...rows] = lines.map(cellsOf);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}
