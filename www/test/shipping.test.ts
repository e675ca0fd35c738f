/** What is shipped: the page's size, and the npm package away from the checkout. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { dist, ROOT } from './support/files.ts';

const quick = existsSync(join(ROOT, 'build/profile-quick')) && 'only a release build is held to the budget';

test('the page is at most 2.2 MB gzipped', { skip: quick }, () => {
  const { length } = gzipSync(readFileSync(dist('index.html')));
  assert.ok(length <= 2_200_000, `${length} bytes`);
});

test('each bundle has the notices of what is in it, and a bundler keeps them', () => {
  const crates = [/crate microlp.*Apache License/s, /crate serde_json/, /Copyright \(c\) The Rust Project/];
  const fonts = [/© 2023 Adobe.*Reserved Font Name ‘Source’/, /© 2014.* Adobe.*Reserved Font Name/, /SIL OPEN FONT/];
  const bundled = (name: string) =>
    buildSync({ entryPoints: [dist(name)], bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0]
      .text;
  for (const [text, patterns] of [
    [bundled('colgen-lab.js'), crates],
    [bundled('colgen-lab-element.js'), [...crates, ...fonts, /npm preact/]],
    [readFileSync(dist('index.html'), 'utf8'), [...crates, ...fonts, /npm preact/]],
  ] as const)
    for (const pattern of patterns) assert.ok(pattern.test(text), pattern.source);
});

test('the npm tarball installs, and the manual’s example passes strict TypeScript and runs', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'colgen-lab-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const run = (program: string, args: string[], cwd = folder) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

  const tarball = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], ROOT);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--offline', '--no-audit', `./${tarball}`]);
  const [, code] = /```[jt]s\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/api.md'), 'utf8'))!;
  writeFileSync(join(folder, 'main.ts'), code.replace('./colgen-lab.js', 'colgen-lab'));
  run(join(ROOT, 'node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts']);
  const printed = run(process.execPath, ['main.js']);
  assert.match(printed, /^optimal \d+.*pieces: /s);
  assert.doesNotMatch(printed, /undefined/);
});
