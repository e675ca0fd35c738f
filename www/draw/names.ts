/** What the parts of an instance are called and coloured. */

import type { CuttingInstance, GapInstance, MasterRow } from '../api/types.ts';
import { capital, num, type Terms } from '../words.ts';

export const agentName = (instance: GapInstance, agent: number): string =>
  instance.agents?.[agent] ?? `Agent ${agent + 1}`;
export const jobName = (instance: GapInstance, job: number): string => instance.jobs?.[job] ?? `${job + 1}`;

/** A length with the decimals that a cut list may have, and no separator that could be taken for a decimal mark. */
export const lengthName = (length: number): string => num(length, 6).replaceAll(',', '');

/** A tape measure divides the inch by halving, down to this. */
const FINEST_INCH = 64;

const inInches = new WeakMap<CuttingInstance, boolean>();

/** A list without a unit is taken to be in inches if its lengths are on a tape measure, and some are in eighths or finer. */
function usesInchFractions(instance: CuttingInstance): boolean {
  if (instance.unit) return instance.unit === 'in';
  if (!inInches.has(instance)) {
    const lengths = [instance.kerf, ...instance.pieces.map(({ length }) => length)];
    const allIn = (parts: number): boolean => lengths.every((length) => Number.isInteger(length * parts));
    inInches.set(instance, allIn(FINEST_INCH) && !allIn(4));
  }
  return inInches.get(instance)!;
}

/** A length of this cut list as its owner would write it, such as "812.5" or "31 7/8". `decimal` writes the first kind. */
export function lengthText(
  instance: CuttingInstance,
  length: number,
  decimal: (length: number) => string = lengthName,
): string {
  if (!usesInchFractions(instance) || Number.isInteger(length) || !Number.isInteger(length * FINEST_INCH))
    return decimal(length);
  let parts = 2;
  while (!Number.isInteger(length * parts)) parts *= 2;
  return `${length > 1 ? `${Math.floor(length)} ` : ''}${(length % 1) * parts}/${parts}`;
}

const ranks = new WeakMap<CuttingInstance, Map<number, number>>();

/** Neighbouring lengths get different colours, the same in every drawing of the instance. */
export function hueOf(instance: CuttingInstance, length: number): number {
  if (!ranks.has(instance)) {
    const lengths = [...new Set(instance.pieces.map((piece) => piece.length))].sort((a, b) => b - a);
    ranks.set(instance, new Map(lengths.map((each, rank) => [each, rank])));
  }
  return ranks.get(instance)!.get(length) ?? 0;
}

/** A row's label with its noun, where the label lacks it: "Length 6", "Leg A", "Job 3". */
export function rowName({ label, role }: MasterRow, { row }: Terms): string {
  // A model's own name for a row stays as it is written.
  if (role === 'linking') return label;
  // Where a row is only called a row, a label in words says more by itself.
  const named = row === 'row' ? /^\p{L}/u.test(label) : label.toLowerCase().startsWith(row);
  return capital(role === 'demand' && !named ? `${row} ${label}` : label);
}
