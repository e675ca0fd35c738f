/** The master's value and the Lagrangian bound, closing in on the LP optimum. */

import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import type { RoundSummary } from '../../api/types.ts';
import { Chart, WHOLE, WIDE_TIP, xAxis, yAxis } from '../../charts/chart.tsx';
import { GREEN, Legend, SHADE, VIOLET } from '../../ui/legend.tsx';
import type { Grid } from '../../ui/table.tsx';
import { capital, num, type Terms } from '../../words.ts';
import type { Heard } from './replay.ts';

/** A round, with the bound that its pricing proves by itself. */
type Point = RoundSummary & { own: number | null };

interface Bounds {
  history: Point[];
  round: number;
  rounds: number;
  label: string;
  foresee: boolean;
  domain: number[];
}

/** At most about this many rounds are drawn. */
const MAX_POINTS = 500;

/** The range to show. Early values can be far off, and would squeeze the rest into a line. */
function rangeOf(history: RoundSummary[]): number[] {
  const levels = history.flatMap(({ objective, bound, usesArtificial }) => [
    ...(usesArtificial ? [] : [objective]),
    ...(bound === null ? [] : [bound]),
  ]);
  if (levels.length === 0) return [-1, 1];
  const end = levels.at(-1)!;
  const distances = levels.map((level) => Math.abs(level - end)).sort((a, b) => a - b);
  const reach = Math.max(Math.abs(end) / 2, 3 * distances[Math.floor(distances.length / 2)]);
  const near = levels.filter((level) => Math.abs(level - end) <= reach);
  const [low, high] = [Math.min(...near), Math.max(...near)];
  return low < high ? [low, high] : [low - 1, high + 1];
}

function thin<T extends RoundSummary>(history: T[], kept?: T): T[] {
  const every = Math.ceil(history.length / MAX_POINTS);
  return history.filter((at, i) => i % every === 0 || at === kept || i === history.length - 1);
}

/** Runs that stand side by side share their axes. */
export interface Axes {
  rounds: number;
  domain: number[];
}

export function axesOf(histories: RoundSummary[][]): Axes {
  const ends = histories.flatMap((history) => (history.length > 0 ? rangeOf(thin(history)) : []));
  return { rounds: Math.max(...histories.map(({ length }) => length)), domain: [Math.min(...ends), Math.max(...ends)] };
}

function drawBounds({ history, round, rounds, label, foresee, domain }: Bounds, width: number): Plot.PlotOptions {
  const value = (at: RoundSummary): number => (at.usesArtificial ? NaN : at.objective);
  const past = history.filter((at) => at.round <= round);
  const known = foresee ? history : past;
  const lines = (rounds: RoundSummary[], strokeOpacity: number): Plot.Markish[] => [
    Plot.line(rounds, {
      x: 'round',
      y: 'bound',
      stroke: VIOLET,
      strokeWidth: 2,
      strokeDasharray: '5 3',
      strokeOpacity,
      clip: true,
    }),
    Plot.line(rounds, { x: 'round', y: value, stroke: GREEN, strokeWidth: 2, strokeOpacity, clip: true }),
  ];
  const title = (at: Point): string =>
    `Round ${at.round}\nMaster ${at.usesArtificial ? 'uses an artificial column' : num(at.objective)}\nIts own bound ${num(at.own)}\nBest bound ${num(at.bound)}`;
  return {
    marginLeft: 60,
    x: { ...xAxis('Round'), ...WHOLE, domain: [1, rounds], ticks: width / 70, inset: 8 },
    y: { ...yAxis(label), domain, ticks: 4, inset: 6 },
    marks: [
      Plot.areaY(past, { x: 'round', y1: 'bound', y2: value, fill: SHADE, clip: true }),
      // A value between two rounds that use an artificial column has no line to stand on.
      Plot.dot(known, {
        x: 'round',
        y: value,
        filter: (_, i) => !!history[i - 1]?.usesArtificial,
        fill: GREEN,
        fillOpacity: 0.4,
        r: 2,
        clip: true,
      }),
      Plot.dot(past, { x: 'round', y: 'own', stroke: VIOLET, strokeWidth: 1, r: 2.5, clip: true }),
      ...lines(known, 0.22),
      ...lines(past, 1),
      Plot.dot(past.slice(-1), { x: 'round', y: 'bound', fill: VIOLET, r: 4, clip: true }),
      Plot.dot(past.slice(-1), { x: 'round', y: value, fill: GREEN, r: 4, clip: true }),
      Plot.tip(known, Plot.pointerX({ x: 'round', title, ...WIDE_TIP })),
    ],
  };
}

export function historyGrid(history: RoundSummary[], ownBounds?: Heard['ownBounds']): Grid {
  return {
    columns: [
      'Round',
      'Weight w',
      'Master’s LP value',
      'Best bound',
      'Columns added',
      ...(ownBounds ? ['Its own bound'] : []),
    ],
    rows: history.map((at, i) => [
      at.round,
      at.w,
      at.usesArtificial ? null : at.objective,
      at.bound,
      at.added,
      ...(ownBounds ? [ownBounds[i] ?? null] : []),
    ]),
  };
}

interface BoundsProps {
  trace: Heard;
  round: number;
  axes: Axes;
  terms: Terms;
  /** The rounds to come are drawn faintly. */
  foresee: boolean;
  onPick?(round: number): void;
}

export function BoundsChart({ trace, round, axes, terms, foresee, onPick }: BoundsProps): JSX.Element {
  const history = trace.history.map((at, i) => ({ ...at, own: trace.ownBounds[i] ?? null }));
  const now = history[round - 1];
  const [low, high] = axes.domain;
  const key = (value: number | null): string =>
    value === null ? 'none' : num(value) + (value < low || value > high ? ' (off the chart)' : '');
  return (
    <>
      <Legend
        keys={[
          ['line', GREEN, `master’s LP value: ${now.usesArtificial ? 'still artificial' : key(now.objective)}`],
          ['dash', VIOLET, `best ${terms.maximise ? 'upper' : 'lower'} bound: ${key(now.bound)}`],
          ['ring', VIOLET, 'each round’s own bound'],
        ]}
      />
      <Chart
        label="The master’s value and the bound, by round"
        height={170}
        data={{ history: thin(history, now), round, ...axes, label: capital(terms.measure), foresee }}
        draw={drawBounds}
        onPick={onPick && ((at: RoundSummary) => onPick(at.round))}
      />
    </>
  );
}
