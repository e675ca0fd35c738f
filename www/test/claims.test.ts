/**
 * What Step through and Solve say, over every bundled example at several w. Each claim is checked against HiGHS or a
 * knapsack of the test's own, and each line of arithmetic is worked out from the text that is shown.
 */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import loadHighs from 'highs';
import type { GapInstance, Instance, Options, Result, Round, Trace } from '../api/types.ts';
import { verdictOf } from '../views/solve/story.ts';
import { additionHeading, roundStory } from '../views/steps/story.ts';
import { nodeStory } from '../views/steps/tree/story.ts';
import { boundStory, boundWorking, columnWorking, type Part } from '../views/steps/working.ts';
import { sum, termsOf, type Terms } from '../words.ts';
import { example, input, load } from './support/files.ts';

const lab = await load();
const highs = await loadHighs();

const EXAMPLES = ['cutting', 'gap', 'crew', 'cover', 'model'].flatMap((folder) =>
  JSON.parse(readFileSync(example(`${folder}/index.json`), 'utf8')).map(({ file, options }: never) => ({
    path: `${folder}/${file}`,
    read: options ?? {},
  })),
);
/** These would take most of the time, so only their first rounds are checked. */
const LARGE = /week|four-days|d-20x200|e-10x100/;
const RUNS: Options[] = [
  ...[0, 0.01, 0.05, 0.3].map((w): Options => ({ method: 'root', w })),
  { method: 'root', w: 0.1, form: 'consistent' },
  { method: 'root', w: 0.2, schedule: 'adaptive' },
  { method: 'branch-and-price', w: 0.15, smoothing: 0.5 },
];

const near = (a: number, b: number, by = 1e-6) => Math.abs(a - b) <= by * (1 + Math.abs(b));
const assertNear = (a: number, b: number, what: string, by?: number) =>
  assert.ok(near(a, b, by), `${what}: ${a}, ${b}`);

/** "2 × (−1/3)" or "20/3 ≈ 6.667" as a number. */
function valueOf(text: string): number {
  const plain = text.split('≈')[0].replaceAll('−', '-').replace(/[(),]/g, '');
  const factors = plain.split('×').map((factor) => factor.split('/').map(Number));
  return factors.reduce((product, [above, below = 1]) => (product * above) / below, 1);
}

/** Does what a student with a calculator would, and allows for the rounding of what is shown. */
function assertAddsUp(parts: Part[]) {
  let [total, size] = [0, 0];
  for (const { sign, text } of parts.slice(0, -1)) {
    const value = valueOf(text);
    total = sign === '÷' ? total / value : sign === '−' ? total - value : total + value;
    size += sign === '÷' ? Math.abs(total) : text.includes('×') ? 1 + Math.abs(valueOf(text.split('×')[0])) : 1;
  }
  const shown = parts.map(({ sign, text }) => `${sign} ${text}`).join(' ');
  assert.ok(Math.abs(total - valueOf(parts.at(-1)!.text)) <= 0.0006 * (1 + size), shown);
}

function knapsack(capacity: number, sizes: number[], worths: number[], once: boolean): number {
  const best = new Float64Array(capacity + 1);
  for (const [i, size] of sizes.entries()) {
    const before = once ? best.slice() : best;
    for (let room = size; room <= capacity; room++) best[room] = Math.max(best[room], before[room - size] + worths[i]);
  }
  return best[capacity];
}

/** Lesson 7: u·b / v, with v the worth of the best pattern. */
function farley(stock: number, { rows }: Trace, u: number[]): number {
  const lengths = rows.map(({ length }) => length!);
  return sum(rows.map(({ rhs }, i) => rhs * u[i])) / Math.max(1, knapsack(stock, lengths, u, false));
}

/** Lesson 6: the master's value, and each agent's least reduced cost if that is negative. */
function lagrange({ costs, uses, capacities }: GapInstance, { objective, duals }: Round): number {
  const least = capacities.map((capacity, agent) => {
    const gains = costs[agent].map((cost, job) => duals[job] - cost);
    return -knapsack(capacity, uses[agent], gains, true) - duals[costs[agent].length + agent];
  });
  return objective + sum(least.map((reducedCost) => Math.min(0, reducedCost)));
}

