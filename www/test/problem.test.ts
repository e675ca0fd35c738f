/** A problem of one's own, through the module. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Options, PricingQuestion, Problem, ProblemColumn } from '../api/types.ts';
import { load } from './support/files.ts';
import { define, starterFile, tutorial } from './support/starters.ts';

const lab = await load();

const has = ({ entries }: ProblemColumn, row: number) => entries.some(([own]) => own === row);
const reducedCost = ({ cost, entries }: ProblemColumn, duals: number[]) =>
  entries.reduce((left, [row, count]) => left - duals[row] * count, cost);

/** An exact pricer that looks at every column. */
function listing(all: ProblemColumn[]) {
  return ({ duals, together, apart, below }: PricingQuestion) => {
    const allowed = all
      .filter((column) => together.every(([a, b]) => has(column, a) === has(column, b)))
      .filter((column) => !apart.some(([a, b]) => has(column, a) && has(column, b)))
      .sort((a, b) => reducedCost(a, duals) - reducedCost(b, duals));
    const columns =
      below === undefined ? allowed.slice(0, 1) : allowed.filter((each) => reducedCost(each, duals) < below);
    return { columns, bound: allowed[0] ? reducedCost(allowed[0], duals) : Infinity };
  };
}

const column = (cost: number, rows: number[]): ProblemColumn => ({ cost, entries: rows.map((row) => [row, 1]) });
const TRIANGLE = [[0, 1], [1, 2], [0, 2], [0], [1], [2]].map((rows) => column(4, rows));
const triangle = (more: object = {}): Problem => ({
  rows: ['a', 'b', 'c'].map((name) => ({ name, atLeast: 1 })),
  blocks: [{ leastCost: 4 }],
  step: 1,
  branching: 'pairs',
  price: listing(TRIANGLE),
  ...more,
});

test('random partitioning problems agree with enumeration, under each kind of branching', () => {
  let state = 1;
  const below = (end: number) => (state = (state * 48271) % 2147483647) % end;
  const seen = { searched: 0, infeasible: 0, infeasibleBranch: 0 };
  for (let trial = 0; trial < 150; trial++) {
    const [size, most] = [4 + below(4), 2 + below(4)];
    const sets = Array.from({ length: 6 + below(25) }, () => 1 + below(2 ** size - 1));
    const all = [...Array(size).keys()];
    const columns = sets.map((set) => ({
      ...column(
        1 + below(20),
        all.filter((row) => set & (1 << row)),
      ),
      data: set,
    }));
    const cheapest = (left: number, count: number): number => {
      if (left === 0 || count === 0) return left === 0 ? 0 : Infinity;
      const fitting = columns.filter(({ data }) => (data & left) === data && data & left & -left);
      return Math.min(...fitting.map(({ cost, data }) => cost + cheapest(left ^ data, count - 1)));
    };
    const optimum = cheapest(2 ** size - 1, most);

    for (const branching of ['pairs', 'list', 'none'] as const) {
      const price = (question: PricingQuestion) => {
        if (question.together.length > 0 || question.below !== undefined) seen.searched++;
        return listing(columns)(question);
      };
      const problem = {
        rows: all.map(() => ({ exactly: 1 })),
        blocks: [{ leastCost: 1, atMost: most }],
        branching,
        price,
      };
      const options: Options = [{}, { w: 0.2 }, { smoothing: 0.5 }, { branchingOnly: true }][trial % 4];
      const { status, objective, bound, solution, nodes } = lab.solve(problem, options);
      const context = `trial ${trial}, ${branching}: ${status} ${objective}, and the optimum is ${optimum}`;
      if (branching !== 'none') assert.ok(status === 'optimal' || status === 'infeasible', context);
      if (status === 'optimal') assert.equal(objective, optimum, context);
      if (status === 'infeasible') assert.equal(optimum, Infinity, context);
      else assert.ok(bound! <= optimum + 1e-7, context);
      if (status === 'infeasible') seen[nodes > 1 ? 'infeasibleBranch' : 'infeasible']++;
      if (!solution) continue;
      const covered = solution.columns.reduce((sum, { count, data }) => sum + count * (data as number), 0);
      assert.equal(covered, 2 ** size - 1, context);
    }
  }
  assert.ok(seen.searched > 30 && seen.infeasible > 10 && seen.infeasibleBranch > 0, JSON.stringify(seen));
});

