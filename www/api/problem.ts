/** Checks the form of a caller's own problem, and puts it as the wasm takes it. The engine checks its numbers. */

import { toMarks } from './marks.ts';
import type { Problem, Reading } from './types.ts';
import { isRecord, shown } from './values.ts';

/** The fields of `Master` in src/problems/custom/contract.rs. */
export interface WasmMaster {
  name: string;
  rows: { name: string; relation: string; amount: number }[];
  blocks: { leastCost: number; atMost: number | null }[];
  step: number | null;
  branching: string;
}

export type Heading = Pick<Reading, 'problem' | 'measure' | 'facts' | 'notes' | 'doubts'>;

const RELATIONS = ['atLeast', 'exactly', 'atMost'];
const BRANCHINGS = ['none', 'pairs', 'list'];

/** Files are text, bytes or a list, so an object with either of these is meant as a problem. */
export function isProblem(input: unknown): input is Problem {
  return isRecord(input) && ('rows' in input || 'price' in input);
}

function refuse(field: string, wanted: string, value: unknown): never {
  throw new TypeError(`\`${field}\` must be ${wanted}, but it is ${shown(value)}`);
}

function finite(field: string, value: unknown): number {
  return typeof value === 'number' && Number.isFinite(value) ? value : refuse(field, 'a number', value);
}

function toRow(row: unknown, index: number): WasmMaster['rows'][number] {
  const field = `rows[${index}]`;
  if (!isRecord(row)) refuse(field, 'an object such as `{ atLeast: 1 }`', row);
  const given = RELATIONS.filter((relation) => row[relation] !== undefined);
  if (given.length !== 1) throw new TypeError(`\`${field}\` needs just one of \`atLeast\`, \`exactly\` and \`atMost\``);
  const [relation] = given;
  return { name: String(row.name ?? `row ${index}`), relation, amount: finite(`${field}.${relation}`, row[relation]) };
}

function toBlock(block: unknown, index: number): WasmMaster['blocks'][number] {
  const field = `blocks[${index}]`;
  if (!isRecord(block)) refuse(field, 'an object such as `{ leastCost: 1 }`', block);
  const { leastCost = 0, atMost = Infinity, ...rest } = block;
  const stranger = [...RELATIONS, 'least_cost', 'leastcost'].find((name) => name in rest);
  if (stranger) throw new TypeError(`\`${field}\` takes \`leastCost\` and \`atMost\`, but not \`${stranger}\``);
  return {
    leastCost: finite(`${field}.leastCost`, leastCost),
    atMost: atMost === Infinity ? null : finite(`${field}.atMost`, atMost),
  };
}

export function toMaster(problem: Problem): WasmMaster {
  const { name = '', rows, blocks = [{}], step, branching = 'none', price, check, describe } = problem;
  if (!Array.isArray(rows)) refuse('rows', 'an array', rows);
  if (!Array.isArray(blocks)) refuse('blocks', 'an array', blocks);
  if (!BRANCHINGS.includes(branching)) refuse('branching', "'none', 'pairs' or 'list'", branching);
  if (typeof price !== 'function') refuse('price', 'a function', price);
  for (const [field, optional] of Object.entries({ check, describe })) {
    if (optional !== undefined && typeof optional !== 'function') refuse(field, 'a function', optional);
  }
  return {
    name: String(name),
    rows: Array.from(rows, toRow),
    blocks: Array.from(blocks, toBlock),
    step: step === undefined ? null : finite('step', step),
    branching,
  };
}

/** A problem has no file, and the engine knows nothing of drawing. So it gives a heading, and the rest is added here. */
export function toReading(heading: Heading, problem: Problem): Reading {
  const { name, rows, blocks } = toMaster(problem);
  const backdrop = toMarks(problem.backdrop, 'backdrop');
  return {
    ...heading,
    format: 'a problem of your own',
    summary: rows.length === 1 ? '1 row' : `${rows.length} rows`,
    problems: [name],
    index: 1,
    skipped: [],
    layout: null,
    instance: { problem: 'custom', name, rows, blocks: blocks.length, backdrop },
    saved: null,
  };
}
