import { num } from '../../words.ts';
import { orderGrid, randomOrder, type Setter } from '../exercise/question.ts';
import { fullPatterns, orderSubject, patternName, patternOf, roundUp } from '../kit/cutting.ts';
import { dot, fraction, products } from '../kit/numbers.ts';
import { wholeTrace } from '../kit/runs.ts';

export const exercise: Setter = async (engine, random) => {
  const stock = random(17, 32);
  const order = randomOrder(random, stock, 2, Math.ceil(stock / 5.5), Math.floor(stock / 2));
  const { rounds } = await wholeTrace(engine, orderSubject(order));
  if (rounds.length < 2) return null;

  const { duals, objective, best } = rounds[0];
  const pattern = patternOf(order, best!.column);
  const worth = 1 - best!.reducedCost;
  const maxLogs = roundUp(objective) + 2;
  const [farley, lagrangian] = [objective / worth, objective + maxLogs * (1 - worth)];
  const masterValue = { value: objective, why: 'That is u·b, the master’s value, which lies above the optimum.' };
  return {
    text: `Logs have length ${stock}. The table has the order, and the duals u of a restricted master.`,
    tables: [orderGrid(order, { Dual: duals })],
    parts: [
      {
        prompt: 'What is v, the worth of the best pattern at these duals?',
        answer: worth,
        mistakes: [
          { value: 1 - worth, why: 'That is its reduced cost, 1 − v.' },
          ...fullPatterns(order).map((other) => ({
            value: dot(other, duals),
            why: `That is the worth of “${patternName(order, other)}”, but another pattern is worth more.`,
          })),
        ],
        hint: `For each number of pieces of length ${order.lengths[0]}, fill the rest of the log with the other length.`,
        working: `The best pattern is “${patternName(order, pattern)}”, worth ${products(pattern, duals)} = ${fraction(worth)}.`,
      },
      {
        prompt: 'What is Farley’s bound? Do not round it to whole logs.',
        answer: farley,
        mistakes: [
          masterValue,
          { value: objective * worth, why: 'You multiplied by v. The duals have to shrink, so divide.' },
          {
            value: objective + 1 - worth,
            why: 'You added the reduced cost once, but many logs could be cut by that pattern.',
          },
        ],
        hint: 'Find what the order is worth at the duals, and divide by v.',
        working: `The order is worth ${products(order.demands, duals)} = ${fraction(objective)}. Divided by ${fraction(worth)}, that is ${num(farley)}.`,
      },
      {
        prompt: `It is known that K = ${maxLogs} logs are enough. What is the Lagrangian bound θ(u)?`,
        answer: lagrangian,
        mistakes: [
          masterValue,
          { value: objective - maxLogs * (1 - worth), why: 'The reduced cost is negative, so it lowers the bound.' },
          {
            value: objective + 1 - worth,
            why: 'The relaxed problem cuts all K logs by the best pattern, not just one.',
          },
          { value: farley, why: 'That is Farley’s bound, for which the duals are scaled. Leave them as they are.' },
        ],
        hint: 'Add K times the least reduced cost to what the order is worth.',
        working: `θ(u) = ${fraction(objective)} + ${maxLogs} × (1 − ${fraction(worth)}) = ${num(lagrangian)}, which is weaker than Farley’s bound.`,
      },
    ],
  };
};