test('a column’s data comes back as it is, in results and in events', () => {
  const marked = TRIANGLE.map((each) => ({ ...each, data: { mask: 1n, rows: new Set(each.entries) } }));
  const problem = triangle({ price: listing(marked) });
  const heard: unknown[] = [];
  const { solution, notes, method } = lab.solve(problem, {}, (event) => {
    if (event.type === 'incumbent') heard.push(event.result.solution);
  });
  assert.ok(heard.length > 0);
  for (const { columns } of [...heard, solution] as NonNullable<typeof solution>[])
    assert.ok(columns.every(({ data }) => marked.some((each) => each.data === data)));
  assert.equal(method, 'branch-and-price');
  assert.match(notes.join(), /rests on your pricer/);
});

test('sweep and trace take a problem, and a trace adds no calls of the pricer', () => {
  const cutting = define(starterFile('cutting.js'))(starterFile('cutting.txt'));
  const sweep = lab.sweep(cutting, { method: 'branch-and-price', values: [0, 0.1, 0.4] });
  assert.deepEqual([sweep.optimum, sweep.proven], [19, true]);
  assert.ok(sweep.points.every(({ objective, iterationsToOptimum }) => objective === 19 && iterationsToOptimum! > 0));

  const asked: number[][] = [];
  const watched = {
    ...cutting,
    price: (question: PricingQuestion) => (asked.push(question.duals), cutting.price(question)),
  };
  const { rounds } = lab.trace(watched, { method: 'branch-and-price' });
  const traced = asked.splice(0);
  lab.solve(watched);
  assert.deepEqual(traced, asked);
  const shown = rounds.flatMap(({ pricing }) => pricing!.calls.map(({ duals }) => duals));
  assert.deepEqual(shown, asked.slice(0, shown.length));
  assert.ok(shown.length >= rounds.length);
});

