/** What happened in a round, in a sentence or three. */

import type { Column, Result, Round, RoundSummary, Settings } from '../../api/types.ts';
import {
  bothWays,
  capital,
  count,
  fine,
  fraction,
  LIMITS,
  list,
  num,
  same,
  sentence,
  type Terms,
} from '../../words.ts';
import { PHASE_ONE_OVER, phaseOneStory } from './phase-one.ts';
import type { Heard, Replay } from './replay.ts';

export function improves(reducedCost: number, { maximise }: Terms): boolean {
  return !same(reducedCost, 0) && reducedCost > 0 === maximise;
}

/** True if w or smoothing gave the pricer other numbers than the duals. */
export function altered({ duals, prices, phaseOne }: Round): boolean {
  return !phaseOne && duals.some((dual, row) => !same(dual, prices[row]));
}

/** How the prices differ from the duals. */
export function alteration({ duals, prices, w }: Round, { settings, trace }: Replay): string {
  const largest = duals.reduce((best, dual, row) => (Math.abs(dual) > Math.abs(duals[best]) ? row : best), 0);
  const factor = prices[largest] / duals[largest];
  if (w > 0 && duals.every((dual, row) => same(factor * dual, prices[row]))) {
    return `With w = ${fine(w)}, each price here is ${num(factor, 4)} times its row’s dual.`;
  }
  const causes = [
    w > 0 && 'the weight w',
    settings.form === 'tiebreak' && 'the tie-break',
    (settings.smoothing || trace?.result?.aids?.smoothing) && 'smoothing',
  ].filter((cause) => typeof cause === 'string');
  return `These prices are not the plain duals${causes.length > 0 ? `: this run has ${list(causes)}` : ''}.`;
}

export function valueChange(before: RoundSummary | undefined, now: RoundSummary): string {
  const value = bothWays(now.objective);
  if (now.usesArtificial) return 'its solution uses an artificial column';
  if (!before || before.usesArtificial) return `its LP value is ${value}`;
  if (same(before.objective, now.objective)) return `its LP value stays at ${value}`;
  const verb = now.objective < before.objective ? 'falls' : 'rises';
  if (num(before.objective) === num(now.objective))
    return `its LP value ${verb} by ${num(Math.abs(now.objective - before.objective))}, to ${value}`;
  return `its LP value ${verb} from ${bothWays(before.objective)} to ${value}`;
}

const named = ({ shape, label }: Column, terms: Terms): string =>
  shape.kind === 'listed' ? `the listed ${label}` : `the ${terms.column} “${label}”`;

function pricing(round: Round, result: Result | undefined, terms: Terms): string {
  const [first] = round.newColumns;
  if (first && !round.usesArtificial && !improves(first.price, terms) && same(round.objective, round.bound)) {
    return `The LP is solved. One closing ${terms.column}, “${first.column.label}”, is added for what is left when its solution is rounded down.`;
  }
  if (first) {
    const others = round.added > 1 ? `, with ${count(round.added - 1, 'other')}` : '';
    const figure = altered(round) ? `price ${num(first.price)}` : `reduced cost ${fraction(first.reducedCost)}`;
    return `Pricing finds ${named(first.column, terms)}, of ${figure}, and it is added${others}.`;
  }
  if (round.usesArtificial && result?.status === 'infeasible')
    return 'These duals give a bound that no solution could reach.';
  if (round.usesArtificial || (result?.limit && result.lpBound === null && round.w === 0))
    return 'Generation ends here.';
  if (same(round.objective, round.bound))
    return `No ${terms.column} can improve it, so this is the optimum of the whole LP.`;
  const { best } = round;
  if (best && round.w > 0 && improves(best.reducedCost, terms) && !improves(best.price, terms)) {
    return (
      `${capital(named(best.column, terms))} has the reduced cost ${num(best.reducedCost)}, but w = ${fine(round.w)} ` +
      `makes its price ${num(best.price)}. So generation stops short of the LP optimum.`
    );
  }
  const cause = round.w > 0 ? `With w = ${fine(round.w)}, pricing` : 'Pricing';
  return `${cause} finds nothing new, so generation stops, although the bound has only reached ${num(round.bound)}.`;
}

const infeasibility = (reason: string | null): string =>
  `The instance is infeasible. ${reason ? sentence(reason) : ''}`;

function ending({ objective, status, limit, reason, columns }: Result, { columnCount }: Round, terms: Terms): string {
  const extra = columns > columnCount ? `, with ${num(columns - columnCount)} more added at the end,` : '';
  const cut = limit ? ` The run was ${LIMITS[limit]}.` : '';
  if (status === 'infeasible') return infeasibility(reason);
  if (objective === null) return `No integer solution was found among these columns.${cut}`;
  const proof = status === 'optimal' ? 'which the bound proves optimal' : 'which the bound does not prove optimal';
  return `In whole numbers, the columns${extra} give ${terms.amount(objective)}, ${proof}.${cut}`;
}

export function additionHeading({ added, best, usesArtificial }: Round, terms: Terms): string {
  if (added > 0) return `Add the new ${terms.column}`;
  if (usesArtificial) return 'Add nothing';
  const known = best !== null && improves(best.price, terms);
  return `Add nothing: the best ${terms.column} ${known ? 'is already in the master' : 'does not price out'}`;
}

/** How a run that went on past the root ended. */
export function searchEnding({ objective, status, limit, reason, bound }: Result, terms: Terms): string {
  if (status === 'infeasible') return infeasibility(reason);
  if (status === 'optimal') return `The search proves that ${terms.amount(objective!)} is optimal.`;
  const found = objective === null ? 'no solution' : terms.amount(objective);
  return `The search ${limit ? `was ${LIMITS[limit]}. It ends` : 'ends'} with ${found}, against a bound of ${num(bound)}.`;
}

/** A stall at which w is lowered is no round of its own, so the next round tells of it. */
function lowering(before: RoundSummary | undefined, { w }: Round, settings: Settings): string | false {
  const scheduled = settings.schedule === 'rising' || settings.schedule === 'falling' || settings.form === 'tiebreak';
  const earlier = before?.w ?? settings.w ?? 0;
  return !scheduled && w < earlier && `Pricing stalled at w = ${fine(earlier)}, so w is lowered to ${fine(w)}.`;
}

/** Until it is `answered`, the story tells only of the master. */
export function roundStory(trace: Heard, settings: Settings, round: Round, terms: Terms, answered: boolean): string {
  const { history, result } = trace;
  const last = round.round === history.length;
  const aids = round.round === 1 && result?.aids?.startingColumns;
  const before = history[round.round - 2];
  const master = `The master ${round.round === 1 ? 'starts with' : 'now has'} ${count(round.columnCount, 'column')}${aids ? `, ${num(aids)} of them from a heuristic` : ''}, and ${valueChange(before, round)}.`;
  const sentences = round.phaseOne
    ? [phaseOneStory(round, !before?.phaseOne)]
    : [before?.phaseOne && PHASE_ONE_OVER, lowering(before, round, settings), master];
  if (answered) sentences.push(pricing(round, result, terms));
  if (answered && last && result)
    sentences.push(result.method === 'root' ? ending(result, round, terms) : searchEnding(result, terms));
  return sentences.filter(Boolean).join(' ');
}
