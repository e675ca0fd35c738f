/** Objective, bound and status in sentences. */

import type { Result } from '../../api/types.ts';
import { LIMITS, num, objectiveText, percent, same, sentence, type Terms } from '../../words.ts';

/** What is known of an instance's optimum, from a finished run or from one that is under way. */
export type Finding = Pick<Result, 'status' | 'objective' | 'bound'> &
  Partial<Pick<Result, 'reason' | 'limit' | 'method' | 'solution' | 'unavoidablePenalty'>>;

interface Circumstances {
  running: boolean;
  /** The problem is the user's own, so its bounds are the word of their pricer. */
  own?: boolean;
}

function boundSentence(bound: number | null, { maximise, measure, amount }: Terms): string {
  if (bound === null) return '';
  if (measure === 'logs') return `No solution uses fewer than ${amount(bound)}.`;
  return `No solution has a ${measure} ${maximise ? 'above' : 'below'} ${objectiveText(bound)}.`;
}

/** A penalty that every solution pays would make the gap look smaller than it is, so the share is of the rest. */
function gapSentence(objective: number, { bound, unavoidablePenalty }: Finding, terms: Terms): string {
  if (bound === null) return 'It is not proven to be the optimum.';
  const gap = Math.abs(objective - bound);
  const net = Math.abs(objective - (unavoidablePenalty ?? 0));
  const share = net === 0 ? '' : ` (${percent(gap / net)}${unavoidablePenalty ? ` of the other ${num(net)}` : ''})`;
  return `${boundSentence(bound, terms)} So this one is at most ${terms.difference(gap)}${share} from the optimum.`;
}

function penaltySentence(objective: number, { solution, unavoidablePenalty }: Finding): string {
  const unavoidable = unavoidablePenalty ?? 0;
  const forced =
    unavoidable > 0 ? `Of this, ${num(unavoidable)} is the penalty for legs that no pairing can cover.` : '';
  if (!solution || !('pairings' in solution)) return forced;
  const chosen = solution.pairings.reduce((rest, { cost }) => rest - cost, objective - unavoidable);
  if (solution.uncovered.length === 0 || same(objective + chosen, objective)) return forced;
  return `${forced} ${forced ? 'Another' : 'Of this,'} ${num(chosen)} is the penalty for legs that this plan leaves uncovered.`;
}

/** A margin within both of these says nothing as a number. */
const ROUNDING = { most: 1e-4, share: 1e-7 };

/** Where costs are not whole steps, the engine proves a bound just short of the objective. */
function proofSentence(objective: number, bound: number | null, terms: Terms, own: boolean): string {
  const gap = Math.abs(objective - (bound ?? objective));
  const isRounding = gap <= Math.min(ROUNDING.most, ROUNDING.share * Math.max(1, Math.abs(objective)));
  const margin = gap === 0 ? '' : isRounding ? ', rounding errors aside' : ` by more than ${terms.difference(gap)}`;
  return `It is proven that no solution is better${margin}${own ? ', if your pricer’s bounds are true' : ''}.`;
}

function limitSentence(limit: Finding['limit']): string {
  if (!limit) return '';
  const cause =
    ' Its rounding errors grew too large to go on, as happens when numbers of very different sizes are mixed. More time would not help.';
  return `The run was ${LIMITS[limit]}.${limit === 'numerics' ? cause : ''}`;
}

const joined = (...sentences: (string | false)[]): string => sentences.filter(Boolean).join(' ').trim();

export function verdictOf(
  finding: Finding,
  terms: Terms,
  { running, own = false }: Circumstances,
): { headline: string; detail: string } {
  const { status, objective, bound, reason, limit, method } = finding;
  const cut = limitSentence(limit);
  const why = reason ? sentence(reason) : '';
  if (status === 'infeasible') return { headline: 'Infeasible: there is no solution', detail: why };
  if (status === 'unbounded') return { headline: 'Unbounded: there is no best solution', detail: why };
  if (objective === null && running) return { headline: 'No solution yet', detail: boundSentence(bound, terms) };
  if (objective === null) {
    const detail = joined(cut || why, 'That does not prove that there is none.', boundSentence(bound, terms));
    return { headline: 'No solution found', detail };
  }

  const amount = terms.amount(objective);
  const penalty = penaltySentence(objective, finding);
  if (status === 'optimal')
    return { headline: `Optimal: ${amount}`, detail: joined(penalty, proofSentence(objective, bound, terms, own)) };
  const stoppedAtRoot = (method === 'root' || method === 'fixing') && !limit && !running;
  const onward = own ? 'Branch-and-price searches on.' : 'The exact method searches on until the gap is closed.';
  const advice = stoppedAtRoot && onward;
  return {
    headline: `${running ? 'Best so far' : 'Best found'}: ${amount}`,
    detail: joined(penalty, gapSentence(objective, finding, terms), cut, advice),
  };
}
