/** Default sweeps by branch-and-price over sets of published instances. */

import type { Lab, Sweep } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { type Case, contradiction } from '../cases.ts';
import { type Config, freshLab, megabytesOf, sample, timed } from '../support.ts';

export interface SweepSet {
  cases: () => Case[];
  /** How many of them a quick run takes. */
  quick: number;
}

export interface SweptFile {
  known: Case;
  sweep: Sweep;
  /** Reading and finding the optimum included. */
  seconds: number;
}

export interface SweptSet {
  name: string;
  files: SweptFile[];
  megabytes: number;
}

export const MAX_MEGABYTES = 256;

export function sweepOf(lab: Lab, { path, options }: Case): Sweep {
  return lab.sweep(input(path), { ...options, method: 'branch-and-price' });
}

/** The wasm is compiled as it runs, so a first sweep, of generated instances, is not counted. */
export function warmUp(lab: Lab): Lab {
  for (const recipe of [{ problem: 'cutting', class: 11 }, { problem: 'gap' }, { problem: 'crew' }] as const)
    lab.sweep(JSON.stringify(lab.generate(recipe)), { method: 'branch-and-price' });
  return lab;
}

/** One engine serves all the sets, so a set's memory is the peak up to and including that set. */
export async function sweepSets(sets: Record<string, SweepSet>, config: Config): Promise<SweptSet[]> {
  const lab = warmUp(await freshLab());
  return Object.entries(sets).map(([name, { cases, quick }]) => {
    const files = sample(cases(), quick, config).map((known) => {
      const { value: sweep, seconds } = timed(() => sweepOf(lab, known));
      return { known, sweep, seconds };
    });
    return { name, files, megabytes: megabytesOf(lab) };
  });
}

export const pointsOf = (files: SweptFile[]): Sweep['points'] => files.flatMap(({ sweep }) => sweep.points);

/** What contradicts the published optimum, or failing that the sweep's own proof. */
export function faults({ known, sweep }: Pick<SweptFile, 'known' | 'sweep'>): string[] {
  const optimum = known.proven ? known.best : sweep.proven ? sweep.optimum : null;
  if (optimum === null) return [];
  return sweep.points.flatMap((point) => {
    const claimed = point.iterationsToOptimum === null ? point : { ...point, status: 'optimal' as const };
    const fault = contradiction(claimed, optimum);
    return fault ? [`${known.name} at w = ${point.value}: ${fault}`] : [];
  });
}
