import type { JSX } from 'preact';
import { request, useCall } from '../engine/task.ts';
import { OPENING_EXAMPLE } from '../state/examples.ts';
import { Formula, W } from '../ui/parts.tsx';
import { count, num } from '../words.ts';
import { exampleSubject, Exercise, Live, Waiting } from './parts.tsx';

const EXAMPLE = OPENING_EXAMPLE.id;
const [SMALL, LARGE] = [0.05, 0.2];

export function WeightLesson(): JSX.Element {
  const subject = exampleSubject(EXAMPLE);
  const sweep = useCall(request('sweep', subject, { values: [0, SMALL, LARGE] }));
  const adaptive = useCall(request('solve', subject, { method: 'root', w: LARGE, schedule: 'adaptive' }));
  if (!sweep.value || !adaptive.value) return <Waiting tasks={[sweep, adaptive]} />;
  const [plain, small, large] = sweep.value.points;
  const outcome = ({ iterations, objective }: typeof adaptive.value): string =>
    `${count(iterations, 'iteration')} and ends at ${count(objective!, 'log')}`;
  return (
    <>
      <p>
        Part of the gap, δ, comes from cutting pieces that have a price but were not ordered. The thesis’s idea is to
        work against that while the columns are being generated. It charges each pattern for the value of what it
        yields, with a weight <W />, both in the master and in pricing (§5.2.2). The price of a pattern becomes
      </p>
      <Formula name="price" />
      <p>
        With <W /> = 0 this is the usual reduced cost. (Step through shows it divided by 1&nbsp;−&nbsp;
        <W />, so that a log still costs 1.) On the list below, the run with <W /> = 0 takes {outcome(plain)}. With{' '}
        <W /> = {SMALL} it takes {outcome(small)}. One list may be luck, so the chart sets the mean of many beside it.
      </p>
      <Live view="sweep" example={EXAMPLE} controls={['settings']} />
      <p>
        Why does a larger weight go wrong? Set the price below zero and rearrange. For <W /> below 1/2, a pattern is
        added only if
      </p>
      <Formula name="threshold" />
      <p>
        So <W /> does two things. It changes which patterns come, and it stops the run early, by demanding that a
        pattern be worth more than this threshold, not just more than one log. At <W /> = {LARGE} the threshold is{' '}
        {num(large.threshold, 2)}, and the run takes {outcome(large)}.
      </p>
      <p>
        Is the saving just early stopping, then? Test it: below, change setting B to “Control: early stopping”, which
        has the same threshold but leaves the master alone, and see how much of the saving is left.
      </p>
      <Live view="compare" figure="scatter" controls={['settings']} />
      <p>
        The cliff can be avoided. The adaptive rule lowers <W /> whenever pricing finds nothing, and ends at 0, so it
        always reaches the LP optimum. It also adds one closing pattern, for what is left when the LP’s solution is
        rounded down; any logs that it saves come from that, not from <W />. Started at {LARGE} on the list above, it
        takes {outcome(adaptive.value)}.
      </p>
      <Exercise
        answer={
          <>
            The pattern is worth 1.25, and (1 − <W />) / (1 − 2<W />) = 1.25 at <W /> = 1/6, about 0.167. From there on
            it is never added. Lists of long pieces often have such patterns, which accounts for the thesis’s two sets
            failing just above 0.165. With a short piece that goes three to a log, the same sum gives 4/3 and <W /> =
            0.2, so where the cliff comes depends on the list.
          </>
        }
      >
        The master cuts a long piece one to a log, so its dual is 1, and a short piece four to a log, so its dual is
        1/4. The short piece also fits in what the long one leaves over, which is a plain gain. From which <W /> on will
        pricing overlook that pattern?
      </Exercise>
    </>
  );
}
