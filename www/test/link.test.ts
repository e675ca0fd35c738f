/** The format of links. */

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import { deflateRawSync } from 'node:zlib';
import { digest } from '../engine/key.ts';
import { fromFragment, omittedFiles, toFragment } from '../state/link.ts';
import type { State } from '../state/state.ts';

const file = (name: string, text: string) => ({ name, data: new TextEncoder().encode(text) });

const FULL: State = {
  view: 'steps',
  files: [file('Såg & "list" #1.csv', 'längd;antal\n2,4;7\n'), file('empty', '')],
  read: {
    trim: 5,
    columns: { 'Qty (pcs)': 'quantity' },
    rows: { '7': 'skip' },
    stock: '2400',
    kerf: '1/8"',
    bases: ['123', 'a b+c'],
    rules: { maxDuties: 3, baseCaps: { GOT: 600 } },
  },
  run: { method: 'root', w: 1e-7, extraAtEnd: 5 },
  other: { method: 'branch-and-price', form: 'tiebreak', smoothing: 'auto' },
  round: 12,
  added: [{ kind: 'pairing', base: "it's (here)", legs: ['<A>', '%2F'] }],
  compare: { set: 'generated', recipe: { problem: 'gap', type: 'D' } },
  embed: true,
  controls: [],
  theme: 'dark',
};

test('a state comes back from its fragment', () => {
  assert.deepEqual(fromFragment(toFragment(FULL)), FULL);
});

test('a link of version 1, or of none, keeps the defaults that it had', () => {
  assert.deepEqual(fromFragment('v=1&sweep.to=0.1'), { view: 'sweep', sweep: { method: 'root', to: 0.1 } });
  assert.deepEqual(fromFragment('example=crew/daily&run.method=fixing').sweep, { method: 'fixing' });
  assert.deepEqual(fromFragment('v=1&view=compare').compare, { set: 'generated' });
  for (const fragment of ['', '&', 'v=2']) assert.deepEqual(fromFragment(fragment), { view: 'sweep' });
  const migrated = fromFragment('v=1');
  assert.deepEqual(fromFragment(toFragment(migrated)), migrated);
});

test('a link of version 2 loses the settings that its page did not pass on', () => {
  const run = (fragment: string) => fromFragment(`${fragment}&run.smoothing=0&run.schedule=rising&run.w=0.1`).run;
  const whole = { smoothing: 0, schedule: 'rising', w: 0.1 };
  assert.deepEqual(run('v=2&view=sweep'), { w: 0.1 });
  assert.deepEqual(run('v=2&view=steps&run.method=branch-and-price'), { method: 'branch-and-price', w: 0.1 });
  for (const fragment of ['v=2&view=steps', 'v=2&sweep.method=root', 'v=1', 'v=3'])
    assert.deepEqual(run(fragment), whole);
});

test('a fragment needs no escaping in Markdown, and a browser leaves it as it is', () => {
  const fragment = toFragment(FULL);
  assert.match(fragment, /^[\w%&=.,:/~-]+$/);
  assert.equal(new URL(`https://example.org/#${fragment}`).hash, `#${fragment}`);
});

test('files that are too big are left out of a link, but not of a file', () => {
  const state: State = { view: 'solve', files: [{ name: 'big', data: new Uint8Array(randomBytes(20_000)) }] };
  assert.throws(() => fromFragment(toFragment(state)), /too big to fit in a link/);
  assert.deepEqual(fromFragment(toFragment(state), omittedFiles(state)!), state);
  assert.deepEqual(fromFragment(toFragment(state, 'file')), state);
});

test('a changed or shortened instance is refused, never misread', () => {
  const state: State = { view: 'solve', files: [file('list', 'L= 10\nm= 3\n6 3\n4 4\n3 5\n')] };
  const fragment = toFragment(state);
  for (let at = fragment.indexOf('files=') + 6; at < fragment.length; at++) {
    for (const damaged of [fragment.slice(0, at), `${fragment.slice(0, at)}Q${fragment.slice(at + 1)}`]) {
      try {
        assert.deepEqual(fromFragment(damaged), state);
      } catch (error) {
        assert.match((error as Error).message, /cut short or damaged/);
      }
    }
  }
});

test('a link cannot ask for unbounded memory or work, or for what does not exist', () => {
  const bomb = deflateRawSync(Buffer.concat([Buffer.from('[["zeros",65000000]]\n'), Buffer.alloc(65e6)]));
  assert.throws(() => fromFragment(`files=${bomb.toString('base64url')}.${digest(bomb)}`), /damaged/);
  assert.throws(() => fromFragment('sweep.points=1000000'), /“sweep.points” should be <=101/);
  assert.throws(() => fromFragment('v=4'), /version 4/);
  assert.throws(() => fromFragment('run.time-limit=soon'), /“run.time-limit” should be number/);
  assert.throws(() => fromFragment('view=nowhere'), /“view” should be/);
  assert.throws(() => fromFragment('run.w=[1]'), /“run.w” should be number/);
  for (const key of ['__proto__', '__proto__.x', 'run.__proto__', 'constructor']) {
    assert.throws(() => fromFragment(`${key}={"x":1}`), /does not know/, key);
  }
});
