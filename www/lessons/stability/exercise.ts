import { num } from '../../words.ts';
import { handy, orderGrid, randomOrder, type Setter } from '../exercise/question.ts';
import { dualWords, fullPatterns, orderSubject, patternName, type Pattern } from '../kit/cutting.ts';
import { dot, fraction, products } from '../kit/numbers.ts';
import { wholeTrace } from '../kit/runs.ts';

const ALPHAS = [0.25, 0.75];
/** Less than this cannot be told apart in an answer of two decimals. */
const CLEAR = 0.02;

export const exercise: Setter = async (engine, random) => {
  const stock = random(14, 26);
  const order = randomOrder(random, stock, 3, Math.ceil(stock / 4.5), Math.floor(0.7 * stock));
  const { rounds } = await wholeTrace(engine, orderSubject(order));
  if (rounds.length < 3) return null;
  // The first round's duals, scaled as for Farley's bound, are the centre in the second.
  const centre = rounds[0].duals.map((dual) => dual / (1 - rounds[0].best!.reducedCost));
  const { duals } = rounds[1];
  const alpha = ALPHAS[random(0, ALPHAS.length - 1)];
  const mix = (share: number): number[] => duals.map((dual, i) => share * centre[i] + (1 - share) * dual);
  const multipliers = mix(alpha);
  const [best, ...others] = fullPatterns(order).sort((a, b) => dot(b, multipliers) - dot(a, multipliers));
  const row = duals.findIndex((dual, i) => Math.abs(dual - centre[i]) > 4 * CLEAR);
  if (row < 0 || !handy([...centre, ...duals]) || dot(best, multipliers) - dot(others[0], multipliers) < CLEAR)
    return null;

  const named = (pattern: Pattern): string => `“${patternName(order, pattern)}”`;
  const reducedCost = 1 - dot(best, duals);
  return {
    text: `Logs have length ${stock}. Pricing is smoothed with α = ${fraction(alpha)}, between the centre and the master’s duals.`,
    tables: [orderGrid(order, { Centre: centre, Dual: duals })],
    parts: [
      {
        prompt: `What multiplier does pricing get for length ${order.lengths[row]}?`,
        answer: multipliers[row],
        mistakes: [
          { value: mix(1 - alpha)[row], why: 'You swapped the weights. α is the weight on the centre.' },
          { value: mix(0.5)[row], why: 'That is halfway. Weigh the two by α and 1 − α.' },
        ],
        hint: 'Take α times the centre, and 1 − α times the dual.',
        working: `${fraction(alpha)} × ${fraction(centre[row])} + ${fraction(1 - alpha)} × ${fraction(duals[row])} = ${fraction(multipliers[row])}.`,
      },
      {
        prompt: 'What is the best pattern worth at the smoothed multipliers?',
        answer: dot(best, multipliers),
        mistakes: [
          {
            value: 1 - rounds[1].best!.reducedCost,
            why: 'That is the best worth at the master’s duals. Use the smoothed multipliers.',
          },
          ...others.map((pattern) => ({
            value: dot(pattern, multipliers),
            why: `That is the worth of ${named(pattern)}, but another pattern is worth more.`,
          })),
        ],
        hint: 'Smooth all three multipliers, and then fill a log with the pieces that are worth most.',
        working: `The multipliers are ${dualWords(order, multipliers)}. The best pattern is ${named(best)}, worth ${num(dot(best, multipliers))}.`,
      },
      {
        prompt: 'What is that pattern’s reduced cost in the master? It decides whether this is a misprice.',
        answer: reducedCost,
        mistakes: [
          {
            value: 1 - dot(best, multipliers),
            why: 'That is at the smoothed multipliers. The master judges a column by its own duals.',
          },
          {
            value: dot(best, duals),
            why: 'That is its worth at the master’s duals. Subtract it from the cost of a log.',
          },
        ],
        hint: 'Take 1 less its worth at the master’s own duals.',
        working: `1 − (${products(best, duals)}) = ${fraction(reducedCost)}. ${reducedCost < -1e-9 ? 'That is negative, so the pattern is added.' : 'That is not negative, so this is a misprice.'}`,
      },
    ],
  };
};
