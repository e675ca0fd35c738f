/** Chapter 7: the weight w in crew pairing, on the first days of GERAD's timetables, without base caps. */

import { join } from 'node:path';
import type { Lab, NamedFile, Spread, SweepOptions } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { printTable } from '../support.ts';
import { estimate, shuffled } from './support.ts';

function firstDays(folder: string, instance: number, days: number): NamedFile[] {
  const names = ['listOfBases.csv', ...Array.from({ length: days }, (_, k) => `day_${k + 1}.csv`)];
  return names.flatMap((name) => input(join(folder, `instance${instance}`, name)));
}

function above(spread: Spread, level: number): Spread {
  const { mean, interval } = spread;
  return { ...spread, mean: mean - level, interval: interval && [interval[0] - level, interval[1] - level] };
}

function sweep(lab: Lab, title: string, files: NamedFile[], options: SweepOptions): void {
  const { points, means, optimum, proven } = lab.sweep(files, { method: 'root', ...options });
  const bound = proven && optimum !== null ? optimum : Math.max(...points.map((point) => point.bound ?? 0));
  const base = proven ? 'optimum' : 'bound';
  console.log(`## ${title}\n\n${lab.read(files).summary}; ${base} ${bound}; ${options.seeds} seeds.\n`);
  printTable(
    ['w', `cost above the ${base}`, 'deadheads', 'deadhead minutes', 'iterations'],
    means.map(({ value, objective, deadheads, deadheadMinutes, iterations }) => [
      value,
      estimate(objective && above(objective, bound), 0),
      estimate(deadheads),
      estimate(deadheadMinutes, 0),
      estimate(iterations, 0),
    ]),
  );
}

const PAQS: SweepOptions = { method: 'fixing', master: 'wedelin', form: 'pricing' };

export function crew(lab: Lab, folder: string): void {
  const week = firstDays(folder, 3, 7);
  const common = { values: [0, 0.00001, 0.0001, 0.001, 0.01, 0.05, 0.1, 0.15], ...shuffled(10) };
  sweep(lab, 'Fig. 7.1: the simplex, no fixing', week, { ...common, method: 'root' });
  sweep(lab, 'Fig. 7.2: Wedelin and connection fixing', week, { ...common, ...PAQS });
}

export function largeCrew(lab: Lab, folder: string): void {
  const options = { ...PAQS, values: [0, 0.01, 0.15], ...shuffled(3) };
  sweep(lab, 'Fig. 7.3 and Table 7.1: Wedelin and connection fixing', firstDays(folder, 4, 25), options);
}
