/** dist/colgen-lab.js, as a caller meets it. */

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { dist, example, input, load } from './support/files.ts';

const lab = await load();
const LIST = readFileSync(example('cutting/three-lengths.txt'), 'utf8');

test('text, bytes and named files give the same answer', () => {
  const padded = new TextEncoder().encode(`###${LIST}`).subarray(3);
  for (const form of [LIST, padded, Buffer.from(LIST), [{ name: 'list', data: LIST }]]) {
    assert.equal(lab.solve(form).objective, 5);
  }
});

test('an input of the wrong type is refused by name', () => {
  assert.throws(() => lab.solve(42 as never), /input must be a string.*not a number/);
  assert.throws(() => lab.solve(new ArrayBuffer(4) as never), /ArrayBuffer/);
  assert.throws(() => lab.solve([]), /empty array/);
  assert.throws(() => lab.solve([LIST] as never), /input\[0\] must be \{ name, data \}/);
  assert.throws(() => lab.solve([{ name: 'a', data: null }] as never), /input\[0\]\.data/);
  assert.throws(() => lab.compare(LIST as never, { a: {}, b: {} }), /inputs must be an array/);
});

test('bad options are refused by name, and undefined ones ignored', () => {
  assert.throws(() => lab.solve(LIST, { w: NaN }), /option w must be a finite number/);
  assert.throws(() => lab.sweep(LIST, { values: [0, Infinity] }), /option values\[1\]/);
  assert.throws(() => lab.solve(LIST, 'root' as never), /options must be an object, not a string/);
  assert.throws(() => lab.solve(LIST, { rules: new Map() } as never), /option rules cannot be an object of type Map/);
  assert.throws(() => lab.solve(LIST, { w: 1.5 }), /option w must be/);
  assert.throws(() => lab.solve(LIST, { weight: 0.1 } as never), /weight/);
  assert.equal(lab.solve(LIST, { w: undefined, weight: undefined } as never).objective, 5);
});

test('a malformed file names its line, and the lab stays usable', () => {
  assert.throws(() => lab.solve('L= 10\nm= 2\n6 3\n4 x\n'), { name: 'Error', message: /line 4/ });
  assert.equal(lab.solve(LIST).objective, 5);
});

test('a listener can stop a run, and its exception is thrown after the run', () => {
  const hard = input(example('gap/d-20x200.txt'));
  const stopped = lab.solve(hard, {}, (event) => event.type === 'incumbent' && 'stop');
  assert.deepEqual([stopped.status, stopped.limit], ['feasible', 'stop']);

  const mine = new RangeError('mine');
  let calls = 0;
  const failing = () => {
    calls++;
    throw mine;
  };
  assert.throws(
    () => lab.solve(hard, {}, failing),
    (error) => error === mine,
  );
  assert.equal(calls, 1);
  assert.equal(lab.solve(LIST).objective, 5);
});

test('each load has a memory of its own', async () => {
  const [first, second] = [await load(), await load()];
  const before = second.memoryBytes();
  first.read(LIST + '\n'.repeat(8e6));
  assert.ok(first.memoryBytes() > before + 8e6);
  assert.equal(second.memoryBytes(), before);
});

test('after running out of memory the lab works again', () => {
  const script = `
    const lab = await (await import(${JSON.stringify(pathToFileURL(dist('colgen-lab.js')))})).load();
    try { lab.read(' '.repeat(30e6)); } catch (error) { console.log(error.name); }
    console.log(lab.solve(${JSON.stringify(LIST)}).objective);`;
  const flags = ['--wasm-max-mem-pages=320', '--input-type=module', '-e', script];
  assert.equal(execFileSync(process.execPath, flags, { encoding: 'utf8', stdio: 'pipe' }), 'EngineFault\n5\n');
});

test('an uncaught error is readable in Node', () => {
  const input = `import { load } from './colgen-lab.js'; (await load()).solve('1 2', { w: 2 });`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module'], { input, cwd: dist(''), encoding: 'utf8' });
  assert.match(stderr, /option w/);
  assert.ok(stderr.length < 10_000, `${stderr.length} characters`);
});
