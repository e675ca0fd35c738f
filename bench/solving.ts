/** Solves a set of instances, beside the peer if the set has one, and judges the runs by the set's targets. */

import type { Lab, Options, Result } from '../www/api/types.ts';
import { input } from '../www/test/support/files.ts';
import { type Case, contradiction, excess } from './cases.ts';
import { type PeerRun, solveWithPeer } from './peer/highs.ts';
import type { Benchmark, Config, Verdict } from './support.ts';
import { duration, freshLab, geometricMean, mean, memoryVerdict, percent } from './support.ts';
import { printTable, sample, timed, times } from './support.ts';

export interface Run {
  known: Case;
  result: Result;
  /** Reading included. */
  seconds: number;
  peer?: PeerRun;
}

export type Target = (runs: Run[], config: Config) => Verdict;

export interface InstanceSet {
  cases: () => Case[];
  /** How many of them a quick run takes. */
  quick: number;
  options?: Options;
  /** The instances on which HiGHS runs too. */
  peer?: RegExp;
  /** In MB; 512 by default. */
  memory?: number;
  targets: Target[];
}

const LIMIT = { full: 60, quick: 5 };

/** A miss under the short limit of a quick run says nothing about the real one. */
const unlessCut = (met: boolean, runs: Run[], { full }: Config): boolean | null =>
  met || (!full && runs.some(({ result }) => result.limit === 'time') ? null : false);

const among = (runs: Run[], only?: RegExp): Run[] => runs.filter(({ known }) => only?.test(known.name) ?? true);

/** All of them proven, or `least` of the whole set. */
export const proven =
  ({ least, only }: { least?: number; only?: RegExp } = {}): Target =>
  (all, config) => {
    const runs = among(all, only);
    const count = runs.filter(({ result }) => ['optimal', 'infeasible'].includes(result.status)).length;
    const met = count >= Math.min(least ?? Infinity, runs.length);
    const target = `${only?.source ?? least ?? 'all'} proven`;
    return { target, found: `${count} of ${runs.length}`, met: unlessCut(met, runs, config) };
  };

export const faster =
  (factor: number): Target =>
  (runs) => {
    const target = `${factor}× faster than HiGHS`;
    const pairs = runs.flatMap(({ seconds, peer }) => (peer ? [{ seconds, peer }] : []));
    if (!pairs.length) return { target, found: 'HiGHS was not run', met: null };
    const ratio = geometricMean(pairs.map(({ seconds, peer }) => peer.seconds / seconds));
    const cut = pairs.filter(({ peer }) => peer.end !== 'proven').length;
    const found = `${times(ratio)} on ${pairs.length}${cut ? `; HiGHS failed on ${cut}` : ''}`;
    // Under a limit shorter than ours, HiGHS's failures only bound the ratio from below.
    const unfair = pairs.some(({ peer }) => peer.end !== 'proven' && peer.seconds < LIMIT.full);
    return { target, found, met: ratio >= factor || (unfair ? null : false) };
  };

function relativeExcess({ known, result }: Run): number {
  const reference = known.best ?? result.bound;
  return result.objective === null || !reference ? Infinity : excess(result, result.objective, reference) / reference;
}

export const within =
  (fraction: number, which: 'each' | 'mean' = 'each'): Target =>
  (runs, config) => {
    const excesses = runs.map(relativeExcess);
    const figure = which === 'each' ? Math.max(...excesses) : mean(excesses);
    return {
      target: `${which} within ${fraction * 100}% of the best known`,
      found: percent(figure) + (which === 'each' ? ' at worst' : ''),
      met: unlessCut(figure <= fraction, runs, config),
    };
  };

export const lpBounds: Target = (all, config) => {
  const runs = all.filter(({ known }) => known.lpBound !== null);
  const count = runs.filter((run) => run.result.lpBound !== null && !wrongLpBound(run)).length;
  const met = unlessCut(count === runs.length, runs, config);
  return { target: 'the known LP bounds', found: `${count} of ${runs.length}`, met };
};

