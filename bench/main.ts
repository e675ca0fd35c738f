/** `make bench`: the wasm build against its targets and against npm `highs`, as Markdown tables. */

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { needsPublished } from '../www/test/support/files.ts';
import { adaptive, compare, sweep } from './experiments.ts';
import { largestMonth } from './month.ts';
import { benchPage } from './page.ts';
import { reading } from './reading.ts';
import { SETS } from './sets.ts';
import { solving } from './solving.ts';
import { type Benchmark, type Config, printTable } from './support.ts';

const ON_PUBLISHED_FILES: Record<string, Benchmark> = {
  sweep,
  compare,
  adaptive,
  ...Object.fromEntries(Object.entries(SETS).map(([name, set]) => [name, solving(set)])),
  'gerad4-month': largestMonth,
};
const page: Benchmark = () => benchPage().then(() => ({ verdicts: [], wrong: [] }));
const BENCHMARKS: Record<string, Benchmark> = { ...ON_PUBLISHED_FILES, reading, page };

const USAGE = `Options:
  --full            every instance, under the targets' own time limits (hours)
  --only A,B        some of: ${Object.keys(BENCHMARKS).join(', ')}
  --peer-limit S    seconds for each run of HiGHS (3, or 60 with --full)
  --peer-every K    run HiGHS on every K-th instance of a set; 0 for none`;

function parse(): { config: Config; names: string[] } {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    options: { full: { type: 'boolean' }, only: text, 'peer-limit': text, 'peer-every': text },
  });
  const full = values.full ?? false;
  const peerLimit = Number(values['peer-limit'] ?? (full ? 60 : 3));
  const peerEvery = Number(values['peer-every'] ?? 1);
  const names = values.only?.split(',') ?? Object.keys(BENCHMARKS);
  const stranger = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (stranger !== undefined) throw new Error(`There is no benchmark "${stranger}".`);
  if (!(peerLimit > 0) || !Number.isInteger(peerEvery) || peerEvery < 0) throw new Error('A number is out of range.');
  return { config: { full, peerLimit, peerEvery }, names };
}

async function run(config: Config, names: string[]): Promise<void> {
  const mode = config.full
    ? 'Full run: every instance, 60 s each unless its target says otherwise.'
    : 'Quick run: evenly spaced samples, 5 s each. `make bench-full` runs every instance under the real limits.';
  console.log(`# Benchmarks\n\nNode ${process.version} on ${cpus()[0]?.model ?? 'an unknown processor'}. ${mode}`);
  console.log(
    `HiGHS gets ${config.peerLimit} s, and a timeout or an abort counts as that. Our times include reading.\n`,
  );
  const summary: string[][] = [];
  const wrong: string[] = [];
  for (const name of names) {
    if (name !== 'page') console.log(`## ${name}\n`);
    if (needsPublished.skip && name in ON_PUBLISHED_FILES) {
      console.log(`Skipped: ${needsPublished.skip}.\n`);
      continue;
    }
    const outcome = await BENCHMARKS[name](config);
    for (const { target, found, met } of outcome.verdicts)
      summary.push([name, target, found, met === null ? 'undecided' : met ? 'met' : '**missed**']);
    for (const fault of outcome.wrong) console.log(`**Wrong answer:** ${fault}\n`);
    wrong.push(...outcome.wrong);
  }
  console.log(`\n## Targets${config.full ? '' : ', on the samples'}\n`);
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
await run(request.config, request.names);
