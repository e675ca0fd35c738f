/** Which runs a sweep makes: the state's choices, with defaults that suit the problem. */

import type { Family, Reading, Settings, Varied } from '../../api/types.ts';
import { exampleOf } from '../../state/examples.ts';
import type { State, SweepState } from '../../state/state.ts';
import { applicable } from '../../ui/settings.tsx';
import { range } from '../../words.ts';

interface Range {
  from: number;
  to: number;
  points: number;
}

export interface Plan extends Range {
  problem: Family;
  method: NonNullable<SweepState['method']>;
  /** Whether w has a role in these runs. */
  weighted: boolean;
  over: Varied;
  /** The values after 0 are evenly spaced on a logarithmic axis. */
  log: boolean;
  values: number[];
  /** Runs per value; if absent, as many as a fixed count of work allows. */
  seeds?: number;
  /** If absent, 0 unless the optimum is out of reach. */
  tolerance?: number;
  effort?: number;
  settings: Settings;
}

export const OPTION_NAMES: Record<Varied, string> = {
  w: 'Weight w',
  smoothing: 'Smoothing',
  extraEachRound: 'Extra columns each round',
  extraAtEnd: 'Extra columns at the end',
};

const CUTTING_W: Range = { from: 0, to: 0.2, points: 21 };
const LOG_W: Range = { from: 1e-5, to: 0.1, points: 9 };
const RANGES: Record<Varied, Range> = {
  w: { from: 0, to: 0.5, points: 21 },
  smoothing: { from: 0, to: 0.9, points: 10 },
  extraEachRound: { from: 0, to: 5, points: 6 },
  extraAtEnd: { from: 0, to: 20, points: 5 },
};
/** The thesis's figures have one run per value, but several on a logarithmic axis. */
const LOG_SEEDS = 3;

export const isExtra = (over: Varied): boolean => over === 'extraAtEnd' || over === 'extraEachRound';

/** With equality rows there is no slack for w to weigh. GAP has them in the thesis's model only. */
function hasWeight({ instance, hasSlack }: Reading, method: Plan['method']): boolean {
  if (instance.problem === 'model') return hasSlack!;
  if (instance.problem === 'gap') return method === 'branch-and-price';
  return instance.problem === 'cover' ? !instance.partition : instance.problem !== 'tasks';
}

/** The options that can vary. The first is the usual one. */
export function optionsOf({ problem, method, weighted }: Pick<Plan, 'problem' | 'method' | 'weighted'>): Varied[] {
  const extra = method === 'root' && (problem === 'gap' || problem === 'cutting');
  return [
    ...(weighted ? (['w'] as const) : []),
    ...(extra ? (['extraAtEnd', 'extraEachRound'] as const) : []),
    'smoothing',
  ];
}

function valuesOf({ from, to, points }: Range, log: boolean, whole: boolean): number[] {
  const at = (share: number): number => (log ? from * (to / from) ** share : from + share * (to - from));
  const tidy = (value: number): number => (whole ? Math.round(value) : Number(value.toPrecision(log ? 2 : 9)));
  const values = range(points).map((i) => tidy(at(i / (points - 1))));
  return [...new Set(log ? [0, ...values] : values)].sort((a, b) => a - b);
}

/** These two figures are of runs that stop at the stall, so asking for one alone implies such runs. */
function asksForStallFigure({ figure, sweep }: State): boolean {
  return (figure === 'stall' || figure === 'extra') && (sweep?.method ?? 'branch-and-price') === 'branch-and-price';
}

function methodOf(state: State, problem: Family): Plan['method'] {
  const method = asksForStallFigure(state) ? 'root' : (state.sweep?.method ?? 'branch-and-price');
  return method === 'fixing' && problem !== 'crew' ? 'root' : method;
}

export function planOf(state: State, reading: Reading): Plan {
  const { problem } = reading;
  const implied = asksForStallFigure(state);
  // The range of such a link is one of w.
  const chosen: SweepState = implied && state.figure === 'extra' ? {} : (state.sweep ?? {});
  const method = methodOf(state, problem);
  const weighted = hasWeight(reading, method);
  const options = optionsOf({ problem, method, weighted });
  const over = options.find((option) => option === chosen.over) ?? options[0];
  const toOptimum = method === 'branch-and-price';

  const log = over === 'w' && !toOptimum && !implied && problem !== 'cutting';
  const usual = log ? LOG_W : over === 'w' && problem === 'cutting' ? CUTTING_W : RANGES[over];
  const onAxis = (value?: number): number | undefined => (log && !(value! > 0) ? undefined : value);
  const span = {
    from: onAxis(chosen.from) ?? usual.from,
    to: onAxis(chosen.to) ?? usual.to,
    points: chosen.points ?? usual.points,
  };
  const seeds = chosen.seeds ?? (toOptimum ? 'auto' : log ? LOG_SEEDS : 1);
  return {
    ...span,
    problem,
    method,
    weighted,
    over,
    log,
    values: valuesOf(span, log, isExtra(over)),
    seeds: seeds === 'auto' ? undefined : seeds,
    tolerance: toOptimum ? chosen.tolerance : 0,
    effort: chosen.effort,
    settings: { ...applicable(state.run, problem, method), [over]: undefined },
  };
}

/** The CUTGEN class of the set that the thesis's Fig. 5.3 puts beside a cut list; 0 for none. */
export function classBeside(state: State, { problem, method, over }: Plan): number {
  if (problem !== 'cutting' || method !== 'root' || over !== 'w' || asksForStallFigure(state)) return 0;
  const own = state.generate?.problem === 'cutting' ? (state.generate.class ?? 18) : exampleOf(state)?.class;
  return state.sweep?.class ?? own ?? 0;
}

export const USUAL_SIZE_BESIDE = 20;
