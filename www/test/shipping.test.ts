/** What is shipped: the page's size, and the npm package away from the checkout. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { dist, ROOT } from './support/files.ts';

const quick = existsSync(join(ROOT, 'build/profile-quick')) && 'only a release build is held to the budget';

test('the page is at most 1.2 MB gzipped', { skip: quick }, () => {
  const { length } = gzipSync(readFileSync(dist('index.html')));
  assert.ok(length <= 1_200_000, `${length} bytes`);
});

test('the npm tarball installs, type-checks and solves', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'colgen-lab-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const run = (program: string, args: string[], cwd = folder) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

  const tarball = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], ROOT);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--offline', '--no-audit', `./${tarball}`]);
  writeFileSync(
    join(folder, 'main.ts'),
    `import { load, type Result } from 'colgen-lab';
     const result: Result = (await load()).solve('length,quantity\\n300,7', { stock: 1000 });
     console.log(result.status, result.objective);`,
  );
  run(join(ROOT, 'node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts']);
  assert.equal(run(process.execPath, ['main.js']), 'optimal 3');
});
