/** The sets of instances, solved by the present build and by an earlier commit in turns: is anything lost? */

import type { Lab, Result } from '../www/api/types.ts';
import { input } from '../www/test/support/files.ts';
import { type Case, contradiction } from './cases.ts';
import { inTurns, RELEASE, releaseLab, secondsOf, type Turn } from './release.ts';
import { type InstanceSet, isProven, optionsFor, WARM_UP_SECONDS } from './solving.ts';
import type { Benchmark, Config } from './support.ts';
import { duration, figure, freshLab, geometricMean, matching, printTable, sample, sum, times } from './support.ts';

/** The least speed that a set may have, as a share of the release's. */
const LEAST_RATIO = 0.95;
/** Without the peers there is time for a larger sample, as long as a set has not taken this long. */
const SAMPLE_FACTOR = 4;
const SECONDS_PER_SET = 10;

/** What explains a change in speed, summed over a set. */
const COUNTS = ['iterations', 'nodes', 'pivots'] as const;

interface Pair {
  known: Case;
  ours: Turn<Result>;
  theirs: Turn<Result>;
}

/** The set's usual sample first, and then the instances that a larger one adds. */
function casesOf(name: string, set: InstanceSet, config: Config): { usual: Case[]; more: Case[] } {
  const all = config.match?.test(name) ? set.cases() : matching(set.cases(), config);
  const usual = sample(all, set.quick, config);
  return { usual, more: sample(all, SAMPLE_FACTOR * set.quick, config).filter((known) => !usual.includes(known)) };
}

async function solveSet(name: string, set: InstanceSet, config: Config): Promise<Pair[]> {
  const { usual, more } = casesOf(name, set, config);
  if (usual.length === 0) return [];
  const labs = { ours: await freshLab(), theirs: await releaseLab(config) };
  const options = optionsFor(set, config);
  const solve = (known: Case, timeLimit: number): Pair => {
    const files = input(known.path);
    const run = (lab: Lab) => (): Result => lab.solve(files, { ...known.options, ...options, timeLimit });
    const { ours, theirs } = inTurns(run(labs.ours), run(labs.theirs));
    const counted = (turn: Turn<Result>): Turn<Result> => ({ ...turn, seconds: secondsOf(turn, timeLimit) });
    return { known, ours: counted(ours), theirs: counted(theirs) };
  };
  solve(usual[0], WARM_UP_SECONDS);
  const deadline = performance.now() + 1000 * SECONDS_PER_SET;
  const pairs = usual.map((known) => solve(known, options.timeLimit));
  for (const known of more) if (performance.now() < deadline) pairs.push(solve(known, options.timeLimit));
  return pairs;
}

const ratioOf = ({ ours, theirs }: Pair): number => theirs.seconds / ours.seconds;
const meanRatio = (pairs: Pair[]): number => geometricMean(pairs.map(ratioOf));
const isLost = ({ ours, theirs }: Pair): boolean => isProven(theirs.value) && !isProven(ours.value);

function setRow(name: string, pairs: Pair[]): (string | number)[] {
  const side = (which: 'ours' | 'theirs'): (string | number)[] => [
    pairs.filter((pair) => isProven(pair[which].value)).length,
    duration(geometricMean(pairs.map((pair) => pair[which].seconds))),
  ];
  const [worst] = pairs.toSorted((a, b) => ratioOf(a) - ratioOf(b));
  const least = `${times(ratioOf(worst))} on ${worst.known.name}`;
  const counts = COUNTS.map((count) =>
    (['ours', 'theirs'] as const).map((which) => sum(pairs.map((pair) => pair[which].value[count]))).join(' / '),
  );
  return [name, pairs.length, ...side('ours'), ...side('theirs'), times(meanRatio(pairs)), least, ...counts];
}

function printUnproven(pairs: Pair[]): void {
  const cells = ({ value, seconds }: Turn<Result>): string[] => [
    `${value.status} ${figure(value.objective)}`,
    figure(value.bound),
    duration(seconds),
  ];
  const open = pairs.filter(({ ours, theirs }) => !isProven(ours.value) || !isProven(theirs.value));
  if (open.length === 0) return;
  printTable(
    ['not proven by both', 'now', 'bound', 'time', RELEASE, 'bound', 'time'],
    open.map(({ known, ours, theirs }) => [known.name, ...cells(ours), ...cells(theirs)]),
  );
}

function faults({ known, ours, theirs: { value: theirs } }: Pair): string[] {
  const optimum = known.proven ? known.best : theirs.status === 'optimal' ? theirs.objective : null;
  const fault = optimum === null ? null : contradiction(ours.value, optimum);
  return fault ? [`${known.name}: ${fault}`] : [];
}

export const againstRelease =
  (sets: Record<string, InstanceSet>): Benchmark =>
  async (config) => {
    const solved: { name: string; pairs: Pair[] }[] = [];
    for (const [name, set] of Object.entries(sets)) {
      const pairs = await solveSet(name, set, config);
      if (pairs.length > 0) solved.push({ name, pairs });
    }
    const all = solved.flatMap(({ pairs }) => pairs);
    console.log(
      'Geometric means of processor time. Runs under a second are repeated, and the fastest counts. A timeout counts as its limit.\n',
    );
    printTable(
      [
        'set',
        'instances',
        'proven now',
        'time',
        `by ${RELEASE}`,
        'time',
        'as fast',
        'at least',
        ...COUNTS.map((count) => `${count} now / then`),
      ],
      solved.map(({ name, pairs }) => setRow(name, pairs)),
    );
    printUnproven(all);

    const lost = all.filter(isLost).map(({ known }) => known.name);
    const verdicts = [
      { target: `no proof of ${RELEASE}'s lost`, found: lost.join(', ') || 'none lost', met: lost.length === 0 },
      ...solved.map(({ name, pairs }) => {
        const [least, ratio] = [sets[name].speedUp ?? LEAST_RATIO, meanRatio(pairs)];
        return { target: `${name} ${least}× as fast`, found: times(ratio), met: ratio >= least };
      }),
    ];
    return { verdicts, wrong: all.flatMap(faults) };
  };
