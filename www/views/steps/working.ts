/** The arithmetic of a reduced cost, a weighted price and a bound, written out as the lessons' formulas have it. */

import type { MasterRow, OwnBound, PricedColumn, Round } from '../../api/types.ts';
import { rowName } from '../../draw/names.ts';
import { bothWays, fine, fraction, num, same, sum, type Terms } from '../../words.ts';

/** One term of a line, with its meaning under it. The last is the result. */
export interface Part {
  sign: '' | '+' | '−' | '÷' | '=';
  text: string;
  meaning: string;
}

export interface Context {
  rows: MasterRow[];
  round: Round;
  terms: Terms;
}

/** Beyond these, the other terms are given as one. */
const [MAX_ENTRIES, MAX_BLOCKS] = [8, 5];

const part = (sign: Part['sign'], text: string, meaning: string): Part => ({ sign, text, meaning });
const bracketed = (value: number): string => (value < -1e-9 ? `(${fraction(value)})` : fraction(value));
const times = (factor: number, text: string): string => (same(factor, 1) ? text : `${num(factor, 8)} × ${text}`);

/** A term that is added, with its sign in front. */
function added(value: number, meaning: string, copies = 1): Part {
  return part(value < 0 ? '−' : '+', times(copies, fraction(Math.abs(value))), meaning);
}

/** − Σ entry × dual */
function dualParts({ column: { entries } }: PricedColumn, { rows, round: { duals }, terms }: Context): Part[] {
  const parts = entries
    .slice(0, MAX_ENTRIES)
    .map(([row, entry]) => part('−', times(entry, bracketed(duals[row])), rowName(rows[row], terms)));
  const rest = entries.slice(MAX_ENTRIES).map(([row, entry]) => entry * duals[row]);
  return rest.length > 0 ? [...parts, part('−', bracketed(sum(rest)), `${rest.length} more`)] : parts;
}

/** A line for the reduced cost, and where w acts, one for the weighted price. */
export function columnWorking(priced: PricedColumn, context: Context): Part[][] {
  const { column, reducedCost, weighted } = priced;
  const { round, terms } = context;
  const cost = terms.maximise ? 'profit' : 'cost';
  const line = (first: Part, result: Part): Part[] => [first, ...dualParts(priced, context), result];
  const first = round.phaseOne ? part('', '0', 'in phase 1') : part('', fraction(column.cost), cost);
  const plain = line(first, part('=', fraction(reducedCost), 'reduced cost'));
  if (!weighted) return [plain];
  const result = part('=', fraction(weighted.value), 'weighted price');
  if (weighted.kind === 'inMaster') return [line(part('', fraction(weighted.cost), `${cost} with w`), result)];
  const scaled = weighted.factor === 1 ? 'reduced cost' : '(1 − w) × reduced cost';
  return [
    plain,
    [
      part('', times(weighted.factor, bracketed(reducedCost)), scaled),
      part('+', `${fine(round.w)} × ${bracketed(weighted.worth)}`, 'w × worth'),
      result,
    ],
  ];
}

/** At the master's own duals and true costs, u·b is its value. */
function isMastersValue({ atDuals, offset, dualValue, farley }: OwnBound, { objective }: Round): boolean {
  return atDuals && same(objective, offset + dualValue) && (!farley || offset === 0);
}

export function boundWorking(bound: OwnBound, { rows, round, terms }: Context): Part[] {
  const { value, offset, dualValue, farley, loweredBy, blocks, rest } = bound;
  const isMasters = isMastersValue(bound, round);
  const parts = [
    isMasters ? part('', fraction(round.objective), 'master’s value') : part('', fraction(dualValue), 'u · b'),
  ];
  if (farley) parts.push(part('÷', fraction(farley.v), 'v'));
  if (!isMasters && offset !== 0) parts.push(added(offset, 'in every solution'));
  for (const { row, copies, gain } of blocks.slice(0, MAX_BLOCKS))
    parts.push(added(gain, rowName(rows[row], terms), copies));
  const others = blocks.slice(MAX_BLOCKS).map(({ copies, gain }) => copies * gain);
  if (others.length > 0) parts.push(added(sum(others), `${others.length} more`));
  if (rest !== 0) parts.push(added(rest, loweredBy === null ? 'the master’s own variables' : 'lost by lowering'));
  return [...parts, part('=', bothWays(value), 'this round’s bound')];
}

function farleyStory({ v, cost }: NonNullable<OwnBound['farley']>, { measure, column }: Terms): string {
  if (measure === 'logs') return `Farley’s bound: no ${column} is worth more than v = ${fraction(v)} logs.`;
  return `Farley’s bound: divided by v, the multipliers leave no ${column} worth more than its cost, which is at least ${num(cost)}.`;
}

/** Why the working is a bound, and how it stands to the best one. */
export function boundStory(bound: OwnBound, { round, terms }: Context): string {
  const { value, farley, loweredBy, blocks } = bound;
  const sentences = [
    bound.atDuals && round.aim.kind !== 'duals' && 'Here u stands for the duals.',
    !bound.atDuals && 'Here u stands for the multipliers.',
    farley && farleyStory(farley, terms),
    loweredBy !== null &&
      `With each ${terms.row}’s multiplier lowered by up to ${fraction(loweredBy)}, no ${terms.column} prices out.`,
    blocks.length > 0 &&
      `The Lagrangian bound: each ${terms.block} can gain at most its best reduced cost${blocks.some(({ copies }) => copies !== 1) ? ' on each use' : ''}.`,
    !farley &&
      loweredBy === null &&
      blocks.length === 0 &&
      `No ${terms.column} prices out, so ${isMastersValue(bound, round) ? 'the master’s value' : 'u · b'} is itself a bound.`,
  ];
  if (round.bound !== null && !same(round.bound, value)) {
    const first = round.firstBound !== null && same(round.bound, round.firstBound);
    sentences.push(
      `The best bound is still ${num(round.bound)}, ${first ? 'which needs no pricing' : 'from earlier pricing'}.`,
    );
  }
  return sentences.filter(Boolean).join(' ');
}
