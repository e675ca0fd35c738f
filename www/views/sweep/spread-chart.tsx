/** The charts of a sweep that show another figure than the iterations. */

import type { JSX } from 'preact';
import { Chart } from '../../charts/chart.tsx';
import { BLUE, ORANGE, SHADE, type Key } from '../../ui/legend.tsx';
import { capital, targetName, termsOf } from '../../words.ts';
import { axisOf } from './axis.ts';
import { cliffOf, oneLog, type Cliff } from './cliff.ts';
import { OPTION_NAMES, type Plan } from './plan.ts';
import type { Shown } from './shown.ts';
import { drawSpreads, spreadsOf, type Measure, type Placed, type Spreads } from './spread.ts';

interface SpreadProps extends Pick<Spreads, 'label' | 'level' | 'cliff' | 'thresholds'> {
  shown: Shown;
  measure: Measure;
  height?: number;
}

export function SpreadChart({ shown, measure, height = 240, ...rest }: SpreadProps): JSX.Element {
  const { plan, task, open } = shown;
  const axis = axisOf(plan);
  const spreads = spreadsOf(axis, task.value?.summary?.means ?? [], measure);
  return (
    <Chart
      label={`${rest.label}, against: ${OPTION_NAMES[plan.over]}`}
      height={height}
      data={{ axis, spreads, ...rest }}
      draw={drawSpreads}
      onPick={({ place }: Placed) => open(task.value!.points.find(({ value }) => value === plan.values[place])!)}
    />
  );
}

export function spreadKeys({ task, members }: Shown): (Key | false)[] {
  const { seeds = 1, summary } = task.value ?? {};
  const runs = members.length > 1 ? 'the set' : `${seeds} seeds`;
  return [
    ['dot', BLUE, seeds * members.length > 1 ? `mean and range of ${runs}` : 'one run'],
    summary?.means.some(({ objective }) => !objective) === true && ['ring', ORANGE, 'no solution found'],
  ];
}

/** Only log cutting has one, and only where a run stops at the stall. */
export function cliffIn({ plan, reading, task }: Shown): Cliff | null {
  const { instance } = reading;
  const { summary, points = [] } = task.value ?? {};
  if (instance.problem !== 'cutting' || plan.method !== 'root' || plan.over !== 'w' || !summary) return null;
  // A run that was cut short says nothing about w.
  const whole = summary.means.filter((at) => !points.some(({ value, limit }) => value === at.value && limit));
  const levels = whole.flatMap(({ value, excess }) => (excess ? [{ value, excess: excess.mean }] : []));
  return cliffOf(levels, oneLog(instance, termsOf(reading)));
}

export const cliffKey = (shown: Shown): Key | false => cliffIn(shown) !== null && ['bar', SHADE, 'the cliff'];

/** Whether pricing has the one threshold (1 − w) / (1 − 2w) all through a run. */
function hasThreshold({ problem, method, over, settings: { form = 'master', schedule = 'fixed' } }: Plan): boolean {
  const fixed = (form === 'master' || form === 'pricing') && schedule === 'fixed';
  return problem === 'cutting' && method === 'root' && over === 'w' && fixed;
}

/** How far from the optimum the runs ended. */
export function DistanceChart({ shown, height = 170 }: { shown: Shown; height?: number }): JSX.Element {
  const { plan, reading, task } = shown;
  const { points = [], references = [] } = task.value ?? {};
  const { measure, maximise } = termsOf(reading);
  const target = targetName({ proven: references.every(({ proven }) => proven) });
  const thresholds = hasThreshold(plan)
    ? plan.values.map((value) => points.find((point) => point.value === value)?.threshold ?? null)
    : undefined;
  return (
    <SpreadChart
      shown={shown}
      measure="excess"
      label={`${capital(measure)} ${maximise ? 'below' : 'above'} the ${target}`}
      height={height + (thresholds ? 42 : 0)}
      cliff={cliffIn(shown)}
      thresholds={thresholds}
    />
  );
}
