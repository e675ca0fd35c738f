/** The instance's own answer, beside the chart. */

import type { JSX } from 'preact';
import type { Result } from '../../api/types.ts';
import { pinned } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { Surround } from '../../ui/parts.tsx';
import type { Finding } from '../solve/story.ts';
import { Verdict } from '../solve/verdict.tsx';
import { WORDS } from './explanation.tsx';
import { bestResult, hasNoOptimum } from './reference.ts';
import type { Shown } from './shown.ts';

/** What the search for the optimum and the runs have shown between them. */
export function findingOf({ task, members }: Shown): Finding {
  const { references = [], points = [] } = task.value ?? {};
  const [reference, best] = [references.at(0), bestResult(members[0].subject)];
  const unavoidablePenalty = (best ?? points.at(0))?.unavoidablePenalty;
  const refuting = points.find(hasNoOptimum);
  if (refuting) return refuting;
  if (reference?.proven) {
    const status = reference.optimum === null ? 'infeasible' : 'optimal';
    return { status, objective: reference.optimum, bound: null, unavoidablePenalty };
  }
  if (best) return { status: best.status, objective: best.objective, bound: best.bound, unavoidablePenalty };
  const objective = reference?.optimum ?? null;
  return { status: objective === null ? 'unknown' : 'feasible', objective, bound: reference?.lpBound ?? null };
}

/** Solve soon finds a proven optimum again. Any other solution it might not, so that one is drawn here. */
export function keptResult({ task, members }: Shown): Result | undefined {
  return task.value?.references.at(0)?.proven ? undefined : bestResult(members[0].subject);
}

export function Answer({ shown, drawKept }: { shown: Shown; drawKept(): void }): JSX.Element {
  const { state, update } = useScene();
  const { members, reading, task } = shown;
  const finding = findingOf(shown);
  const running = task.phase === 'running' && finding.status !== 'optimal';
  const solve = (): void =>
    update({
      view: 'solve',
      example: pinned(state).example,
      run: { ...state.run, method: undefined },
      charted: undefined,
    });
  return (
    <Surround>
      <Verdict subject={members[0].subject} reading={reading} finding={finding} running={running}>
        <button type="button" class="primary" onClick={keptResult(shown) ? drawKept : solve}>
          {hasNoOptimum(finding) ? 'See why' : `See the ${WORDS[reading.problem].solution}`}
        </button>
      </Verdict>
    </Surround>
  );
}
