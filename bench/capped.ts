/** Small daily timetables whose bases are capped, beside HiGHS over all their pairings. Caps make the LP bound weak. */

import type { Result } from '../www/api/types.ts';
import { contradiction } from './cases.ts';
import { solveWith, theHighs } from './peer/highs.ts';
import { inTurns, secondsOf } from './release.ts';
import { isProven, LIMIT } from './solving.ts';
import type { Benchmark } from './support.ts';
import { dice, duration, figure, freshLab, geometricMean, limitOf, matching } from './support.ts';
import { printTable, sample, sum, times } from './support.ts';

const TIMETABLES = 100;
const IN_QUICK_RUN = 25;
const MOST_LEGS = 12;
const SLOWEST_SHOWN = 8;
const DAY = 1440;
const AIRPORTS = ['AAA', 'BBB', 'CCC', 'DDD'];

/** A few aircraft, each on a tour that ends where it began. Every base may fly only a part of what is needed. */
export function cappedTimetable(seed: number): string {
  const roll = dice(seed);
  const pick = <T>(choices: T[]): T => choices[roll(0, choices.length - 1)];
  const airports = AIRPORTS.slice(0, roll(3, 4));
  const legs = [];
  for (let left = roll(6, MOST_LEGS); left >= 2;) {
    const home = pick(airports);
    let [from, clock] = [home, 30 * roll(10, 34)];
    for (let stops = Math.min(left, roll(2, 4)); stops > 0; stops--, left--) {
      const away = airports.filter((airport) => airport !== from && (stops > 2 || airport !== home));
      const to = stops === 1 ? home : pick(away);
      const [departure, minutes] = [clock % DAY, 30 * roll(2, 6)];
      legs.push({
        id: `L${legs.length}`,
        from,
        to,
        departure,
        arrival: departure + minutes,
        crews: pick([1, 1, 1, 1, 1, 2, 3]),
      });
      [from, clock] = [to, clock + minutes + 30 * roll(1, 5)];
    }
  }
  const bases = [...new Set(legs.map(({ from }) => from))].slice(0, roll(1, 3));
  const needed = sum(legs.map(({ departure, arrival, crews }) => (arrival - departure) * crews));
  const rules = {
    debriefing: pick([0, 0, 30]),
    elapsedPayFactor: pick([0, 0.5, 0.5]),
    baseCaps: Object.fromEntries(bases.map((base) => [base, roll(0, Math.round((1.5 * needed) / bases.length))])),
    deadheadCapShare: pick([1, 1, 0.5, 0]),
  };
  return JSON.stringify({ format: 'colgen-lab/instance', version: 1, problem: 'crew', legs, bases, rules });
}

export const cappedTimetables: Benchmark = async (config) => {
  const [lab, highs] = [await freshLab(), await theHighs()];
  const timeLimit = limitOf(LIMIT, config);
  const all = Array.from({ length: TIMETABLES }, (_, seed) => ({ name: `seed ${seed}`, file: cappedTimetable(seed) }));
  const runs = sample(matching(all, config), IN_QUICK_RUN, config).map(({ name, file }) => {
    const { instance } = lab.read(file);
    const { ours, theirs } = inTurns(
      (): Result => lab.solve(file, { timeLimit }),
      () => solveWith(highs, instance, timeLimit),
    );
    const seconds = secondsOf(ours, timeLimit);
    return { name, result: ours.value, seconds, peer: theirs, ratio: theirs.seconds / seconds };
  });

  const slowest = runs.toSorted((a, b) => a.ratio - b.ratio);
  const shown = slowest.filter(({ result }, place) => place < SLOWEST_SHOWN || !isProven(result));
  console.log(`Processor time; that of HiGHS includes listing the pairings. Each run has ${timeLimit} s.`);
  console.log(`Of ${runs.length} timetables: those where we compare worst, and those that are not proven.\n`);
  printTable(
    ['timetable', 'ours', 'bound', 'nodes', 'time', 'HiGHS', 'time', 'as fast'],
    shown.map(({ name, result, seconds, peer, ratio }) => [
      name,
      `${result.status} ${figure(result.objective)}`,
      figure(result.bound),
      result.nodes,
      duration(seconds),
      `${peer.value.end} ${figure(peer.value.objective)}`,
      duration(peer.seconds),
      times(ratio),
    ]),
  );

  const proofs = runs.filter(({ result }) => isProven(result)).length;
  const mean = geometricMean(runs.map(({ ratio }) => ratio));
  const inAll = sum(runs.map(({ peer }) => peer.seconds)) / sum(runs.map(({ seconds }) => seconds));
  const verdicts = [
    { target: 'all proven', found: `${proofs} of ${runs.length}`, met: proofs === runs.length },
    {
      target: 'faster than HiGHS',
      found: `${times(mean)} in the geometric mean, ${times(inAll)} in total; slower on ${runs.filter(({ ratio }) => ratio < 1).length}`,
      met: mean > 1 && inAll > 1,
    },
  ];
  const wrong = runs.flatMap(({ name, result, peer: { value: peer } }) => {
    const fault = peer.end === 'proven' && contradiction(result, peer.objective!);
    return fault ? [`capped timetable, ${name}: ${fault} by HiGHS`] : [];
  });
  return { verdicts, wrong };
};
