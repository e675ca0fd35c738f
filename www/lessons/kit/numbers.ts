/** Numbers as one would write them on the board. */

import { denominatorOf, fraction, num, sum } from '../../words.ts';

export { denominatorOf, fraction };

export const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));

/** A dot product written out, without its zero counts: "2 × 1/2 + 1 × 1/7". */
export function products(counts: number[], duals: number[]): string {
  return counts.flatMap((times, i) => (times === 0 ? [] : `${num(times)} × ${fraction(duals[i])}`)).join(' + ') || '0';
}

/** A number as a term of a sum, in brackets if it is negative. */
export const term = (value: number): string => (value < -1e-9 ? `(${fraction(value)})` : fraction(value));

/** The first of the items with the greatest score. */
export function greatest<T>(items: T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) > score(best) + 1e-9 ? item : best));
}