test('each fault that only JavaScript allows gets its message, and the engine stays usable', () => {
  const returning = (answer: unknown) => ({ price: () => answer });
  const one = (given: unknown) => returning({ columns: [given] });
  const faults: [object, RegExp][] = [
    [returning(undefined), /round 1.*returned nothing/],
    [returning([column(4, [0])]), /round 1.*must return `\{ columns, bound \}`.*an array/],
    [returning(Promise.resolve()), /round 1.*`async`/],
    [returning({ bound: 0 }), /round 1.*`columns` must be an array, but it is missing/],
    [returning({ columns: [], bound: '0' }), /round 1.*`bound`.*the text `0`/],
    [returning({ columns: [], bound: NaN }), /round 1.*`bound` that is NaN/],
    [returning({ tooMany: true }), /round 1.*`below` was not set/],
    [returning({ columns: Array(100_001).fill(column(4, [0])) }), /round 1.*limit for one call is 100000/],
    [one(null), /round 1.*`columns\[0\]`.*is null/],
    [one({ entries: [] }), /round 1.*`columns\[0\].cost` must be a finite number, but it is missing/],
    [one({ cost: 4, entries: [0, 1] }), /round 1.*`columns\[0\].entries\[0\]` must be a pair `\[row, coefficient\]`/],
    [one({ cost: 4, entries: [[-1, 1]] }), /round 1.*`columns\[0\].entries\[0\]\[0\]` must be the number of a row/],
    [one({ cost: 4, entries: [[0, NaN]] }), /round 1.*`columns\[0\].entries\[0\]\[1\]` must be a finite coefficient/],
    [one({ cost: 4, entries: [[0, 0.5]] }), /round 1.*`columns\[0\]`.*coefficient 0.5.*only if every coefficient is 1/],
    [
      one({ cost: 4, entries: [], quantities: [0] }),
      /`columns\[0\].quantities\[0\]` must be a pair `\[quantity, value\]`/,
    ],
    [one({ cost: 4, entries: [], ray: 1 }), /`columns\[0\].ray` must be true or false/],
    [one({ cost: 4, entries: [], block: 1 }), /`columns\[0\].block` must be 0, which was asked for/],
    [one(column(4, [7])), /round 1.*`columns\[0\]`.*row 7 in its `entries`/],
    [one(column(Infinity, [0])), /round 1.*`columns\[0\].cost`/],
    [
      returning({ columns: [column(4, [0, 1])], bound: 0 }),
      /round 1.*`bound` of 0.*reduced cost 4 − 1 × 8 − 1 × 8 = -12/,
    ],
    [returning({ columns: [column(4, [0, 1])], bound: -1e6 }), /round 2.*again and again/],
    [
      { price: (asked: PricingQuestion) => listing(TRIANGLE)({ ...asked, together: [], apart: [] }) },
      /branching decision/,
    ],
    [{ check: () => false }, /round 1.*`columns\[0\]`.*failed `check\(\)`/],
    [{ check: () => 'too heavy' }, /failed `check\(\)`: `too heavy`/],
    [{ describe: () => ({ shapes: [{ kind: 'script' }] }) }, /`describe\(\)`.*`shapes\[0\].kind`/],
    [
      { describe: () => ({ shapes: [{ kind: 'dot', x: 0, y: 0, colour: 'url(a)' }] }) },
      /`shapes\[0\].colour` must be a finite number/,
    ],
    [{ rows: [] }, /`rows` is empty/],
    [{ rows: [{ name: 'a' }] }, /`rows\[0\]` needs just one of/],
    [{ rows: [{ atLeast: '1' }] }, /`rows\[0\].atLeast` must be a finite number/],
    [{ rows: Array(10_001).fill({ atLeast: 1 }) }, /the limit is 10000/],
    [{ rows: [{ atLeast: 2 }] }, /'pairs'` is not valid here/],
    [{ blocks: [{ exactly: 2, atMost: 3 }] }, /`blocks\[0\]` may have `exactly` or `atMost`, but not both/],
    [{ blocks: [{}, {}], columns: [column(4, [0])] }, /`columns\[0\].block` must be the number of its block/],
    [{ variables: [{ name: 'x', entries: [] }] }, /`variables\[0\].cost` must be a finite number/],
    [{ sense: 'maximise' }, /`sense` must be 'min' or 'max'/],
    [{ whole: true }, /`whole` must be 'columns', 'quantities' or 'nothing'/],
    [{ quantities: [{ name: 'arc' }] }, /`quantities\[0\]` must be a name/],
    [{ step: 0 }, /`step` must be above 0/],
    [{ branching: 'pair' }, /`branching` must be 'none', 'pairs' or 'list'/],
    [{ price: undefined }, /`price` must be a function/],
  ];
  for (const [spoilt, message] of faults) assert.throws(() => lab.solve(triangle(spoilt)), message);
  assert.equal(lab.solve(triangle()).objective, 8);
});

test('an unknown field is an error at every depth, and the nearest known one is named', () => {
  const one = (more: object) => ({ price: () => ({ columns: [{ ...column(4, [0]), ...more }] }) });
  const misspelt: [object, string, string][] = [
    [{ block: [{ atMost: 2 }] }, 'block', 'blocks'],
    [{ rows: [{ atLeast: 1, atmost: 2 }] }, 'atmost', 'atMost'],
    [{ blocks: [{ least_cost: 4 }] }, 'least_cost', 'leastCost'],
    [{ variables: [{ cost: 1, entries: [], uper: 1 }] }, 'uper', 'upper'],
    [{ columns: [{ ...column(4, [0]), blok: 0 }] }, 'blok', 'block'],
    [{ price: () => ({ columns: [], bounds: 0 }) }, 'bounds', 'bound'],
    [one({ quantity: [] }), 'quantity', 'quantities'],
    [one({ isRay: true }), 'isRay', 'ray'],
    [{ describe: () => ({ lable: 'a' }) }, 'lable', 'label'],
    [{ describe: () => ({ shapes: [{ kind: 'dot', x: 0, y: 0, color: 1 }] }) }, 'color', 'colour'],
    [{ backdrop: [{ kind: 'box', x: 0, widht: 1 }] }, 'widht', 'width'],
  ];
  for (const [spoilt, given, nearest] of misspelt) {
    const message = new RegExp(`unknown field \`${given}\`. The nearest known one is \`${nearest}\``);
    assert.throws(() => lab.solve(triangle(spoilt)), message);
  }
});

