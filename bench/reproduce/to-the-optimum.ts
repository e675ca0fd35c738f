/** §8.1: what w and smoothing do to runs that go on to the optimum, on each of the three problems. */

import { join } from 'node:path';
import type { CompareOptions, Difference, EffectKind, Input, Lab } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { printTable } from '../support.ts';
import { estimate, shuffled } from './support.ts';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

const told = (change: Difference, verdict: EffectKind): string => `${estimate(change)}, ${verdict}`;

export function toTheOptimum(lab: Lab, folder: string): void {
  const cutgen = (type: string): Input[] =>
    upTo(10).map((test) => input(join(folder, `cutting/cutgen/type${type}/TEST${test}`)));
  const timetable = (seed: number): Input =>
    JSON.stringify(lab.generate({ problem: 'crew', days: 4, aircraft: 5, seed }));
  const sets: [name: string, w: number, inputs: Input[], options: Partial<CompareOptions>][] = [
    ['CUTGEN type 4, short pieces', 0.05, cutgen('04'), shuffled(5)],
    ['CUTGEN type 12, mixed', 0.05, cutgen('12'), shuffled(5)],
    ['CUTGEN type 18, long pieces', 0.05, cutgen('18'), shuffled(5)],
    [
      'gap1–12',
      0.125,
      upTo(12).map((k) => input(join(folder, `gap/orlib/gap${k}.txt`))),
      { ...shuffled(2), sense: 'max' },
    ],
    ['generated timetables', 0.125, upTo(10).map(timetable), shuffled(3)],
  ];
  printTable(
    ['set', 'iterations when plain', 'setting', 'change to the optimum', 'to the LP optimum', 'in pricing calls'],
    sets.flatMap(([name, w, inputs, options]) =>
      [{ w, smoothing: 0 }, { smoothing: 'auto' as const }].map((b) => {
        const { iterationsToOptimum, iterationsToLp, pricingCalls, verdict } = lab.compare(inputs, {
          ...options,
          a: { smoothing: 0 },
          b,
        });
        return [
          name,
          iterationsToOptimum.meanA!.toFixed(1),
          b.w ? `w = ${w}` : 'automatic smoothing',
          told(iterationsToOptimum, verdict.toOptimum),
          told(iterationsToLp, verdict.toLp),
          estimate(pricingCalls),
        ];
      }),
    ),
  );
}
