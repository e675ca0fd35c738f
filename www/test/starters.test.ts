/** The starting points of Your problem, through the module. */

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import loadHighs from 'highs';
import type { Options } from '../api/types.ts';
import { load, needsPublished, optima, published } from './support/files.ts';
import { define, starterFile } from './support/starters.ts';

const [lab, highs] = [await load(), await loadHighs()];
const STARTERS = JSON.parse(starterFile('index.json')) as Record<string, string>[];
const ANSWERS = [
  'cutting: optimal 19',
  'exercise: feasible 23',
  'bin-packing: optimal 5',
  'colouring: optimal 4',
  'routing: optimal 463.1',
];

function answer(id: string, code: string, data: string): string {
  const { status, objective } = lab.solve(define(code)(starterFile(data)));
  return `${id}: ${status} ${Number(objective!.toFixed(6))}`;
}

test('each solves its own data', () => {
  assert.deepEqual(
    STARTERS.map(({ id, code, data }) => answer(id, starterFile(code), data)),
    [...ANSWERS, 'shortest-path: optimal 13', 'flow: optimal 86.5', 'lot-sizing: optimal 890', 'blank: optimal 1'],
  );
});

test('those of the first releases, which links still hold, give what they gave', () => {
  const released = (code: string) => readFileSync(new URL(`samples/programs/${code}`, import.meta.url), 'utf8');
  assert.deepEqual(
    STARTERS.slice(0, ANSWERS.length).map(({ id, code, data }) => answer(id, released(code), data)),
    ANSWERS,
  );
});

test('each refuses a line of data that it cannot read, by its number', () => {
  const spoilt: [id: string, from: string, to: string][] = [
    ['cutting', '86 14', '86,5 14'],
    ['cutting', '86 14', '86'],
    ['cutting', '86 14', '86 -14'],
    ['exercise', '86 14', '86.5 14'],
    ['bin-packing', '57 51', '57,5 51'],
    ['colouring', 'e 1 5', 'e 1 13'],
    ['colouring', 'e 1 5', '1 5'],
    ['routing', '123       183', '123'],
    ['shortest-path', 'arc 2 4 1 1', 'arc 2 4 1,5 1'],
    ['shortest-path', 'arc 5 6 2 2', 'arc 5 3 2 2'],
    ['flow', 'send A F 6', 'send A G 6'],
    ['lot-sizing', '20 30 40 30', '20 30 40'],
  ];
  for (const [id, from, to] of spoilt) {
    const { code, data } = STARTERS.find((starter) => starter.id === id)!;
    const text = starterFile(data);
    const line = text.slice(0, text.indexOf(from)).split('\n').length;
    const problem = define(starterFile(code));
    assert.throws(() => problem(text.replace(from, to)), { message: new RegExp(`^line ${line} of the data: `) }, id);
    assert.deepEqual(problem(text.replaceAll('\n', ' \r\n')).rows, problem(text).rows, id);
  }
});

test('a colouring has each vertex once, and a plan each pattern', () => {
  const solved = (id: string, data: string) =>
    lab.solve(define(starterFile(`${id}.js`))(starterFile(data))).solution!.columns;
  assert.equal(solved('colouring', 'colouring.col').flatMap(({ entries }) => entries).length, 12);
  const labels = solved('cutting', 'cutting.txt').map(({ label }) => label);
  assert.deepEqual(labels, [...new Set(labels)]);
});

let state = 7;
const below = (end: number) => (state = (state * 48271) % 2147483647) % end;
const range = (length: number) => [...Array(length).keys()];

/** A starter's data, and the same problem's compact model. */
interface Case {
  data: string[];
  objective: string[];
  rows: string[];
  binaries: string[];
}

/** Solves random cases both ways, and counts those whose tree branched. */
function againstHighs(id: string, random: () => Case): number {
  const seen = { optimal: 0, infeasible: 0, branched: 0 };
  for (let trial = 0; trial < 40; trial++) {
    const { data, objective, rows, binaries } = random();
    const text = ['Minimize', objective.join(' '), 'Subject To', ...rows, 'Binary', ...binaries, 'End'].join('\n');
    const compact = highs.solve(text, { output_flag: false, mip_rel_gap: 0 });
    const options: Options = [{}, { branchingOnly: true }, { w: 0.2 }, { smoothing: 0.5 }][trial % 4];
    const ours = lab.solve(define(starterFile(`${id}.js`))(data.join('\n')), options);
    assert.equal(ours.status, compact.Status.toLowerCase(), data.join('\n'));
    if (ours.status === 'optimal')
      assert.ok(Math.abs(ours.objective! - compact.ObjectiveValue) < 1e-4, data.join('\n'));
    seen[ours.status as 'optimal' | 'infeasible']++;
    if (ours.nodes > 1) seen.branched++;
  }
  assert.ok(seen.optimal >= 15 && seen.infeasible > 0, JSON.stringify(seen));
  return seen.branched;
}