function wrongLpBound({ known, result }: Run): string | null {
  // Under the other methods the patterns may be capped by demand, which gives another LP.
  if (result.method !== 'root' || known.lpBound === null || result.lpBound === null) return null;
  return Math.abs(result.lpBound - known.lpBound) > 2e-3 ? `LP bound ${result.lpBound}, not ${known.lpBound}` : null;
}

function faults(run: Run): string[] {
  const { known, result, peer } = run;
  const peerOptimum = peer?.end === 'proven' ? peer.objective : null;
  const byPeer = peerOptimum === null ? null : contradiction(result, peerOptimum);
  const found = [
    known.proven && known.best !== null ? contradiction(result, known.best) : null,
    byPeer && `${byPeer} by HiGHS`,
    wrongLpBound(run),
  ];
  return found.flatMap((fault) => (fault ? [`${known.name}: ${fault}`] : []));
}

async function runCase(lab: Lab, known: Case, options: Options, peerLimit: number | null): Promise<Run> {
  const files = input(known.path);
  const { value: result, seconds } = timed(() => lab.solve(files, { ...known.options, ...options }));
  if (peerLimit === null) return { known, result, seconds };
  return { known, result, seconds, peer: await solveWithPeer(lab.read(files, known.options).instance, peerLimit) };
}

function printRuns(runs: Run[]): void {
  const round = (value: number | null): string => (value === null ? '' : String(Number(value.toFixed(2))));
  const row = ({ known, result, seconds, peer }: Run): string[] => [
    known.name,
    round(known.best) + (known.proven || known.best === null ? '' : ' (unproven)'),
    round(result.objective),
    round(result.bound),
    result.status,
    duration(seconds),
    peer ? duration(peer.seconds) + (peer.end === 'proven' ? '' : ` (${peer.end})`) : '',
    peer ? times(peer.seconds / seconds) : '',
  ];
  // Of a long set, only the runs that say most.
  const slowest = runs.toSorted((a, b) => b.seconds - a.seconds).slice(0, 5);
  const notable = (run: Run): boolean => slowest.includes(run) || Math.abs(relativeExcess(run)) > 1e-9;
  const shown = runs.length <= 30 ? runs : runs.filter((run) => notable(run) || run.result.limit);
  if (shown !== runs) console.log(`Of ${runs.length} runs: the five slowest, and those cut short or off the best.\n`);
  printTable(['instance', 'best known', 'objective', 'bound', 'status', 'time', 'HiGHS', 'ratio'], shown.map(row));
  const peers = runs.flatMap(({ peer }) => (peer ? [peer.seconds] : []));
  const peerMean = peers.length ? `; HiGHS ${duration(geometricMean(peers))} on ${peers.length}` : '';
  console.log(`Geometric mean time: ${duration(geometricMean(runs.map(({ seconds }) => seconds)))}${peerMean}.\n`);
}

export const solving =
  (set: InstanceSet): Benchmark =>
  async (config) => {
    const lab = await freshLab();
    const cases = sample(set.cases(), set.quick, config);
    const options = { timeLimit: config.full ? LIMIT.full : LIMIT.quick, ...set.options };
    const runs: Run[] = [];
    // Both solvers are compiled as they run, so the first run of each is not counted.
    await runCase(lab, cases[0], { ...options, timeLimit: 0.3 }, set.peer && config.peerEvery ? 0.3 : null);
    for (const [position, known] of cases.entries()) {
      const withPeer = set.peer?.test(known.name) && position % config.peerEvery === 0;
      runs.push(await runCase(lab, known, options, withPeer ? config.peerLimit : null));
    }
    printRuns(runs);
    const verdicts = [...set.targets.map((target) => target(runs, config)), memoryVerdict(lab, set.memory ?? 512)];
    return { verdicts, wrong: runs.flatMap(faults) };
  };
