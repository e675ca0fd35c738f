/** A sweep's runs, on one instance or on a set: making them, showing them, and asking for more. */

import type { JSX } from 'preact';
import type { Point, Reading } from '../../api/types.ts';
import { useCall, useTask, type Task } from '../../engine/task.ts';
import { pinned } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { MAX, type SweepState } from '../../state/state.ts';
import { Progress } from '../../ui/parts.tsx';
import { hasRounds } from '../../ui/settings.tsx';
import { count, num, percent, sum } from '../../words.ts';
import { opening, type Member } from '../sets/set.ts';
import { IterationsFigure } from './iterations.tsx';
import { isExtra, type Plan } from './plan.ts';
import { isInfeasible } from './reference.ts';
import { runSweep, summaryRequest, USUAL_TOLERANCE, type Swept } from './runs.ts';
import type { Shown } from './shown.ts';
import { ExtraFigure, StallFigure } from './thesis.tsx';

/** "Add runs" doubles them, to at least this many. */
const LEAST_ADDED_SEEDS = 10;
const LONGER = 4;

/** Stop may come between a run and its summary, and the verdict must be of all the runs that are shown. */
function useSummarised(task: Task<Swept>, plan: Plan): Task<Swept> {
  const swept = task.value;
  const last = useCall(task.phase === 'stopped' && swept?.points.length ? summaryRequest(swept, plan) : null);
  return swept && last.value ? { ...task, value: { ...swept, summary: last.value } } : task;
}

/** `isOpen` says that the one member is the page's open instance. */
export function useSweep(members: Member[], reading: Reading, plan: Plan, isOpen: boolean): Shown {
  const { state, update } = useScene();
  const task = useSummarised(useTask(runSweep, { members, plan }), plan);
  const open = ({ instance, value, seed }: Point): void =>
    update({
      ...(isOpen ? { example: pinned(state).example } : opening(members[instance])),
      view: hasRounds(plan.settings) ? 'steps' : 'solve',
      run: { ...plan.settings, [plan.over]: value, seed },
      charted: { tolerance: task.value!.tolerance, effort: plan.effort },
      other: undefined,
      branchingOnly: undefined,
      round: undefined,
      node: undefined,
      choices: undefined,
      figure: undefined,
    });
  return { members, reading, plan, task, open };
}

function SweepProgress({ shown: { task, plan } }: { shown: Shown }): JSX.Element {
  const { references = [], points = [], underWay = [], seeds = 1 } = task.value ?? {};
  if (references.length === 0) return <Progress task={task} doing="Looking for the optimum" />;
  const total = plan.values.length * seeds * references.filter((reference) => !isInfeasible(reference)).length;
  const longest = Math.max(0, ...underWay.map(([, phases]) => sum(Object.values(phases))));
  const doing = `${num(points.length)} of ${count(total, 'run')}${longest > 0 ? `; one is at iteration ${num(longest)}` : ''}`;
  return <Progress task={task} doing={doing} share={points.length / total} />;
}

function MoreRuns({ shown: { task, plan, members } }: { shown: Shown }): JSX.Element | null {
  const { state, update, offers } = useScene();
  if (task.phase !== 'done' || !task.value?.seeds || !offers('settings')) return null;
  const { seeds, points, tolerance, references } = task.value;
  const button = (label: string, sweep: SweepState): JSX.Element => (
    <button type="button" onClick={() => update({ sweep: { ...state.sweep, ...sweep } }, 'adjust')}>
      {label}
    </button>
  );
  const more = Math.min(MAX.seeds, Math.max(2 * seeds, members.length > 1 ? 0 : LEAST_ADDED_SEEDS));
  const effort = LONGER * (plan.effort ?? 1);
  const cutShort = points.some(({ arrival, limit }) => arrival === null && limit === 'work');
  const outOfReach =
    cutShort || references.some(({ proven }) => !proven) || (tolerance > 0 && plan.tolerance === undefined);
  const toOptimum = plan.method === 'branch-and-price';
  return (
    <div class="buttons">
      <span class="hint">
        {count(seeds, 'run')} of each value{members.length > 1 && ' on each instance'}
      </span>
      {more > seeds && button('Add runs', { seeds: more })}
      {toOptimum && outOfReach && effort <= MAX.effort && button(`Go on ${LONGER} times as long`, { effort })}
      {toOptimum &&
        cutShort &&
        tolerance === 0 &&
        button(`Count to within ${percent(USUAL_TOLERANCE)}`, { tolerance: USUAL_TOLERANCE })}
    </div>
  );
}

/** The figure that answers the sweep's question, with the sweep's progress and buttons. */
export function MainFigure({ shown, heading }: { shown: Shown; heading?: string }): JSX.Element {
  const { figure } = useScene().state;
  const Main = isExtra(shown.plan.over) ? ExtraFigure : figure === 'stall' ? StallFigure : IterationsFigure;
  return (
    <Main shown={shown} heading={heading}>
      <SweepProgress shown={shown} />
      <MoreRuns shown={shown} />
    </Main>
  );
}
