/** Runs a sweep over the workers, and gathers its runs by value. */

import type { Reference, Result, Sweep } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { request, type Control, type Subject } from '../../engine/task.ts';
import { mean, range, same } from '../../words.ts';
import type { Plan } from './plan.ts';

export interface Swept {
  /** The instance's runs so far, against the best value known. */
  own: Sweep;
  /** The generated instances that are finished. */
  set: Sweep[];
}

export const UNKNOWN: Reference = { optimum: null, proven: false, lpBound: null };
const PATIENCE_MS = 1000;

/** Joins runs that were made apart. One of them may have beaten, or proven, the reference. */
function join(reference: Reference, parts: Sweep[]): Sweep {
  const sign = parts[0]?.points[0].sense === 'max' ? -1 : 1;
  const worth = ({ optimum }: Reference): number => (optimum === null ? Infinity : sign * optimum);
  const { optimum, proven } = parts.reduce<Reference>(
    (best, part) => (!best.proven && (part.proven || worth(part) < worth(best)) ? part : best),
    reference,
  );
  const points = parts.flatMap((part) => part.points);
  return { ...reference, optimum, proven, points, means: parts.flatMap((part) => part.means) };
}

export async function runSweep(input: { subject: Subject; plan: Plan }, control: Control<Swept>): Promise<void> {
  const { subject, plan } = input;
  const { signal } = control;
  const [own, set]: Sweep[][] = [[], []];
  let reference = UNKNOWN;
  const report = (): void => control.report({ own: join(reference, own.flat()), set: set.flat() });
  const searching = call(request('reference', subject, { timeLimit: plan.settings.timeLimit }), { signal }).then(
    (found) => {
      reference = found;
      report();
    },
  );
  // A hard instance's points do not wait for its optimum: until it comes, they are set against the best of themselves.
  await Promise.race([searching, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  const run = async (into: Sweep[], index: number, on: Subject, options: object): Promise<void> => {
    const common = { ...plan.settings, over: plan.over, seeds: plan.seeds };
    into[index] = await call(request('sweep', on, { ...common, ...options }), { signal, batch: true });
    report();
  };
  const member = (seed: number): Subject => ({
    origin: { recipe: { problem: 'cutting', class: plan.class, seed } },
    read: {},
  });
  if (reference.proven && reference.optimum === null) return;
  await Promise.all([
    searching,
    ...plan.values.map((value, i) => run(own, i, subject, { values: [value], reference: UNKNOWN })),
    ...range(plan.class ? plan.instances : 0).map((i) => run(set, i, member(i + 1), { values: plan.values })),
  ]);
}

/** The runs at one value: a single run, its seeds, or the instances of a set. Figures are means. */
export interface Stat {
  value: number;
  runs: number;
  /** How many runs reached the optimum, found no solution, and were cut short. */
  reached: number;
  unsolved: number;
  cutShort: number;
  iterations: number;
  columns: number;
  /** Over the runs that reached it. */
  toOptimum: number | null;
  /** Over the runs with a solution. */
  objective: number | null;
  lowest: number;
  excess: number | null;
  threshold: number | null;
}

function statOf(value: number, runs: { run: Result; optimum: number | null }[]): Stat {
  const solved = runs.filter(({ run, optimum }) => run.objective !== null && optimum !== null);
  const reached = solved.filter(({ run, optimum }) => same(run.objective!, optimum!));
  return {
    value,
    runs: runs.length,
    reached: reached.length,
    unsolved: runs.length - solved.length,
    cutShort: runs.filter(({ run }) => run.limit !== null).length,
    iterations: mean(runs.map(({ run }) => run.iterations))!,
    columns: mean(runs.map(({ run }) => run.columns))!,
    toOptimum: mean(reached.map(({ run }) => run.iterationsToOptimum ?? run.iterationsToBest ?? run.iterations)),
    objective: mean(solved.map(({ run }) => run.objective!)),
    lowest: Math.min(...solved.map(({ run }) => run.objective!)),
    excess: mean(solved.map(({ run, optimum }) => Math.abs(run.objective! - optimum!))),
    threshold: runs[0].run.threshold,
  };
}

export function statsOf(sweeps: Sweep[]): Stat[] {
  const runs = sweeps.flatMap(({ points, optimum }) => points.map((run) => ({ run, optimum })));
  const values = [...new Set(runs.map(({ run }) => run.value))].sort((a, b) => a - b);
  return values.map((value) =>
    statOf(
      value,
      runs.filter(({ run }) => run.value === value),
    ),
  );
}

/** The first two neighbouring values between which the answers get much worse, if there are such. */
export function cliffOf(stats: Stat[]): [Stat, Stat] | null {
  const solved = stats.filter((stat) => stat.excess !== null);
  const steps = solved.slice(1).map((after, i): [Stat, Stat] => [solved[i], after]);
  const rise = ([before, after]: [Stat, Stat]): number => after.excess! - before.excess!;

  const worst = Math.max(...solved.map((stat) => stat.excess!));
  // A cliff is one step of at least 2 that doubles the excess and makes up a fifth of the whole climb.
  return steps.find((step) => rise(step) >= Math.max(2, step[0].excess!, worst / 5)) ?? null;
}
