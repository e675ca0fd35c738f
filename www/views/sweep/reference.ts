/** The optimum that a sweep's runs are measured against, and the best solution that has been seen on the way. */

import type { LabEvent, Options, Reference, Result } from '../../api/types.ts';
import { Cache } from '../../engine/cache.ts';
import { keyOf } from '../../engine/key.ts';
import { call, type CallOptions } from '../../engine/pool.ts';
import { request, type Subject } from '../../engine/task.ts';

/** By instance. It outlasts a sweep, so that neither Stop nor a change of settings loses a solution. */
const bestResults = new Cache(5);

export const bestResult = (subject: Subject): Result | undefined =>
  bestResults.get(keyOf(subject)) as Result | undefined;

/** Keeps a result's solution if it is the best so far, and its bound if that is. */
export function keepBest(subject: Subject, result: Result): void {
  if (!result.solution || result.objective === null) return;
  const known = bestResult(subject) ?? result;
  const sign = result.sense === 'max' ? -1 : 1;
  const better = result.status === 'optimal' || sign * result.objective < sign * known.objective!;
  const tighter = result.bound !== null && (known.bound === null || sign * result.bound > sign * known.bound);
  const { bound } = tighter ? result : known;
  bestResults.set(keyOf(subject), { ...(better ? result : known), bound }, 1);
}

export function keepFromEvent(subject: Subject, event: LabEvent): void {
  if (event.type === 'incumbent') keepBest(subject, event.result);
  const known = bestResult(subject);
  if (event.type === 'progress' && known) keepBest(subject, { ...known, bound: event.bound });
}

export function seekReference(
  subject: Subject,
  { timeLimit, effort }: Options,
  options: CallOptions,
): Promise<Reference> {
  return call(request('reference', subject, { timeLimit, effort }), { ...options, cached: true });
}

export const isInfeasible = ({ proven, optimum }: Reference): boolean => proven && optimum === null;

/** Whether a result proves that there is no optimum to count to. */
export const hasNoOptimum = ({ status }: Pick<Result, 'status'>): boolean =>
  status === 'infeasible' || status === 'unbounded';
