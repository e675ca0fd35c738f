/** Sentences that are worked out from numbers, on the numbers that would make them untrue. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { RoundSummary } from '../api/types.ts';
import { valueChange } from '../views/steps/story.ts';
import { comparisonStory } from '../views/compare/story.ts';
import { verdictOf } from '../views/solve/story.ts';
import { barsStory } from '../views/sweep/optimum/story.ts';
import { coarseToFine } from '../views/sweep/order.ts';
import { cliffOf } from '../views/sweep/stall/cliff.ts';
import { extraStory } from '../views/sweep/stall/story.ts';
import { statOf } from '../views/sweep/stats.ts';
import { range, sentence, termsOf, type Limit } from '../words.ts';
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
const PROVEN = { optimum: 100, proven: true, lpBound: 99.5 };
const COUNTS = { iterations: 9, iterationsToBest: 9, iterationsToOptimum: null, columns: 20, threshold: null };
const SETTLED = { running: false, doubted: false };

function stat(value: number, objective: number | null, limit: Limit | null = null) {
  return statOf(value, [{ run: { ...COUNTS, objective, limit }, optimum: PROVEN.optimum }]);
}

test('the cliff is where the answer is lost for good, however large the later jumps are', () => {
  const stats = [100, 101, 103, 100, 136, 136, 400, 2000].map((objective, i) => stat(i, objective));
  for (let to = 5; to <= stats.length; to++) {
    for (const from of [0, 1, 3]) assert.equal(cliffOf(stats.slice(from, to), 1)?.after.value, 4);
  }
  assert.equal(cliffOf(stats.slice(0, 4), 1), null);
  assert.equal(cliffOf(stats.slice(4), 1), null);
  assert.equal(cliffOf([stat(0, 100), stat(1, 150, 'time')], 1), null);
});

test('a run that was cut short names its limit, and says nothing of its integer master', () => {
  const story = extraStory([stat(0, null, 'work'), stat(5, null, 'work')], PROVEN, terms('cost'));
  assert.match(story, /cut short by the limit on work before it found a solution/);
  assert.doesNotMatch(story, /has no/);
  assert.match(extraStory([stat(0, null), stat(5, 100)], PROVEN, terms('cost')), /master has no solution.*reaches/);
});

test('the chart’s sentences count the runs that fell short, and do not compare them', () => {
  const phases = { weighted: 5, finishing: 2, search: 2 };
  const bars = [stat(0, 100), stat(0.1, 100), stat(0.2, 102, 'work'), stat(0.3, null, 'numerics')];
  const story = barsStory(
    bars.map((bar) => ({ ...bar, phases, toLp: 7, running: false })),
    'optimum',
    terms('logs'),
  );
  assert.deepEqual(story.filter(Boolean), [
    'With w = 0 the optimum takes 9 iterations, and with w = 0.1 it takes 9.',
    'At all 4 values of w, the LP optimum takes 7 iterations.',
    '1 run was cut short by the limit on work. 1 run was cut short by a numerical breakdown.',
    '1 run ends 2 logs from the optimum and 1 run found no solution.',
  ]);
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
  const story = comparisonStory((await load()).summarize(pairs));
  assert.match(story, /better on 5 of the 5 instances.*A found no solution on 3 instances/);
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

test('a run that is one unit worse has not reached the optimum, at any size', () => {
  for (const [optimum, objective] of [
    [5e12, 5e12 + 1],
    [4e-10, 5e-10],
  ]) {
    const { reached } = statOf(0, [{ run: { ...COUNTS, objective, limit: null }, optimum }]);
    assert.equal(reached, 0);
  }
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
