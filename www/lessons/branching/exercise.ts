import { list, sum } from '../../words.ts';
import { handy, randomOrder, type Setter } from '../exercise/question.ts';
import { allPatterns, patternName } from '../kit/cutting.ts';
import { fraction } from '../kit/numbers.ts';
import { allPairs, held, isFractional, packing, pairName, solveOver, togetherness } from './packing.ts';

export const exercise: Setter = async (engine, random) => {
  const stock = random(18, 26);
  const order = packing(stock, randomOrder(random, stock, 6, 3, Math.floor(0.65 * stock)).lengths);
  const patterns = allPatterns(order, 1);
  const { plan } = await solveOver(engine, order, patterns, true);
  const holding = (pair: [number, number], pieces: number) =>
    plan.filter(({ pattern }) => held(pattern, pair) === pieces);
  const pair = allPairs(order).find((each) => isFractional(togetherness(plan, each)) && holding(each, 2).length > 1);
  if (!pair || !handy(plan.map(({ logs }) => logs))) return null;

  const name = pairName(order, pair);
  const [neither, one, both] = [0, 1, 2].map((pieces) => holding(pair, pieces));
  const banned = patterns.filter((pattern) => held(pattern, pair) === 2);
  const extent = togetherness(plan, pair);
  return {
    text: `Logs have length ${stock}, and one piece each of ${list(order.lengths.map(String))} is needed. This is the LP’s solution. We branch on the pair ${name}.`,
    tables: [
      {
        columns: ['Pattern', 'Logs'],
        rows: plan.map(({ pattern, logs }) => [patternName(order, pattern), fraction(logs)]),
      },
    ],
    parts: [
      {
        prompt: `To what extent does the LP cut ${name} from the same log?`,
        answer: extent,
        mistakes: [
          ...both.map(({ logs }) => ({ value: logs, why: 'More than one column holds both. Add them all.' })),
          { value: both.length, why: 'That is how many columns hold both. Add up their logs.' },
          {
            value: extent + sum(one.map(({ logs }) => logs)),
            why: 'You added the columns that hold either. Take only those that hold both.',
          },
        ],
        hint: 'Add up the logs of the columns that hold both pieces.',
        working: `${both.map(({ logs }) => fraction(logs)).join(' + ')} = ${fraction(extent)}.`,
      },
      {
        prompt: 'How many of the table’s columns does the branch “together” lose?',
        answer: one.length,
        mistakes: [
          {
            value: one.length + neither.length,
            why: 'A column with neither piece may stay: the pair is then cut from another log.',
          },
          { value: both.length, why: 'That is how many “apart” loses. “Together” keeps those.' },
        ],
        hint: 'It loses the columns that have one of the two pieces without the other.',
        working: `It loses ${list(one.map(({ pattern }) => `“${patternName(order, pattern)}”`))}, which is ${one.length}.`,
      },
      {
        prompt:
          'A pattern here has each piece at most once. Of all such patterns that fit in a log, how many must pricing never return in the branch “apart”?',
        answer: banned.length,
        mistakes: [
          {
            value: both.length,
            why: 'Those are the ones in the table. The decision also binds patterns that the master has not seen.',
          },
          { value: banned.length - 1, why: 'One is missing. Did you count the pair by itself?' },
        ],
        hint: 'Put both pieces in a log, and count the sets of other pieces that still fit, with the empty one.',
        working: `These ${banned.length} hold both: ${banned.map((pattern) => `“${patternName(order, pattern)}”`).join(', ')}.`,
      },
    ],
  };
};
