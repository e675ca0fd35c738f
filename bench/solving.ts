/** Solves a set of instances, beside the peers if the set has them, and judges the runs by the set's targets. */

import type { Lab, Options, Result } from '../www/api/types.ts';
import { input } from '../www/test/support/files.ts';
import { type Case, contradiction, excess } from './cases.ts';
import type { PeerRun } from './peer/highs.ts';
import { type Peer, type PeerRuns, PEERS, solveWithPeers, warmUpPeers } from './peer/peers.ts';
import type { Benchmark, Config, Verdict } from './support.ts';
import {
  duration,
  figure,
  freshLab,
  geometricMean,
  limitOf,
  mean,
  megabytesOf,
  memoryVerdict,
  percent,
} from './support.ts';
import { printTable, sample, timed, times } from './support.ts';

export interface Run {
  known: Case;
  result: Result;
  /** Reading included. */
  seconds: number;
  peers: PeerRuns;
}

export type Target = (runs: Run[], config: Config) => Verdict;

export interface InstanceSet {
  cases: () => Case[];
  /** How many of them a quick run takes. */
  quick: number;
  /** Seconds for each of them in a quick run, if not the usual. */
  quickLimit?: number;
  options?: Options;
  /** The instances on which the peers run too. */
  peer?: RegExp;
  /** In MB; 512 by default. */
  memory?: number;
  /** How many times as fast as the release it should be, if more is asked than to keep up. */
  speedUp?: number;
  targets: Target[];
}

export const LIMIT = { full: 60, quick: 5 };
export const WARM_UP_SECONDS = 0.3;

export const isProven = ({ status }: Result): boolean => status === 'optimal' || status === 'infeasible';

/** A miss under the short limit of a quick run says nothing about the real one. */
const unlessCut = (met: boolean, runs: Run[], config: Config): boolean | null =>
  met || (limitOf(LIMIT, config) < LIMIT.full && runs.some(({ result }) => result.limit === 'time') ? null : false);

const among = (runs: Run[], only?: RegExp): Run[] => runs.filter(({ known }) => only?.test(known.name) ?? true);

/** All of them proven, or `least` of the whole set. */
export const proven =
  ({ least, only }: { least?: number; only?: RegExp } = {}): Target =>
  (all, config) => {
    const runs = among(all, only);
    const count = runs.filter(({ result }) => isProven(result)).length;
    const met = count >= Math.min(least ?? Infinity, runs.length);
    const target = `${only?.source ?? least ?? 'all'} proven`;
    return { target, found: `${count} of ${runs.length}`, met: unlessCut(met, runs, config) };
  };

