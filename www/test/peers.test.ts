/** The wasm build against the native command. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { test } from 'node:test';
import type { Options } from '../api/types.ts';
import { example, input, load, ROOT } from './support/files.ts';

const lab = await load();
const COMMAND = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target', 'debug/colgen-lab');

const RUNS: [string, Options][] = [
  ['cutting/class18.txt', { method: 'root' }],
  ['cutting/class18.txt', { method: 'root', w: 0.05 }],
  ['cutting/class16.txt', { method: 'root', w: 0.3, schedule: 'adaptive', extraAtEnd: 5 }],
  ['cutting/class04.txt', { method: 'exact' }],
  ['cutting/garden-shed.json', { method: 'exact' }],
  ['gap/c-4x12.txt', { method: 'root', extraEachRound: 2, smoothing: 0.5 }],
  ['gap/d-5x40.txt', { method: 'exact' }],
  ['crew/four-days.csv', { method: 'root', w: 0.01, seed: 3 }],
  ['crew/daily.csv', { method: 'fixing', pricer: 'paths' }],
  ['crew/four-days.csv', { method: 'fixing', master: 'wedelin' }],
  ['cover/scp-60-rows.txt', { method: 'exact' }],
  ['cutting/class04.txt', { method: 'branch-and-price', w: 0.05 }],
  ['cutting/class18.txt', { method: 'branch-and-price', form: 'tiebreak' }],
  ['gap/c-8x40.txt', { method: 'branch-and-price', w: 0.15 }],
  ['crew/daily.csv', { method: 'branch-and-price', w: 0.3 }],
  ['cover/scp-60-rows.txt', { method: 'branch-and-price', w: 0.1 }],
];

for (const [file, options] of RUNS) {
  const flags = Object.entries(options).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    `${value}`,
  ]);
  test(`native and wasm give the same result: ${file} ${flags.join(' ')}`, () => {
    const native = JSON.parse(
      execFileSync(COMMAND, ['solve', example(file), '--json', ...flags], { encoding: 'utf8' }),
    );
    // Through JSON, so that −0 and 0 compare alike.
    const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
    assert.deepEqual(plain(lab.solve(input(example(file)), options)), plain(native));
  });
}
