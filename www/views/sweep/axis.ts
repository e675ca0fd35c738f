/** The horizontal axis that a sweep's charts share. A value stands at its place in the list, from 0. */

import type * as Plot from '@observablehq/plot';
import { xAxis } from '../../charts/chart.tsx';
import { fine, range } from '../../words.ts';
import { OPTION_NAMES, type Plan } from './plan.ts';

export type Axis = Pick<Plan, 'over' | 'log' | 'values'>;

export const axisOf = ({ over, log, values }: Plan): Axis => ({ over, log, values });

const SIDE_MARGINS_PX = 64;
const MAX_BAR_PX = 56;
/** The share of a value's room that its bar takes. */
const BAR_SHARE = 0.8;
const PX_PER_CHARACTER = 8;
const TICK_STEPS = [1, 2, 5, 10, 20, 25, 50, 100];

/** The room that each value has, in pixels. */
export const roomOf = ({ values }: Axis, width: number): number => (width - SIDE_MARGINS_PX) / values.length;

export const barWidthOf = (axis: Axis, width: number): number => Math.min(MAX_BAR_PX, BAR_SHARE * roomOf(axis, width));

/** The places that have a label. */
export function ticksOf(axis: Axis, width: number): number[] {
  const label = PX_PER_CHARACTER * (2 + Math.max(...axis.values.map((value) => fine(value).length)));
  const step = TICK_STEPS.find((places) => places * roomOf(axis, width) >= label) ?? axis.values.length;
  return range(axis.values.length).filter((place) => place % step === 0);
}

export function axisScale(axis: Axis, width: number): Plot.ScaleOptions {
  return {
    ...xAxis(OPTION_NAMES[axis.over] + (axis.log ? ' (logarithmic)' : '')),
    domain: [-0.5, axis.values.length - 0.5],
    ticks: ticksOf(axis, width),
    tickFormat: (place: number) => fine(axis.values[place]),
  };
}
