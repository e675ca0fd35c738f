/** §5.1: ε-optimal columns in the generalized assignment problem. */

import { join } from 'node:path';
import type { Lab, Result, Settings } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { mean, printTable } from '../support.ts';

const TABLE_5_1: [row: string, file: number, index: number][] = [
  ['24-8', 5, 1],
  ['32-8 a', 6, 1],
  ['32-8 b', 6, 2],
  ['48-8', 8, 1],
];
const EXTRAS: [string, Settings][] = [
  ['none', {}],
  ['1 each round', { extraEachRound: 1 }],
  ...[5, 10, 15, 20].map((extraAtEnd): [string, Settings] => [`${extraAtEnd} at the end`, { extraAtEnd }]),
];

const value = ({ objective }: Result): string | number => objective ?? 'none';

export function gap(lab: Lab, folder: string): void {
  const solve = (file: number, index: number, settings: Settings): Result =>
    lab.solve(input(join(folder, `gap${file}.txt`)), { method: 'root', index, ...settings });

  console.log('## Table 5.1\n');
  printTable(
    ['row', 'file, problem', 'LP', 'optimum', 'IP', 'IP, 1 extra each round'],
    TABLE_5_1.map(([row, file, index]) => {
      const [exact, plain, extra] = [{ method: 'exact' as const }, {}, { extraEachRound: 1 }].map((settings) =>
        solve(file, index, settings),
      );
      return [row, `gap${file}, ${index}`, Number(plain.lpBound?.toFixed(4)), value(exact), value(plain), value(extra)];
    }),
  );

  console.log('## Table 5.2, and the same over all 60 problems of gap1–12\n');
  const all = (settings: Settings): Result[] =>
    Array.from({ length: 60 }, (_, k) => solve(1 + Math.floor(k / 5), 1 + (k % 5), settings));
  const optima = all({ method: 'exact' }).map(({ objective }) => objective);
  printTable(
    ['extra columns', '48-8: IP', 'columns', 'of 60: no solution', 'at the optimum', 'mean columns'],
    EXTRAS.map(([name, settings]) => {
      const [one, results] = [solve(8, 1, settings), all(settings)];
      return [
        name,
        value(one),
        one.columns,
        results.filter(({ objective }) => objective === null).length,
        results.filter(({ objective }, k) => objective === optima[k]).length,
        mean(results.map(({ columns }) => columns)).toFixed(0),
      ];
    }),
  );
}
