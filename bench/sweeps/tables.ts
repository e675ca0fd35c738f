/** The page's main job: a sweep of 21 values of w by branch-and-price, beside HiGHS. */

import { input } from '../../www/test/support/files.ts';
import { type Case, known, unknown } from '../cases.ts';
import { type PeerRun, solveWithPeer } from '../peer/highs.ts';
import { warmUpPeers } from '../peer/peers.ts';
import { LIMIT } from '../solving.ts';
import type { Benchmark, Config, Verdict } from '../support.ts';
import { duration, freshLab, geometricMean, memoryVerdict, printTable, share } from '../support.ts';
import { faults, MAX_MEGABYTES, pointsOf, sweepSets } from './run.ts';
import type { SweepSet, SweptFile, SweptSet } from './run.ts';
import { printWeightTables } from './weight.ts';

const CUTGEN_TYPES = Array.from({ length: 18 }, (_, k) => `type${String(k + 1).padStart(2, '0')}`);

/** No optima are published for type 6. */
function cutgen(type: string): Case[] {
  const cases = known('cutting', new RegExp(type));
  return cases.length > 0 ? cases : unknown(`cutting/cutgen/${type}/`);
}

const USUAL_SETS: Record<string, SweepSet> = {
  'gap1–12': { cases: () => known('gap', /^orlib\/gap\d+\./), quick: 12 },
  ...Object.fromEntries(CUTGEN_TYPES.map((type) => [`CUTGEN ${type}`, { cases: () => cutgen(type), quick: 3 }])),
  fiber: { cases: () => unknown('cutting/fiber/'), quick: 5 },
  Falkenauer: { cases: () => known('cutting', /csp\/falkenauer/), quick: 8 },
};

const yagiura = (type: string) => (): Case[] => known('gap', new RegExp(`^yagiura/${type}\\d\\d[12]00$`));

const HARD_SETS: Record<string, SweepSet> = {
  'Yagiura C': { cases: yagiura('c'), quick: 2 },
  'Yagiura D': { cases: yagiura('d'), quick: 2 },
  'Yagiura E': { cases: yagiura('e'), quick: 2 },
  Wäscher: { cases: () => known('cutting', /waescher/), quick: 3 },
  Hard28: { cases: () => known('cutting', /csp\/hard28/), quick: 3 },
};

const LEAST_SHARE_AT_OPTIMUM = 0.99;

type Point = SweptFile['sweep']['points'][number];
const hasLp = (point: Point): boolean => point.iterationsToLp !== null;
const hasSolution = (point: Point): boolean => point.objective !== null;
const atOptimum = (point: Point): boolean => point.iterationsToOptimum !== null;

function shareOf(files: SweptFile[], test: (point: Point) => boolean): number {
  const points = pointsOf(files);
  return points.filter(test).length / points.length;
}

const SET_HEADER = ['set', 'files', 'LP optimum', 'a solution', 'the optimum', 'a sweep', 'slowest', 'memory so far'];
const meanSeconds = (runs: { seconds: number }[]): number => geometricMean(runs.map(({ seconds }) => seconds));

function setRow({ name, files, megabytes }: SweptSet): (string | number)[] {
  const shares = [hasLp, hasSolution, atOptimum].map((test) => share(shareOf(files, test), 1));
  const slowest = Math.max(...files.map(({ seconds }) => seconds));
  return [name, files.length, ...shares, duration(meanSeconds(files)), duration(slowest), `${megabytes} MB`];
}

/** Every set is held to the share by itself. */
function shareVerdict(sets: SweptSet[], what: string, test: (point: Point) => boolean, least: number): Verdict {
  const [worst] = sets.toSorted((a, b) => shareOf(a.files, test) - shareOf(b.files, test));
  const [lowest, overall] = [worst.files, sets.flatMap(({ files }) => files)].map((files) => shareOf(files, test));
  const found = share(overall, 1) + (lowest < 1 ? `; ${share(lowest, 1)} on ${worst.name}` : '');
  return { target: `${what} at ${100 * least}% of each set's points`, found, met: lowest >= least };
}

const memoryOf = (sets: SweptSet[]): Verdict => memoryVerdict(sets.at(-1)!.megabytes, MAX_MEGABYTES);
const faultsOf = (sets: SweptSet[]): string[] => sets.flatMap(({ files }) => files.flatMap(faults));

/** A timeout counts as the limit, so HiGHS gets at least twice the sweep's time: enough to tell which is sooner. */
async function highsOn({ files }: SweptSet, { peerLimit }: Config): Promise<PeerRun[]> {
  const lab = await freshLab();
  await warmUpPeers(lab, ['HiGHS']);
  const runs: PeerRun[] = [];
  for (const { known, seconds } of files) {
    const { instance } = lab.read(input(known.path), known.options);
    runs.push(await solveWithPeer(instance, Math.max(peerLimit, Math.min(2 * seconds, LIMIT.full))));
  }
  return runs;
}

export const usualSweeps: Benchmark = async (config) => {
  const sets = await sweepSets(USUAL_SETS, config);
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for (const set of sets) {
    const runs = await highsOn(set, config);
    const unproven = runs.filter(({ end }) => end !== 'proven').length;
    const ratio = meanSeconds(set.files) / meanSeconds(runs);
    const peer = duration(meanSeconds(runs)) + (unproven > 0 ? `; ${unproven} not proven` : '');
    rows.push([...setRow(set), peer, ratio.toFixed(2)]);
    ratios.push(ratio);
  }
  console.log(
    `Shares of the points, and geometric mean times. HiGHS has ${config.peerLimit} s or twice the sweep's time.\n`,
  );
  printTable([...SET_HEADER, 'HiGHS, once', 'a sweep in solves by HiGHS'], rows);
  printWeightTables(sets);
  const ratio = geometricMean(ratios);
  const verdicts = [
    shareVerdict(sets, 'the optimum', atOptimum, LEAST_SHARE_AT_OPTIMUM),
    { target: 'a sweep in less than one solve by HiGHS', found: `${ratio.toFixed(2)} solves`, met: ratio < 1 },
    memoryOf(sets),
  ];
  return { verdicts, wrong: faultsOf(sets) };
};

export const hardSweeps: Benchmark = async (config) => {
  const sets = await sweepSets(HARD_SETS, config);
  console.log('Shares of the points, and geometric mean times. Only a proven optimum counts.\n');
  printTable(SET_HEADER, sets.map(setRow));
  printWeightTables(sets);
  const verdicts = [
    shareVerdict(sets, 'the LP optimum', hasLp, 1),
    shareVerdict(sets, 'a solution', hasSolution, 1),
    memoryOf(sets),
  ];
  return { verdicts, wrong: faultsOf(sets) };
};
