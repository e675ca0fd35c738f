/** Works each lesson's exercise from what the page shows, by brute force and with no code of the page's. */

export interface Shown {
  text: string;
  /** Each table's rows, without its heading. */
  tables: string[][][];
  prompts: string[];
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]) => sum(a.map((value, i) => value * b[i]));
const column = (table: string[][], i: number) => table.map((row) => numbers(row[i])[0]);
const quoted = (text: string) => /“(.*)”/.exec(text)![1];

function numbers(text: string): number[] {
  const found = [...text.replaceAll('−', '-').matchAll(/(-?\d+(?:\.\d+)?)(?:\/(\d+))?/g)];
  return found.map(([, numerator, denominator = 1]) => Number(numerator) / Number(denominator));
}

/** "2 × 5 + 3" as a count for each length. */
function pattern(name: string, lengths: number[]): number[] {
  const terms = name.split('+').map((term) => [1, ...numbers(term)].slice(-2));
  return lengths.map((length) => terms.find(([, cut]) => cut === length)?.[0] ?? 0);
}

/** Every way to fill `room`, with at most `most` of each size. */
function fillings(room: number, sizes: number[], most = Infinity): number[][] {
  if (sizes.length === 0) return [[]];
  const counts = Array.from({ length: Math.min(most, Math.floor(room / sizes[0])) + 1 }, (_, count) => count);
  return counts.flatMap((count) =>
    fillings(room - count * sizes[0], sizes.slice(1), most).map((rest) => [count, ...rest]),
  );
}

function cutList({ text, tables: [order, plan = []] }: Shown) {
  const [stock] = numbers(text);
  const [lengths, demands] = [column(order, 0), column(order, 1)];
  return {
    stock,
    lengths,
    demands,
    duals: column(order, order[0].length - 1),
    patterns: plan.map(([name]) => pattern(name, lengths)),
    logs: column(plan, 1),
    best: (prices: number[]) => fillings(stock, lengths).sort((a, b) => dot(b, prices) - dot(a, prices))[0],
  };
}

export const STUDENT: Record<number, (shown: Shown) => number[]> = {
  1(shown) {
    const { stock, lengths, demands, best } = cutList(shown);
    const duals = lengths.map((length) => 1 / Math.floor(stock / length));
    const last = numbers(shown.prompts[2]).filter((_, i) => i % 2 === 0);
    assertFeasible(dot(best(last), last));
    return [duals[lengths.indexOf(numbers(shown.prompts[0])[0])], 1 - dot(best(duals), duals), dot(demands, last)];
  },
  2(shown) {
    const { lengths, duals, logs, best } = cutList(shown);
    assertFeasible(dot(best(duals), duals));
    return [sum(logs.map(Math.ceil)), Math.ceil(sum(logs)), 1 - dot(pattern(quoted(shown.prompts[2]), lengths), duals)];
  },
  3(shown) {
    const { demands, duals, patterns, logs } = cutList(shown);
    const worth = dot(
      logs,
      patterns.map((each) => dot(each, duals)),
    );
    return [worth - dot(demands, duals), sum(logs) - worth, numbers(shown.prompts[2])[0] - dot(demands, duals)];
  },
  4(shown) {
    const { duals, best } = cutList(shown);
    const [w, worth] = [numbers(shown.text)[1], dot(best(duals), duals)];
    const price = (weight: number, value: number) => (1 - weight) * (1 - value) + weight * value;
    // The price is linear in each of the two, so two points give its zero.
    const zero = (at: (x: number) => number) => at(0) / (at(0) - at(1));
    return [zero((value) => price(w, value)), price(w, worth), zero((weight) => price(weight, worth))];
  },
  5({ tables: [legs] }) {
    const minutes = (clock: string) => dot(numbers(clock), [60, 1]);
    const cost = (flown: string[][]) =>
      Math.max(
        240,
        sum(flown.map((leg) => minutes(leg[3]) - minutes(leg[2]))),
        (minutes(flown.at(-1)![3]) - minutes(flown[0][2])) / 2,
      );
    const shared = legs.slice(2, 4);
    return [
      cost(legs.filter((leg) => !shared.includes(leg))),
      cost(shared) - sum(column(shared, 4)),
      sum(column(shared, 4)),
    ];
  },
  6({ text, tables: [jobs], prompts }) {
    const [, first, , second, value, firstDual, , secondDual] = numbers(text);
    const sets = [first, second].map((capacity, agent) => fillings(capacity, column(jobs, 2 + 2 * agent), 1));
    const least = [firstDual, secondDual].map(
      (dual, agent) =>
        Math.min(...sets[agent].map((set) => dot(set, column(jobs, 1 + 2 * agent)) - dot(set, column(jobs, 5)))) - dual,
    );
    return [sets[0].length - 1, least[numbers(prompts[1])[0] - 1], value + sum(least)];
  },
  7(shown) {
    const { demands, duals, best } = cutList(shown);
    const [worth, value] = [dot(best(duals), duals), dot(demands, duals)];
    return [worth, value / worth, value + numbers(shown.prompts[2])[0] * (1 - worth)];
  },
  8(shown) {
    const { lengths, duals, best } = cutList(shown);
    const alpha = numbers(shown.text)[1];
    const prices = column(shown.tables[0], 2).map((centre, i) => alpha * centre + (1 - alpha) * duals[i]);
    return [
      prices[lengths.indexOf(numbers(shown.prompts[0])[0])],
      dot(best(prices), prices),
      1 - dot(best(prices), duals),
    ];
  },
  9({ text, tables: [plan] }) {
    const [stock, ...rest] = numbers(text);
    const [lengths, pair] = [rest.slice(0, -2), rest.slice(-2)];
    const holding = (pieces: number) => plan.filter(([name]) => sum(pattern(name, pair)) === pieces);
    const others = lengths.filter((length) => !pair.includes(length));
    return [sum(column(holding(2), 1)), holding(1).length, fillings(stock - sum(pair), others, 1).length];
  },
  10({ text, prompts }) {
    const [items, size, capacity] = numbers(text);
    const [, steps, first, second] = numbers(prompts[2]);
    return [items / Math.floor(capacity / size), (items * size) / capacity, (first + steps * second) / (1 + steps)];
  },
};

function assertFeasible(bestWorth: number) {
  if (bestWorth > 1 + 1e-9) throw new Error(`a pattern is worth ${bestWorth} at what are said to be the last duals`);
}
