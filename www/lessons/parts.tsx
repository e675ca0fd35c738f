/** What the lessons are written with. Every number in their text comes from a run. */

import type { ComponentChildren, JSX } from 'preact';
import { LocalInset } from '../app/inset.tsx';
import type { Subject, Task } from '../engine/task.ts';
import { subjectOf } from '../state/examples.ts';
import { useScene } from '../state/scene.ts';
import type { State } from '../state/state.ts';
import { Fold, Progress, type Parent } from '../ui/parts.tsx';

export function exampleSubject(example: string): Subject {
  return subjectOf({ view: 'solve', example })!;
}

/** A live figure, with no settings unless it asks for them. */
export function Live(state: State): JSX.Element {
  return <LocalInset home={{ controls: [], ...state }} share={useScene().share} />;
}

/** Stands in for a lesson until the runs that it quotes have ended. */
export function Waiting({ tasks }: { tasks: Task<unknown>[] }): JSX.Element {
  const awaited =
    tasks.find(({ phase }) => phase !== 'done' && phase !== 'running') ??
    tasks.find(({ phase }) => phase === 'running');
  return <Progress task={awaited ?? tasks[0]} doing="Running the lesson’s examples" />;
}

export function Exercise({ answer, children }: Parent & { answer: ComponentChildren }): JSX.Element {
  return (
    <section class="exercise">
      <h2>Exercise</h2>
      <p>{children}</p>
      <Fold summary="Show the answer">
        <p>{answer}</p>
      </Fold>
    </section>
  );
}
