/** What a comparison shows, in sentences that are worked out from its numbers. */

import type { Comparison, Difference, Pair } from '../../api/types.ts';
import { count, limitsStory, list, num, percent, sameObjective } from '../../words.ts';

export type Side = 'a' | 'b';

/** Whose answer is better. Any solution is better than none. */
export function winner({ a, b, sense }: Pair): Side | null {
  if (a.objective === null && b.objective === null) return null;
  if (a.objective === null) return 'b';
  if (b.objective === null) return 'a';
  if (sameObjective(a.objective, b.objective)) return null;
  const aIsLower = a.objective < b.objective;
  return aIsLower === (sense === 'min') ? 'a' : 'b';
}

const includesZero = ({ interval }: Difference): boolean => interval !== null && interval[0] <= 0 && interval[1] >= 0;

function iterationsStory({ iterations, pairs }: Comparison): string {
  if (pairs.length === 1)
    return `A takes ${count(pairs[0].a.iterations, 'iteration')}, and B ${num(pairs[0].b.iterations)}.`;
  if (iterations.mean === null) return '';
  if (iterations.same === pairs.length) return 'The whole runs are equally long in every pair.';
  if (includesZero(iterations)) return 'The whole runs show no clear difference in length.';
  const share = iterations.meanA ? ` (${percent(Math.abs(iterations.mean / iterations.meanA))})` : '';
  const direction = iterations.mean < 0 ? 'fewer' : 'more';
  return `A whole run with B has on average ${num(Math.abs(iterations.mean), 1)}${share} ${direction} iterations.`;
}

/** Counts every pair, also those in which a run has no solution and so no distance from the optimum. */
function answersStory({ pairs }: Comparison): string {
  const wins = (side: Side): number => pairs.filter((pair) => winner(pair) === side).length;
  const [better, worse] = [wins('b'), wins('a')];
  if (pairs.every(({ a, b }) => a.objective === null && b.objective === null)) return '';
  if (better + worse === 0) return 'The answers are the same.';
  if (pairs.length === 1) return `B’s answer is ${better > 0 ? 'better' : 'worse'}.`;
  return `B’s answer is better in ${better || 'none'} of the ${num(pairs.length)} pairs, and worse in ${worse || 'none'}.`;
}

/** The mean distance leaves out the pairs without two solutions, so a conclusion is drawn only if there are none. */
function meanStory({ excess, pairs }: Comparison): string {
  if (excess.count === pairs.length) {
    if (excess.interval === null || excess.same === pairs.length) return '';
    if (includesZero(excess)) return 'The mean difference in the answers could be chance: its interval includes 0.';
    return `On average B’s answers are ${excess.mean! < 0 ? 'better' : 'worse'}.`;
  }
  const lacking = (['a', 'b'] as const).flatMap((side) => {
    const unsolved = pairs.filter((pair) => pair[side].objective === null).length;
    return unsolved > 0 ? [`${side.toUpperCase()} found no solution in ${count(unsolved, 'run')}`] : [];
  });
  const covered = excess.count > 0 ? `, so the means of the distance cover only ${count(excess.count, 'pair')}` : '';
  return `${list(lacking)}${covered}.`;
}

export function comparisonStory(comparison: Comparison): string {
  const limits = comparison.pairs.flatMap(({ a, b }) => [a.limit, b.limit]).filter((limit) => limit !== null);
  const parts = [iterationsStory(comparison), answersStory(comparison), meanStory(comparison), limitsStory(limits)];
  return parts.filter(Boolean).join(' ');
}
