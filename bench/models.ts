/** LP and MPS models: their Dantzig–Wolfe bounds, their proofs, the proposals, and npm `highs` on the same files. */

import { existsSync, readFileSync } from 'node:fs';
import type { Lab, NamedFile, Result } from '../www/api/types.ts';
import { input, optima, published } from '../www/test/support/files.ts';
import { theHighs } from './peer/highs.ts';
import {
  duration,
  freshLab,
  geometricMean,
  limitOf,
  matching,
  megabytesOf,
  memoryVerdict,
  printTable,
  timed,
  times,
  type Benchmark,
} from './support.ts';

const LIMIT = { quick: 5, full: 20 };
const TARGET = { proven: 21, proposals: 22, speed: 5, megabytes: 512 };
/** These have the structure that column generation is for, and are large enough to time. */
const AGAINST_HIGHS = /^(N1C1W4_M|N1C3W1_A|p2050-1|p1250-2|TEST0055|gap8_4)\./;

interface Model {
  name: string;
  model: NamedFile[];
  dec: NamedFile[];
  /** 1 if it minimises, and −1 if it maximises. */
  sign: number;
  bound: number | null;
  optimum: number;
}

function withDecs(): Model[] {
  return optima('models').flatMap(({ file, sense, dw_bound, optimum }) => {
    const path = published(`models/${file}`);
    const dec = path.replace(/\.\w+$/, '.dec');
    if (!existsSync(dec)) return [];
    const known = {
      sign: sense === 'max' ? -1 : 1,
      bound: dw_bound ? Number(dw_bound) : null,
      optimum: Number(optimum),
    };
    return [{ name: file, model: input(path), dec: input(dec), ...known }];
  });
}

const shown = (value: number | null): string => (value === null ? '' : String(Number(value.toPrecision(8))));
/** Whether `a` is above `b` by more than the digits to which the published values are given. */
const isAbove = (a: number, b: number): boolean => a - b > 1e-6 * (1 + Math.abs(b));
const differs = (a: number, b: number): boolean => isAbove(a, b) || isAbove(b, a);

function contradicts({ sign, bound, optimum }: Model, result: Result): boolean {
  if (result.status === 'infeasible' || result.status === 'unbounded') return true;
  if (result.objective !== null && isAbove(sign * optimum, sign * result.objective)) return true;
  if (result.bound !== null && isAbove(sign * result.bound, sign * optimum)) return true;
  return bound !== null && result.lpBound !== null && differs(result.lpBound, bound);
}

/** The run is stopped at the first node, which comes after the LP optimum. */
function firstProposalsBound(lab: Lab, { model }: Model, timeLimit: number): number | null {
  return lab.solve(model, { timeLimit }, (event) => event.type === 'node' && 'stop').lpBound;
}

async function secondsOfHighs({ name }: Model, limit: number): Promise<{ seconds: number; proven: boolean }> {
  const [highs, text] = [await theHighs(), readFileSync(published(`models/${name}`), 'utf8')];
  const { value, seconds } = timed(() => highs.solve(text, { output_flag: false, mip_rel_gap: 0, time_limit: limit }));
  return { seconds: Math.min(seconds, limit), proven: value.Status === 'Optimal' };
}

export const models: Benchmark = async (config) => {
  const [lab, timeLimit] = [await freshLab(), limitOf(LIMIT, config)];
  const runs = [];
  for (const known of matching(withDecs(), config)) {
    const { value: result, seconds } = timed(() => lab.solve([...known.model, ...known.dec], { timeLimit }));
    const isSame = lab.decompose(known.model).chosen.dec === lab.decompose([...known.model, ...known.dec]).chosen.dec;
    const proposed = isSame ? result.lpBound : firstProposalsBound(lab, known, timeLimit);
    const withPeer = AGAINST_HIGHS.test(known.name) && config.peerEvery > 0;
    runs.push({
      known,
      result,
      seconds,
      proposed,
      peer: withPeer ? await secondsOfHighs(known, config.peerLimit) : null,
    });
  }

  console.log(
    `\`solve\` with each file's .dec, in ${timeLimit} s. Times include reading. HiGHS has ${config.peerLimit} s.\n`,
  );
  printTable(
    ['file', 'compact LP', 'Dantzig–Wolfe bound', 'of the first proposal', 'best', 'status', 'time', 'HiGHS'],
    runs.map(({ known, result, seconds, proposed, peer }) => [
      known.name,
      ...[result.compactLp ?? null, result.lpBound, proposed, result.objective].map(shown),
      result.status,
      duration(seconds),
      peer ? `${peer.proven ? '' : 'over '}${duration(peer.seconds)}` : '',
    ]),
  );
  const withBound = runs.filter(({ known }) => known.bound !== null);
  const bounded = withBound.filter(({ result }) => result.lpBound !== null).length;
  const proven = runs.filter(({ result }) => result.status === 'optimal').length;
  const asGood = withBound.filter(
    ({ known: { sign, bound }, proposed }) => proposed !== null && !isAbove(sign * bound!, sign * proposed),
  ).length;
  const ratios = runs.flatMap(({ seconds, peer }) => (peer ? [peer.seconds / seconds] : []));
  const ofAll = (met: boolean): boolean | null => (config.match ? null : met);
  return {
    verdicts: [
      {
        target: 'every published bound',
        found: `${bounded} of ${withBound.length}`,
        met: bounded === withBound.length,
      },
      { target: `${TARGET.proven} proven`, found: `${proven} of ${runs.length}`, met: ofAll(proven >= TARGET.proven) },
      {
        target: `${TARGET.proposals} first proposals with a bound as good`,
        found: `${asGood} of ${withBound.length}`,
        met: ofAll(asGood >= TARGET.proposals),
      },
      {
        target: `${TARGET.speed}× as fast as HiGHS`,
        found: ratios.length > 0 ? times(geometricMean(ratios)) : '',
        met: ratios.length > 0 ? ofAll(geometricMean(ratios) >= TARGET.speed) : null,
      },
      memoryVerdict(megabytesOf(lab), TARGET.megabytes),
    ],
    wrong: runs
      .filter(({ known, result }) => contradicts(known, result))
      .map(({ known }) => `${known.name}: not the published values`),
  };
};
