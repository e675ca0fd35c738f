/** Checks the form of the columns that a caller's own code gives, and lays them out for the wasm. */

import { finite, flag, isIndex, pairs, record, refuse } from './fields.ts';
import type { ProblemColumn } from './types.ts';

const FIELDS = ['cost', 'entries', 'quantities', 'ray', 'block', 'data'];

export type CheckedColumn = Required<ProblemColumn>;

/** A copy, since a pricer may use its arrays again. `block` is undefined if the column has to name its own. */
export function toColumn(given: unknown, field: string, block: number | undefined): CheckedColumn {
  const column = record(field, given, FIELDS, '{ cost: 1, entries: [[0, 1]] }');
  const own = column.block ?? block;
  if (!isIndex(own)) refuse(`${field}.block`, 'the number of its block, from 0', own);
  return {
    block: own,
    cost: finite(`${field}.cost`, column.cost),
    entries: pairs(`${field}.entries`, column.entries, ['row', 'coefficient']),
    quantities: pairs(`${field}.quantities`, column.quantities ?? [], ['quantity', 'value']),
    ray: flag(`${field}.ray`, column.ray),
    data: column.data,
  };
}

/** For each column: its block, cost and `ray`, how many entries and quantities it has, and then those. */
export function toNumbers(columns: CheckedColumn[]): number[] {
  const numbers: number[] = [];
  for (const { block, cost, ray, entries, quantities } of columns) {
    numbers.push(block, cost, Number(ray), entries.length, quantities.length);
    for (const [row, coefficient] of entries) numbers.push(row, coefficient);
    for (const [quantity, value] of quantities) numbers.push(quantity, value);
  }
  return numbers;
}
