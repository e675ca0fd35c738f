/** Crew pairing where it is hard: dense and long timetables, proofs on hub weeks, and keeping to a time limit. */

import type { CrewInstance, Input, Lab, Listener, Options, Result } from '../www/api/types.ts';
import { example, input, published } from '../www/test/support/files.ts';
import { contradiction } from './cases.ts';
import { inTurns, RELEASE, releaseLab, secondsOf, type Turn } from './release.ts';
import { isProven, WARM_UP_SECONDS } from './solving.ts';
import type { Benchmark, Verdict } from './support.ts';
import { duration, figure, freshLab, geometricMean, limitOf, megabytesOf, memoryVerdict } from './support.ts';
import { matching, percent, printTable, sample, sum, timed, times } from './support.ts';

interface Timetable {
  path: string;
  options: Options;
}

interface LargeTimetable extends Timetable {
  /** The gap to reach, net of the penalties that no plan avoids, in `seconds.full`. */
  gap: number;
  seconds: { quick: number; full: number };
}

const WEEK: Timetable = { path: example('crew/week.csv'), options: { bases: ['HUB1', 'HUB2', 'HUB3'] } };

export const LARGE_TIMETABLES: Record<string, LargeTimetable> = {
  'roadef-a01': {
    path: published('crew/plain/roadef-a01.csv'),
    options: { bases: ['ORY', 'CDG'] },
    gap: 0.03,
    seconds: { quick: 30, full: 30 },
  },
  'gerad4-month': {
    path: published('crew/plain/gerad4-month.csv'),
    options: { bases: ['BASE1', 'BASE2', 'BASE3'] },
    gap: 0.003,
    seconds: { quick: 60, full: 60 },
  },
  'huawei-b': {
    path: published('crew/huawei/DataB_Flight.csv'),
    options: { bases: ['HOM', 'TGD'] },
    gap: 0.1,
    seconds: { quick: 60, full: 300 },
  },
};

const MAX_MEGABYTES = 1024;
/** How long after its time limit, or after Stop, a run may return. */
const MAX_LATE_SECONDS = 0.3;
const SHORT_LIMITS = [0.2, 1, 3];

function netGap(result: Result): number {
  const { objective, bound } = result;
  if (objective === null || bound === null) return Infinity;
  return (objective - bound) / (objective - result.unavoidablePenalty);
}

/** Crews are paid for every minute that they fly, so a bound of no more than this says nothing. */
function flyingTime({ legs, rules }: CrewInstance): number {
  return sum(legs.map((leg) => (leg.arrival - leg.departure) * (leg.crews ?? rules.crewsPerLeg)));
}

/** The time that `solve` spends before its limit starts to count: the least of two readings. */
function readingSeconds(lab: Lab, files: Input, options: Options): number {
  const read = (): number => timed(() => lab.read(files, options)).seconds;
  return Math.min(read(), read());
}

function lateVerdict(late: number): Verdict {
  const found = late > 0 ? `${duration(late)} late` : 'on time';
  return { target: `back within ${MAX_LATE_SECONDS} s of the limit`, found, met: late <= MAX_LATE_SECONDS };
}

export const largeTimetable =
  (timetable: LargeTimetable): Benchmark =>
  async (config) => {
    const lab = await freshLab();
    const files = input(timetable.path);
    const timeLimit = limitOf(timetable.seconds, config);
    const instance = lab.read(files, timetable.options).instance as CrewInstance;
    const reading = readingSeconds(lab, files, timetable.options);

    const start = performance.now();
    let [firstPlan, lastEvent, silence] = [Infinity, 0, 0];
    const watch: Listener = ({ type }) => {
      const now = (performance.now() - start) / 1000;
      if (type === 'incumbent') firstPlan = Math.min(firstPlan, now);
      silence = Math.max(silence, now - lastEvent);
      lastEvent = now;
    };
    const { value: result, seconds } = timed(() => lab.solve(files, { ...timetable.options, timeLimit }, watch));

    const [gap, flying, penalty] = [netGap(result), flyingTime(instance), result.unavoidablePenalty];
    console.log(`${instance.legs.length} legs, bases ${instance.bases.join(', ')}, in ${timeLimit} s.\n`);
    const cells = {
      objective: figure(result.objective),
      bound: figure(result.bound),
      'unavoidable penalties': figure(penalty),
      'flying time': figure(flying),
      'net gap': percent(gap),
      'first plan': firstPlan < Infinity ? duration(firstPlan) : 'none',
      'longest wait for an event': duration(silence),
    };
    printTable(Object.keys(cells), [Object.values(cells)]);

    // A miss under a shortened limit says nothing about the real one.
    const judged = (met: boolean): boolean | null => met || (timeLimit < timetable.seconds.full ? null : false);
    const netBound = (result.bound ?? 0) - penalty;
    const verdicts = [
      {
        target: `a net gap under ${100 * timetable.gap}% in ${timetable.seconds.full} s`,
        found: `${percent(gap)} in ${timeLimit} s`,
        met: judged(gap < timetable.gap),
      },
      {
        target: 'a net bound above the flying time',
        found: `${(netBound / flying).toFixed(3)} times it`,
        met: judged(netBound > flying),
      },
      lateVerdict(seconds - reading - timeLimit),
      memoryVerdict(megabytesOf(lab), MAX_MEGABYTES),
    ];
    return { verdicts, wrong: gap < 0 ? [`the bound ${result.bound} passes the plan's cost ${result.objective}`] : [] };
  };

