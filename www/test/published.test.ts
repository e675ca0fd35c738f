/** The published values, through the wasm build. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { CrewInstance, CrewSolution } from '../api/types.ts';
import { input, load, needsPublished, optima, published } from './support/files.ts';

const lab = await load();

function assertNear(value: number | null, expected: number, what: string) {
  assert.ok(value !== null && Math.abs(value - expected) < 1e-3, `${what}: ${value} is not ${expected}`);
}

test('the LP values of Table 5.1', needsPublished, () => {
  const table = [
    ['gap5', 1, 564],
    ['gap6', 1, 762.1],
    ['gap6', 2, 760],
    ['gap8', 1, 1133.5385],
  ] as const;
  for (const [name, index, value] of table) {
    assertNear(lab.solve(input(published(`gap/orlib/${name}.txt`)), { method: 'root', index }).lpBound, value, name);
  }
});

test('TEST77 takes 2464 logs at w = 0 and 0.05, and more at 0.17', needsPublished, () => {
  const { points } = lab.sweep(input(published('cutting/cutgen/type18/TEST77')), {
    method: 'root',
    values: [0, 0.05, 0.17],
  });
  const [plain, small, large] = points;
  assertNear(plain.lpBound, 2463.5, 'the LP');
  assertNear(plain.certificate!.epsilon + plain.certificate!.delta, 0.5, 'ε + δ');
  assert.deepEqual([plain.objective, small.objective], [2464, 2464]);
  assert.ok(large.objective! > 2464);
  assert.equal(large.iterationsToOptimum, null);
});

test('the LP bounds of CUTGEN types 16 and 18', needsPublished, () => {
  const rows = optima('cutting').filter(({ file }) => /^cutgen\/type1[68]\//.test(file));
  assert.equal(rows.length, 200);
  for (const { file, lp_bound } of rows) {
    assertNear(lab.solve(input(published(`cutting/${file}`)), { method: 'root' }).lpBound, Number(lp_bound), file);
  }
});

test('the crew LP bounds up to 335 legs, with plans within 1% of the optimum', needsPublished, () => {
  const rows = optima('crew').filter(({ legs }) => Number(legs) <= 335);
  assert.equal(rows.length, 4);
  for (const { file, bases, lp_bound, optimum } of rows) {
    const [timetable, options] = [input(published(`crew/${file}`)), { bases: bases.split(' ') }];
    const result = lab.solve(timetable, { ...options, method: 'root' });
    assertNear(result.lpBound, Number(lp_bound), file);
    assert.ok(result.objective! >= Number(optimum) && result.objective! <= 1.01 * Number(optimum), file);

    const legs = new Map((lab.read(timetable, options).instance as CrewInstance).legs.map((leg) => [leg.id, leg]));
    const { pairings, uncovered } = result.solution as CrewSolution;
    assert.deepEqual(new Set([...pairings.flatMap((pairing) => pairing.legs), ...uncovered]), new Set(legs.keys()));
    for (const { base, legs: ids } of pairings) {
      const flown = ids.map((id) => legs.get(id)!);
      assert.deepEqual([...flown.map(({ from }) => from), base], [base, ...flown.map(({ to }) => to)]);
      assert.ok(flown.slice(1).every((leg, i) => leg.departure >= flown[i].arrival + 30));
    }
  }
});

test('all of that takes under 256 MB', needsPublished, () => {
  assert.ok(lab.memoryBytes() < 256 * 2 ** 20, `${lab.memoryBytes()} bytes`);
});
