/** Cut lists that are small enough for all their patterns to be listed. */

import type { Column, NamedFile, Result, Round, Shape, Trace } from '../../api/types.ts';
import type { Subject } from '../../engine/task.ts';
import type { Grid } from '../../ui/table.tsx';
import { count, list, range, sum } from '../../words.ts';
import { dot, fraction } from './numbers.ts';
import { inUse, instanceFiles } from './runs.ts';
import type { Block, Stack } from './stacks.tsx';

export interface Order {
  stock: number;
  /** Longest first, which is also the order of the master's rows. */
  lengths: number[];
  demands: number[];
}

/** How many pieces of each length a log yields. */
export type Pattern = number[];

export function orderFiles({ stock, lengths, demands }: Order): NamedFile[] {
  const pieces = lengths.map((length, i) => ({ length, demand: demands[i] }));
  return instanceFiles({ name: 'order', problem: 'cutting', kerf: 0, stock: [{ length: stock }], pieces });
}

export function orderSubject(order: Order): Subject {
  return { origin: { files: orderFiles(order) }, read: {} };
}

/** The order that a run was made for. */
export function orderOf({ rows, rounds }: Trace): Order {
  const { stock } = rounds[0].columns[0].column.shape as Extract<Shape, { kind: 'pattern' }>;
  return { stock, lengths: rows.map(({ length }) => length!), demands: rows.map(({ rhs }) => rhs) };
}

/** Every pattern that has a piece, with at most `maxEach` of one length. Those with long pieces come first. */
export function allPatterns({ stock, lengths }: Order, maxEach = Infinity): Pattern[] {
  const patterns: Pattern[] = [];
  const extend = (start: Pattern, room: number): void => {
    if (start.length === lengths.length) {
      if (room < stock) patterns.push(start);
      return;
    }
    const length = lengths[start.length];
    for (let pieces = Math.min(maxEach, Math.floor(room / length)); pieces >= 0; pieces--) {
      extend([...start, pieces], room - pieces * length);
    }
  };
  extend([], stock);
  return patterns;
}

/** Whether the log has no room left for any piece. */
export function isFull({ stock, lengths }: Order, pattern: Pattern): boolean {
  return stock - dot(pattern, lengths) < Math.min(...lengths);
}

export function patternOf({ lengths }: Order, { entries }: Column): Pattern {
  return lengths.map((_, row) => entries.find(([at]) => at === row)?.[1] ?? 0);
}

export const samePattern = (a: Pattern, b: Pattern): boolean => a.every((pieces, i) => pieces === b[i]);

/** "4 + 2 × 3", as the engine names a pattern. */
export function patternName({ lengths }: Order, pattern: Pattern): string {
  return pattern.flatMap((n, i) => (n === 0 ? [] : n === 1 ? `${lengths[i]}` : `${n} × ${lengths[i]}`)).join(' + ');
}

/** A pattern's pieces for drawing. They are as tall as they are long, unless `sizes` gives other heights. */
export function blocksOf({ lengths }: Order, pattern: Pattern, sizes = lengths): Block[] {
  return pattern.flatMap((pieces, i) =>
    Array.from({ length: pieces }, () => ({ size: sizes[i], text: `${lengths[i]}`, fill: `var(--hue-${i % 8})` })),
  );
}

/** "3 pieces of length 6, 4 of length 4 and 5 of length 3". */
export function orderWords({ lengths, demands }: Order): string {
  return list(lengths.map((length, i) => `${i === 0 ? count(demands[i], 'piece') : demands[i]} of length ${length}`));
}

/** "1 for length 6 and 1/2 for length 4". */
export function dualWords({ lengths }: Order, duals: number[]): string {
  return list(lengths.map((length, i) => `${fraction(duals[i])} for length ${length}`));
}

/** The patterns that leave no room for another piece. At duals of 0 or more, the best pattern is one of them. */
export function fullPatterns(order: Order): Pattern[] {
  return allPatterns(order).filter((pattern) => isFull(order, pattern));
}

/** How many logs are cut by each pattern. In an LP solution that may be a fraction. */
export type Plan = { pattern: Pattern; logs: number }[];

export const logsOf = (plan: Plan): number => sum(plan.map(({ logs }) => logs));

export function lpPlan(order: Order, round: Round): Plan {
  return inUse(round).map(({ column, value }) => ({ pattern: patternOf(order, column), logs: value }));
}

/** A run's solution in whole patterns, with the pieces that nobody ordered still in them. */
export function integerPlan(order: Order, { certificate }: Result): Plan {
  return certificate!.columns.flatMap(({ column, count }) =>
    column ? { pattern: patternOf(order, column), logs: count } : [],
  );
}

/** So that 2.9999999 logs round down to 3, and 3.0000001 up to 3. */
const ROUNDING = 1e-7;
export const roundUp = (logs: number): number => Math.ceil(logs - ROUNDING);
export const roundDown = (logs: number): number => Math.floor(logs + ROUNDING);

export const roundedUp = (plan: Plan): Plan => plan.map(({ pattern, logs }) => ({ pattern, logs: roundUp(logs) }));

/** For each length, the pieces that a plan cuts beyond the order. */
export function sparePieces({ demands }: Order, plan: Plan): number[] {
  return demands.map((demand, i) => sum(plan.map(({ pattern, logs }) => pattern[i] * logs)) - demand);
}

/** A stack for each log of a plan, and a narrower one for a fraction of a log. */
export function planStacks(order: Order, plan: Plan): Stack[] {
  return plan.flatMap(({ pattern, logs }) =>
    range(roundUp(logs)).map((log) => ({ blocks: blocksOf(order, pattern), share: Math.min(1, logs - log) })),
  );
}

export function planGrid(order: Order, plan: Plan): Grid {
  return { columns: ['Pattern', 'Logs'], rows: plan.map(({ pattern, logs }) => [patternName(order, pattern), logs]) };
}
