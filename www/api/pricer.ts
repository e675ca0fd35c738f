/**
 * A caller's `columns`, `price`, `check` and `describe`, as the wasm calls them (src/wasm/problem.rs).
 *
 * What can go wrong only in JavaScript is caught here: an exception, or an answer of the wrong type. It goes to the
 * engine as a sentence, which the engine places in its round. The engine makes all the other checks.
 */

import { toColumn, toNumbers, type CheckedColumn } from './column.ts';
import { array, checkFields, flag, refuse } from './fields.ts';
import { toMarks } from './marks.ts';
import type { Mark, Problem, RowPair } from './types.ts';
import { isRecord, lineOf, shown, threw } from './values.ts';

/** The engine's own limit. It is applied here too, before a larger answer is copied. */
const MAX_COLUMNS = 100_000;
const MAX_ENTRIES = 5_000_000;

interface Description {
  label: string | undefined;
  shapes: Mark[];
}

function inPairs(numbers: ArrayLike<number>): RowPair[] {
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

/** Turns the TypeError of a field into a reason for the engine. */
function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (fault) {
    throw fault instanceof TypeError ? `${what}${fault.message}` : fault;
  }
}

function toColumns(given: unknown, block: number | undefined): CheckedColumn[] {
  const columns = array('columns', given) as Partial<CheckedColumn>[];
  const length = (list: unknown): number => (Array.isArray(list) ? list.length : 0);
  const entries = columns.reduce((sum, column) => sum + length(column?.entries) + length(column?.quantities), 0);
  if (columns.length > MAX_COLUMNS) {
    throw { pastLimit: `there are ${columns.length} \`columns\`, and the limit for one call is ${MAX_COLUMNS}` };
  } else if (entries > MAX_ENTRIES) {
    throw { pastLimit: `the \`columns\` have ${entries} \`entries\`, and the limit for one call is ${MAX_ENTRIES}` };
  }
  return columns.map((column, position) => toColumn(column, `columns[${position}]`, block));
}

/** `columns` is undefined if they were too many to list. */
function toAnswer(answer: unknown, block: number, below?: number): { columns?: CheckedColumn[]; bound?: number } {
  if (!isRecord(answer)) {
    throw `\`price()\` must return \`{ columns, bound }\`, but it returned ${answer === undefined ? 'nothing' : shown(answer)}`;
  }
  if (typeof answer.then === 'function') throw '`price()` returned a promise, but it must not be `async`';
  return reading('in what `price()` returned, ', () => {
    checkFields('the answer', answer, ['columns', 'bound', 'tooMany']);
    const overlong = below !== undefined && Array.isArray(answer.columns) && answer.columns.length > MAX_COLUMNS;
    if (flag('tooMany', answer.tooMany) || overlong) return {};
    const bound = answer.bound ?? undefined;
    if (bound !== undefined && typeof bound !== 'number') refuse('bound', 'a number, or left out', bound);
    const columns = toColumns(answer.columns, block);
    const stray = columns.findIndex((column) => column.block !== block);
    if (stray >= 0) refuse(`columns[${stray}].block`, `${block}, which was asked for`, columns[stray].block);
    return { columns, bound };
  });
}

function toDescription(given: unknown): Description {
  if (!isRecord(given)) return { label: typeof given === 'string' ? given : undefined, shapes: [] };
  return reading('in what `describe()` returned, ', () => {
    checkFields('the description', given, ['label', 'shapes']);
    return {
      label: given.label === undefined ? undefined : String(given.label),
      shapes: toMarks(given.shapes, 'shapes'),
    };
  });
}

/** Its methods fail by throwing a string that says why, or `{ pastLimit }` with such a string. */
export class Pricer {
  /** Of the last answer. */
  bound: number | undefined;
  /** In words, if `price` has read a dual that does not exist. */
  strayRead: string | undefined;

  readonly #problem: Problem;
  readonly #keepsData: boolean;
  /** The columns that the engine was given last, and those that it has kept. */
  #batch: CheckedColumn[] = [];
  readonly #kept: CheckedColumn[] = [];
  /** These have no `data`, so it is no fault of `check` or `describe` to throw on them. */
  readonly #typed = new Set<CheckedColumn>();
  readonly #descriptions = new Map<number, Description>();
  readonly #askedBlocks = new Set<number>();
  #exception: { thrown: unknown } | undefined;
  #strayLine: number | null = null;
  #describeFault: string | undefined;

  constructor(problem: Problem, keepsData: boolean) {
    this.#problem = problem;
    this.#keepsData = keepsData;
  }

