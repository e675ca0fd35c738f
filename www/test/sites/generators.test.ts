/** The share dialog's snippets, through the real site generators: `make test-sites`. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { buildSync } from 'esbuild';
import { dist, ROOT } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { button, downloaded, figure, session, settled, textOf } from '../support/session.ts';

/** Each site is served under this path, as on GitHub Pages. */
const BASE = '/course';

// The themes ask for fonts and scripts from other hosts, which the figure has no need of.
const open = await session(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
const LAB = `${await serve({ '/': readFileSync(dist('index.html')), '/blank': '<p>' })}/`;
const work = mkdtempSync(join(tmpdir(), 'colgen-lab-'));
after(() => rmSync(work, { recursive: true }));

/** What an author takes from the dialog: a page with the hosted figure, a page with the downloaded one, and that file. */
async function fromDialog(host: string, base?: string) {
  const page = await open(`${LAB}#view=solve&example=cutting/four-lengths`);
  await button(figure(page, 'solution'), 'Embed').click();
  await page.getByLabel('In', { exact: true }).selectOption({ label: host });
  const notes = async () => `# Notes\n\nBefore.\n\n${await page.getByLabel('Snippet').inputValue()}\n\nAfter.\n`;
  const hosted = await notes();
  await page.getByLabel('Use the downloaded file').check();
  const name = (await page.getByLabel('Address of the page').inputValue()).split('/').at(-1)!;
  if (base) {
    await page.getByLabel('Address of the page').fill(`${base}/${name}`);
    await page.getByLabel('Address of the page').press('Enter');
  }
  return { hosted, name, kept: await notes(), file: await downloaded(button(page, 'Download this as one HTML file')) };
}

/** Writes the sources, runs the generator, and serves its output. Returns the site's address. */
async function publish(tool: string, command: string, output: string, sources: Record<string, string | Buffer>) {
  const folder = join(work, tool);
  for (const [path, content] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const [program, ...args] = command.split(' ');
  const PATH = join(ROOT, 'build/sites', tool, 'bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, BASE_URL: BASE };
  execFileSync(program, args, { cwd: folder, env, encoding: 'utf8' });
  const files: Record<string, Buffer> = {};
  for (const path of readdirSync(join(folder, output), { recursive: true })) {
    const file = join(folder, output, String(path));
    if (statSync(file).isFile()) files[`${BASE}/${path}`] = readFileSync(file);
  }
  return `${await serve(files)}${BASE}`;
}

/** A theme for Jupyter Book 2 that needs no network. `JUPYTER_BOOK_THEME=book-theme` downloads the usual one instead. */
function plainTheme() {
  const [source, folder] = [join(ROOT, 'www/test/sites/theme'), join(work, 'theme')];
  buildSync({
    entryPoints: [join(source, 'render.js')],
    outfile: join(folder, 'render.cjs'),
    nodePaths: [join(ROOT, 'build/sites/myst/node_modules')],
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
  copyFileSync(join(source, 'template.yml'), join(folder, 'template.yml'));
  return folder;
}

async function checkFigure(url: string, { fitted }: { fitted: boolean }) {
  const page = await open(`${LAB}blank`, { wait: false });
  // Jupyter Book 1's own scripts throw an error on every page.
  await page.removeAllListeners('pageerror').goto(url);
  const element = page.locator('iframe[title="colgen-lab figure"]');
  await element.scrollIntoViewIfNeeded();
  await element.contentFrame().locator('.lab').waitFor();
  const frame = (await (await element.elementHandle())!.contentFrame())!;
  await settled(frame);
  assert.match(await textOf(frame.locator('main')), /13 logs/, url);
  const text = await textOf(page.locator('body'));
  assert.match(text, /Before\. After\./, 'nothing of the snippet is printed');
  if (!fitted) return;
  await button(frame, 'Table').click();
  await settled(frame);
  const height = await frame.locator('main').evaluate((main) => Math.ceil(main.getBoundingClientRect().height));
  await page.locator(`iframe[height="${height}"]`).waitFor();
  assert.equal(Math.round((await element.boundingBox())!.height), height);
}

test('Jupyter Book 1 shows the figure whole, at its root and in a subfolder', async () => {
  const { hosted, kept, name, file } = await fromDialog('Jupyter Book 1');
  const site = await publish('jupyter-book-1', 'jupyter-book build --warningiserror .', '_build/html', {
    '_config.yml': 'title: Course\n',
    '_toc.yml': 'format: jb-book\nroot: intro\nchapters:\n- file: week/one/kept\n- file: week/hosted\n',
    [`_static/${name}`]: file,
    'intro.md': kept,
    'week/one/kept.md': kept,
    'week/hosted.md': hosted,
  });
  for (const path of ['intro.html', 'week/one/kept.html', 'week/hosted.html'])
    await checkFigure(`${site}/${path}`, { fitted: true });
});

test('Jupyter Book 2 shows the figure, at its root and in a subfolder', async () => {
  const { hosted, kept, name, file } = await fromDialog('Jupyter Book 2', BASE);
  const toc = ['index.md', 'week/one/kept.md', 'week/hosted.md'].map((path) => ({ file: path }));
  const project = { title: 'Course', static_files: [name], toc };
  const site = await publish('jupyter-book-2', 'jupyter-book build --html', '_build/html', {
    'myst.yml': JSON.stringify({
      version: 1,
      project,
      site: { template: process.env.JUPYTER_BOOK_THEME ?? plainTheme() },
    }),
    [name]: file,
    'index.md': kept,
    'week/one/kept.md': kept,
    'week/hosted.md': hosted,
  });
  for (const path of ['', 'kept/', 'hosted/']) await checkFigure(`${site}/${path}`, { fitted: false });
});

test('MkDocs shows the figure whole, at its root and in a subfolder', async () => {
  const { hosted, kept, name, file } = await fromDialog('MkDocs');
  const site = await publish('mkdocs', 'mkdocs build --strict --quiet', 'site', {
    'mkdocs.yml': 'site_name: Course\ntheme:\n  name: mkdocs\n  highlightjs: false\n',
    [`docs/${name}`]: file,
    'docs/index.md': kept,
    [`docs/week/one/${name}`]: file,
    'docs/week/one/kept.md': kept,
    'docs/week/hosted.md': hosted,
  });
  for (const path of ['', 'week/one/kept/', 'week/hosted/']) await checkFigure(`${site}/${path}`, { fitted: true });
});