test('a number or a count past a limit is refused as such', () => {
  const overlong = { price: () => ({ columns: Array(100_001).fill(column(4, [0])) }) };
  for (const spoilt of [{ rows: [{ atLeast: 2e9 }] }, { blocks: [{ atMost: 2e9 }] }, overlong])
    assert.throws(() => lab.solve(triangle(spoilt)), { kind: 'limit' });
});

test('a dual that is read one row off is named with its line, and one that is meant to be missing is not', () => {
  const cutting = (from: string, to: string) =>
    define(starterFile('cutting.js').replace(from, to))(starterFile('cutting.txt'));
  for (const [wrong, read] of [
    ['duals[i + 1]', 5],
    ['duals[i - 1]', -1],
  ]) {
    const message = new RegExp(
      `off by one\\? \`price\\(\\)\` reads \`duals\\[${read}\\]\` on line \\d+, but they are numbered from 0 to 4`,
    );
    assert.throws(() => lab.solve(cutting('dual = duals[i]', `dual = ${wrong}`)), message);
  }
  const { status, notes } = lab.solve(cutting('dual = duals[i]', 'dual = duals[i] + (duals[-1] ?? 0)'));
  assert.deepEqual([status, notes.length], ['optimal', 1]);
});

test('a block-angular LP with a ray, a variable and starting columns, in each sense', () => {
  // Maximise 3x + y − z/2 with x + y − z ≤ 7.5 and z ≤ 1. Block 0 is 0 ≤ x ≤ 2, and block 1 is y ≥ 1.
  for (const [sense, sign] of [
    ['max', 1],
    ['min', -1],
  ] as const) {
    const point = (gain: number, use: number) => ({ cost: sign * gain, entries: [[0, use]] });
    const problem: Problem = {
      sense,
      whole: 'nothing',
      rows: [{ name: 'shared', atMost: 7.5 }],
      blocks: [{ exactly: 1 }, { exactly: 1 }],
      variables: [{ name: 'data', cost: -sign * 0.5, entries: [[0, -1]], upper: 1 }],
      columns: [
        { block: 0, cost: 0, entries: [] },
        { block: 1, ...point(1, 1) },
      ],
      price({ duals: [dual], block }) {
        const best = block === 1 ? point(1, 1) : 3 - sign * dual > 0 ? point(6, 2) : point(0, 0);
        if (block === 1 && 1 - sign * dual > 0) return { columns: [{ ...best, ray: true }], bound: -Infinity };
        return { columns: [best], bound: reducedCost(best, [dual]) };
      },
    };
    const { status, objective, solution, whole } = lab.solve(problem);
    assert.deepEqual([status, objective, whole, solution!.variables], ['optimal', sign * 12, 'nothing', { data: 1 }]);
    assert.equal(solution!.columns.find(({ ray }) => ray)!.count, 5.5);
    assert.equal(lab.trace(problem).rounds[0].columnCount, 3);
    const unlimited = lab.solve({ ...problem, variables: [{ ...problem.variables![0], upper: Infinity }] });
    assert.deepEqual([unlimited.status, unlimited.bound, unlimited.ray!.length], ['unbounded', null, 2]);
  }
});

