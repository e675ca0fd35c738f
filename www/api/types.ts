/**
 * The types of `colgen-lab.js`. Indices count from 0, except the `index` option. Times are minutes.
 * Here are the calls and their arguments. What the engine reads and writes is generated from the Rust types.
 */

import type { Comparison, CustomColumn, ErrorFields, Family, FileReading, Hand, HandPlan } from './generated.ts';
import type { DecomposePlan, Decompositions, InstanceFile, Options, Pair, Piece } from './generated.ts';
import type { ReadOptions, RecipeFields, Reference, Result, LabEvent } from './generated.ts';
import type { CustomSolution, Sense, Whole } from './generated.ts';
import type { Settings, Summary, Sweep, SweepParts, SweepPlan, Trace, TracePlan } from './generated.ts';

export type * from './generated.ts';

export interface NamedFile {
  name: string;
  data: string | Uint8Array;
}
/** One instance: its text, its bytes, or the files that make it up. */
export type Input = string | Uint8Array | NamedFile[];

/** What a piece and a log have in common. */
export type Measured = Omit<Piece, 'demand'>;

export interface SavedRun {
  format: 'colgen-lab/run';
  version: 1;
  instance: Instance;
  options: Settings;
  result: Result;
}

/** What `lab` throws for bad input. */
export interface LabError extends Error, ErrorFields {}

export type StepEvent = Extract<LabEvent, { type: 'step' }>;
export type RunEvent = Exclude<LabEvent, StepEvent>;
export type SearchNode = Omit<Extract<LabEvent, { type: 'node' }>, 'type'>;
/** Return `'stop'` to end the run with what it has. */
export type Listener = (event: LabEvent) => unknown;

export type SweepOptions = Options & SweepPlan;
export type TraceOptions = Options & TracePlan;
export type HandOptions = ReadOptions & HandPlan;
export interface CompareOptions extends Options {
  /** Each overrides the common settings. The method is `branch-and-price` unless they say otherwise. */
  a: Settings;
  b: Settings;
  /** Run both with this many seeds, from `seed` up; 1 by default. */
  seeds?: number;
}

/** Several instances. A file that holds several problems gives them all, unless `index` is set. */
export interface InstanceSet {
  instances: (Input | Problem)[];
}

export type Recipe =
  | ({ problem: 'gap' } & Pick<RecipeFields, 'type' | 'agents' | 'jobs' | 'seed'>)
  | ({ problem: 'cutting' } & Pick<RecipeFields, 'class' | 'seed'>)
  | ({ problem: 'crew' } & Pick<RecipeFields, 'hubs' | 'spokes' | 'aircraft' | 'days' | 'seed'>);

