/** Checks the form of a caller's own problem, and puts it as the wasm takes it. The engine checks its numbers. */

import { array, checkFields, finite, flag, oneOf, pairs, record, refuse } from './fields.ts';
import { toMarks } from './marks.ts';
import type { Problem, Reading, Sense, Whole } from './types.ts';
import { isRecord } from './values.ts';

/** The fields of `Master` in src/problems/custom/master.rs. */
export interface WasmMaster {
  name: string;
  sense: Sense;
  rows: { name: string; relation: string; amount: number }[];
  blocks: { leastCost: number | null; count: [relation: string, count: number] | null }[];
  variables: {
    name: string;
    cost: number;
    entries: number[][];
    lower: number | null;
    upper: number | null;
    whole: boolean;
  }[];
  whole: Whole;
  quantities: string[];
  step: number | null;
  branching: string;
}

export type Heading = Pick<Reading, 'problem' | 'measure' | 'facts' | 'notes' | 'doubts'>;

const MASTER_FIELDS = ['name', 'sense', 'rows', 'blocks', 'variables', 'columns', 'whole', 'quantities', 'step'];
const FIELDS = [...MASTER_FIELDS, 'branching', 'price', 'check', 'describe', 'backdrop'];
const RELATIONS = ['atLeast', 'exactly', 'atMost'];

/** Files are text, bytes or a list, so an object with either of these is meant as a problem. */
export function isProblem(input: unknown): input is Problem {
  return isRecord(input) && ('rows' in input || 'price' in input);
}

/** JSON has no infinity, so null stands for the one that means "no limit". */
function limit(field: string, value: unknown, none: number): number | null {
  return value === none ? null : finite(field, value);
}

function toRow(given: unknown, index: number): WasmMaster['rows'][number] {
  const field = `rows[${index}]`;
  const row = record(field, given, ['name', ...RELATIONS], '{ atLeast: 1 }');
  const [relation, second] = RELATIONS.filter((each) => row[each] !== undefined);
  if (!relation || second)
    throw new TypeError(`\`${field}\` needs just one of \`atLeast\`, \`exactly\` and \`atMost\``);
  return { name: String(row.name ?? `row ${index}`), relation, amount: finite(`${field}.${relation}`, row[relation]) };
}

function toBlock(given: unknown, index: number): WasmMaster['blocks'][number] {
  const field = `blocks[${index}]`;
  const {
    leastCost,
    exactly,
    atMost = Infinity,
  } = record(field, given, ['leastCost', 'exactly', 'atMost'], '{ exactly: 1 }');
  const most = limit(`${field}.atMost`, atMost, Infinity);
  const block = { leastCost: leastCost === undefined ? null : finite(`${field}.leastCost`, leastCost) };
  if (exactly === undefined) return { ...block, count: most === null ? null : ['atMost', most] };
  if (most !== null) throw new TypeError(`\`${field}\` may have \`exactly\` or \`atMost\`, but not both`);
  return { ...block, count: ['exactly', finite(`${field}.exactly`, exactly)] };
}

function toVariable(given: unknown, index: number): WasmMaster['variables'][number] {
  const field = `variables[${index}]`;
  const known = ['name', 'cost', 'entries', 'lower', 'upper', 'whole'];
  const variable = record(field, given, known, '{ cost: 1, entries: [[0, 1]] }');
  const { name = `variable ${index}`, cost, entries, lower = 0, upper = Infinity, whole } = variable;
  return {
    name: String(name),
    cost: finite(`${field}.cost`, cost),
    entries: pairs(`${field}.entries`, entries, ['row', 'coefficient']),
    lower: limit(`${field}.lower`, lower, -Infinity),
    upper: limit(`${field}.upper`, upper, Infinity),
    whole: flag(`${field}.whole`, whole),
  };
}

function toQuantity(name: unknown, index: number): string {
  const isName = typeof name === 'string' || typeof name === 'number';
  return isName ? String(name) : refuse(`quantities[${index}]`, 'a name', name);
}

export function toMaster(problem: Problem): WasmMaster {
  checkFields('the problem', problem, FIELDS);
  const { name = '', sense = 'min', rows, blocks = [{}], variables = [], whole = 'columns' } = problem;
  const { quantities = [], step, branching = 'none', price, check, describe } = problem;
  toMarks(problem.backdrop, 'backdrop');
  if (typeof price !== 'function') refuse('price', 'a function', price);
  for (const [field, optional] of Object.entries({ check, describe })) {
    if (optional !== undefined && typeof optional !== 'function') refuse(field, 'a function', optional);
  }
  return {
    name: String(name),
    sense: oneOf('sense', sense, ['min', 'max']),
    rows: array('rows', rows).map(toRow),
    blocks: array('blocks', blocks).map(toBlock),
    variables: array('variables', variables).map(toVariable),
    whole: oneOf('whole', whole, ['columns', 'quantities', 'nothing']),
    quantities: array('quantities', quantities).map(toQuantity),
    step: step === undefined ? null : finite('step', step),
    branching: oneOf('branching', branching, ['none', 'pairs', 'list']),
  };
}

/** A problem has no file, and the engine knows nothing of drawing. So it gives a heading, and the rest is added here. */
export function toReading(heading: Heading, problem: Problem): Reading {
  const { name, rows, blocks, sense, whole, quantities, variables } = toMaster(problem);
  const backdrop = toMarks(problem.backdrop, 'backdrop');
  return {
    ...heading,
    format: 'a problem of your own',
    summary: rows.length === 1 ? '1 row' : `${rows.length} rows`,
    problems: [name],
    index: 1,
    skipped: [],
    layout: null,
    instance: {
      problem: 'custom',
      name,
      rows,
      blocks: blocks.length,
      sense,
      whole,
      quantities,
      variables: variables.map(({ name }) => name),
      backdrop,
    },
    saved: null,
  };
}
