import { range } from '../../words.ts';
import type { Setter } from '../exercise/question.ts';
import { fraction } from '../kit/numbers.ts';
import { written } from '../kit/runs.ts';

/** Bin packing as an LP file, with items of one size, and a bin for each. */
function binPacking(items: number, size: number, capacity: number): string {
  const all = range(items);
  const total = (term: (i: number) => string): string => all.map(term).join(' + ');
  return [
    `Minimize ${total((bin) => `y${bin}`)}`,
    'Subject To',
    ...all.map((item) => `item_${item}: ${total((bin) => `x${item}_${bin}`)} = 1`),
    ...all.map((bin) => `bin_${bin}: ${total((item) => `${size} x${item}_${bin}`)} - ${capacity} y${bin} <= 0`),
    'Binaries',
    ...all.flatMap((bin) => [`y${bin}`, ...all.map((item) => `x${item}_${bin}`)]),
    'End',
  ].join('\n');
}

export const exercise: Setter = async (engine, random) => {
  const [items, size, capacity] = [random(5, 11), random(3, 5), 2 * random(5, 6)];
  const fit = Math.floor(capacity / size);
  if (capacity % size === 0 || items % fit === 0) return null;
  const subject = written({ problem: 'model', name: 'bins', text: binPacking(items, size, capacity) });
  const byBins = await engine('solve', subject, { linking: ['item_*'] });
  const byItems = await engine('trace', subject, { linking: ['bin_*'], count: 0, maxNodes: 1 });
  const [compact, strong, weak] = [byBins.compactLp!, byBins.lpBound!, byItems.result.lpBound!];

  const [first, second, steps] = [random(2, 9), random(2, 9), random(2, 3)];
  const threshold = (first + steps * second) / (1 + steps);
  if (first === second) return null;
  const rounded = { value: byBins.objective!, why: 'That is the optimum. An LP’s bound may be a fraction.' };
  return {
    text: `${items} items of size ${size} go into as few bins of size ${capacity} as possible. The model has a row for each item, “it is in exactly one bin”, and a row for each bin, “its items fit if it is used”. Every variable is 0 or 1.`,
    tables: [],
    parts: [
      {
        prompt: 'The items’ rows stay in the master, and each bin is a block. What is the Dantzig–Wolfe bound?',
        answer: strong,
        mistakes: [
          { value: compact, why: 'That is the compact LP. Here the master can mix only whole fillings of a bin.' },
          rounded,
        ],
        hint: 'How many whole items does one column hold at most?',
        working: `A column holds at most ${fit} items, so the master needs ${items} / ${fit} = ${fraction(strong)} of them.`,
      },
      {
        prompt: 'Now the bins’ rows stay in the master, and each item is a block. What is the bound?',
        answer: weak,
        mistakes: [{ value: strong, why: 'These blocks know nothing of what fits in a bin.' }, rounded],
        hint: 'A block only says “choose one bin”. If its LP has whole corners only, which other LP has the same value?',
        working: `“Choose one bin” has the integrality property, so the bound is the compact LP’s. That may split items, so it is ${items} × ${size} / ${capacity} = ${fraction(weak)}.`,
      },
      {
        prompt: `In another model, a block has the ray (1, ${steps}). Its two variables earn ${first} and ${second}, and each uses one unit of a linking row. From which dual of that row on does the ray no longer price out?`,
        answer: threshold,
        mistakes: [
          {
            value: (first + second) / 2,
            why: `The ray has ${steps} units of the second variable for each of the first.`,
          },
          {
            value: first + steps * second,
            why: `That is what the ray earns. It also uses ${1 + steps} units of the row.`,
          },
        ],
        hint: 'Set what one step along the ray earns equal to what its use of the row costs.',
        working: `A step earns ${first} + ${steps} × ${second} = ${first + steps * second} and uses ${1 + steps} units, so it breaks even at a dual of ${fraction(threshold)}.`,
      },
    ],
  };
};
