/** What a sweep's captions say beside the engine's verdict, worked out from its runs. */

import type { Point, Reference } from '../../api/types.ts';
import { count, fine, limitsStory, list, num, objectiveText, type Terms } from '../../words.ts';
import type { Cliff } from './cliff.ts';

export function referenceStory({ optimum, proven }: Reference, terms: Terms): string {
  if (optimum === null) return '';
  const amount = terms.amount(optimum);
  return proven ? `The optimum is ${amount}.` : `The runs aim at ${amount}, which is not proven to be the optimum.`;
}

/** How far the runs got that never arrived. */
export function shortfallStory(
  points: Pick<Point, 'arrival' | 'objective' | 'excess' | 'limit'>[],
  target: string,
  terms: Terms,
): string {
  const short = points.filter(({ arrival }) => arrival === null);
  if (short.length === 0) return '';
  const distances = short.flatMap(({ excess }) => excess ?? []).sort((a, b) => a - b);
  const [nearest, farthest] = [distances[0], distances.at(-1)!];
  const unsolved = short.filter(({ objective }) => objective === null).length;
  const parts = [
    `Of ${count(points.length, 'run')}, ${count(short.length, 'does', 'do')} not get to ${target}.`,
    distances.length > 0 &&
      `The ${distances.length > 1 ? 'solutions miss' : 'solution misses'} it by ${nearest < farthest ? `${objectiveText(nearest)} to ` : ''}${terms.difference(farthest)}.`,
    unsolved > 0 && `${count(unsolved, 'run')} found no solution.`,
    limitsStory(short.flatMap(({ limit }) => limit ?? [])),
  ];
  return parts.filter(Boolean).join(' ');
}

export function cliffStory({ before, after }: Cliff, terms: Terms): string {
  const [from, to] = [before, after].map(({ excess }) => Number(excess.toFixed(1)));
  return `The cliff, the steepest rise, is between w = ${fine(before.value)} and ${fine(after.value)}: the distance goes from ${num(from)} to ${terms.difference(to)}.`;
}

/** What the engine added to the textbook's loop, which changes the counts. */
export function aidsStory({ aids }: Point, smoothingVaries: boolean): string {
  const used = [
    aids?.startingColumns ? 'starts with extra columns from a heuristic' : '',
    aids?.smoothing && !smoothingVaries ? 'smooths its duals' : '',
  ].filter(Boolean);
  return used.length > 0 ? `Every run ${list(used)}.` : '';
}