function checkFormulas(instance: Instance, trace: Trace, round: Round, { form }: Options) {
  const { ownBound, best, w, duals } = round;
  if (round.phaseOne) return;
  if (instance.problem === 'cutting' && trace.result.measure === 'logs') {
    if (ownBound) {
      const u = round.aim.kind === 'weighted' ? duals : round.prices;
      assertNear(ownBound.value, farley(instance.stock[0].length, trace, u), 'Farley’s bound');
    }
    // Lesson 4.
    if (best && w > 0 && form !== 'consistent') {
      const worth = sum(best.column.entries.map(([row, count]) => count * duals[row]));
      assertNear(best.weighted!.value, (1 - w) * (1 - worth) + w * worth, 'the weighted price');
    }
  }
  if (instance.problem === 'gap' && instance.sense === 'min' && trace.rows[0].relation === '=' && w === 0)
    assertNear(ownBound!.value, lagrange(instance, round), 'the Lagrangian bound');
}

/** The number that follows these words, if the text has them. */
function after(text: string, words: string): number | null {
  const found = new RegExp(`${words} (−?[\\d,]+(?:[./]\\d+)?)`).exec(text);
  return found && valueOf(found[1]);
}

const said = new Set<string>();
function says(text: string, words: string): boolean {
  if (text.includes(words)) said.add(words);
  return text.includes(words);
}

function checkVerdict(result: Result, terms: Terms, optimum: number) {
  const { headline, detail } = verdictOf(result, terms, { running: false });
  if (result.objective === null) return;
  const distance = headline.startsWith('Optimal') ? 0 : after(detail, 'this one is at most')!;
  assert.ok(Math.abs(result.objective - optimum) <= distance + 1e-3, `${headline}. ${detail}`);
  if (!result.certificate) return;
  // Lesson 3.
  const { dualValue, columns, rows } = result.certificate;
  const epsilon = sum(columns.map(({ count, reducedCost }) => count * reducedCost));
  const delta = sum(rows.map(({ slack, price }) => slack * price));
  assertNear(epsilon + delta, Math.abs(result.objective - dualValue), 'ε + δ');
}

