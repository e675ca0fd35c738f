/** Every exported master has, in HiGHS, the value that the run gave it. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import loadHighs from 'highs';
import type { Input, Options, Problem } from '../api/types.ts';
import { example, input, load } from './support/files.ts';
import { define, starterFile } from './support/starters.ts';

const [lab, highs] = [await load(), await loadHighs()];
/** Each export repeats the run, so of a long one only about this many rounds are taken. */
const ROUNDS = 12;

function assertValue(lp: string, expected: number, what: string) {
  const { Status, ObjectiveValue } = highs.solve(lp);
  assert.equal(Status, 'Optimal', what);
  assert.ok(
    Math.abs(ObjectiveValue - expected) <= 1e-6 * (1 + Math.abs(expected)),
    `${what}: ${ObjectiveValue}, ${expected}`,
  );
  // GLPK refuses a number that stands alone in the objective.
  assert.match(/obj:(.*?)Subject To/s.exec(lp)![1].trim(), /(x\d+|one)$/, what);
}

function assertEveryMaster(subject: Input | Problem, given: Options) {
  assertValue(lab.masterLp(subject, given), lab.solve(subject, { ...given, method: 'root' }).lpBound!, 'the last');
  for (const run of [{ method: 'root' }, { method: 'branch-and-price', w: 0.1 }] as const) {
    const options = { ...given, ...run };
    const { rounds } = lab.trace(subject, { ...options, count: 100 });
    const step = Math.ceil(rounds.length / ROUNDS);
    for (const { round, masterObjective } of rounds.filter((seen, at) => seen.phaseOne || at % step === 0))
      assertValue(lab.masterLp(subject, { ...options, round }), masterObjective, `${run.method}, round ${round}`);
  }
}

const FILES: [string, Options][] = [
  ['cutting/class18.txt', {}],
  ['cutting/garden-shed.json', {}],
  ['gap/two-agents.txt', { sense: 'min' }],
  ['gap/two-agents.txt', { sense: 'max' }],
  ['gap/c-4x12.txt', { sense: 'min' }],
  ['gap/c-4x12.txt', { sense: 'max' }],
  ['crew/two-days.csv', {}],
  ['crew/daily.csv', {}],
  ['cover/scp-60-rows.txt', {}],
  ['cover/csp-80-tasks.txt', { crews: 32 }],
  ['model/two-plants.lp', {}],
  ['model/flow.lp', {}],
  ['model/lot-sizing.lp', {}],
  ['model/bin-packing.lp', {}],
];

for (const [file, options] of FILES)
  test(`${file} ${JSON.stringify(options)}`, () => assertEveryMaster(input(example(file)), options));

for (const name of ['cutting', 'routing', 'shortest-path', 'flow', 'lot-sizing'])
  test(`the starter ${name}`, () =>
    assertEveryMaster(define(starterFile(`${name}.js`))(starterFile(`${name}.txt`)), {}));

test('the smallest GAP, whose artificial column is too cheap, has the value 30', () => {
  assertValue(lab.masterLp(input(example('gap/two-agents.txt'))), 30, 'the last');
});
