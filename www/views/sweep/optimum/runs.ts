/** Runs branch-and-price at each w over the workers, and follows the runs, so that Stop keeps what each had done. */

import type { LabEvent, Phases, Reference, Result } from '../../../api/types.ts';
import { call } from '../../../engine/pool.ts';
import { request, type Control, type Subject } from '../../../engine/task.ts';
import { coarseToFine } from '../order.ts';
import type { Plan } from '../plan.ts';
import { bestOf, UNKNOWN, type Outcome } from '../stats.ts';

/** The run at one value of w, finished or not. */
export interface Run extends Outcome {
  value: number;
  phases: Phases;
  /** Null until the LP optimum is reached. */
  iterationsToLp: number | null;
  /** Null while it runs, and if it was stopped. */
  result: Result | null;
}

export interface Charted {
  /** The best value known. */
  reference: Reference;
  /** False while the optimum is being sought, which comes before the runs. */
  sought: boolean;
  /** The last solution of that search, without its plan. */
  incumbent: Result | null;
  /** In order of w. */
  runs: Run[];
}

const NO_ROUNDS: Phases = { weighted: 0, finishing: 0, search: 0 };

function started(value: number): Run {
  const counts = { iterations: 0, iterationsToLp: null, iterationsToBest: null, iterationsToOptimum: null };
  return {
    value,
    ...counts,
    phases: NO_ROUNDS,
    objective: null,
    columns: 0,
    threshold: null,
    limit: null,
    result: null,
  };
}

function follow(run: Run, event: LabEvent): Run {
  if (event.type === 'incumbent') return { ...run, objective: event.result.objective };
  if (event.type !== 'round' && event.type !== 'progress') return run;
  const { phases, iterations } = event;
  return { ...run, phases, iterations, iterationsToLp: phases.search > 0 ? phases.weighted + phases.finishing : null };
}

function finished(value: number, result: Result): Run {
  const { objective, iterations, iterationsToLp, iterationsToBest, iterationsToOptimum, columns, limit } = result;
  const counts = { iterations, iterationsToLp, iterationsToBest, iterationsToOptimum };
  return { value, ...counts, phases: result.phases ?? NO_ROUNDS, objective, columns, threshold: null, limit, result };
}

interface Input {
  subject: Subject;
  plan: Plan;
  maximise: boolean;
}

export async function runToOptimum({ subject, plan, maximise }: Input, control: Control<Charted>): Promise<void> {
  const { signal } = control;
  const now: Omit<Charted, 'runs'> = { reference: UNKNOWN, sought: false, incumbent: null };
  const runs = new Map<number, Run>();
  const report = (when?: 'now'): void => {
    // A run that is under way may hold a better solution than any that has ended.
    const held = [...runs.values()].map(({ objective }) => ({ ...UNKNOWN, optimum: objective }));
    const reference = bestOf([now.reference, ...held], maximise);
    control.report({ ...now, reference, runs: plan.values.flatMap((value) => runs.get(value) ?? []) }, when);
  };

  // Every run ends once it holds this value, so they all wait for it: the chart is then the same on every machine.
  const keepIncumbent = (event: LabEvent): void => {
    if (event.type === 'incumbent') now.incumbent = event.result;
    if (event.type === 'progress' && now.incumbent) now.incumbent = { ...now.incumbent, bound: event.bound };
    report();
  };
  const search = request('reference', subject, { timeLimit: plan.settings.timeLimit });
  const reference = await call(search, { signal, listener: keepIncumbent, cached: true });
  Object.assign(now, { reference, sought: true });
  report();
  if (reference.proven && reference.optimum === null) return;

  let left = plan.values.length;
  const runAt = async (value: number): Promise<void> => {
    const listener = (event: LabEvent): void => {
      runs.set(value, follow(runs.get(value) ?? started(value), event));
      report();
    };
    const one = request('sweep', subject, { ...plan.settings, values: [value], reference });
    const sweep = await call(one, { signal, listener, batch: true, cached: true });
    runs.set(value, finished(value, sweep.points[0]));
    now.reference = bestOf([now.reference, sweep], maximise);
    report(--left === 0 ? 'now' : undefined);
  };
  await Promise.all(coarseToFine(plan.values.length).map((place) => runAt(plan.values[place])));
}
