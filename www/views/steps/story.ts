/** What happened in a round, in a sentence or three. The engine states each fact, and this only words it. */

import type { Column, PricedColumn, Result, Round, RoundSummary } from '../../api/types.ts';
import {
  bothWays,
  capital,
  count,
  fine,
  fraction,
  fractionOr,
  LIMITS,
  num,
  same,
  sentence,
  type Terms,
} from '../../words.ts';
import { PHASE_ONE_OVER, phaseOneStory } from './phase-one.ts';
import type { Heard } from './replay.ts';

export function improves(reducedCost: number, { maximise }: Terms): boolean {
  return !same(reducedCost, 0) && reducedCost > 0 === maximise;
}

/** What decides whether a column is added. */
const criterion = ({ weighted, reducedCost }: PricedColumn): number => weighted?.value ?? reducedCost;

/** How the multipliers that pricing is given differ from the duals, if they do. */
export function aimStory({ aim, w }: Round, terms: Terms): string | null {
  switch (aim.kind) {
    case 'duals':
      return null;
    case 'weighted':
      return `With w = ${fine(w)}, each ${terms.row}’s multiplier is ${fractionOr(aim.factor, 4)} times its dual.`;
    case 'consistent':
      return 'These multipliers are the duals without the part that w put into the master’s costs.';
    case 'smoothed':
      return 'These multipliers are smoothed: moved from the duals towards those of the best bound so far.';
    case 'tiebreak':
      return 'These multipliers are the duals with a trace of the last round’s, which breaks ties.';
    case 'closing':
      return 'These multipliers are the duals of what is left when the LP solution is rounded down.';
  }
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

function addition({ newColumns: [first], added, aim }: Round, terms: Terms): string {
  if (aim.kind === 'closing') {
    return `Nothing prices out. One closing ${terms.column}, “${first.column.label}”, is added for what is left when the LP solution is rounded down.`;
  }
  const others = added > 1 ? `, with ${count(added - 1, 'other')}` : '';
  const figure = `${first.weighted ? 'weighted price' : 'reduced cost'} ${fraction(criterion(first))}`;
  return `Pricing finds ${named(first.column, terms)}, of ${figure}, and it is added${others}.`;
}

function whyStalled({ best, w }: Round, terms: Terms): string {
  if (best && !best.inMaster && improves(best.reducedCost, terms) && !improves(criterion(best), terms)) {
    return (
      `${capital(named(best.column, terms))} has the reduced cost ${fraction(best.reducedCost)}, ` +
      `but w = ${fine(w)} makes its weighted price ${fraction(criterion(best))}.`
    );
  }
  return w > 0 ? `With w = ${fine(w)}, no new ${terms.column} prices out.` : 'Pricing finds nothing new.';
}

function whereStalled({ stall, bound }: Round): string {
  if (!stall && bound === null) return 'So generation stops, although there is no bound.';
  if (!stall) return `So generation stops, although the bound has only reached ${num(bound)}.`;
  const { value, lpOptimum, short } = stall;
  const decimals = short && num(value) === num(lpOptimum) ? 6 : 3;
  const reached = `At their true costs the master’s columns give ${num(value, decimals)}`;
  return short
    ? `So generation stops short of the LP optimum. ${reached}, and the LP optimum is ${num(lpOptimum, decimals)}.`
    : `So generation stops. ${reached}, which is the LP optimum.`;
}

function pricing(round: Round, terms: Terms): string {
  switch (round.ending) {
    case null:
      return addition(round, terms);
    case 'lpOptimum':
      return `No ${terms.column} can improve it, so this is the optimum of the whole LP.`;
    case 'stalled':
      return `${whyStalled(round, terms)} ${whereStalled(round)}`;
    case 'infeasible':
      return 'These duals give a bound that no solution could reach.';
    case 'boundSuffices':
      return 'More rounds could not change what the bound says about whole solutions, so generation ends.';
    case 'unbounded':
      return 'Its value can improve without end.';
    case 'cutShort':
      return 'Generation ends here.';
  }
}

const UNBOUNDED = 'The problem is unbounded: with the next master, the value improves without end.';

const infeasibility = (reason: string | null): string =>
  `The instance is infeasible. ${reason ? sentence(reason) : ''}`;

/** After w has stopped a run, its bound comes from one more pricing pass, and so may be better than the last round's. */
function proof({ objective, status, certificate }: Result, round: Round, terms: Terms): string {
  const raised = certificate && (round.bound === null || improves(round.bound - certificate.dualValue, terms));
  const bound = raised ? certificate.dualValue : round.bound;
  if (bound === null) return 'There is no bound, so that is not proven optimal.';
  const isNew = num(bound) !== num(round.bound);
  const stated = `${isNew ? 'One more pricing pass, at the true costs, shows that the' : 'The'} bound is ${num(bound)}`;
  if (status !== 'optimal') return `${stated}, which does not prove that optimal.`;
  return `${stated}${same(bound, objective!) ? '' : ', and no solution has a value in between'}, so that is optimal.`;
}

function rootEnding(result: Result, round: Round, terms: Terms): string {
  const { objective, status, limit, reason, columns } = result;
  const extra = columns > round.columnCount ? `, with ${num(columns - round.columnCount)} more added at the end,` : '';
  const cut = limit ? ` The run was ${LIMITS[limit]}.` : '';
  if (status === 'infeasible') return infeasibility(reason);
  if (status === 'unbounded') return UNBOUNDED;
  if (objective === null) return `No integer solution was found among these columns.${cut}`;
  return `In whole numbers, the columns${extra} give ${terms.amount(objective)}. ${proof(result, round, terms)}${cut}`;
}

export function additionHeading({ added, best, ending }: Round, terms: Terms): string {
  if (added > 0) return `Add the new ${terms.column}`;
  if (!best || (ending !== 'lpOptimum' && ending !== 'stalled')) return 'Add nothing';
  if (!improves(criterion(best), terms)) return `Add nothing: the best ${terms.column} does not price out`;
  return best.inMaster ? `Add nothing: the best ${terms.column} is already in the master` : 'Add nothing';
}

/** How a run that went on past the root ended. */
export function searchEnding({ objective, status, limit, reason, bound }: Result, terms: Terms): string {
  if (status === 'infeasible') return infeasibility(reason);
  if (status === 'unbounded') return UNBOUNDED;
  if (status === 'optimal') return `The search proves that ${terms.amount(objective!)} is optimal.`;
  const found = objective === null ? 'no solution' : terms.amount(objective);
  return `The search ${limit ? `was ${LIMITS[limit]}. It ends` : 'ends'} with ${found}, ${bound === null ? 'and no bound' : `against a bound of ${num(bound)}`}.`;
}

/** Until it is `answered`, the story tells only of the master. */
export function roundStory(trace: Heard, round: Round, terms: Terms, answered: boolean): string {
  const { history, result } = trace;
  const last = round.round === history.length;
  const aids = round.round === 1 && result?.aids?.startingColumns;
  const before = history[round.round - 2];
  const master = `The master ${round.round === 1 ? 'starts with' : 'now has'} ${count(round.columnCount, 'column')}${aids ? `, ${num(aids)} of them from a heuristic` : ''}, and ${valueChange(before, round)}.`;
  // A stall at which w is lowered is no round of its own, so the next round tells of it.
  const lowering =
    round.stalledAt !== null && `Pricing stalled at w = ${fine(round.stalledAt)}, so w is lowered to ${fine(round.w)}.`;
  const sentences = round.phaseOne
    ? [phaseOneStory(round, !before?.phaseOne)]
    : [before?.phaseOne && PHASE_ONE_OVER, lowering, master];
  if (answered) sentences.push(pricing(round, terms));
  if (answered && last && result)
    sentences.push(result.method === 'root' ? rootEnding(result, round, terms) : searchEnding(result, terms));
  return sentences.filter(Boolean).join(' ');
}
