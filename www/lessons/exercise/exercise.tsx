/** A lesson's exercise: it takes an answer, says what a wrong one got wrong, and only then offers the solution. */

import type { JSX, TargetedSubmitEvent } from 'preact';
import { useCallback, useId } from 'preact/hooks';
import { digest } from '../../engine/key.ts';
import { useScene } from '../../state/scene.ts';
import { MAX } from '../../state/state.ts';
import { useNote } from '../../state/storage.ts';
import { NumberField } from '../../ui/fields.tsx';
import { Fold, Prose, typeset } from '../../ui/parts.tsx';
import { GridTable } from '../../ui/table.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { Waiting } from '../kit/prose.tsx';
import { useRuns, type Engine } from '../kit/runs.ts';
import { AnswerKey, partLetter } from './answer-key.tsx';
import { diagnose, pose, type Part } from './question.ts';
import { readAnswer } from '../../words.ts';

const USUAL_SEED = 1;

interface Verdict {
  kind: 'right' | 'wrong' | 'unread';
  text: string;
}

function judge(part: Part, text: string): Verdict {
  const value = readAnswer(text);
  if (value === null) return { kind: 'unread', text: 'Enter one number, such as 3, −0.25 or 7/3.' };
  const fault = diagnose(part, value);
  return fault === null
    ? { kind: 'right', text: `Right. ${part.working}` }
    : { kind: 'wrong', text: `Not yet. ${fault}` };
}

/** What a student has done on one part. It is kept in the browser. */
interface Attempt {
  text: string;
  checked: boolean;
  /** An answer has been wrong, so the solution is on offer. */
  missed: boolean;
}

function PartForm({ part, letter, seed }: { part: Part; letter: string; seed: number }): JSX.Element {
  // Another version of the page may set another question for the same seed, so the note is named for the question.
  const name = digest(new TextEncoder().encode(`${seed} ${part.prompt} ${part.working}`));
  const [{ text, checked, missed } = { text: '', checked: false, missed: false }, note] = useNote<Attempt>(
    `answer/${name}`,
  );
  const verdict = checked ? judge(part, text) : null;
  const id = useId();
  const check = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    note({ text, checked: true, missed: missed || judge(part, text).kind === 'wrong' });
  };
  return (
    <form class="part" onSubmit={check}>
      <label for={id}>
        <b>({letter})</b> {typeset(part.prompt)}
      </label>
      <div class="buttons">
        <input
          id={id}
          type="text"
          autocomplete="off"
          value={text}
          onInput={(event) => note({ text: event.currentTarget.value, checked: false, missed })}
          aria-describedby={`${id}-verdict`}
        />
        <button type="submit" class="primary">
          Check
        </button>
      </div>
      <p id={`${id}-verdict`} role="status" data-verdict={verdict?.kind}>
        {verdict && typeset(verdict.text)}
      </p>
      {missed && verdict?.kind !== 'right' && (
        <Fold summary="Show the solution">
          <Prose>{part.working}</Prose>
        </Fold>
      )}
    </form>
  );
}

export function Exercise({ lesson, course }: { lesson: Lesson; course: Lesson[] }): JSX.Element {
  const { state, update, offers } = useScene();
  const seed = state.seed ?? USUAL_SEED;
  const load = useCallback((engine: Engine, at: number) => pose(engine, lesson.exercise, lesson.number, at), [lesson]);
  const task = useRuns(load, seed);
  const question = task.value;
  return (
    <section class="exercise" data-lesson={lesson.number} data-seed={question && seed}>
      <div class="exercise-head">
        <h2>Exercise</h2>
        <NumberField
          label="Seed for the numbers"
          value={seed}
          max={MAX.seed}
          whole
          onChange={(chosen) => update({ seed: chosen }, 'adjust')}
        />
      </div>
      {question ? (
        <div class="question" key={seed}>
          <Prose>{question.text}</Prose>
          <div class="given">
            {question.tables.map((grid, i) => (
              <GridTable key={i} grid={grid} label={`The exercise’s table ${i + 1}`} />
            ))}
          </div>
          {question.parts.map((part, i) => (
            <PartForm key={i} part={part} letter={partLetter(i)} seed={seed} />
          ))}
          <small>Answer with a fraction such as 7/3 or 2 1/3, or to two decimals.</small>
        </div>
      ) : (
        <Waiting task={task} />
      )}
      {offers('exports') && <AnswerKey lesson={lesson} course={course} />}
    </section>
  );
}
