/** Iterations against the varied option: a bar for each value's mean, split into its phases, and a dot for each run. */

import * as Plot from '@observablehq/plot';
import type { Means, Phases, Point, Spread } from '../../api/types.ts';
import { WHOLE, WIDE_TIP, yAxis } from '../../charts/chart.tsx';
import { BLUE, GREEN, GREY, INK, ORANGE, PAPER } from '../../ui/legend.tsx';
import { capital, count, fine, LIMITS, mean, num } from '../../words.ts';
import { axisScale, barWidthOf, roomOf, type Axis } from './axis.ts';
import { OPTION_NAMES } from './plan.ts';
import type { Swept } from './runs.ts';

export const PHASES: { phase: keyof Phases; colour: string; name: string }[] = [
  { phase: 'weighted', colour: BLUE, name: 'until pricing stalls' },
  { phase: 'finishing', colour: 'var(--pale-blue)', name: 'finishing the LP' },
  { phase: 'search', colour: GREEN, name: 'searching for a whole solution' },
];

/** What the chart needs of a run. `row` is its place among the sweep's points. */
export type Dot = Pick<Point, 'arrival' | 'iterations' | 'limit'> & { row: number; place: number };

interface Bar {
  place: number;
  /** Means, of all the runs. */
  phases: Phases;
  /** None of its runs has ended. */
  unfinished: boolean;
  means?: Pick<Means, 'runs' | 'reached' | 'iterationsToOptimum'>;
}

export interface Bars {
  axis: Axis;
  bars: Bar[];
  dots: Dot[];
  target: string;
  /** The runs go on to the optimum, and so have phases. */
  phased: boolean;
}

export function barsOf(axis: Axis, { points, underWay, summary }: Swept): Pick<Bars, 'bars' | 'dots'> {
  const bars = axis.values.flatMap((value, place): Bar[] => {
    const runs = points.filter((point) => point.value === value);
    const live = underWay.find(([at]) => at === value);
    if (runs.length === 0) return live ? [{ place, phases: live[1], unfinished: true }] : [];
    const each = runs.map(({ phases, iterations }) => phases ?? { weighted: iterations, finishing: 0, search: 0 });
    const [weighted, finishing, search] = PHASES.map(({ phase }) => mean(each.map((phases) => phases[phase]))!);
    const means = summary?.means.find((at) => at.value === value);
    return [{ place, phases: { weighted, finishing, search }, unfinished: false, means }];
  });
  const dots = points.map(({ value, arrival, iterations, limit }, row) => ({
    row,
    place: axis.values.indexOf(value),
    arrival,
    iterations,
    limit,
  }));
  return { bars, dots };
}

const heightOf = ({ arrival, iterations }: Dot): number => arrival ?? iterations;

export function spreadText({ mean, interval }: Spread): string {
  return num(mean, 1) + (interval ? ` ± ${num(interval[1] - mean, 1)}` : '');
}

function describe(dot: Dot, { axis, bars, target, phased }: Bars): string {
  const { phases, means } = bars.find(({ place }) => place === dot.place)!;
  const several = means !== undefined && means.runs > 1;
  const lines = [
    `${OPTION_NAMES[axis.over]} = ${fine(axis.values[dot.place])}`,
    several && means.iterationsToOptimum && `Mean: ${spreadText(means.iterationsToOptimum)} iterations`,
    several && `${num(means.reached)} of ${num(means.runs)} runs get to ${target}`,
    ...PHASES.map(({ phase, name }) => phased && phases[phase] > 0 && `${num(phases[phase], 1)} ${name}`),
    `This run: ${count(heightOf(dot), 'iteration')}${dot.arrival === null ? ', without getting there' : ''}`,
    dot.limit && capital(LIMITS[dot.limit]),
  ];
  return lines.filter(Boolean).join('\n');
}

/** Multiples of the golden ratio, less their whole parts, lie evenly between 0 and 1 however many there are. */
const GOLDEN = 0.618;
/** Runs are spread over this share of their bar's width. */
const SCATTER = 0.75;

export function drawBars(data: Bars, width: number): Plot.PlotOptions {
  const { axis, bars, dots, phased } = data;
  const barWidth = barWidthOf(axis, width);
  const repeated = dots.length > bars.length;
  const scatter = repeated ? (SCATTER * barWidth) / roomOf(axis, width) : 0;
  const at = { x: ({ place, row }: Dot) => place + scatter * (((row * GOLDEN) % 1) - 0.5), y: heightOf };
  const r = Math.max(2.2, Math.min(3.8, barWidth / 5));

  const parts = bars.flatMap(({ place, phases, unfinished }) => {
    let top = 0;
    const opacity = unfinished ? 0.25 : 0.6;
    return PHASES.map(({ phase, colour }) => {
      return { place, colour: phased ? colour : GREY, opacity, from: top, to: (top += phases[phase]) };
    });
  });
  const means = bars.flatMap(({ place, means }) => {
    const spread = means?.iterationsToOptimum;
    return spread ? [{ place, mean: spread.mean, ends: spread.interval ?? [spread.mean, spread.mean] }] : [];
  });
  const highest = [...parts.map(({ to }) => to), ...dots.map(heightOf)].reduce((a, b) => Math.max(a, b), 4);
  // The interval of a few runs can be far wider than the runs themselves, and is then cut off at the chart's edge.
  const top = 1.04 * highest;
  const first = means.filter(({ place }) => place === 0 && bars.length > 1);
  return {
    x: axisScale(axis, width),
    y: { ...yAxis('Iterations'), domain: [0, top], nice: false, ...WHOLE },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      Plot.ruleX(parts, {
        x: 'place',
        y1: 'from',
        y2: 'to',
        stroke: 'colour',
        strokeWidth: barWidth,
        strokeOpacity: 'opacity',
      }),
      Plot.ruleY([0], { stroke: GREY }),
      Plot.ruleY(first, { y: 'mean', stroke: INK, strokeWidth: 1, strokeDasharray: '5 3' }),
      Plot.dot(repeated ? dots : [], {
        ...at,
        filter: ({ arrival }) => arrival !== null,
        r: r / 2,
        fill: INK,
        fillOpacity: 0.45,
      }),
      Plot.dot(dots, {
        ...at,
        filter: ({ arrival }) => arrival === null,
        symbol: 'times',
        r: repeated ? 0.7 * r : r,
        stroke: ORANGE,
      }),
      Plot.ruleX(means, {
        x: 'place',
        y1: ({ ends }) => Math.max(0, ends[0]),
        y2: ({ ends }) => Math.min(top, ends[1]),
        stroke: INK,
        strokeWidth: 1.8,
      }),
      Plot.dot(means, { x: 'place', y: 'mean', r, fill: INK, stroke: PAPER, strokeWidth: 1, ariaDescription: 'means' }),
      Plot.tip(
        dots,
        Plot.pointerX({ px: 'place', py: heightOf, ...at, title: (dot: Dot) => describe(dot, data), ...WIDE_TIP }),
      ),
    ],
  };
}
