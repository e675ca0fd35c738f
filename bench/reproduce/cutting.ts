/** §5.2 and §8.1: the weight w in log cutting. */

import { join } from 'node:path';
import type { CompareOptions, Lab, NamedFile, Result, Settings, SweepOptions } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { mean, printTable, share } from '../support.ts';
import { estimate, shuffled } from './support.ts';

const FILE_SEEDS = 30;
const SET_SEEDS = 2;

const SETTINGS: [string, Settings][] = [
  ...[0, 0.0001, 0.01, 0.05, 0.165, 0.17].map((w): [string, Settings] => [`w = ${w}`, { w }]),
  ['`pricing`, 0.05', { w: 0.05, form: 'pricing' }],
  ['`consistent`, 0.05', { w: 0.05, form: 'consistent' }],
  ['`tiebreak`', { form: 'tiebreak' }],
  ['smoothing 0.5', { smoothing: 0.5 }],
  ['automatic smoothing', { smoothing: 'auto' }],
  ['rising to 0.05', { w: 0.05, schedule: 'rising' }],
  ['falling from 0.05', { w: 0.05, schedule: 'falling' }],
  ...[0, 0.05, 0.3].map((w): [string, Settings] => [`adaptive from ${w}`, { w, schedule: 'adaptive' }]),
];

function oneFile(lab: Lab, file: NamedFile[]): void {
  const options = { method: 'root', values: [0, 0.01, 0.05, 0.1, 0.15, 0.166, 0.167] } satisfies SweepOptions;
  const natural = lab.sweep(file, options);
  const { means, optimum, lpBound, effects } = lab.sweep(file, { ...options, ...shuffled(FILE_SEEDS) });
  console.log(`LP ${lpBound?.toFixed(2)}, optimum ${optimum}. ${effects.toOptimum.sentence}\n`);
  printTable(
    ['w', ...options.values.map(String)],
    [
      ['iterations to the optimum', ...means.map((at) => estimate(at.iterationsToOptimum))],
      [`runs that get there, of ${FILE_SEEDS}`, ...means.map((at) => at.reached)],
      ['iterations in all, least to most', ...means.map(({ iterations }) => `${iterations!.min}–${iterations!.max}`)],
      ['logs above the optimum', ...means.map((at) => estimate(at.excess))],
      ['natural order: iterations to the optimum', ...natural.points.map((point) => point.arrival ?? 'never')],
      ['natural order: ε', ...natural.points.map((point) => Number(point.certificate?.epsilon.toFixed(2)))],
      ['natural order: δ', ...natural.points.map((point) => Number(point.certificate?.delta.toFixed(2)))],
    ],
  );
}

function comparisons(lab: Lab, files: NamedFile[][]): void {
  printTable(
    [
      'setting',
      'iterations',
      'change',
      'pricing calls',
      'at the optimum',
      'logs above it',
      'change',
      'better / same / worse',
    ],
    SETTINGS.map(([name, b]) => {
      const { iterations, pricingCalls, excess, atOptimum, pairs } = lab.compare(files, {
        method: 'root',
        a: {},
        b,
        ...shuffled(SET_SEEDS),
      });
      return [
        name,
        iterations.meanB!.toFixed(1),
        estimate(iterations),
        pricingCalls.meanB!.toFixed(1),
        share(atOptimum.b, pairs.length),
        excess.meanB!.toFixed(2),
        estimate(excess, 2),
        `${excess.better} / ${excess.same} / ${excess.worse}`,
      ];
    }),
  );
}

/** What w saves in each order of the pieces, and how much of that is there if pricing only breaks its ties as w does. */
function orders(lab: Lab, sets: Record<string, NamedFile[][]>): void {
  const kinds: [string, Partial<CompareOptions>][] = [
    ['natural', {}],
    ['shuffled', shuffled(SET_SEEDS)],
  ];
  const rows = Object.entries(sets).flatMap(([name, files]) =>
    kinds.map(([order, seeds]) => {
      const [weighted, tiny, tied] = [{ w: 0.05 }, { w: 0.0001 }, { form: 'tiebreak' as const }].map(
        (b) => lab.compare(files, { method: 'root', a: {}, b, ...seeds }).iterations,
      );
      const changes = [weighted, tiny, tied].map((change) => estimate(change));
      return [name, order, weighted.meanA!.toFixed(1), ...changes, `${((100 * tied.mean!) / tiny.mean!).toFixed(0)}%`];
    }),
  );
  printTable(
    ['set', 'order', 'iterations at w = 0', 'w = 0.05', 'w = 0.0001', '`tiebreak`', 'its share of w = 0.0001'],
    rows,
  );
}

/** The share of the columns from the last quarter of the rounds that the solution uses. */
function lateUse({ certificate, iterations }: Result): number {
  const early = Math.floor(0.75 * iterations);
  const late = certificate?.columns.filter(({ column }) => column && column.round > early) ?? [];
  return late.length / (iterations - early);
}

/** Each file has a seed of its own. */
function curves(lab: Lab, files: NamedFile[][]): void {
  const rounds = [5, 10, 15, 20, 25, 30, 40, 60];
  const optima = files.map((file) => lab.reference(file).optimum ?? NaN);
  printTable(
    ['mean logs above the optimum after', ...rounds.map(String), 'late columns used'],
    [0, 0.05].map((w) => {
      const runs = files.map((file, k) => lab.solve(file, { method: 'root', w, curve: true, seed: k + 1 }));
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
  oneFile(lab, file(18, 77));
  console.log('## Fig. 5.2: type16/TEST13\n');
  oneFile(lab, file(16, 13));
  console.log('## Fig. 5.3: type18\n');
  comparisons(lab, set(18));
  console.log('## Fig. 5.4: type16\n');
  comparisons(lab, set(16));
  console.log('## The order of ties\n');
  orders(lab, { type18: set(18), type16: set(16) });
  console.log('## Fig. 5.5 and 5.6: type18\n');
  curves(lab, set(18));
}
