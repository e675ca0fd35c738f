/** An exercise as plain data: how one is drawn from a seed, and how an answer is judged. */

import type { Grid } from '../../ui/table.tsx';
import type { Order } from '../kit/cutting.ts';
import { denominatorOf, fraction } from '../kit/numbers.ts';
import type { Engine } from '../kit/runs.ts';

/** A wrong answer that a known slip leads to. */
export interface Mistake {
  value: number;
  why: string;
}

/** A part of an exercise, whose answer is one number. */
export interface Part {
  prompt: string;
  answer: number;
  /** The likeliest come first. */
  mistakes: Mistake[];
  /** What to say of any other wrong answer. */
  hint: string;
  /** The worked solution. */
  working: string;
}

export interface Question {
  text: string;
  tables: Grid[];
  parts: Part[];
}

/** A whole number from `least` to `greatest`. */
export type Random = (least: number, greatest: number) => number;

/** Draws an instance and runs it. Null if the run does not show what the exercise is about. */
export type Setter = (engine: Engine, random: Random) => Promise<Question | null>;

/** An answer may be rounded to two decimals. */
const TOLERANCE = 0.006;
/** Within this, an answer was probably worked with numbers that were rounded too early. */
const NEAR = 0.03;
const MAX_DRAWS = 500;
const MAX_DENOMINATOR = 12;

/** A counter that steps by the golden ratio, scrambled by multiplying and shifting, so that near seeds differ. */
function seeded(seed: number, stream: number): Random {
  const scramble = (value: number): number => {
    const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (again ^ (again >>> 16)) >>> 0;
  };
  let counter = scramble(scramble(seed) + stream);
  return (least, greatest) => {
    counter = (counter + 0x9e3779b9) >>> 0;
    return least + (scramble(counter) % (greatest - least + 1));
  };
}

/** The question that a seed gives in a lesson: the first that its stream of instances yields. */
export async function pose(engine: Engine, setter: Setter, lesson: number, seed: number): Promise<Question> {
  const random = seeded(seed, lesson);
  for (let draws = 0; draws < MAX_DRAWS; draws++) {
    const question = await setter(engine, random);
    if (question) return question;
  }
  throw new Error(`seed ${seed} gives no suitable exercise, so try another`);
}

/** `kinds` different lengths from `shortest` to `longest`, with a demand for each. */
export function randomOrder(random: Random, stock: number, kinds: number, shortest: number, longest: number): Order {
  const lengths = new Set<number>();
  while (lengths.size < kinds) lengths.add(random(shortest, longest));
  return { stock, lengths: [...lengths].sort((a, b) => b - a), demands: [...lengths].map(() => random(5, 16)) };
}

/** An order as a table, with further columns that have a number for each length. */
export function orderGrid({ lengths, demands }: Order, more: Record<string, number[]> = {}): Grid {
  return {
    columns: ['Length', 'Ordered', ...Object.keys(more)],
    rows: lengths.map((length, i) => [
      `${length}`,
      `${demands[i]}`,
      ...Object.values(more).map((all) => fraction(all[i])),
    ]),
  };
}

/** Whether the numbers are fractions that can be worked with by hand. */
export const handy = (values: number[]): boolean => values.every((value) => denominatorOf(value) <= MAX_DENOMINATOR);

/** What is wrong with an answer; null if it is right. */
export function diagnose({ answer, mistakes, hint }: Part, value: number): string | null {
  const matches = (other: number): boolean => Math.abs(value - other) <= TOLERANCE;
  if (matches(answer)) return null;
  const known = mistakes.find((mistake) => matches(mistake.value));
  if (known) return known.why;
  if (matches(-answer)) return `The size is right, but the sign is not. ${hint}`;
  if (Math.abs(value - answer) < NEAR) return `That is close. Keep the fractions, and round only at the end. ${hint}`;
  return `That is too ${value > answer ? 'high' : 'low'}. ${hint}`;
}
