/** The cliff: the step in w at which stopping at the stall loses most. */

import type { CuttingInstance } from '../../api/types.ts';
import type { Terms } from '../../words.ts';

/** Which columns come is partly luck, and that moves an answer by a log or two at any w. */
const LUCKY_LOGS = 2;

/** The mean distance from the optimum at one value. */
export interface Level {
  value: number;
  excess: number;
}

export interface Cliff {
  before: Level;
  after: Level;
}

/** What one more log can add to the objective. */
export function oneLog({ stock }: CuttingInstance, { measure }: Terms): number {
  return measure === 'logs' ? 1 : Math.max(...stock.map(({ cost, length }) => cost ?? length));
}

/** The steepest rise from one value to the next, if it is more than luck. */
export function cliffOf(levels: Level[], log: number): Cliff | null {
  let [cliff, steepest]: [Cliff | null, number] = [null, LUCKY_LOGS * log];
  for (let i = 1; i < levels.length; i++) {
    const rise = levels[i].excess - levels[i - 1].excess;
    if (rise > steepest) [cliff, steepest] = [{ before: levels[i - 1], after: levels[i] }, rise];
  }
  return cliff;
}