test('an exception is reported with its round, its line and itself as the cause', () => {
  const thrown = new RangeError('no such item');
  thrown.stack = 'RangeError: no such item\n    at Array.map (<anonymous>)\n    at price (file:///pricer.js:12:5)';
  let calls = 0;
  const price = (question: PricingQuestion) => {
    if (++calls === 3) throw thrown;
    return listing(TRIANGLE)(question);
  };
  assert.throws(() => lab.solve(triangle({ price })), {
    message: 'round 3: `price()` threw an exception on line 12: `RangeError: no such item`',
    place: { text: 'line 12', line: 12 },
    cause: thrown,
  });
  assert.equal(calls, 3);
  const endless = (): never => endless();
  assert.throws(() => lab.sweep(triangle({ price: endless })), /round 1.*threw an exception on line \d+/);
});

test('a time limit and a listener end a run of a slow pricer with what it has', () => {
  const slow = define(starterFile('colouring.js'))(starterFile('colouring.col'));
  assert.equal(lab.solve(slow, { timeLimit: 1e-9 }).limit, 'time');
  const { limit, status } = lab.solve(slow, {}, ({ type }) => type === 'incumbent' && 'stop');
  assert.deepEqual([limit, status], ['stop', 'feasible']);
});

test('the tutorial’s pricers give what it says', () => {
  const { text, greedy, exact, listing } = tutorial();
  const solve = (code: string, data = starterFile('cutting.txt')) => lab.solve(define(code)(data));
  const [, second] = /```\n(100\n.*?)```/s.exec(text)!;
  const results = [solve(greedy), solve(exact), solve(exact, second), solve(listing, second)];
  assert.deepEqual(
    results.map(({ status, objective, lpBound }) => `${status} ${objective} ${lpBound?.toFixed(3)}`),
    ['feasible 21 undefined', 'optimal 19 18.692', 'feasible 2 0.900', 'optimal 1 0.900'],
  );
  assert.throws(
    () => solve(greedy.replace('[pattern(counts)]', '$&, bound: 0')),
    (error: Error) => text.replaceAll('\n> ', ' ').includes(error.message),
  );
  assert.throws(
    () =>
      solve(
        greedy.replace('[pattern(counts)]', '$&, bound: counts.reduce((left, count, i) => left - count * duals[i], 1)'),
      ),
    /`bound`/,
  );
});

test('the manual’s problem gives what it says', () => {
  const manual = readFileSync(new URL('../../docs/own-problem.md', import.meta.url), 'utf8');
  const [, code] = /```js\n(.*?)```/s.exec(manual)!;
  assert.deepEqual(new Function('lab', `${code}\nreturn [status, objective]`)(lab), ['optimal', 8]);
});

test('without branching, most small cutting orders are still proven, and no claim is false', () => {
  let state = 1;
  const below = (end: number) => (state = (state * 48271) % 2147483647) % end;
  let proven = 0;
  for (let trial = 0; trial < 100; trial++) {
    const order = Array.from({ length: 6 }, () => `${30 + below(90)} ${1 + below(20)}`);
    const problem = define(starterFile('cutting.js'))(`240\n${order.join('\n')}`);
    const [listed, dived] = [lab.solve(problem), lab.solve({ ...problem, branching: 'none' })];
    assert.equal(listed.status, 'optimal');
    assert.ok(dived.bound! <= listed.objective! && listed.objective! <= dived.objective!);
    if (dived.status === 'optimal') proven++;
  }
  assert.ok(proven > 60, `${proven} of 100`);
});