for (const { path, read } of EXAMPLES) {
  test(`the rounds of ${path} say what is true`, () => {
    const files = input(example(path));
    const large = LARGE.test(path);
    const lpValue = (options: Options) => highs.solve(lab.masterLp(files, { ...read, ...options })).ObjectiveValue;
    const lpOptimum = large ? null : lpValue({ method: 'root' });
    const optimum = large ? null : lab.solve(files, read).objective!;
    const reading = lab.read(files, read);
    const terms = termsOf(reading);
    const sign = terms.maximise ? -1 : 1;

    for (const options of large ? RUNS.slice(2, 3) : RUNS) {
      const extent = large ? { count: 3, timeLimit: 0.5 } : { count: 500, maxNodes: 9, timeLimit: 1 };
      const trace = lab.trace(files, { ...read, ...options, ...extent });
      for (const round of trace.rounds) {
        const context = { rows: trace.rows, round, terms };
        const story = roundStory(trace, round, terms, true);
        const what = `${JSON.stringify(options)}, round ${round.round}: ${story}`;
        const shown = round.newColumns.at(0) ?? round.best;
        if (shown) columnWorking(shown, context).forEach(assertAddsUp);
        checkFormulas(reading.instance, trace, round, options);
        if (round.ownBound) {
          assertAddsUp(boundWorking(round.ownBound, context));
          assert.ok(sign * (round.bound! - round.ownBound.value) > -1e-6, `the best bound, ${what}`);
          if (says(boundStory(round.ownBound, context), 'The best bound is still'))
            assert.ok(sign * (round.bound! - round.ownBound.value) > 0, what);
        }
        const price = after(story, 'of (?:weighted price|reduced cost)');
        if (price !== null) assert.ok(sign * price <= 0, what);

        const inMaster = (label: string) => round.columns.some(({ column }) => column.label === label);
        if (says(story, 'makes its weighted price')) assert.ok(!inMaster(round.best!.column.label), what);
        if (says(additionHeading(round, terms), 'already in the master') && round.columns.length === round.columnCount)
          assert.ok(inMaster(round.best!.column.label), what);

        if (lpOptimum === null || optimum === null) continue;
        if (round.bound !== null)
          assert.ok(sign * (round.bound - lpOptimum) < 1e-6 * (1 + Math.abs(lpOptimum)), `the bound, ${what}`);
        if (says(story, 'this is the optimum of the whole LP')) assertNear(round.objective, lpOptimum, what);
        if (says(story, 'which is the LP optimum')) assertNear(lpValue(options), lpOptimum, what);
        if (says(story, 'stops short of the LP optimum')) {
          assertNear(after(story, 'the LP optimum is')!, lpOptimum, what, 1e-3);
          assertNear(after(story, 'master’s columns give')!, lpValue(options), what, 1e-3);
          assert.ok(!near(lpValue(options), lpOptimum, 1e-9), what);
        }
        if (says(story, 'so that is optimal') || says(story, 'The search proves'))
          assertNear(trace.result.objective!, optimum, what);
        // Logs are whole, so there the reader can check a proof, or the lack of one.
        const bound = after(story, 'he bound is');
        if (bound !== null && terms.measure === 'logs')
          assert.equal(says(story, 'so that is optimal'), Math.ceil(bound) >= trace.result.objective!, what);
      }

      if (optimum !== null) checkVerdict(trace.result, terms, optimum);

      for (const node of trace.tree) {
        const story = nodeStory(node, trace, reading.instance, terms).filter(Boolean).join(' ');
        const whole = node.solution.every(({ value }) => near(value, Math.round(value)));
        if (says(story, 'Its LP solution is fractional')) assert.ok(!whole, story);
        if (says(story, 'Its LP solution is whole')) assert.ok(whole, story);
      }
    }
  });
}

test('those runs gave each sentence its turn', () => {
  for (const words of ['stops short of the LP optimum', 'which is the LP optimum', 'makes its weighted price'])
    assert.ok(said.has(words), words);
  for (const words of ['this is the optimum of the whole LP', 'so that is optimal', 'The best bound is still'])
    assert.ok(said.has(words), words);
});

test('the second round’s multipliers and duals follow lesson 8’s formulas', () => {
  const traced = (options: Options) =>
    lab.trace(input(example('cutting/four-lengths.txt')), { method: 'root', ...options });
  const plain = traced({});
  const [first, second] = plain.rounds.map(({ duals }) => duals);
  const v = knapsack(
    100,
    plain.rows.map(({ length }) => length!),
    first,
    false,
  );
  const [smoothed, weighted] = [traced({ smoothing: 0.25 }).rounds[1], traced({ w: 0.05 }).rounds[1]];
  assert.equal(smoothed.aim.kind, 'smoothed');
  for (const [row, dual] of second.entries()) {
    assertNear(smoothed.prices[row], (0.25 * first[row]) / v + 0.75 * dual, 'a smoothed multiplier');
    assertNear(weighted.duals[row], 0.95 * dual + 0.05 * first[row], 'a weighted master’s dual');
  }
});

test('a pair to branch on has the value that the node’s LP solution gives it', () => {
  const options = { method: 'branch-and-price', branchingOnly: true } as const;
  const [root] = lab.trace(input(example('cutting/four-lengths.txt')), options).tree;
  assert.ok(root.candidates.length > 0);
  for (const { label, value } of root.candidates) {
    const [a, b] = label.match(/\d+/g)!.map(Number);
    const pairs = root.solution.map(({ column: { shape }, value }) => {
      const count = (length: number) =>
        (shape.kind === 'pattern' && shape.pieces.find((piece) => piece.length === length)?.count) || 0;
      return value * (a === b ? Math.floor(count(a) / 2) : Math.min(count(a), count(b)));
    });
    assertNear(value, sum(pairs), label);
  }
});
