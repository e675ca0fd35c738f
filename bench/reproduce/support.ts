/** What the experiments share. */

import type { Difference, Spread } from '../../www/api/types.ts';

/** Seed 0 is the natural order, which is no random draw, so repeats start from 1. */
export const shuffled = (seeds: number): { seed: number; seeds: number } => ({ seed: 1, seeds });

/** A mean with the reach of its 95% interval. */
export function estimate(figure: Difference | Spread | null, digits = 1): string {
  if (figure?.mean == null) return 'never';
  const reach = figure.interval ? figure.interval[1] - figure.mean : 0;
  return reach > 0
    ? `${figure.mean.toFixed(digits)} ± ${reach.toFixed(digits)}`
    : String(Number(figure.mean.toFixed(digits)));
}
