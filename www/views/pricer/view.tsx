/** The student does the pricing, and the engine does the master. */

import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Column, Hand, Round } from '../../api/types.ts';
import { ColumnPicture } from '../../draw/column.tsx';
import { keyOf } from '../../engine/key.ts';
import { request, useCall } from '../../engine/task.ts';
import { smallest } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { MAX, NEW_INSTANCE } from '../../state/state.ts';
import { Figure } from '../../ui/figure.tsx';
import { FailureNotice, Intro, Notice, Pending, Progress } from '../../ui/parts.tsx';
import { count, fraction, PROBLEM_NAMES, same, sentence, termsOf, type Terms } from '../../words.ts';
import { Master, masterGrid } from '../steps/master.tsx';
import { PHASE_ONE_OVER, phaseOneStory } from '../steps/phase-one.ts';
import { Reckoning } from '../steps/reckoning.tsx';
import { improves, valueChange } from '../steps/story.ts';
import type { ViewProps } from '../view.ts';
import { Builder, canBuild, emptyDraft, isEmpty, type Buildable, type Draft } from './builder.tsx';
import { asTyped } from './typed.tsx';

function masterChange(round: Round, before: Round | undefined, terms: Terms): string {
  if (round.phaseOne) return phaseOneStory(round, !before?.phaseOne);
  const change = valueChange(before, round);
  if (!before) return `The master has ${count(round.columnCount, 'column')}, and ${change}.`;
  return `${before.phaseOne ? `${PHASE_ONE_OVER} ` : ''}With your ${terms.column} in the master, ${change}.`;
}

function masterStory({ round, converged }: Hand, before: Round | undefined, terms: Terms): string {
  const master = masterChange(round, before, terms);
  // Only a user's pricer can find nothing and yet prove nothing.
  const isProven = round.phaseOne
    ? round.pricing?.calls.every(({ bound, allowsNone }) => bound !== null || allowsNone)
    : round.bound !== null && same(round.objective, round.bound);
  if (converged && round.pricing && !isProven)
    return `${master} Your pricer finds no column that improves it, but has no bound to prove that. Can you find one?`;
  if (converged && round.phaseOne)
    return `${master} No ${terms.column} can lower that, so the instance has no solution.`;
  if (converged && round.usesArtificial)
    return `${master} No ${terms.column} can improve it while the artificial column has this cost.`;
  if (converged) return `${master} No ${terms.column} can improve it any more: this is the optimum of the whole LP.`;
  if (round.phaseOne)
    return `${master} Costs do not count now, so find any ${terms.column} whose duals add up to ${terms.maximise ? 'less' : 'more'} than 0.`;
  return `${master} There is ${before ? 'still ' : ''}at least one ${terms.column} with a ${terms.maximise ? 'positive' : 'negative'} reduced cost. Can you find one?`;
}

function judgement({ candidate, round: { best, phaseOne, pricing } }: Hand, terms: Terms): string {
  if (!improves(candidate!.reducedCost, terms)) return 'At these duals it would not improve the master.';
  if (phaseOne) return 'It prices out in phase 1.';
  // A user's pricer that gives no bound may have missed better columns.
  if (pricing?.calls.some(({ bound, allowsNone }) => bound === null && !allowsNone))
    return 'It improves on the master.';
  if (!best || same(best.reducedCost, candidate!.reducedCost))
    return `It improves on the master, and no ${terms.column} has a better reduced cost.`;
  return `It improves on the master. The best ${terms.column} reaches ${fraction(best.reducedCost)}.`;
}

