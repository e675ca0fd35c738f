/** The largest timetable, 5,613 legs: how soon there is a plan, how good it gets, and whether the run listens. */

import type { Listener } from '../www/api/types.ts';
import { input, published } from '../www/test/support/files.ts';
import { type Benchmark, duration, freshLab, memoryVerdict, percent, printTable, timed } from './support.ts';

export const largestMonth: Benchmark = async ({ full }) => {
  const lab = await freshLab();
  const files = input(published('crew/plain/gerad4-month.csv'));
  const options = { method: 'fixing' as const, bases: ['BASE1', 'BASE2', 'BASE3'], timeLimit: full ? 600 : 10 };
  const start = performance.now();
  const now = (): number => (performance.now() - start) / 1000;
  let [firstPlan, lastEvent, silence] = [Infinity, 0, 0];
  const watch: Listener = ({ type }) => {
    if (type === 'incumbent') firstPlan = Math.min(firstPlan, now());
    silence = Math.max(silence, now() - lastEvent);
    lastEvent = now();
  };
  const { value, seconds } = timed(() => lab.solve(files, options, watch));
  const gap = ((value.objective ?? Infinity) - (value.bound ?? 0)) / (value.bound ?? 0);

  let asked = Infinity;
  const stopped = lab.solve(files, options, ({ type }) => {
    if (type === 'incumbent') asked = Math.min(asked, now());
    return asked < Infinity ? 'stop' : undefined;
  });
  const delay = now() - asked;

  const early = firstPlan < Infinity ? duration(firstPlan) : 'none';
  printTable(
    ['objective', 'bound', 'time', 'first plan', 'longest wait for an event'],
    [[value.objective ?? '', value.bound ?? '', duration(seconds), early, duration(silence)]],
  );
  const judged = (met: boolean): boolean | null => met || (full ? false : null);
  const kept = stopped.objective !== null && delay < 2;
  return {
    verdicts: [
      { target: 'a plan within 30 s', found: early, met: judged(firstPlan <= 30) },
      { target: 'within 2% of its bound', found: percent(gap), met: judged(gap <= 0.02) },
      { target: 'Stop keeps a plan, within 2 s', found: asked < Infinity ? duration(delay) : '', met: judged(kept) },
      memoryVerdict(lab, 1024),
    ],
    wrong: [],
  };
};
