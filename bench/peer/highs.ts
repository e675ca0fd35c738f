/** The first peer: npm `highs`, in this process, on one thread, with a gap of zero. */

import loadHighs, { type Highs } from 'highs';
import type { Instance } from '../../www/api/types.ts';
import { timed } from '../support.ts';
import { arcFlow, compact } from './models.ts';
import { overAllPairings } from './pairings.ts';
import type { Program } from './program.ts';

export interface PeerRun {
  /** The limit itself, after a timeout or an abort. */
  seconds: number;
  end: 'proven' | 'limit' | 'abort';
  objective: number | null;
}

let loaded: Highs | undefined;

export async function theHighs(): Promise<Highs> {
  return (loaded ??= await loadHighs({ print: () => {}, printErr: () => {} }));
}

/** Listing the pairings is part of the peer's time. Building the other models is not. */
export function model(instance: Instance): { program: Program; seconds: number } {
  if (instance.problem === 'gap') return { program: compact(instance), seconds: 0 };
  if (instance.problem === 'cutting') return { program: arcFlow(instance), seconds: 0 };
  if (instance.problem !== 'crew') throw new Error(`the peer has no model of ${instance.problem}`);
  const { value, seconds } = timed(() => overAllPairings(instance));
  return { program: value, seconds };
}

export async function solveWithPeer(instance: Instance, limit: number): Promise<PeerRun> {
  return solveWith(await theHighs(), instance, limit);
}

export function solveWith(highs: Highs, instance: Instance, limit: number): PeerRun {
  const { program, seconds: listing } = model(instance);
  if (listing >= limit) return { seconds: limit, end: 'limit', objective: null };
  const data = program.data(highs);
  const solve = (): Omit<PeerRun, 'seconds'> =>
    highs.withModel(data, (model): Omit<PeerRun, 'seconds'> => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: limit - listing });
      const proven = model.run().modelStatus === highs.constants.modelStatus.optimal;
      const solved = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      return { end: proven ? 'proven' : 'limit', objective: solved ? model.getObjectiveValue() : null };
    });
  try {
    const { value, seconds } = timed(solve);
    return { ...value, seconds: value.end === 'proven' ? Math.min(limit, listing + seconds) : limit };
  } catch (error) {
    // A fault in how the model was built must not pass for a failure of the peer.
    if (error instanceof highs.errors.HighsValidationError) throw error;
    loaded = undefined;
    return { seconds: limit, end: 'abort', objective: null };
  }
}