/** A problem of your own: a master, and a pricer that finds its columns. An unknown field is an error. */
export interface Problem {
  name?: string;
  /** With `'max'`, every `cost` is a profit, and a `bound` says that no reduced cost is above it. */
  sense?: Sense;
  /** Each has one of `atLeast`, `exactly` and `atMost`. */
  rows: { name?: string; atLeast?: number; exactly?: number; atMost?: number }[];
  /** One per pricing problem. None of its columns costs less than `leastCost`; `exactly` or `atMost` so many are used. */
  blocks?: { leastCost?: number; exactly?: number; atMost?: number }[];
  /** What must be whole: each column's count (the default), each quantity's total, or nothing. */
  whole?: Whole;
  /** The names of what columns carry, such as arcs. The engine branches on their totals. */
  quantities?: string[];
  /** The master's own. By default each is from 0 to `Infinity`, and need not be whole. */
  variables?: { name?: string; cost: number; entries: number[][]; lower?: number; upper?: number; whole?: boolean }[];
  /** For the first master. Each has its `block`, if there are several. */
  columns?: ProblemColumn[];
  /** Every column costs a multiple of this. Where all is whole, bounds may then be rounded. */
  step?: number;
  /** What `price` promises to obey: nothing (the default), `together` and `apart`, or `below`. */
  branching?: 'none' | 'pairs' | 'list';
  price(question: PricingQuestion): PricingAnswer;
  /** Applied to every column. `false`, or a reason, ends the run with an error. */
  check?(column: ProblemColumn): boolean | string | void;
  describe?(column: ProblemColumn): string | { label?: string; shapes?: Mark[] };
  /** If there is one, the page draws all the columns over it, each in a colour of its own. */
  backdrop?: Mark[];
}
export type RowPair = [number, number];
export interface PricingQuestion {
  /** One per row. w and smoothing have already acted on them. */
  duals: number[];
  /** One per quantity, and 0 until the engine branches on its total. */
  quantityDuals: number[];
  block: number;
  /** A column must have both rows or neither. */
  together: RowPair[];
  /** A column must not have both rows. */
  apart: RowPair[];
  /** If it is a number, return every column whose reduced cost is under it (above it, with `'max'`), or `{ tooMany: true }`. */
  below: number | undefined;
}
export interface PricingAnswer {
  /** They need not improve the master. If the block's columns are counted, include the best in any case. */
  columns?: ProblemColumn[];
  /**
   * No allowed column has cost − duals·entries − quantityDuals·quantities under it. It is `Infinity` if none is
   * allowed, and `-Infinity` beside an improving ray. Without it nothing is proven.
   */
  bound?: number;
  tooMany?: boolean;
}
export interface ProblemColumn {
  cost: number;
  /** Pairs of a row and a coefficient. */
  entries: number[][];
  /** Pairs of an index into the problem's `quantities`, and a value. */
  quantities?: number[][];
  /** A direction in which the block's solutions go on for ever. `exactly` and `atMost` do not count it. */
  ray?: boolean;
  block?: number;
  /** Anything. It comes back with the solution. */
  data?: unknown;
}
/** A shape to draw, with y upwards. Shapes with the same `colour` number look alike. */
export type Mark = { text?: string | number; colour?: number } & (
  | { kind: 'box'; x: number; y?: number; width: number; height?: number }
  | { kind: 'dot'; x: number; y: number }
  | { kind: 'line'; points: [x: number, y: number][] }
);
/** What `describe` gave is added to each column of a solution or a trace. */
export interface Drawn {
  shapes: Mark[];
}
export type ProblemResult = Omit<Result, 'solution'> & {
  solution: (Omit<CustomSolution, 'columns'> & { columns: (CustomColumn & Drawn)[] }) | null;
};

/** What can be seen of a `Problem` without running it. It is no input, since it lacks the pricer. */
export interface CustomInstance {
  problem: 'custom';
  name: string;
  rows: { name: string; relation: string; amount: number }[];
  blocks: number;
  sense: Sense;
  whole: Whole;
  quantities: string[];
  variables: string[];
  backdrop: Mark[];
}
export type Instance = InstanceFile | CustomInstance;
export type Reading = Omit<FileReading, 'problem' | 'instance'> & { problem: Family; instance: Instance };

export interface Lab {
  read(input: Input, options?: ReadOptions): FileReading;
  read(input: Input | Problem, options?: ReadOptions): Reading;
  /** The method is `exact` by default, or `branch-and-price` for a problem of your own or a `w` above 0. */
  solve(problem: Problem, options?: Options, listener?: Listener): ProblemResult;
  solve(input: Input | Problem, options?: Options, listener?: Listener): Result;
  /** The optimum from the exact method under a work limit, and the LP optimum. */
  reference(input: Input | Problem, options?: Options, listener?: Listener): Reference;
  /** If the listener stops a run, the sweep ends with that run. */
  sweep(input: Input | Problem | InstanceSet, options?: SweepOptions, listener?: Listener): Sweep;
  /** A file that holds several problems gives a pair for each, unless `index` is set. A stop keeps the finished pairs. */
  compare(inputs: (Input | Problem)[], options: CompareOptions, listener?: Listener): Comparison;
  /** Joins the pairs of comparisons that were run apart. */
  summarize(pairs: Pair[]): Comparison;
  /** The means and the verdict of sweeps that were run apart. */
  summarize(parts: SweepParts): Summary;
  /** A `branch-and-price` (the default) or `root` run, round by round. */
  trace(input: Input | Problem, options?: TraceOptions, listener?: Listener): Trace;
  /** The restricted master over columns chosen by hand. */
  hand(input: Input | Problem, options?: HandOptions): Hand;
  /** The restricted master of a `root` run in LP format: as solved in `round`, or at the end with true costs. */
  masterLp(input: Input | Problem, options?: Options & { round?: number }): string;
  /** An LP or MPS model's best decompositions. */
  decompose(input: Input, options?: ReadOptions & DecomposePlan): Decompositions;
  /** A seeded instance; `JSON.stringify` makes it an input. */
  generate(recipe: Recipe): InstanceFile;
  /** The size of the wasm memory, which never shrinks. */
  memoryBytes(): number;
}
