/** The course: its lessons in order, and the frame around the one that is open. */

import type { JSX } from 'preact';
import { SceneContext, useScene } from '../state/scene.ts';
import { typeset } from '../ui/parts.tsx';
import { BRANCHING } from './branching/lesson.tsx';
import { CHOOSING } from './choosing/lesson.tsx';
import { CREW } from './crew/lesson.tsx';
import { CUT_LIST } from './cut-list/lesson.tsx';
import { DANTZIG_WOLFE } from './dantzig-wolfe/lesson.tsx';
import { DUAL_VIEW } from './dual-view/lesson.tsx';
import { Exercise } from './exercise/exercise.tsx';
import { INTEGERS } from './integers/lesson.tsx';
import type { Lesson } from './kit/lesson.ts';
import { To } from './kit/prose.tsx';
import { SPLIT } from './split/lesson.tsx';
import { STABILITY } from './stability/lesson.tsx';
import { WEIGHT } from './weight/lesson.tsx';

const CHAPTERS = [
  { name: 'Solving the LP', lessons: [CUT_LIST, DUAL_VIEW, DANTZIG_WOLFE] },
  { name: 'Whole numbers', lessons: [INTEGERS, BRANCHING, SPLIT] },
  { name: 'In practice', lessons: [WEIGHT, STABILITY, CREW] },
  { name: 'Any model', lessons: [CHOOSING] },
];
const COURSE = CHAPTERS.flatMap(({ lessons }) => lessons);

/** A wide screen shows the whole course. A narrow one has a menu, which leaves room for the first picture. */
function Contents({ open }: { open: Lesson }): JSX.Element {
  const { update } = useScene();
  return (
    <nav class="lesson-list" aria-label="Lessons">
      {CHAPTERS.map(({ name, lessons }) => (
        <div key={name}>
          <b>{name}</b>
          <ol>
            {lessons.map(({ number, title }) => (
              <li key={number}>
                <To lesson={number}>{typeset(title)}</To>
              </li>
            ))}
          </ol>
        </div>
      ))}
      <select
        aria-label="Lesson"
        value={open.number}
        onChange={(event) => update({ lesson: Number(event.currentTarget.value), figure: undefined })}
      >
        {CHAPTERS.map(({ name, lessons }) => (
          <optgroup key={name} label={name}>
            {lessons.map(({ number, title }) => (
              <option key={number} value={number}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </nav>
  );
}

export function Lessons(): JSX.Element {
  const scene = useScene();
  const { state, update, standalone } = scene;
  const lesson = COURSE.find(({ number }) => number === state.lesson) ?? COURSE[0];
  const next = COURSE.at(COURSE.indexOf(lesson) + 1);
  const exercise = <Exercise key={lesson.number} lesson={lesson} course={COURSE} />;

  if (state.figure === 'exercise') return exercise;
  if (state.figure && Object.hasOwn(lesson.figures, state.figure)) {
    const Alone = lesson.figures[state.figure];
    return <Alone />;
  }
  // Any other name is that of a view's figure inside the lesson, and such a link shows the whole lesson.
  return (
    <SceneContext.Provider value={{ ...scene, state: { ...state, lesson: lesson.number, figure: undefined } }}>
      {standalone && <Contents open={lesson} />}
      <article class="lesson" key={lesson.number}>
        <h1>{typeset(lesson.title)}</h1>
        <lesson.Text />
        {exercise}
        {standalone && next && (
          <div class="buttons">
            <button type="button" class="primary" onClick={() => update({ lesson: next.number, figure: undefined })}>
              Next: {next.title}
            </button>
          </div>
        )}
      </article>
    </SceneContext.Provider>
  );
}