export const faster =
  (factor: number): Target =>
  (runs) => {
    const target = `${factor}× faster than HiGHS`;
    const pairs = runs.flatMap(({ seconds, peers: { HiGHS: peer } }) => (peer ? [{ seconds, peer }] : []));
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
    const measure = which === 'each' ? Math.max(...excesses) : mean(excesses);
    return {
      target: `${which} within ${fraction * 100}% of the best known`,
      found: percent(measure) + (which === 'each' ? ' at worst' : ''),
      met: unlessCut(measure <= fraction, runs, config),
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
  const { known, result, peers } = run;
  const found = [known.proven && known.best !== null ? contradiction(result, known.best) : null, wrongLpBound(run)];
  for (const [peer, { end, objective }] of Object.entries(peers)) {
    const fault = end === 'proven' && objective !== null && contradiction(result, objective);
    if (fault) found.push(`${fault} by ${peer}`);
  }
  return found.flatMap((fault) => (fault ? [`${known.name}: ${fault}`] : []));
}

async function runCase(lab: Lab, known: Case, options: Options, peers: Peer[], peerLimit: number): Promise<Run> {
  const files = input(known.path);
  const { value: result, seconds } = timed(() => lab.solve(files, { ...known.options, ...options }));
  if (peers.length === 0) return { known, result, seconds, peers: {} };
  const { instance } = lab.read(files, known.options);
  return { known, result, seconds, peers: await solveWithPeers(instance, peers, peerLimit) };
}

function peerCell(run?: PeerRun): string {
  if (!run) return '';
  if (run.end === 'proven') return duration(run.seconds);
  return `${duration(run.seconds)} (${run.end}${run.objective === null ? '' : `, at ${figure(run.objective)}`})`;
}

function printRuns(runs: Run[]): void {
  const taking = PEERS.filter((peer) => runs.some((run) => run.peers[peer]));
  const row = ({ known, result, seconds, peers }: Run): string[] => [
    known.name,
    figure(known.best) + (known.proven || known.best === null ? '' : ' (unproven)'),
    figure(result.objective),
    figure(result.bound),
    result.status,
    duration(seconds),
    ...taking.map((peer) => peerCell(peers[peer])),
  ];
  // Of a long set, only the runs that say most.
  const slowest = runs.toSorted((a, b) => b.seconds - a.seconds).slice(0, 5);
  const notable = (run: Run): boolean => slowest.includes(run) || Math.abs(relativeExcess(run)) > 1e-9;
  const shown = runs.length <= 30 ? runs : runs.filter((run) => notable(run) || run.result.limit);
  if (shown !== runs) console.log(`Of ${runs.length} runs: the five slowest, and those cut short or off the best.\n`);
  printTable(['instance', 'best known', 'objective', 'bound', 'status', 'time', ...taking], shown.map(row));
  const proofs = runs.filter(({ result }) => isProven(result)).length;
  const time = duration(geometricMean(runs.map(({ seconds }) => seconds)));
  console.log(`${proofs} of ${runs.length} proven. Geometric mean time: ${time}.\n`);
}

export const STANDING_HEADER = ['instances', 'ours', ...PEERS, 'best peer', 'our ratio to it'];

/** Mean times on the instances that the peers ran too. The best peer is the one whose mean is least. */
function standing(all: Run[]): string[] | undefined {
  const runs = all.filter(({ peers }) => Object.keys(peers).length > 0);
  if (runs.length === 0) return undefined;
  const cell = (seconds: number, unproven: number): string =>
    duration(seconds) + (unproven > 0 ? `; ${unproven} not proven` : '');
  const tallies = PEERS.map((peer) => {
    const own = runs.flatMap(({ peers }) => peers[peer] ?? []);
    const seconds = own.length === runs.length ? geometricMean(own.map((run) => run.seconds)) : Infinity;
    return { peer, seconds, unproven: own.filter(({ end }) => end !== 'proven').length };
  });
  const [best] = tallies.toSorted((a, b) => a.seconds - b.seconds);
  const ours = geometricMean(runs.map(({ seconds }) => seconds));
  const noneProven = best.unproven === runs.length;
  return [
    String(runs.length),
    cell(ours, runs.filter(({ result }) => !isProven(result)).length),
    ...tallies.map(({ seconds, unproven }) => (seconds === Infinity ? '' : cell(seconds, unproven))),
    noneProven ? 'none gave a proof' : best.peer,
    times(best.seconds / ours),
  ];
}

export function optionsFor(set: InstanceSet, config: Config): Options & { timeLimit: number } {
  return { ...set.options, timeLimit: limitOf({ ...LIMIT, quick: set.quickLimit ?? LIMIT.quick }, config) };
}

export const solving =
  (set: InstanceSet): Benchmark =>
  async (config) => {
    const lab = await freshLab();
    const cases = sample(set.cases(), set.quick, config);
    const options = optionsFor(set, config);
    const peers = set.peer && config.peerEvery > 0 ? config.peers : [];
    const runs: Run[] = [];
    // The wasm is compiled as it runs, so the first run is not counted.
    await runCase(lab, cases[0], { ...options, timeLimit: WARM_UP_SECONDS }, [], 0);
    for (const [position, known] of cases.entries()) {
      const taking = set.peer?.test(known.name) && position % config.peerEvery === 0 ? peers : [];
      await warmUpPeers(lab, taking);
      runs.push(await runCase(lab, known, options, taking, config.peerLimit));
    }
    console.log(
      `Each of our runs has ${options.timeLimit} s${peers.length ? `, and a peer's ${config.peerLimit} s` : ''}.\n`,
    );
    printRuns(runs);
    const memory = memoryVerdict(megabytesOf(lab), set.memory ?? 512);
    const verdicts = [...set.targets.map((target) => target(runs, config)), memory];
    return { verdicts, wrong: runs.flatMap(faults), standing: standing(runs) };
  };
