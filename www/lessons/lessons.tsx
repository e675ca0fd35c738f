import type { JSX } from 'preact';
import { useScene } from '../state/scene.ts';
import { typeset } from '../ui/parts.tsx';
import { CrewLesson } from './crew.tsx';
import { CutListLesson } from './cut-list.tsx';
import { IntegersLesson } from './integers.tsx';
import { SplitLesson } from './split.tsx';
import { WeightLesson } from './weight.tsx';

const LESSONS: [title: string, Body: () => JSX.Element][] = [
  ['Column generation on a cut list', CutListLesson],
  ['Why the LP’s columns miss the optimum', IntegersLesson],
  ['The two parts of the gap: ε and δ', SplitLesson],
  ['The weight w: a saving and a cliff', WeightLesson],
  ['Crew pairing', CrewLesson],
];

export function Lessons(): JSX.Element {
  const { state, update, standalone } = useScene();
  const number = state.lesson ?? 1;
  const [title, Body] = LESSONS[number - 1];
  return (
    <>
      {standalone && (
        <nav aria-label="Lessons">
          <ol class="lesson-list">
            {LESSONS.map(([name], i) => (
              <li key={name}>
                <button
                  type="button"
                  aria-current={i + 1 === number ? 'step' : undefined}
                  onClick={() => update({ lesson: i + 1 })}
                >
                  <b>{i + 1}</b> {name}
                </button>
              </li>
            ))}
          </ol>
        </nav>
      )}
      <article class="lesson">
        <h1>{typeset(title)}</h1>
        <Body />
        {standalone && number < LESSONS.length && (
          <div class="buttons">
            <button type="button" class="primary" onClick={() => update({ lesson: number + 1 })}>
              Next: {LESSONS[number][0]}
            </button>
          </div>
        )}
      </article>
    </>
  );
}
