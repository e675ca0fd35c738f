/** What a decomposition gains, in sentences. */

import type { Proposal, Reference } from '../../api/types.ts';
import { count, num, percent, targetName } from '../../words.ts';
import { blocksInWords, type Choice } from './choices.ts';

/** A model's bounds and optimum are known to about seven digits. */
export const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * (1 + Math.abs(a));

export function structureStory(proposal: Proposal): string {
  const { linking, parts, blocks, masterVariables } = proposal;
  if (parts.length === 0)
    return 'Every row is in the master, so there are no blocks. Decomposing gains nothing here, and the model is solved as it is written.';
  const sentences = [
    linking.length === 0
      ? `No row is in the master, and the model is ${blocksInWords(proposal)}.`
      : `Without its ${count(linking.length, 'linking row')}, the model is ${blocksInWords(proposal)}.`,
    blocks.length < parts.length && 'Identical blocks have one colour, and share one pricing problem.',
    masterVariables.length > 0 &&
      `${count(masterVariables.length, 'variable is', 'variables are')} in no block, and ${masterVariables.length === 1 ? 'stays' : 'stay'} in the master.`,
    linking.length === 0 && parts.length === 1 && 'Pricing is then as hard as the model itself.',
  ];
  return sentences.filter(Boolean).join(' ');
}

const WHY_NO_GAIN: Record<Proposal['promise'], string> = {
  noBlocks: 'Without blocks, the master is the compact model itself.',
  sameBound: 'Every corner of a block’s LP is already one of that block’s solutions, so mixing those cuts nothing off.',
  mayGain: 'The blocks’ own solutions can be mixed to an optimum of the compact LP.',
};

export function gainStory({ result, proposal }: Choice, reference: Reference | undefined): string {
  if (!result) return '';
  const { status, compactLp, lpBound, iterations, iterationsToLp } = result;
  if (status === 'infeasible' && lpBound === null) return 'The model has no solution, so there is no bound to compare.';
  if (status === 'unbounded') return 'The model is unbounded, so there is no bound to compare.';
  if (lpBound === null)
    return `Column generation had found no LP optimum when it ended, after ${count(iterations, 'iteration')}.`;
  const reached = `The Dantzig–Wolfe bound is ${num(lpBound)}, after ${count(iterationsToLp ?? iterations, 'iteration')}.`;
  if (compactLp === undefined) return reached;
  if (isClose(lpBound, compactLp))
    return `${reached} That is the compact LP’s value too, so this choice gains nothing. ${WHY_NO_GAIN[proposal.promise]}`;
  const optimum = reference?.optimum ?? null;
  if (optimum === null) return `${reached} The compact LP gives only ${num(compactLp)}.`;
  const share = (lpBound - compactLp) / (optimum - compactLp);
  const closed = isClose(lpBound, optimum) ? 'all' : share > 0.99 ? 'over 99%' : percent(share);
  return `${reached} That closes ${closed} of the gap between the compact LP, ${num(compactLp)}, and the ${targetName(reference!)}, ${num(optimum)}.`;
}
