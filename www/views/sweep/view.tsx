/** The page's main job: does an option, most often w, change the iterations that an instance or a set needs? */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Reading, Result } from '../../api/types.ts';
import { SolutionFigure } from '../../draw/solution.tsx';
import { useTask } from '../../engine/task.ts';
import { titleOf } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import type { SetChoice } from '../../state/state.ts';
import { Intro, Notice, Progress, Surround } from '../../ui/parts.tsx';
import { RunNotes } from '../../ui/run-notes.tsx';
import { count, list } from '../../words.ts';
import { SetChooser, SetNotices, type Kind } from '../sets/chooser.tsx';
import { readSet, sourcesOf, type Member } from '../sets/set.ts';
import type { ViewProps } from '../view.ts';
import { Answer, findingOf, keptResult } from './answer.tsx';
import { BestRun } from './best-run.tsx';
import { MainFigure, useSweep } from './experiment.tsx';
import { Explanation, Question } from './explanation.tsx';
import { classBeside, planOf, USUAL_SIZE_BESIDE, type Plan } from './plan.ts';
import { hasNoOptimum, isInfeasible } from './reference.ts';
import { SweepSettings, ThesisLink } from './settings.tsx';
import { CostFigure, DeadheadFigure } from './thesis.tsx';

/** `reading` is that of the open instance. */
function Chooser({ reading, problem }: { reading: Reading; problem?: Plan['problem'] }): JSX.Element {
  const { state, update } = useScene();
  const choice = state.sweep ?? {};
  const kinds: [Kind, string][] = [
    ['', 'None: the open instance'],
    ['generated', 'Generated instances'],
    ['files', 'Files of your own'],
  ];
  if (reading.problems.length > 1) kinds.push(['instance', `All ${reading.problems.length} problems of the open file`]);
  return (
    <SetChooser
      choice={choice}
      kinds={kinds}
      kind={choice.set ?? ''}
      problem={problem}
      onChange={(changed, rest) =>
        update({ sweep: { ...choice, ...('set' in changed && { seeds: undefined }), ...changed }, ...rest })
      }
    />
  );
}

interface SetProps {
  members: Member[];
  reading: Reading;
  plan: Plan;
  heading?: string;
}

function SetFigure({ members, reading, plan, heading }: SetProps): JSX.Element {
  const shown = useSweep(members, reading, plan, false);
  const references = shown.task.value?.references ?? [];
  const infeasible = members.filter((_, i) => references[i] && isInfeasible(references[i])).map(({ name }) => name);
  return (
    <>
      {infeasible.length > 0 && <Notice>Left out, having no solution: {list(infeasible)}.</Notice>}
      <MainFigure shown={shown} heading={heading} />
      {!heading && <Explanation plan={plan} />}
      {!heading && <SweepSettings plan={plan} />}
    </>
  );
}

function SetSweep({ reading }: ViewProps): JSX.Element {
  const { state } = useScene();
  const task = useTask(readSet, sourcesOf(state, state.sweep!));
  const set = task.value;
  const plan = planOf(state, task.latest?.reading ?? reading);
  return (
    <>
      <Question plan={plan} />
      <Chooser reading={reading} problem={plan.problem} />
      {set ? <SetNotices set={set} /> : <Progress task={task} doing="Reading" />}
      {set?.reading && <SetFigure members={set.members} reading={set.reading} plan={plan} />}
    </>
  );
}

/** The thesis's Fig. 5.3: the same runs on generated lists. */
function SetBeside({ plan, kind }: { plan: Plan; kind: number }): JSX.Element | null {
  const { state } = useScene();
  const size = state.sweep?.instances ?? USUAL_SIZE_BESIDE;
  const choice: SetChoice = { set: 'generated', recipe: { problem: 'cutting', class: kind }, count: size };
  const task = useTask(readSet, sourcesOf(state, choice));
  if (!task.value?.reading) return <Progress task={task} doing="Generating the lists" />;
  const heading = `Mean of ${count(size, 'generated list')} of class ${kind}`;
  return <SetFigure members={task.value.members} reading={task.value.reading} plan={plan} heading={heading} />;
}

function Kept({ reading, result }: { reading: Reading; result: Result }): JSX.Element {
  return (
    <div ref={reveal}>
      <SolutionFigure instance={reading.instance} solution={result.solution!} />
    </div>
  );
}

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'start' });

function InstanceSweep({ subject, reading }: ViewProps): JSX.Element {
  const { state, standalone } = useScene();
  const [timesDrawn, setTimesDrawn] = useState(0);
  const plan = planOf(state, reading);
  const shown = useSweep([{ subject, name: titleOf(state, reading.instance) }], reading, plan, true);
  const { task } = shown;
  const answer = <Answer key="answer" shown={shown} drawKept={() => setTimesDrawn(timesDrawn + 1)} />;
  const finding = findingOf(shown);
  if (hasNoOptimum(finding)) {
    return (
      <>
        <Intro title="Nothing to sweep" />
        {state.figure ? <Notice>This instance is {finding.status}, so it has no optimum.</Notice> : answer}
      </>
    );
  }

  const chart = <MainFigure key="chart" shown={shown} />;
  const [kept, beside] = [keptResult(shown), classBeside(state, plan)];
  const drawsBest = plan.method !== 'branch-and-price' && (state.figure ? state.figure === 'solution' : standalone);
  return (
    <>
      <Question plan={plan} />
      {/* On a narrow screen, whoever brought a file gets its answer first, and a newcomer the chart. */}
      <div class="beside">{state.files ? [answer, chart] : [chart, answer]}</div>
      {timesDrawn > 0 && kept && <Kept key={timesDrawn} reading={reading} result={kept} />}
      <Explanation plan={plan} />
      <RunNotes reading={reading} results={task.value?.points ?? []} />
      <SweepSettings plan={plan} />
      <Surround>
        <Chooser reading={reading} />
      </Surround>
      <ThesisLink plan={plan} />
      {beside > 0 && <SetBeside plan={plan} kind={beside} />}
      {plan.log && <CostFigure shown={shown} />}
      {plan.log && plan.problem === 'crew' && <DeadheadFigure shown={shown} />}
      {drawsBest && task.phase !== 'running' && <BestRun shown={shown} />}
    </>
  );
}

export function SweepView(props: ViewProps): JSX.Element {
  return useScene().state.sweep?.set ? <SetSweep {...props} /> : <InstanceSweep {...props} />;
}
