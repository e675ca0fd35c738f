/** Sentences that are worked out from numbers, on the numbers that would make them untrue. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Pair, RoundSummary } from '../api/types.ts';
import { valueChange } from '../views/steps/story.ts';
import { comparisonStory } from '../views/compare/story.ts';
import { verdictOf } from '../views/solve/story.ts';
import { coarseToFine } from '../views/sweep/order.ts';
import { cliffOf } from '../views/sweep/cliff.ts';
import { shortfallStory } from '../views/sweep/story.ts';
import { range, sentence, termsOf } from '../words.ts';
import { load } from './support/files.ts';

test('a change too small to show is given by its size', () => {
  const at = (objective: number): RoundSummary => ({
    round: 1,
    phase: 'weighted',
    w: 0,
    objective,
    usesArtificial: false,
    phaseOne: false,
    bound: 0,
    added: 1,
  });
  assert.equal(valueChange(at(40.0002), at(40)), 'its LP value falls by 0.0002, to 40');
  assert.equal(valueChange(at(40.5), at(40)), 'its LP value falls from 40.5 to 40');
});

test('an engine message names the page’s field, and leaves quoted text alone', () => {
  assert.equal(sentence('minRest (9) is above maxRest'), '“Shortest rest” (9) is above “Longest rest”.');
  assert.equal(sentence('`maxRest` is not a number'), '“maxRest” is not a number.');
});

const terms = (measure: 'logs' | 'cost') => termsOf({ problem: 'cutting', measure });
const SETTLED = { running: false };

test('the cliff is the steepest rise, and a log or two is none', () => {
  const levels = (excesses: number[]) => excesses.map((excess, value) => ({ value, excess }));
  assert.equal(cliffOf(levels([0, 0, 10, 10, 160, 170]), 1)?.after.value, 4);
  assert.equal(cliffOf(levels([0, 1, 3, 0, 2]), 1), null);
  assert.equal(cliffOf(levels([0, 900]), 500), null);
});

test('the caption counts the runs that fell short, and names their limits', () => {
  const runs = [
    { arrival: 9, objective: 100, excess: 0, limit: null },
    { arrival: null, objective: 102, excess: 2, limit: 'work' as const },
    { arrival: null, objective: null, excess: null, limit: 'numerics' as const },
  ];
  assert.equal(
    shortfallStory(runs, 'the optimum', terms('logs')),
    'Of 3 runs, 2 do not get to the optimum. The solution misses it by 2 logs. 1 run found no solution. ' +
      '1 run was cut short by the limit on work. 1 run was cut short by a numerical breakdown.',
  );
});

test('a comparison counts the pairs in which one side has no solution', async () => {
  const run = (objective: number | null) =>
    ({ status: 'feasible', objective, iterations: 9, columns: 9, limit: null }) as const;
  const pairs = [null, null, null, 90, 98].map((a) => ({
    name: '',
    sense: 'max' as const,
    optimum: 100,
    proven: true,
    a: run(a),
    b: run(100),
  }));
  // They have only the fields that pairs have always had.
  const story = comparisonStory((await load()).summarize(pairs as Pair[]));
  assert.match(story, /better in 5 of the 5 pairs.*A found no solution in 3 runs/);
  assert.doesNotMatch(story, /no clear difference|chance/);
});

test('a gap is a share of the cost without the penalty that no plan can avoid', () => {
  const finding = { status: 'feasible', objective: 30_000, bound: 29_000, unavoidablePenalty: 20_000 } as const;
  const { detail } = verdictOf(finding, terms('cost'), SETTLED);
  assert.match(detail, /20,000 is the penalty for legs that no pairing can cover.*1000 \(10% of the other 10,000\)/);
});

test('an optimum is given at its size, and as exactly as it is proven', () => {
  const told = (objective: number, bound: number) =>
    Object.values(verdictOf({ status: 'optimal', objective, bound }, terms('cost'), SETTLED)).join('. ');
  assert.equal(told(4e-10, 4e-10), 'Optimal: a cost of 4e−10. It is proven that no solution is better.');
  assert.match(told(2e15, 2e15 - 64), /no solution is better by more than 64\.$/);
});

test('a numerical breakdown is told as one, and claims no optimum', () => {
  const finding = { status: 'feasible', objective: 12, bound: 10, limit: 'numerics' } as const;
  const { headline, detail } = verdictOf(finding, terms('cost'), SETTLED);
  assert.equal(headline, 'Best found: a cost of 12');
  assert.match(detail, /at most 2 .*numerical breakdown\. Its rounding errors/);
});

test('values are run from coarse to fine, each once', () => {
  assert.deepEqual(coarseToFine(21).slice(0, 5), [0, 20, 10, 5, 15]);
  for (let length = 1; length <= 101; length++)
    assert.deepEqual(
      coarseToFine(length).sort((a, b) => a - b),
      range(length),
    );
});
