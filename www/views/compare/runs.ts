/** Runs two settings on each instance of a set, with each of some seeds, over the workers. */

import type { Comparison, Pair, Settings } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { request, type Control } from '../../engine/task.ts';
import { range } from '../../words.ts';
import type { Member } from '../sets/set.ts';

/** In a set the instances are the repeats. A single instance needs seeds for that. */
export const usualSeeds = (members: number): number => (members === 1 ? 10 : 1);

export interface Compared {
  comparison: Comparison;
  /** For each pair, its instance's place in the set. */
  places: number[];
}

interface Input {
  members: Member[];
  seeds: number;
  a: Settings;
  b: Settings;
}

export const withSeed = (settings: Settings, repeat: number): Settings => ({
  ...settings,
  seed: (settings.seed ?? 0) + repeat,
});

export async function summarizePairs(pairs: Pair[], signal?: AbortSignal): Promise<Comparison> {
  const summary: unknown = await call({ method: 'summarize', options: { pairs } }, { signal });
  return summary as Comparison;
}

export async function runComparison(
  { members, seeds, a, b }: Input,
  { signal, report }: Control<Compared>,
): Promise<void> {
  /** For each instance, its pairs so far. */
  const made: Pair[][] = members.map(() => []);
  let summarised = 0;
  // Summaries are made one after another, each of all the pairs that are in by then.
  let summaries = Promise.resolve();
  const summarise = async (): Promise<void> => {
    const places = made.flatMap((pairs, place) => pairs.map(() => place));
    if (places.length === summarised) return;
    summarised = places.length;
    const pairs = made.flatMap((own) =>
      own.toSorted((x, y) => x.a.seed - y.a.seed).map((pair, repeat) => ({ ...pair, repeat })),
    );
    report({ places, comparison: await summarizePairs(pairs, signal) });
  };

  const options = { signal, batch: true };
  const runMember = async ({ subject, name }: Member, place: number): Promise<void> => {
    const reference =
      seeds > 1 ? await call(request('reference', subject, { timeLimit: a.timeLimit }), options) : undefined;
    const runPair = async (repeat: number): Promise<void> => {
      const sides = { a: withSeed(a, repeat), b: withSeed(b, repeat), reference };
      const { pairs } = await call(request('compare', subject, sides), options);
      made[place].push({ ...pairs[0], name });
      await (summaries = summaries.then(summarise));
    };
    await Promise.all(range(seeds).map(runPair));
  };
  await Promise.all(members.map(runMember));
}