/** Each node has arcs to the next, and to some later ones. */
function network(size: number) {
  const arcs = range(size).flatMap((from) =>
    range(size).flatMap((to) =>
      to === from + 1 || (to > from && below(2)) ? [{ from, to, cost: 1 + below(12) }] : [],
    ),
  );
  const balances = (name: string, source: number, sink: number, amount: number) =>
    range(size).map((node) => {
      const terms = arcs.map(({ from, to }, a) =>
        from === node ? `+ ${name}${a}` : to === node ? `- ${name}${a}` : '',
      );
      return `${terms.join(' ')} = ${node === source ? amount : node === sink ? -amount : 0}`;
    });
  return { arcs, balances, nodes: range(size).map((node) => `node n${node} ${node} 0`) };
}

test('the shortest path agrees with HiGHS on arcs, and branches', () => {
  const branched = againstHighs('shortest-path', () => {
    const [{ arcs, balances, nodes }, limit] = [network(10), 6.5 + below(14)];
    const times = arcs.map(({ cost }) => 12 - cost + below(3) / 2);
    return {
      data: [
        `limit ${limit}`,
        ...nodes,
        ...arcs.map(({ from, to, cost }, a) => `arc n${from} n${to} ${cost} ${times[a]}`),
      ],
      objective: arcs.map(({ cost }, a) => `+ ${cost} x${a}`),
      rows: [...balances('x', 0, 9, 1), `${times.map((time, a) => `+ ${time} x${a}`).join(' ')} <= ${limit}`],
      binaries: arcs.map((_, a) => `x${a}`),
    };
  });
  assert.ok(branched > 10, `${branched}`);
});

test('the flow agrees with HiGHS on arcs', () => {
  againstHighs('flow', () => {
    const { arcs, balances, nodes } = network(8);
    const capacities = arcs.map(() => 2 + below(8));
    const sent = range(3).map(() => [below(3), 5 + below(3), 1.5 + below(6)]);
    return {
      data: [
        ...nodes,
        ...arcs.map(({ from, to, cost }, a) => `arc n${from} n${to} ${cost} ${capacities[a]}`),
        ...sent.map(([from, to, amount]) => `send n${from} n${to} ${amount}`),
      ],
      objective: sent.flatMap((_, k) => arcs.map(({ cost }, a) => `+ ${cost} x${k}_${a}`)),
      rows: [
        ...sent.flatMap(([from, to, amount], k) => balances(`x${k}_`, from, to, amount)),
        ...capacities.map((most, a) => `${sent.map((_, k) => `+ x${k}_${a}`).join(' ')} <= ${most}`),
      ],
      binaries: [],
    };
  });
});

test('lot sizing agrees with HiGHS on lots, stock and set-ups, and branches', () => {
  const branched = againstHighs('lot-sizing', () => {
    const capacity = range(4).map(() => 55 + below(50));
    const items = range(3).map(() => ({
      costs: [40 + below(100), below(10), 1 + below(3)],
      demand: capacity.map(() => 7.5 * below(6)),
    }));
    const cells = items.flatMap((item, i) => capacity.map((_, t) => ({ ...item, i, t, at: `${i}_${t}` })));
    const hours = (period: number) =>
      cells.filter(({ t }) => t === period).map(({ costs, at }) => `+ x${at} + ${costs[1]} y${at}`);
    return {
      data: [
        `capacity ${capacity.join(' ')}`,
        ...items.map(({ costs, demand }, i) => `item i${i} ${[...costs, ...demand].join(' ')}`),
      ],
      objective: cells.map(({ costs, at }) => `+ ${costs[0]} y${at} + ${costs[2]} s${at}`),
      rows: [
        ...cells.map(({ demand, i, t, at }) => `${t > 0 ? `s${i}_${t - 1} +` : ''} x${at} - s${at} = ${demand[t]}`),
        ...cells.map(({ at }) => `x${at} - 150 y${at} <= 0`),
        ...capacity.map((most, t) => `${hours(t).join(' ')} <= ${most}`),
      ],
      binaries: cells.map(({ at }) => `y${at}`),
    };
  });
  assert.ok(branched > 10, `${branched}`);
});

for (const [folder, optimum] of [
  ['colouring', 'colours'],
  ['routing', 'best'],
]) {
  test(`the ${folder} starting point proves the published optima`, needsPublished, ({ mock }) => {
    mock.method(console, 'log', () => {});
    for (const known of optima(folder)) {
      const problem = define(starterFile(`${folder}.js`))(readFileSync(published(`${folder}/${known.file}`), 'utf8'));
      if (folder === 'routing') assert.match(problem.name!, /the first 25 of 100 customers/);
      const { status, objective, lpBound } = lab.solve(problem);
      assert.equal(status, 'optimal', known.file);
      assert.ok(Math.abs(objective! - Number(known[optimum])) < 1e-6, `${known.file}: ${objective}`);
      assert.ok(Math.abs(lpBound! - Number(known.lp_bound)) < 1e-4, `${known.file}: ${lpBound}`);
    }
  });
}
