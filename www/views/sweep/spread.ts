/** Any figure of a sweep's runs against the varied option: its mean, and its range over the runs. */

import * as Plot from '@observablehq/plot';
import type { Means, Spread } from '../../api/types.ts';
import { WHOLE, WIDE_TIP, yAxis } from '../../charts/chart.tsx';
import { BLUE, GREY, INK, ORANGE, SHADE } from '../../ui/legend.tsx';
import { fine, num, objectiveText } from '../../words.ts';
import { axisScale, ticksOf, type Axis } from './axis.ts';
import type { Cliff } from './cliff.ts';
import { OPTION_NAMES } from './plan.ts';

export type Measure = Exclude<keyof Means, 'value' | 'runs' | 'reached'>;

export interface Placed {
  place: number;
  /** Null if no run at this value has the figure. */
  spread: Spread | null;
}

export interface Spreads {
  axis: Axis;
  label: string;
  spreads: Placed[];
  /** A level to mark, such as the optimum. Without one the axis starts at 0. */
  level?: number | null;
  cliff?: Cliff | null;
  /** The pricing threshold at each place, to be written under the axis. */
  thresholds?: (number | null)[];
}

export function spreadsOf({ values }: Axis, means: Means[], measure: Measure): Placed[] {
  return means.map((at) => ({ place: values.indexOf(at.value), spread: at[measure] }));
}

/** A second scale under the axis: what a pattern must be worth to be added. */
function thresholdMarks({ axis, thresholds = [] }: Spreads, width: number): Plot.Markish[] {
  const below = { frameAnchor: 'bottom', fill: 'var(--muted)' } as const;
  const places = ticksOf(axis, width).filter((place) => thresholds[place]);
  return [
    Plot.text(places, { ...below, x: (place) => place, dy: 62, text: (place) => thresholds[place]!.toFixed(2) }),
    Plot.text([`${width < 420 ? 'Threshold' : 'Pricing threshold'} (1 − w) / (1 − 2w)`], { ...below, dy: 80 }),
  ];
}

function describe({ place, spread }: Placed, axis: Axis): string {
  const head = `${OPTION_NAMES[axis.over]} = ${fine(axis.values[place])}`;
  if (!spread) return `${head}\nNo solution found`;
  const { mean, min, max } = spread;
  return min === max
    ? `${head}\n${objectiveText(mean)}`
    : `${head}\nMean ${num(mean, 1)}\nFrom ${num(min, 1)} to ${num(max, 1)}`;
}

export function drawSpreads(data: Spreads, width: number): Plot.PlotOptions {
  const { axis, label, spreads, level, cliff, thresholds } = data;
  const known = spreads.flatMap(({ place, spread }) => (spread ? [{ place, ...spread }] : []));
  const ends = [level ?? 0, ...known.flatMap(({ min, max }) => [min, max])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const top = high > low ? high : low + 1;
  const y = ({ spread }: Placed): number => spread?.mean ?? top;
  const placeOf = (value: number): number => axis.values.indexOf(value);
  return {
    marginLeft: top >= 10_000 ? 64 : 48,
    marginBottom: thresholds ? 86 : 44,
    x: axisScale(axis, width),
    y: { ...yAxis(label), domain: [low, top], ticks: 4, insetTop: 6, ...(ends.every(Number.isInteger) && WHOLE) },
    marks: [
      cliff &&
        Plot.rect([cliff], {
          x1: () => placeOf(cliff.before.value),
          x2: () => placeOf(cliff.after.value),
          fill: SHADE,
        }),
      level
        ? Plot.ruleY([level], { stroke: INK, strokeDasharray: '1.5 3', strokeWidth: 1.5 })
        : Plot.ruleY([0], { stroke: GREY }),
      Plot.ruleX(known, { x: 'place', y1: 'min', y2: 'max', stroke: BLUE, strokeWidth: 5, strokeOpacity: 0.35 }),
      Plot.line(spreads, { x: 'place', y: ({ spread }) => spread?.mean ?? NaN, stroke: BLUE, strokeWidth: 1.5 }),
      Plot.dot(known, { x: 'place', y: 'mean', fill: BLUE, r: 3.5 }),
      Plot.dot(spreads, { x: 'place', y, filter: ({ spread }) => !spread, r: 5, stroke: ORANGE, strokeWidth: 1.8 }),
      ...(thresholds ? thresholdMarks(data, width) : []),
      Plot.tip(spreads, Plot.pointerX({ x: 'place', y, title: (at: Placed) => describe(at, axis), ...WIDE_TIP })),
    ],
  };
}
