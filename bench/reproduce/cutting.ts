/** §5.2 and §8.1: the weight w in log cutting. */

import { join } from 'node:path';
import type { Difference, Lab, NamedFile, Result, Settings } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { mean, printTable } from '../support.ts';

const SETTINGS: [string, Settings][] = [
  ...[0, 0.0001, 0.01, 0.05, 0.165, 0.17].map((w): [string, Settings] => [`w = ${w}`, { w }]),
  ['`pricing`, 0.05', { w: 0.05, form: 'pricing' }],
  ['`consistent`, 0.05', { w: 0.05, form: 'consistent' }],
  ['`tiebreak`', { form: 'tiebreak' }],
  ['Wentges, 0.5', { smoothing: 0.5 }],
  ['rising to 0.05', { w: 0.05, schedule: 'rising' }],
  ['falling from 0.05', { w: 0.05, schedule: 'falling' }],
  ...[0, 0.01, 0.05, 0.17, 0.3].map((w): [string, Settings] => [`adaptive from ${w}`, { w, schedule: 'adaptive' }]),
];

function calibration(lab: Lab, file: NamedFile[]): void {
  const { points, optimum, lpBound } = lab.sweep(file, {
    method: 'root',
    values: [0, 0.01, 0.05, 0.1, 0.15, 0.166, 0.167],
  });
  console.log(`LP ${lpBound?.toFixed(2)}, optimum ${optimum}.\n`);
  printTable(
    ['w', ...points.map(({ w }) => String(w))],
    [
      ['iterations to the optimum', ...points.map((point) => point.iterationsToOptimum ?? 'never')],
      ['iterations in all', ...points.map((point) => point.iterations)],
      ['logs', ...points.map((point) => point.objective ?? 'none')],
      ['ε', ...points.map((point) => Number(point.certificate?.epsilon.toFixed(2)))],
      ['δ', ...points.map((point) => Number(point.certificate?.delta.toFixed(2)))],
    ],
  );
}

const change = ({ mean, interval }: Difference, digits: number): string =>
  mean && interval ? `${mean.toFixed(digits)} ± ${(interval[1] - mean).toFixed(digits)}` : '0';

function comparisons(lab: Lab, files: NamedFile[][]): void {
  printTable(
    ['setting', 'iterations', 'change', 'at the optimum', 'logs above it', 'change', 'better / same / worse'],
    SETTINGS.map(([name, b]) => {
      const { iterations, excess, atOptimum } = lab.compare(files, { method: 'root', a: {}, b });
      return [
        name,
        iterations.meanB?.toFixed(1) ?? '',
        change(iterations, 1),
        atOptimum.b,
        excess.meanB?.toFixed(2) ?? '',
        change(excess, 2),
        `${excess.better} / ${excess.same} / ${excess.worse}`,
      ];
    }),
  );
}

/** How much of the saving of a tiny w is there without w, if pricing only breaks its ties in the same way. */
function tieBreak(lab: Lab, sets: Record<string, NamedFile[][]>): void {
  const tiny: Settings = { w: 0.0001 };
  const tied: Settings = { form: 'tiebreak' };
  printTable(
    ['change in iterations', 'w = 0.0001', '`tiebreak`', 'its share', 'w = 0.0001 against `tiebreak`'],
    Object.entries(sets).map(([name, files]) => {
      const between = (a: Settings, b: Settings): Difference => lab.compare(files, { method: 'root', a, b }).iterations;
      const [byWeight, byTies] = [between({}, tiny), between({}, tied)];
      const share = `${((100 * byTies.mean!) / byWeight.mean!).toFixed(0)}%`;
      return [name, change(byWeight, 1), change(byTies, 1), share, change(between(tied, tiny), 1)];
    }),
  );
}

/** The share of the columns from the last quarter of the rounds that the solution uses. */
function lateUse({ certificate, iterations }: Result): number {
  const early = Math.floor(0.75 * iterations);
  const late = certificate?.columns.filter(({ column }) => column && column.round > early) ?? [];
  return late.length / (iterations - early);
}

function curves(lab: Lab, files: NamedFile[][]): void {
  const rounds = [5, 10, 15, 20, 25, 30, 40, 60];
  const optima = files.map((file) => lab.reference(file).optimum ?? NaN);
  printTable(
    ['mean logs above the optimum after', ...rounds.map(String), 'late columns used'],
    [0, 0.05].map((w) => {
      const runs = files.map((file) => lab.solve(file, { method: 'root', w, curve: true }));
      const above = (round: number): number =>
        mean(runs.map((run, k) => (run.bestByRound?.[Math.min(round, run.iterations)] ?? NaN) - optima[k]));
      const late = `${(100 * mean(runs.map(lateUse))).toFixed(0)}%`;
      return [`w = ${w}`, ...rounds.map((round) => above(round).toFixed(1)), late];
    }),
  );
}

export function cutting(lab: Lab, folder: string): void {
  const file = (type: number, test: number): NamedFile[] => input(join(folder, `type${type}/TEST${test}`));
  const set = (type: number): NamedFile[][] => Array.from({ length: 100 }, (_, k) => file(type, k + 1));
  console.log('## Fig. 5.1: type18/TEST77\n');
  calibration(lab, file(18, 77));
  console.log('## Fig. 5.2: type16/TEST13\n');
  calibration(lab, file(16, 13));
  console.log('## Fig. 5.3: type18\n');
  comparisons(lab, set(18));
  console.log('## Fig. 5.4: type16\n');
  comparisons(lab, set(16));
  console.log('## Why a tiny w saves rounds\n');
  tieBreak(lab, { type18: set(18), type16: set(16) });
  console.log('## Fig. 5.5 and 5.6: type18\n');
  curves(lab, set(18));
}
