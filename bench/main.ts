/** `make bench`: the wasm build against its targets, its peers and an earlier commit, as Markdown tables. */

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { needsPublished } from '../www/test/support/files.ts';
import { againstRelease } from './against-release.ts';
import { own } from './cases.ts';
import { hubWeeks, LARGE_TIMETABLES, largeTimetable, timeLimits } from './crew.ts';
import { cappedTimetables } from './capped.ts';
import { adaptive, compare, sweep } from './experiments.ts';
import { largestInputs } from './largest.ts';
import { models } from './models.ts';
import { ownPricer } from './own.ts';
import { page } from './page.ts';
import { dismissPeers, type Peer, PEERS } from './peer/peers.ts';
import { reading } from './reading.ts';
import { RELEASE } from './release.ts';
import { BRANCH_AND_PRICE_SETS, SETS } from './sets.ts';
import { LIMIT, solving, STANDING_HEADER } from './solving.ts';
import { type Benchmark, type Config, duration, printTable } from './support.ts';
import { generatedWeeks, publishedWeeks } from './sweeps/crew.ts';
import { verdictsInThePage } from './sweeps/page.ts';
import { hardSweeps, usualSweeps } from './sweeps/tables.ts';

type Benchmarks = Record<string, Benchmark>;

function each<T>(things: Record<string, T>, benchmark: (thing: T) => Benchmark): Benchmarks {
  return Object.fromEntries(Object.entries(things).map(([name, thing]) => [name, benchmark(thing)]));
}

const EXACT_SETS = Object.fromEntries(Object.entries(SETS).filter(([, set]) => !set.options?.method));

const ON_PUBLISHED_FILES: Benchmarks = {
  'sweeps-usual': usualSweeps,
  'sweeps-hard': hardSweeps,
  'sweeps-crew': publishedWeeks,
  'root-sweep': sweep,
  compare,
  adaptive,
  ...each(SETS, solving),
  release: againstRelease(EXACT_SETS),
  'branch-and-price': againstRelease(BRANCH_AND_PRICE_SETS),
  ...each(LARGE_TIMETABLES, largeTimetable),
  'time-limits': timeLimits,
  'own-pricer': ownPricer,
  models,
};
const BENCHMARKS: Benchmarks = {
  ...ON_PUBLISHED_FILES,
  'sweeps-hubs': generatedWeeks,
  'sweeps-page': verdictsInThePage,
  'hub-weeks': hubWeeks,
  capped: cappedTimetables,
  largest: largestInputs('exact'),
  'largest-branch-and-price': largestInputs('branch-and-price'),
  reading,
  page,
};

const GROUPS: Record<string, string[]> = {
  sweeps: ['sweeps-usual', 'sweeps-hard', 'sweeps-crew', 'sweeps-hubs', 'sweeps-page'],
  peers: Object.keys(EXACT_SETS).filter((name) => SETS[name].peer),
  crew: [...Object.keys(LARGE_TIMETABLES), 'time-limits', 'hub-weeks', 'capped'],
  engine: ['release', 'hub-weeks', 'branch-and-price', 'capped', 'largest'],
};

const PEER_SECONDS = { quick: 3, full: LIMIT.full };

const USAGE = `Usage: bench/main.ts [OPTION]... [FILE]...
Files, if there are any, are the one set that is solved: beside the peers, or with --only release beside ${RELEASE}.
  --full               every instance, under the targets' own time limits (hours)
  --only A,B           some of the tables: ${Object.keys(BENCHMARKS).join(', ')}
                       or of their groups: ${Object.keys(GROUPS).join(', ')}
  --count N            instances to take of each set
  --match REGEX        in the group engine, only the sets or instances whose names match
  --limit S            seconds for each of our solves (mostly ${LIMIT.quick}, or ${LIMIT.full} with --full)
  --options JSON       the options for the files
  --peers A,B          some of: ${PEERS.join(', ')}
  --peer-limit S       seconds for each run of a peer (${PEER_SECONDS.quick}, or ${PEER_SECONDS.full} with --full)
  --peer-every K       run the peers on every K-th instance of a set; 0 for none
  --release-dist PATH  the dist/ folder of ${RELEASE}; otherwise it is built once from git history
The variable AGAINST names the commit to compare with. By default that is the latest release.`;

