/** The numbers behind a sweep's charts. */

import type { Spread } from '../../api/types.ts';
import type { Cell, Grid } from '../../ui/table.tsx';
import { capital, LIMITS, termsOf } from '../../words.ts';
import { PHASES } from './bars.ts';
import { OPTION_NAMES } from './plan.ts';
import { targetOf } from './runs.ts';
import type { Shown } from './shown.ts';

/** A row per run. */
export function runsGrid({ members, plan, reading, task, open }: Shown): Grid {
  const points = task.value?.points ?? [];
  const phases = plan.method === 'branch-and-price' ? PHASES : [];
  const crew = plan.problem === 'crew';
  return {
    columns: [
      OPTION_NAMES[plan.over],
      'Seed',
      `Iterations to ${targetOf(task.value)}`,
      'To the LP optimum',
      ...phases.map(({ name }) => capital(name)),
      'Iterations in all',
      'Pricing calls',
      'Columns',
      capital(termsOf(reading).measure),
      ...(crew ? ['Deadheads', 'Deadhead minutes'] : []),
      'Ended',
      'Instance',
      'Version',
    ],
    rows: points.map((point) => [
      point.value,
      point.seed,
      point.arrival,
      point.iterationsToLp,
      ...phases.map(({ phase }) => point.phases![phase]),
      point.iterations,
      point.pricingCalls,
      point.columns,
      point.objective,
      ...(crew ? [point.deadheads, point.deadheadMinutes] : []),
      point.limit ? LIMITS[point.limit] : '',
      members[point.instance].name,
      point.version,
    ]),
    action: { label: 'Open run', run: (row) => open(points[row]) },
  };
}

const tenths = (value: number | undefined): Cell => (value === undefined ? null : Number(value.toFixed(1)));

function meanAndReach(spread: Spread | null): Cell[] {
  return [tenths(spread?.mean), tenths(spread?.interval ? spread.interval[1] - spread.mean : undefined)];
}

/** A row per value. */
export function meansGrid({ plan, task }: Shown): Grid {
  const { means = [], effects } = task.value?.summary ?? {};
  const against = (value: number): string => {
    if (value === plan.values[0]) return '';
    if (effects?.toOptimum.fewer?.values.includes(value)) return 'fewer';
    return effects?.toOptimum.more?.values.includes(value) ? 'more' : 'could be chance';
  };
  const counts = [`To ${targetOf(task.value)}`, '±', 'To the LP optimum', '±', 'Pricing calls', '±'];
  return {
    columns: [OPTION_NAMES[plan.over], 'Runs', 'Get there', 'Against the first', ...counts],
    rows: means.map((at) => [
      at.value,
      at.runs,
      at.reached,
      against(at.value),
      ...[at.iterationsToOptimum, at.iterationsToLp, at.pricingCalls].flatMap(meanAndReach),
    ]),
  };
}