/** Short limits fall while the network is being built or the first LP is being solved. */
export const timeLimits: Benchmark = async () => {
  const rows: { name: string; late: number[] }[] = [];
  for (const [name, { path, options }] of Object.entries({ week: WEEK, ...LARGE_TIMETABLES })) {
    const lab = await freshLab();
    const files = input(path);
    const reading = readingSeconds(lab, files, options);
    const lateness = (timeLimit: number): number =>
      timed(() => lab.solve(files, { ...options, timeLimit })).seconds - reading - timeLimit;
    rows.push({ name, late: SHORT_LIMITS.map(lateness) });
  }
  printTable(
    ['time past a limit of', ...SHORT_LIMITS.map((limit) => `${limit} s`)],
    rows.map(({ name, late }) => [name, ...late.map((seconds) => (seconds > 0 ? duration(seconds) : 'none'))]),
  );
  return { verdicts: [lateVerdict(Math.max(...rows.flatMap(({ late }) => late)))], wrong: [] };
};

export const WEEK_RECIPE = { problem: 'crew', hubs: 3, spokes: 12, aircraft: 8, days: 7 } as const;
/** The recipe gives week.csv itself at seed 4, so the others start after it. */
const FIRST_SEED = 5;
const GENERATED_WEEKS = 30;
const WEEKS_IN_QUICK_RUN = 7;
const WEEK_SECONDS = { quick: 20, full: 60 };
const WEEK_SPEED_UP = 2;

/** The example week and others of its kind. The release generates them, so that they stay the same. */
export const hubWeeks: Benchmark = async (config) => {
  const labs = { ours: await freshLab(), theirs: await releaseLab(config) };
  const generated = Array.from({ length: GENERATED_WEEKS }, (_, k) => ({
    name: `seed ${FIRST_SEED + k}`,
    files: JSON.stringify(labs.theirs.generate({ ...WEEK_RECIPE, seed: FIRST_SEED + k })) as Input,
  }));
  const all = [{ name: 'week.csv', files: input(WEEK.path) }, ...generated];
  const weeks = sample(matching(all, config), WEEKS_IN_QUICK_RUN, config);
  const solve = (files: Input, timeLimit: number): Record<keyof typeof labs, Turn<Result>> => {
    const run = (lab: Lab) => (): Result => lab.solve(files, { ...WEEK.options, timeLimit });
    return inTurns(run(labs.ours), run(labs.theirs));
  };
  solve(all[0].files, WARM_UP_SECONDS);

  const limit = limitOf(WEEK_SECONDS, config);
  const runs = weeks.map(({ name, files }) => {
    const { ours, theirs } = solve(files, limit);
    return { name, ours, theirs, ratio: secondsOf(theirs, limit) / secondsOf(ours, limit) };
  });
  const cells = (turn: Turn<Result>): string[] => [
    `${turn.value.status} ${figure(turn.value.objective)}`,
    duration(secondsOf(turn, limit)),
    `${turn.value.nodes}`,
    `${turn.value.pivots}`,
  ];
  console.log(`Processor time. Each run has ${limit} s, and a timeout counts as that.\n`);
  printTable(
    ['week', 'now', 'time', 'nodes', 'pivots', RELEASE, 'time', 'nodes', 'pivots', 'as fast'],
    runs.map(({ name, ours, theirs, ratio }) => [name, ...cells(ours), ...cells(theirs), times(ratio)]),
  );

  const ratio = geometricMean(runs.map((run) => run.ratio));
  const proofs = (side: keyof typeof labs): number => runs.filter((run) => isProven(run[side].value)).length;
  const judged = (met: boolean, side: keyof typeof labs): boolean | null =>
    met || (limit < WEEK_SECONDS.full && proofs(side) < runs.length ? null : false);
  const verdicts = [
    {
      target: 'all proven',
      found: `${proofs('ours')} of ${runs.length}; ${RELEASE} proves ${proofs('theirs')}`,
      met: judged(proofs('ours') === runs.length, 'ours'),
    },
    {
      target: `${WEEK_SPEED_UP}× as fast as ${RELEASE}`,
      found: times(ratio),
      met: judged(ratio >= WEEK_SPEED_UP, 'theirs'),
    },
  ];
  const wrong = runs.flatMap(({ name, ours, theirs }) =>
    [
      [ours, theirs],
      [theirs, ours],
    ].flatMap(([{ value: checked }, { value: proof }]) => {
      const fault = proof.status === 'optimal' && contradiction(checked, proof.objective!);
      return fault ? [`${name}, where the two builds disagree: ${fault}`] : [];
    }),
  );
  return { verdicts, wrong };
};