  #calling<T>(culprit: string, call: () => T, column?: CheckedColumn): T | undefined {
    try {
      return call();
    } catch (thrown) {
      if (column && this.#typed.has(column)) return undefined;
      this.#exception ??= { thrown };
      throw threw(culprit, thrown);
    }
  }

  startingColumns(): number[] {
    const { columns = [], blocks = [{}] } = this.#problem;
    this.#batch = reading('', () => toColumns(columns, blocks.length === 1 ? 0 : undefined));
    return toNumbers(this.#batch);
  }

  price(
    duals: Float64Array,
    quantityDuals: Float64Array,
    block: number,
    together: Uint32Array,
    apart: Uint32Array,
    below?: number,
  ): number[] | undefined {
    const question = {
      duals: Array.from(duals),
      quantityDuals: Array.from(quantityDuals),
      block,
      together: inPairs(together),
      apart: inPairs(apart),
      below,
    };
    const watched = this.#askedBlocks.has(block) ? [] : (['duals', 'quantityDuals'] as const);
    this.#askedBlocks.add(block);
    const releases = watched.map((name) => this.#watch(name, question[name]));
    const answer = this.#calling('`price()`', () => this.#problem.price(question));
    for (const release of releases) release();
    const { columns, bound } = toAnswer(answer, block, below);
    [this.#batch, this.bound] = [columns ?? [], bound];
    return columns && toNumbers(columns);
  }

  /**
   * A read past an array's ends is passed on to its prototype, so a proxy there sees just those. Such a read may be
   * meant, as in `duals[i] ?? 0`, so the engine tells of it only if the pricer goes wrong.
   */
  #watch(name: string, duals: number[]): () => void {
    const get = (prototype: unknown[], key: string | symbol): unknown => {
      if (typeof key === 'string' && /^-?\d+$/.test(key) && this.strayRead === undefined) {
        this.#strayLine = lineOf(new Error(), 1);
        const where = this.#strayLine === null ? '' : ` on line ${this.#strayLine}`;
        const range = duals.length === 0 ? 'there are none' : `they are numbered from 0 to ${duals.length - 1}`;
        this.strayRead = `\`price()\` reads \`${name}[${key}]\`${where}, but ${range}.`;
      }
      return Reflect.get(prototype, key);
    };
    Object.setPrototypeOf(duals, new Proxy(Array.prototype, { get }));
    return () => Reflect.setPrototypeOf(duals, Array.prototype);
  }

  adopt(block: number, cost: number, entries: Float64Array, ray: boolean): void {
    this.#batch = [{ block, cost, entries: inPairs(entries), quantities: [], ray, data: undefined }];
    this.#typed.add(this.#batch[0]);
  }

  check(position: number): void {
    const column = this.#batch[position];
    const verdict = this.#calling('`check()`', () => this.#problem.check?.(column), column);
    if (verdict === false) throw 'it returned false';
    if (typeof verdict === 'string' && verdict !== '') throw `\`${verdict}\``;
  }

  keep(position: number): void {
    this.#kept.push(this.#batch[position]);
  }

  label(index: number): string | undefined {
    const column = this.#kept[index];
    try {
      if (!this.#descriptions.has(index)) {
        const given = this.#calling('`describe()`', () => this.#problem.describe?.(column), column);
        this.#descriptions.set(index, toDescription(given));
      }
    } catch (fault) {
      if (!this.#typed.has(column)) this.#describeFault ??= String(fault);
    }
    return this.#descriptions.get(index)?.label;
  }

  /** Gives each column in an answer or an event its `data` back, and its `shapes`. */
  restore<T>(value: T): T {
    if (this.#describeFault)
      throw Object.assign(new Error(this.#describeFault), { kind: 'input', reason: this.#describeFault });
    if (typeof value !== 'object' || value === null) return value;
    for (const [key, part] of Object.entries(value)) {
      // The keys of those two are the caller's names, one of which may be "data".
      if (typeof part === 'object' && key !== 'quantities' && key !== 'variables') this.restore(part);
    }
    if ('data' in value && typeof value.data === 'number') {
      const shapes = this.#descriptions.get(value.data)?.shapes ?? [];
      Object.assign(value, { data: this.#keepsData ? this.#kept[value.data].data : undefined, shapes });
    }
    return value;
  }

  /** Gives the engine's error the line of the caller's code that is to blame, and any exception as its cause. */
  explain(error: unknown): unknown {
    if (!(error instanceof Error)) return error;
    const isStray = this.strayRead !== undefined && error.message.includes(this.strayRead);
    const line = this.#exception ? lineOf(this.#exception.thrown) : isStray ? this.#strayLine : null;
    if (line !== null) Object.assign(error, { place: { text: `line ${line}`, line } });
    return this.#exception ? Object.assign(error, { cause: this.#exception.thrown }) : error;
  }
}
