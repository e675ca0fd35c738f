/** Patterns side by side, each as tall as its pieces are worth. One that rises above a log prices out. */

import type { JSX } from 'preact';
import { BLUE, ORANGE } from '../../ui/legend.tsx';
import type { Grid } from '../../ui/table.tsx';
import { blocksOf, patternName, samePattern, type Order, type Pattern } from './cutting.ts';
import { dot, fraction } from './numbers.ts';
import { Stacks } from './stacks.tsx';

export const ONE_LOG = { size: 1, name: '1 log' };

interface WorthProps {
  order: Order;
  patterns: Pattern[];
  duals: number[];
  /** The greatest worth to leave room for. */
  top: number;
  /** The pattern that pricing returns. */
  found?: Pattern;
  /** These are crossed out. */
  forbidden?: Pattern[];
  /** What a pattern must be worth, if not one log. */
  threshold?: number;
}

export function Worth({ order, patterns, duals, top, found, forbidden = [], threshold }: WorthProps): JSX.Element {
  const stacks = patterns.map((pattern) => ({
    blocks: blocksOf(order, pattern, duals),
    ring: found && samePattern(pattern, found) ? ORANGE : undefined,
    lost: forbidden.some((other) => samePattern(pattern, other)),
    below: [fraction(dot(pattern, duals))],
  }));
  return (
    <Stacks
      label="The patterns, each as tall as its pieces are worth, against a line at one log"
      stacks={stacks}
      log={ONE_LOG}
      top={top}
      rows={[{ name: 'worth', colour: BLUE }]}
      level={threshold === undefined ? undefined : { size: threshold, colour: ORANGE }}
    />
  );
}

export function worthGrid(order: Order, patterns: Pattern[], duals: number[]): Grid {
  return {
    columns: ['Pattern', 'Worth', 'Reduced cost'],
    rows: patterns.map((pattern) => [patternName(order, pattern), dot(pattern, duals), 1 - dot(pattern, duals)]),
  };
}