function Pricing({ subject, reading, instance }: ViewProps & { instance: Buildable }): JSX.Element {
  const { state, update } = useScene();
  const terms = termsOf(reading);
  const added = state.added ?? [];
  const [draft, setDraft] = useState<Draft>(() => emptyDraft(instance));
  const story = useRef<HTMLParagraphElement>(null);
  const master = useCall(request('hand', subject, { added }));
  const before = useCall(added.length > 0 ? request('hand', subject, { added: added.slice(0, -1) }) : null);
  const priced = useCall(isEmpty(draft) ? null : request('hand', subject, { added, candidate: draft }));
  const restart = (
    <button type="button" disabled={added.length === 0} onClick={() => update({ added: undefined })}>
      Start again
    </button>
  );
  if (master.failure) return <FailureNotice failure={master.failure}>{restart}</FailureNotice>;
  // A user's pricer may never return.
  const isOwn = instance.problem === 'custom';
  if (isOwn && (master.phase === 'stopped' || !master.latest))
    return <Progress task={master} doing="Solving the master" />;
  const hand = master.latest;
  if (!hand) return <Pending>Solving the master…</Pending>;

  const { rows, round } = hand;
  const trial = isEmpty(draft) ? undefined : priced.latest;
  const awaited = [master, added.length > 0 && before, !isEmpty(draft) && priced];
  const show = (column: Column): void =>
    setDraft(instance.problem === 'custom' ? asTyped(column, instance) : (column.shape as Draft));
  const add = (): void => {
    update({ added: [...added, draft] });
    setDraft(emptyDraft(instance));
    // On a phone, what the column did to the master is said far above this button.
    story.current!.scrollIntoView({ block: 'nearest' });
  };
  return (
    <Figure id="pricer" title={`Build the next ${terms.column}`} grid={() => masterGrid(round)}>
      <p class="story" role="status" ref={story}>
        {masterStory(hand, before.value?.round, terms)}
      </p>
      {awaited.some((task) => task && task.phase === 'running') && (
        <Pending>
          Pricing…{' '}
          {isOwn && (
            <button type="button" class="link" onClick={() => awaited.forEach((task) => task && task.stop())}>
              Stop
            </button>
          )}
        </Pending>
      )}
      <div class="pair">
        <section class="panel">
          <h3>The restricted master</h3>
          <Master rows={rows} round={round} terms={terms} />
          <div class="buttons">
            <button type="button" disabled={added.length === 0} onClick={() => update({ added: added.slice(0, -1) })}>
              Undo
            </button>
            {restart}
          </div>
        </section>
        <section class="panel">
          <h3>Your {terms.column}</h3>
          <Builder
            instance={instance}
            rows={rows}
            duals={round.duals}
            phaseOne={round.phaseOne}
            maximise={terms.maximise}
            draft={draft}
            onChange={setDraft}
          />
          <ColumnPicture
            instance={instance}
            shape={(draft.kind === 'typed' && trial?.candidate?.column.shape) || draft}
          />
          <div class="trial" aria-live="polite">
            {priced.failure && <FailureNotice failure={priced.failure} />}
            {trial?.fault && <p class="fault">Not legal. {sentence(trial.fault)}</p>}
            {trial?.candidate && (
              <>
                <Reckoning priced={trial.candidate} rows={rows} round={trial.round} terms={terms} />
                <p>{judgement(trial, terms)}</p>
              </>
            )}
            {!trial && (
              <p class="hint">
                {draft.kind === 'typed' ? 'Type it' : 'Choose'} above, and its reduced cost appears here.
              </p>
            )}
          </div>
          <div class="buttons">
            <button
              type="button"
              class="primary"
              disabled={!priced.value?.candidate || added.length >= MAX.added}
              onClick={add}
            >
              Add it to the master
            </button>
            <button type="button" disabled={hand.converged || !round.best} onClick={() => show(round.best!.column)}>
              Show the best
            </button>
          </div>
        </section>
      </div>
    </Figure>
  );
}

export function PricerView({ subject, reading }: ViewProps): JSX.Element {
  const { instance } = reading;
  const { update } = useScene();
  const { column, maximise } = termsOf(reading);
  return (
    <>
      <Intro title="Be the pricer">
        The master gives each row a dual. Build a legal {column} whose {maximise ? 'profit is above' : 'cost is below'}{' '}
        the sum of its rows’ duals, add it, and see the duals change. Go on until there is none left.
      </Intro>
      {canBuild(instance) ? (
        <Pricing key={keyOf(subject)} subject={subject} reading={reading} instance={instance} />
      ) : (
        <Notice>
          <p>
            Pricing by hand needs a small cut list, assignment problem, timetable or problem of your own. Try one of
            these:
          </p>
          <div class="buttons">
            {(['cutting', 'gap', 'crew'] as const).map((problem) => (
              <button
                key={problem}
                type="button"
                onClick={() => update({ ...NEW_INSTANCE, example: smallest(problem).id })}
              >
                {PROBLEM_NAMES[problem]}
              </button>
            ))}
          </div>
        </Notice>
      )}
    </>
  );
}
