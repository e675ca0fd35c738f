/** The largest inputs that the limits allow: does a run come back on time, under `timeLimit` and on Stop, and in how much memory? */

import type { HandOptions, Input, Lab, Listener, Method, Options, Result } from '../www/api/types.ts';
import { LIMITS } from '../www/test/support/limits.ts';
import { HARD_INPUTS, type LargeInput } from './large-inputs.ts';
import type { Benchmark, Verdict } from './support.ts';
import { duration, figure, freshLab, limitOf, matching, megabytesOf, memoryVerdict } from './support.ts';
import { printTable, sample } from './support.ts';

const MAX_LATE_SECONDS = 0.5;
const MAX_MEGABYTES = 1024;
/** When the time limit falls, and when Stop is pressed. */
const SECONDS = { quick: 1, full: 3 };
/** Ends a run that never hears Stop. */
const LAST_RESORT_SECONDS = 30;

/** One input at each limit, with an optimum that is plain to see. */
const PLAIN_INPUTS: LargeInput[] = Object.entries(LIMITS).map(([name, limit]) => ({
  name: `plain: ${limit.most} ${name}`,
  make: () => limit.make(limit.most),
}));

/** Seconds of processor time from now on. */
function stopwatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

/** `read` would also write the instance out, which takes as long again. `hand` reads, and then refuses these options. */
function readingSeconds(lab: Lab, input: Input, options: Options): number {
  const elapsed = stopwatch();
  try {
    lab.hand(input, { ...options, added: 'none' } as unknown as HandOptions);
  } catch (error) {
    if (!(error as Error).message.includes('option added')) throw error;
  }
  return elapsed();
}

interface Measured {
  name: string;
  reading: number;
  result: Result;
  pastLimit: number;
  pastStop: number;
  /** The longest time without an event. Stop is heard only at an event. */
  silence: number;
  megabytes: number;
}

async function measure({ name, make, options: own }: LargeInput, method: Method, seconds: number): Promise<Measured> {
  const lab = await freshLab();
  const [input, options] = [make(lab), { ...own, method }];
  const reading = Math.min(readingSeconds(lab, input, options), readingSeconds(lab, input, options));

  const [limited, start] = [stopwatch(), performance.now()];
  const result = lab.solve(input, { ...options, timeLimit: seconds });
  // The limit is by the clock. On a busy machine the run has had only a share of that in processor time.
  const share = Math.min(1, limited() / ((performance.now() - start) / 1000));
  const pastLimit = limited() - reading - seconds * share;

  const elapsed = stopwatch();
  let [lastEvent, silence] = [reading, 0];
  const listener: Listener = () => {
    silence = Math.max(silence, elapsed() - lastEvent);
    lastEvent = elapsed();
    return lastEvent >= reading + seconds ? 'stop' : undefined;
  };
  lab.solve(input, { ...options, timeLimit: LAST_RESORT_SECONDS }, listener);
  const pastStop = elapsed() - reading - seconds;
  return { name, reading, result, pastLimit, pastStop, silence, megabytes: megabytesOf(lab) };
}

const late = (seconds: number): string => (seconds > 0 ? duration(seconds) : 'none');

function lateVerdict(runs: Measured[], what: string, lateness: (run: Measured) => number): Verdict {
  const over = runs.filter((run) => lateness(run) > MAX_LATE_SECONDS);
  const found = `${over.length} of ${runs.length} are later; the worst by ${late(Math.max(...runs.map(lateness)))}`;
  return { target: `back within ${MAX_LATE_SECONDS} s of ${what}`, found, met: over.length === 0 };
}

export const largestInputs =
  (method: Method): Benchmark =>
  async (config) => {
    const seconds = limitOf(SECONDS, config);
    const runs: Measured[] = [];
    const wrong: string[] = [];
    for (const input of sample(matching([...HARD_INPUTS, ...PLAIN_INPUTS], config), Infinity, config)) {
      try {
        runs.push(await measure(input, method, seconds));
      } catch (error) {
        wrong.push(`${input.name}: ${(error as Error).message}`);
      }
    }
    console.log(
      `The method \`${method}\`, by processor time. The limit falls, or Stop comes, ${seconds} s after reading.\n`,
    );
    printTable(
      ['input', 'reading', 'at the limit', 'time past the limit', 'time past Stop', 'longest wait for an event', 'MB'],
      runs.map(({ name, reading, result, pastLimit, pastStop, silence, megabytes }) => [
        name,
        duration(reading),
        `${result.status} ${figure(result.objective)}`,
        ...[pastLimit, pastStop, silence].map(late),
        megabytes,
      ]),
    );
    const verdicts = [
      lateVerdict(runs, 'the time limit', (run) => run.pastLimit),
      lateVerdict(runs, 'Stop', (run) => run.pastStop),
      memoryVerdict(Math.max(0, ...runs.map((run) => run.megabytes)), MAX_MEGABYTES),
    ];
    return { verdicts, wrong };
  };
