/** The page's main job: an instance's answer, and the iterations that branch-and-price needs for it at each w. */

import type { JSX } from 'preact';
import type { Family } from '../../../api/types.ts';
import { Cache } from '../../../engine/cache.ts';
import { useTask, type Task } from '../../../engine/task.ts';
import { pinned } from '../../../state/examples.ts';
import { useScene } from '../../../state/scene.ts';
import { lazy } from '../../../ui/lazy.tsx';
import { Intro, Progress, Surround, typeset } from '../../../ui/parts.tsx';
import { RunNotes } from '../../../ui/run-notes.tsx';
import { count, num, termsOf } from '../../../words.ts';
import type { Finding } from '../../solve/story.ts';
import { Verdict } from '../../solve/verdict.tsx';
import type { ViewProps } from '../../view.ts';
import { hasWeight, optimumPlan, type Plan } from '../plan.ts';
import { SweepSettings } from '../settings.tsx';
import { OptimumFigure } from './figure.tsx';
import { runToOptimum, type Charted } from './runs.ts';

const StallSection = lazy(async () => (await import('../stall/section.tsx')).StallSection);

const lastSweeps = new Cache(5);

interface Words {
  /** Why columns are generated rather than listed. */
  why: string;
  /** What w discourages. */
  excess: string;
  solution: string;
}

const WORDS: Record<Family, Words> = {
  cutting: {
    why: 'A log can be cut in too many ways to list',
    excess: 'cutting spare pieces',
    solution: 'cutting plan',
  },
  gap: {
    why: 'An agent’s possible sets of jobs are too many to list',
    excess: 'giving a job twice',
    solution: 'assignment',
  },
  crew: {
    why: 'A crew’s possible trips are too many to list',
    excess: 'putting two crews on a flight',
    solution: 'pairings',
  },
  cover: { why: 'Few of the listed columns are needed', excess: 'covering a row twice', solution: 'chosen columns' },
  tasks: { why: 'A crew’s possible shifts are too many to list', excess: '', solution: 'crews’ tasks' },
  custom: {
    why: 'Your problem’s columns are not listed',
    excess: 'covering a row more than it asks',
    solution: 'solution',
  },
};

function SweepIntro({ reading: { instance } }: Pick<ViewProps, 'reading'>): JSX.Element {
  const { update } = useScene();
  const weighted = hasWeight(instance);
  const chart = weighted
    ? `The weight w discourages ${WORDS[instance.problem].excess}; w = 0 is the textbook method.`
    : 'Here every row must be covered exactly once, so the weight w has nothing to discourage, and there is one run.';
  return (
    <Intro
      title={typeset(weighted ? 'Does a weight w speed up column generation?' : 'Column generation, to the optimum')}
    >
      {WORDS[instance.problem].why}, so <em>column generation</em> adds good ones, iteration by iteration.{' '}
      {typeset(chart)}{' '}
      <button type="button" class="link" onClick={() => update({ view: 'lessons' })}>
        New to this? Start with the lessons.
      </button>
    </Intro>
  );
}

/** What the search for the optimum and the runs have shown between them. */
function findingOf(charted: Charted | undefined, maximise: boolean): Finding {
  if (!charted) return { status: 'unknown', objective: null, bound: null };
  const { reference, incumbent, runs } = charted;
  const results = [incumbent, ...runs.map((run) => run.result)].filter((result) => result !== null);
  const bounds = [reference.lpBound, ...results.map((result) => result.bound)].filter((bound) => bound !== null);
  const bound = bounds.length > 0 ? (maximise ? Math.min : Math.max)(...bounds) : null;
  const objective = reference.optimum ?? incumbent?.objective ?? null;
  const [proven, unproven] =
    objective === null ? (['infeasible', 'unknown'] as const) : (['optimal', 'feasible'] as const);
  const common = { objective, unavoidablePenalty: results.at(0)?.unavoidablePenalty };
  // A run ends on reaching a proven optimum, so its own bound is not the proof's.
  if (reference.proven) return { ...common, status: proven, bound: null };
  return { ...common, status: unproven, bound };
}

function SweepProgress({ task, plan }: { task: Task<Charted>; plan: Plan }): JSX.Element {
  if (!task.value?.sought) return <Progress task={task} doing="Looking for the optimum" />;
  const { runs } = task.value;
  const done = runs.filter((run) => run.result).length;
  const longest = Math.max(0, ...runs.map((run) => (run.result ? 0 : run.iterations)));
  const doing = `${done} of ${count(plan.values.length, 'run')}${longest > 0 ? `; one is at iteration ${num(longest)}` : ''}`;
  return <Progress task={task} doing={doing} share={done / plan.values.length} />;
}

export function OptimumSweep({ subject, reading }: ViewProps): JSX.Element {
  const { state, update } = useScene();
  const { instance, problem } = reading;
  const terms = termsOf(reading);
  const plan = optimumPlan(state, instance);
  const shown = !state.figure || state.figure === 'iterations';
  const input = { subject, plan, maximise: terms.maximise };
  const task = useTask(runToOptimum, shown ? input : null, lastSweeps);
  const running = task.phase === 'running';
  const finding = findingOf(task.value, terms.maximise);
  const infeasible = finding.status === 'infeasible';
  if (!shown) return <StallSection subject={subject} reading={reading} plan={plan} />;

  const answer = (
    <Surround key="answer">
      <Verdict subject={subject} reading={reading} finding={finding} running={running && finding.status !== 'optimal'}>
        <button
          type="button"
          class="primary"
          onClick={() =>
            update({ view: 'solve', example: pinned(state).example, run: { ...state.run, method: undefined } })
          }
        >
          {infeasible ? 'See why' : `See the ${WORDS[problem].solution}`}
        </button>
      </Verdict>
    </Surround>
  );
  if (infeasible && !state.figure)
    return (
      <>
        <Intro title="Nothing to sweep" />
        {answer}
      </>
    );
  const chart = (
    <OptimumFigure key="chart" plan={plan} charted={task.value} running={running} terms={terms}>
      <SweepProgress task={task} plan={plan} />
    </OptimumFigure>
  );
  return (
    <>
      <SweepIntro reading={reading} />
      {/* On a narrow screen, whoever brought a file gets its answer first, and a newcomer the chart. */}
      <div class="beside">{state.files ? [answer, chart] : [chart, answer]}</div>
      <RunNotes reading={reading} results={task.value?.runs.map((run) => run.result) ?? []} />
      {hasWeight(instance) && <SweepSettings plan={plan} problem={problem} />}
      {hasWeight(instance) && !state.figure && !running && (
        <StallSection
          subject={subject}
          reading={reading}
          plan={plan}
          held={task.phase !== 'done'}
          aided={task.value?.runs.some((run) => run.result?.aids?.startingColumns)}
          known={task.value?.reference}
        />
      )}
    </>
  );
}
