/** Sweeps of crew weeks: the published ones to the optimum, and generated ones to within a tolerance. */

import type { Lab } from '../../www/api/types.ts';
import { input } from '../../www/test/support/files.ts';
import { type Case, known } from '../cases.ts';
import { WEEK_RECIPE } from '../crew.ts';
import { inTurns, RELEASE, releaseLab, secondsOf } from '../release.ts';
import type { Benchmark, Config } from '../support.ts';
import { duration, freshLab, geometricMean, limitOf, megabytesOf, memoryVerdict } from '../support.ts';
import { printTable, sample, share, sum, timed, times } from '../support.ts';
import { faults, MAX_MEGABYTES, sweepOf, warmUp } from './run.ts';

const LEAST_SHARE = 0.9;
const SPEED_UP = 3;
const TOLERANCE = 0.005;
/** The runs that are timed beside the release's. */
const TIMED_VALUES = [0, 0.125, 0.25, 0.375, 0.5];
/** The release's runs may never arrive. One that meets this limit counts as having arrived then. */
const RELEASE_SECONDS = { quick: 30, full: 300 };
const GENERATED_WEEKS = 10;

/** How many times as fast as the release a run gets to the optimum, at some values of w. Null if it never does. */
function speedUps(ours: Lab, theirs: Lab, { path, options, best }: Case, config: Config): (number | null)[] {
  const timeLimit = limitOf(RELEASE_SECONDS, config);
  const common = {
    ...options,
    method: 'branch-and-price',
    reference: { optimum: best, proven: true, lpBound: null },
  } as const;
  return sample(TIMED_VALUES, 2, { ...config, count: undefined }).map((w) => {
    const turns = inTurns(
      () => ours.sweep(input(path), { ...common, values: [w] }).points[0],
      () => theirs.solve(input(path), { ...common, w, timeLimit }),
    );
    return turns.ours.value.arrival === null ? null : secondsOf(turns.theirs, timeLimit) / turns.ours.seconds;
  });
}

export const publishedWeeks: Benchmark = async (config) => {
  const [ours, theirs] = [warmUp(await freshLab()), warmUp(await releaseLab(config))];
  const weeks = sample(known('crew', /gerad[123]-week/), 3, config).map((known) => {
    const { value: sweep, seconds } = timed(() => sweepOf(ours, known));
    const reached = sum(sweep.means.map((at) => at.reached));
    return { known, sweep, seconds, reached, ratios: speedUps(ours, theirs, known, config) };
  });
  console.log(`A run is timed beside ${RELEASE}'s, which has no limit on work, by processor time.\n`);
  printTable(
    ['week', 'runs at the optimum', 'a sweep', `a run, as fast as in ${RELEASE}`],
    weeks.map(({ known, sweep, seconds, reached, ratios }) => [
      known.name,
      `${reached} of ${sweep.points.length}`,
      duration(seconds),
      ratios.map((ratio) => (ratio === null ? 'does not arrive' : times(ratio))).join(', '),
    ]),
  );
  const least = Math.min(...weeks.map(({ reached, sweep }) => reached / sweep.points.length));
  const ratio = geometricMean(weeks.flatMap(({ ratios }) => ratios.filter((each) => each !== null)));
  const verdicts = [
    {
      target: `${share(LEAST_SHARE, 1)} of each week's runs at the optimum`,
      found: `${share(least, 1)} at worst`,
      met: least >= LEAST_SHARE,
    },
    { target: `a run ${SPEED_UP}× as fast as in ${RELEASE}`, found: times(ratio), met: ratio >= SPEED_UP },
    memoryVerdict(megabytesOf(ours), MAX_MEGABYTES),
  ];
  return { verdicts, wrong: weeks.flatMap(faults) };
};

export const generatedWeeks: Benchmark = async (config) => {
  const lab = await freshLab();
  const seeds = Array.from({ length: GENERATED_WEEKS }, (_, k) => k + 1);
  const weeks = sample(seeds, 2, config).map((seed) => {
    const week = JSON.stringify(lab.generate({ ...WEEK_RECIPE, seed }));
    const { value: sweep, seconds } = timed(() => lab.sweep(week, { tolerance: TOLERANCE }));
    return { seed, sweep, seconds, reached: sum(sweep.means.map((at) => at.reached)) };
  });
  const within = `within ${100 * TOLERANCE}%`;
  printTable(
    ['seed', 'measured against', `runs ${within}`, 'a sweep'],
    weeks.map(({ seed, sweep, seconds, reached }) => [
      seed,
      sweep.proven ? 'the optimum' : 'the best found',
      `${reached} of ${sweep.points.length}`,
      duration(seconds),
    ]),
  );
  const found = sum(weeks.map(({ reached }) => reached)) / sum(weeks.map(({ sweep }) => sweep.points.length));
  const verdicts = [
    { target: `${share(LEAST_SHARE, 1)} of runs ${within}`, found: share(found, 1), met: found >= LEAST_SHARE },
    memoryVerdict(megabytesOf(lab), MAX_MEGABYTES),
  ];
  return { verdicts, wrong: [] };
};
