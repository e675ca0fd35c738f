/** A choice of linking rows: its name, its place in the state, and what solving its LP gives. */

import type { ModelMatrix, Proposal, Reference, Result, RowGroup } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { request, type Control, type Subject } from '../../engine/task.ts';
import { count, list } from '../../words.ts';

/** The option `linking`. Without it, the blocks are those of the .dec file, or else of the best proposal. */
export type Linking = string[] | undefined;

export function withLinking({ origin, read }: Subject, linking: Linking): Subject {
  const changed = { ...read, linking };
  if (!linking) delete changed.linking;
  return { origin, read: changed };
}

/** The rows that are in no block. */
export function linkingRows({ rows }: ModelMatrix, { parts }: Proposal): Set<number> {
  const linking = new Set(rows.keys());
  for (const part of parts) for (const row of part.rows) linking.delete(row);
  return linking;
}

export const countIn = (linking: Set<number>, { rows }: RowGroup): number =>
  rows.filter((row) => linking.has(row)).length;

function commonStart(names: string[]): string {
  let start = names[0];
  for (const name of names) while (!name.startsWith(start)) start = start.slice(0, -1);
  return start;
}

/** These rows as the option `linking`. A group is written with a wildcard if that catches no other row. */
export function asOption({ rows, groups }: ModelMatrix, linking: Set<number>): string[] {
  if (linking.size === rows.length && rows.length > 0) return ['*'];
  return groups.flatMap((group) => {
    const names = group.rows.filter((row) => linking.has(row)).map((row) => rows[row]);
    if (names.length < 2) return names;
    const start = commonStart(names);
    const isExact = !start.includes('*') && rows.every((name, row) => linking.has(row) || !name.startsWith(start));
    return isExact && !rows.includes(`${start}*`) ? [`${start}*`] : names;
  });
}

/** The linking rows in words: by their groups, as far as those are whole. */
export function nameOf(matrix: ModelMatrix, proposal: Proposal): string {
  if (proposal.parts.length === 0) return 'Every row';
  const linking = linkingRows(matrix, proposal);
  const names = matrix.groups.flatMap((group) => {
    const rows = group.rows.filter((row) => linking.has(row));
    if (rows.length === 1) return [matrix.rows[rows[0]]];
    if (rows.length === group.rows.length) return [group.label];
    return rows.length > 0 ? [`${rows.length} of ${group.label}`] : [];
  });
  return list(names, 3) || 'No row';
}

export function blocksInWords({ parts, blocks }: Proposal): string {
  if (parts.length === 0) return 'no blocks';
  if (blocks.length === parts.length) return count(parts.length, 'block');
  return blocks.length === 1 ? `${parts.length} identical blocks` : `${parts.length} blocks of ${blocks.length} kinds`;
}

export interface Choice {
  linking: Linking;
  proposal: Proposal;
  /** Of a run to the LP optimum. Absent until that has ended. */
  result?: Pick<Result, 'status' | 'compactLp' | 'lpBound' | 'iterations' | 'iterationsToLp'>;
}

export interface Tried {
  choices: Choice[];
  /** Absent until the search for it has ended. */
  optimum?: Reference;
}

export interface Trial {
  subject: Subject;
  /** In the order in which they are listed. Those that come to the same blocks are listed once. */
  linkings: Linking[];
  chosen: Linking;
}

/** Solves the LP of every choice, the chosen one first, and looks for the optimum. */
export async function tryChoices(
  { subject, linkings, chosen }: Trial,
  { signal, report }: Control<Tried>,
): Promise<void> {
  const decomposed = async (linking: Linking): Promise<Choice> => ({
    linking,
    proposal: (await call(request('decompose', withLinking(subject, linking)), { signal })).chosen,
  });
  const all = await Promise.all([...linkings, chosen].map(decomposed));
  const choices = all.filter((choice, i) => all.findIndex((other) => other.proposal.dec === choice.proposal.dec) === i);
  const first = choices.find(({ proposal }) => proposal.dec === all.at(-1)!.proposal.dec)!;
  let optimum: Reference | undefined;
  const show = (): void => report({ choices: choices.map((choice) => ({ ...choice })), optimum });
  const solve = async (choice: Choice): Promise<void> => {
    const toTheLp = { count: 0, maxNodes: 1 };
    choice.result = (await call(request('trace', withLinking(subject, choice.linking), toTheLp), { signal })).result;
    show();
  };
  show();
  const findOptimum = async (): Promise<void> => {
    optimum = await call(request('reference', withLinking(subject, undefined)), { signal });
    show();
  };
  const solveAll = async (): Promise<void> => {
    for (const choice of new Set([first, ...choices])) await solve(choice);
  };
  await Promise.all([solveAll(), findOptimum()]);
}
