/** A problem of one's own: the page's cutting pricer in our loop, in the release's, and in a loop around npm `highs`. */

import { readFileSync } from 'node:fs';
import loadHighs, { type Highs } from 'highs';
import type { Lab, Problem, ProblemColumn } from '../www/api/types.ts';
import { define, starterFile } from '../www/test/support/starters.ts';
import { unknown } from './cases.ts';
import { inTurns, RELEASE, releaseLab } from './release.ts';
import { duration, freshLab, mean, printTable, sample, sum, timed, times, type Benchmark } from './support.ts';

const LEAST_SPEED = 0.9;
const QUICK_FILES = 20;
/** Each loop first runs untimed for this long, so that none is timed while it is being compiled. */
const WARM_UP_MS = 1000;
/** The engine's first artificial columns cost this much in log cutting, so every loop starts from the same master. */
const ARTIFICIAL_COST = 2;
const TOLERANCE = 1e-9;

interface Solved {
  value: number;
  rounds: number;
}

function ours(lab: Lab, problem: Problem): Solved {
  const atLpOptimum = (event: { type: string; added?: number }): unknown => event.added === 0 && 'stop';
  const { lpBound, iterations } = lab.solve(problem, {}, atLpOptimum);
  return { value: lpBound!, rounds: iterations };
}

/** A restricted master. `solve` gives its value and its duals. */
interface PeerMaster {
  add(column: ProblemColumn): void;
  solve(): { value: number; duals: number[] };
}

function generate(problem: Problem, master: PeerMaster): Solved {
  for (const row of problem.rows.keys()) master.add({ cost: ARTIFICIAL_COST, entries: [[row, 1]] });
  for (let rounds = 0; ; rounds++) {
    const { value, duals } = master.solve();
    const { columns, bound } = problem.price({
      duals,
      quantityDuals: [],
      block: 0,
      together: [],
      apart: [],
      below: undefined,
    });
    if (bound! > -TOLERANCE) return { value, rounds };
    master.add(columns![0]);
  }
}

/** One model that is kept between rounds, so that each solve starts from the last basis. */
function keptModel(highs: Highs, problem: Problem): Solved {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: 4 });
    for (const { atLeast } of problem.rows) model.addRow(atLeast!, Infinity, { indices: [], values: [] });
    return generate(problem, {
      add({ cost, entries }) {
        model.addCol(cost, 0, Infinity, {
          indices: entries.map(([row]) => row),
          values: entries.map(([, count]) => count),
        });
      },
      solve() {
        model.run();
        return { value: model.getObjectiveValue(), duals: Array.from(model.getSolution().rowDual) };
      },
    });
  } finally {
    model.dispose();
  }
}

/** `highs.solve`, which takes the whole LP as text each round. */
function lpText(highs: Highs, problem: Problem): Solved {
  const costs: string[] = [];
  const terms = problem.rows.map((): string[] => []);
  return generate(problem, {
    add({ cost, entries }) {
      for (const [row, count] of entries) terms[row].push(`${count} x${costs.length}`);
      costs.push(`${cost} x${costs.length}`);
    },
    solve() {
      const rows = terms.map((row, i) => ` r${i}: ${row.join(' + ')} >= ${problem.rows[i].atLeast}`);
      const solved = highs.solve(`Minimize\n ${costs.join(' + ')}\nSubject To\n${rows.join('\n')}\nEnd`, {
        output_flag: false,
      });
      return { value: solved.ObjectiveValue, duals: solved.Rows.map((row) => (row as { Dual: number }).Dual) };
    },
  });
}

export const ownPricer: Benchmark = async (config) => {
  const [lab, highs] = [await freshLab(), await loadHighs({ print: () => {}, printErr: () => {} })];
  const cutting = define(starterFile('cutting.js'));
  const files = sample(unknown('cutting/cutgen/type18/'), QUICK_FILES, config);
  const problems = files.map(({ path }) => cutting(readFileSync(path, 'utf8')));
  const loops: Record<string, (problem: Problem) => Solved> = {
    'colgen-lab': (problem) => ours(lab, problem),
    'highs, one model with warm starts': (problem) => keptModel(highs, problem),
    'highs.solve on LP text': (problem) => lpText(highs, problem),
  };
  const runs = Object.entries(loops).map(([name, loop]) => {
    const warm = performance.now() + WARM_UP_MS;
    while (performance.now() < warm) for (const problem of problems.slice(0, QUICK_FILES)) loop(problem);
    const solved = problems.map((problem) => timed(() => loop(problem)));
    return { name, solved: solved.map(({ value }) => value), seconds: sum(solved.map(({ seconds }) => seconds)) };
  });

  const [our, ...peers] = runs;
  console.log(`The LP of ${files.length} files of type18, with the pricer of www/starters/cutting.js.\n`);
  printTable(
    ['loop', 'mean rounds', 'mean time', 'against ours'],
    runs.map(({ name, solved, seconds }) => [
      name,
      mean(solved.map(({ rounds }) => rounds)).toFixed(1),
      duration(seconds / files.length),
      times(seconds / our.seconds),
    ]),
  );
  const release = await releaseLab(config);
  const solveAll = (engine: Lab) => (): unknown => problems.map((problem) => engine.solve(problem));
  const turns = inTurns(solveAll(lab), solveAll(release));
  const speed = turns.theirs.seconds / turns.ours.seconds;
  const differs = (i: number): boolean =>
    peers.some(({ solved }) => !(Math.abs(solved[i].value - our.solved[i].value) < 1e-5));
  return {
    verdicts: [
      {
        target: `whole solves ${LEAST_SPEED}× as fast as in ${RELEASE}`,
        found: times(speed),
        met: speed >= LEAST_SPEED,
      },
    ],
    wrong: files.filter((_, i) => differs(i)).map(({ name }) => `${name}: the LP optima differ`),
  };
};
