/** §5.1: ε-optimal columns in the generalized assignment problem. */

import { join } from 'node:path';
import type { Lab, NamedFile, Point, Sweep, SweepOptions } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { printTable, share } from '../support.ts';
import { shuffled } from './support.ts';

const TABLE_5_1: [row: string, file: number, index: number][] = [
  ['24-8', 5, 1],
  ['32-8 a', 6, 1],
  ['32-8 b', 6, 2],
  ['48-8', 8, 1],
];
const FILE_SEEDS = 10;
const SET_SEEDS = 2;
const ROOT: SweepOptions = { method: 'root', sense: 'max' };

/** Such as "759 (7), 758 (2), none (1)". */
function tally(points: Point[]): string {
  const values = [...new Set(points.map(({ objective }) => objective))].sort((a, b) => (b ?? 0) - (a ?? 0));
  const runsAt = (value: number | null): number => points.filter(({ objective }) => objective === value).length;
  return values.map((value) => `${value ?? 'none'} (${runsAt(value)})`).join(', ');
}

const runsAt = ({ points }: Sweep, value: number): Point[] => points.filter((point) => point.value === value);

export function gap(lab: Lab, folder: string): void {
  const file = (number: number): NamedFile[] => input(join(folder, `gap${number}.txt`));

  console.log('## Table 5.1\n');
  printTable(
    ['row', 'file, problem', 'LP', 'optimum', 'IP (runs)', 'with 1 extra each round'],
    TABLE_5_1.map(([row, number, index]) => {
      const sweep = lab.sweep(file(number), {
        ...ROOT,
        ...shuffled(FILE_SEEDS),
        index,
        over: 'extraEachRound',
        values: [0, 1],
      });
      const tallies = [0, 1].map((extra) => tally(runsAt(sweep, extra)));
      return [row, `gap${number}, ${index}`, Number(sweep.lpBound?.toFixed(4)), sweep.optimum!, ...tallies];
    }),
  );

  console.log('## Table 5.2, and the same over all 60 problems of gap1–12\n');
  const instances = Array.from({ length: 12 }, (_, k) => file(k + 1));
  const rowsOf = (options: SweepOptions, where: string): (string | number)[][] => {
    const one = lab.sweep(file(8), { ...ROOT, ...shuffled(FILE_SEEDS), ...options, index: 1 });
    const all = lab.sweep({ instances }, { ...ROOT, ...shuffled(SET_SEEDS), ...options });
    return all.means.map(({ value, runs, reached, columns }) => [
      value === 0 ? 'none' : `${value} ${where}`,
      tally(runsAt(one, value)),
      share(runsAt(all, value).filter(({ objective }) => objective === null).length, runs),
      share(reached, runs),
      columns!.mean.toFixed(0),
    ]);
  };
  printTable(
    ['extra columns', '48-8: IP (runs)', 'all 60: no solution', 'at the optimum', 'mean columns'],
    [
      ...rowsOf({ over: 'extraEachRound', values: [0, 1] }, 'each round'),
      ...rowsOf({ over: 'extraAtEnd', values: [5, 10, 20] }, 'at the end'),
    ],
  );
}
