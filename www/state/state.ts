/** Everything that decides what is on screen. A link, an embed and a `<colgen-lab>` element each hold one `State`. */

import type { Length, NamedFile, ReadOptions, Recipe, Settings, Shape, SweepOptions } from '../api/types.ts';

export const VIEWS = ['sweep', 'solve', 'steps', 'pricer', 'compare', 'blocks', 'data', 'lessons', 'own'] as const;
export type View = (typeof VIEWS)[number];

/** The controls that an embed may offer. */
export const CONTROLS = ['instance', 'settings', 'exports'] as const;
export type ControlName = (typeof CONTROLS)[number];

/** A set of instances. */
export interface SetChoice {
  /** `instance` is all the problems of the open file. */
  set?: 'generated' | 'files' | 'instance';
  recipe?: Recipe;
  count?: number;
  /** For files that do not say. */
  sense?: ReadOptions['sense'];
  stock?: Length;
}

/** Without a `set`, a sweep is of the open instance. */
export interface SweepState extends SetChoice {
  /** Each run goes on to the optimum, unless this makes it stop at the stall, as in the thesis. */
  method?: 'branch-and-price' | 'root' | 'fixing';
  over?: SweepOptions['over'];
  from?: number;
  to?: number;
  points?: number;
  /** `auto` is as many as a fixed count of work allows. That is the default, except in the thesis's experiments. */
  seeds?: number | 'auto';
  tolerance?: number;
  effort?: number;
  /** The CUTGEN class of the generated set beside the instance; 0 for none. */
  class?: number;
  /** The size of that set. */
  instances?: number;
}

export interface CompareState extends SetChoice {
  seeds?: number;
  /** The pair of runs that is followed round by round, from 1. */
  pick?: number;
}

export interface State {
  view: View;

  /** The instance is one of these three, or else the view's own example. */
  example?: string;
  generate?: Recipe;
  files?: NamedFile[];
  read?: ReadOptions;
  /** The user's document that `files` and `read` belong to; see work.ts. It is in no link. */
  doc?: string;
  /** The starting point that Your problem offers while `files` holds no program. */
  starter?: string;

  run?: Settings;
  /** A second run, followed beside the first. */
  other?: Settings;
  round?: number;
  /** The node of the search tree that is open, by its number. */
  node?: number;
  /** How many parts of the round are revealed; all if absent. */
  part?: number;
  /** The student's branching choices. */
  choices?: number[];
  /** The tree is searched without heuristics. */
  branchingOnly?: boolean;
  sweep?: SweepState;
  /** The run was opened from a sweep's chart, which measured it like this. */
  charted?: Pick<SweepState, 'tolerance' | 'effort'>;
  /** The columns that the student has added. */
  added?: Shape[];
  /** The choices of a model's linking rows that the user has tried, beside the proposals. */
  tried?: string[][];

  compare?: CompareState;
  setFiles?: NamedFile[];
  a?: Settings;
  b?: Settings;

  lesson?: number;
  /** Gives each student their own numbers in the exercises. */
  seed?: number;

  embed?: boolean;
  /** Show only this figure of the view. */
  figure?: string;
  controls?: ControlName[];
  theme?: 'light' | 'dark';
}

/** Until a set is chosen, a comparison is made on the user's own file or problem, if one is open. */
export function setOf(state: State): NonNullable<CompareState['set']> {
  return state.compare?.set ?? (state.files ? 'instance' : 'generated');
}

export type Patch = Partial<State>;

export const OPENING: State = { view: 'sweep' };

/** Clears what belongs to one reading of an instance. */
export const NEW_READING: Patch = { round: undefined, node: undefined, choices: undefined, added: undefined };

/** Clears an instance and all that was set for it. */
export const NEW_INSTANCE: Patch = {
  ...NEW_READING,
  example: undefined,
  generate: undefined,
  files: undefined,
  doc: undefined,
  starter: undefined,
  read: undefined,
  run: undefined,
  other: undefined,
  sweep: undefined,
  charted: undefined,
  branchingOnly: undefined,
  tried: undefined,
};

/** Lets a comparison start afresh, on the open file. */
export const NEW_COMPARISON: Patch = { compare: undefined, a: undefined, b: undefined };

/** The most that a control or a link may ask for. */
export const MAX = {
  points: 101,
  seeds: 100,
  effort: 256,
  instances: 500,
  added: 500,
  choices: 200,
  tried: 8,
  lesson: 10,
  seed: 1e9,
};