function numberOf(flag: string, text: string | undefined, fits: (value: number) => boolean): number | undefined {
  if (text === undefined) return undefined;
  if (!fits(Number(text))) throw new Error(`--${flag} cannot be ${text}.`);
  return Number(text);
}

function parse(): { config: Config; benchmarks: Benchmarks } {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const ofPeers = { peers: text, 'peer-limit': text, 'peer-every': text, 'release-dist': text };
  const { values, positionals: files } = parseArgs({
    options: { help: flag, full: flag, only: text, count: text, match: text, limit: text, options: text, ...ofPeers },
    allowPositionals: true,
  });
  if (values.help) throw new Error('The benchmarks.');
  const full = values.full ?? false;
  const peers = (values.peers?.split(',') ?? [...PEERS]) as Peer[];
  for (const peer of peers) if (!PEERS.includes(peer)) throw new Error(`There is no peer "${peer}".`);
  const config: Config = {
    full,
    count: numberOf('count', values.count, (count) => Number.isInteger(count) && count > 0),
    limit: numberOf('limit', values.limit, (seconds) => seconds > 0),
    match: values.match ? new RegExp(values.match) : undefined,
    peers,
    peerLimit:
      numberOf('peer-limit', values['peer-limit'], (seconds) => seconds > 0) ?? PEER_SECONDS[full ? 'full' : 'quick'],
    peerEvery: numberOf('peer-every', values['peer-every'], (step) => Number.isInteger(step) && step >= 0) ?? 1,
    releaseDist: values['release-dist'],
  };

  let offered = BENCHMARKS;
  let names = Object.keys(BENCHMARKS);
  if (files.length > 0) {
    const cases = own(files, JSON.parse(values.options ?? '{}'));
    const set = { cases: () => cases, quick: cases.length, peer: /./, targets: [] };
    offered = { files: solving(set), release: againstRelease({ files: set }) };
    names = ['files'];
  }
  if (values.only)
    names = values.only.split(',').flatMap((name) => (Object.hasOwn(GROUPS, name) ? GROUPS[name] : name));
  for (const name of names) if (!Object.hasOwn(offered, name)) throw new Error(`There is no table "${name}" here.`);
  return { config, benchmarks: Object.fromEntries(names.map((name) => [name, offered[name]])) };
}

async function run({ config, benchmarks }: ReturnType<typeof parse>): Promise<void> {
  const mode = config.full
    ? 'Full run: every instance, under the real limits.'
    : 'Quick run: evenly spaced samples. `make bench-full` runs every instance under the real limits.';
  console.log(`# Benchmarks\n\nNode ${process.version} on ${cpus()[0]?.model ?? 'an unknown processor'}. ${mode}`);
  console.log("A peer's timeout or abort counts as its limit. Our times include reading.\n");
  const summary: string[][] = [];
  const standings: string[][] = [];
  const wrong: string[] = [];
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    console.log(`## ${name}\n`);
    if (needsPublished.skip && benchmark === ON_PUBLISHED_FILES[name]) {
      console.log(`Skipped: ${needsPublished.skip}.\n`);
      continue;
    }
    const start = performance.now();
    const outcome = await benchmark(config);
    console.error(`${name} took ${duration((performance.now() - start) / 1000)}.`);
    for (const { target, found, met } of outcome.verdicts)
      summary.push([name, target, found, met === null ? 'undecided' : met ? 'met' : '**missed**']);
    if (outcome.standing) standings.push([name, ...outcome.standing]);
    for (const fault of outcome.wrong) console.log(`**Wrong answer:** ${fault}\n`);
    wrong.push(...outcome.wrong);
  }
  if (standings.length > 0) {
    console.log('## Against the best peer\n\nGeometric means, over the instances that the peers ran.');
    if (!('promising' in WebAssembly))
      console.log('This Node has no JSPI, so CP-SAT and SCIP run in their slower, Asyncify build.');
    console.log('');
    printTable(['set', ...STANDING_HEADER], standings);
  }
  console.log(`## Targets${config.full ? '' : ', on the samples'}\n`);
  printTable(['benchmark', 'target', 'found', ''], summary);
  console.log('"Undecided" means that a shortened time limit cut a run off.');
  console.log(wrong.length ? `Wrong answers:\n- ${wrong.join('\n- ')}` : 'No answer contradicts a proven value.');
  if (wrong.length) process.exitCode = 1;
}

let request: ReturnType<typeof parse>;
try {
  request = parse();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}
await run(request).finally(dismissPeers);
