/** One view of one state: all that the page, a lesson's figure, an embed and an element have in common. */

import type { JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { keyOf } from '../engine/key.ts';
import { INLINE_SECONDS, workersAreBlocked } from '../engine/runner.ts';
import { request, useCall, type Subject } from '../engine/task.ts';
import { holdsProgram, isApproved } from '../engine/sandbox/program.ts';
import { subjectOf } from '../state/examples.ts';
import { dropped, pasted } from '../state/files.ts';
import { useDocument, useScene } from '../state/scene.ts';
import type { State } from '../state/state.ts';
import { lazy } from '../ui/lazy.tsx';
import { causeOf, FailureNotice, Notice, Pending, Progress, type Parent } from '../ui/parts.tsx';
import { SweepView } from '../views/sweep/view.tsx';
import { sentence } from '../words.ts';
import { InstanceBar } from './instance-bar.tsx';
import { firstDoubt, isCorrectable, useOpening, type Opening } from './opening.ts';
import { UnsavedNotice } from './unsaved.tsx';

// The page opens on a sweep, which waits for none of these.
const Lessons = lazy(async () => (await import('../lessons/lessons.tsx')).Lessons);
const BlocksView = lazy(async () => (await import('../views/blocks/view.tsx')).BlocksView);
const CompareView = lazy(async () => (await import('../views/compare/view.tsx')).CompareView);
const DataView = lazy(async () => (await import('../views/data/view.tsx')).DataView);
const OwnView = lazy(async () => (await import('../views/own/view.tsx')).OwnView);
const PricerView = lazy(async () => (await import('../views/pricer/view.tsx')).PricerView);
const SolveView = lazy(async () => (await import('../views/solve/view.tsx')).SolveView);
const StepsView = lazy(async () => (await import('../views/steps/view.tsx')).StepsView);
const Refusal = lazy(async () => (await import('./refusal.tsx')).Refusal);

const INSTANCE_VIEWS = { sweep: SweepView, solve: SolveView, steps: StepsView, pricer: PricerView };

/** A fault in drawing one view leaves the rest of the page working. */
function Guard({ children }: Parent): JSX.Element {
  const [error, reset] = useErrorBoundary() as [Error | undefined, () => void];
  const { state } = useScene();
  // eslint-disable-next-line hooks/exhaustive-deps -- any change of state is a reason to try again
  useEffect(() => void (error && reset()), [state]);
  return error ? <Notice tone="fault">This could not be drawn: {error.message}</Notice> : <>{children}</>;
}

/** On a page of its own, a file may be dropped or pasted anywhere. Returns whether one is being dragged over it. */
function useDropAndPaste(take: Opening['take'] | null): boolean {
  const { view } = useScene().state;
  const [over, setOver] = useState(false);
  useEffect(() => {
    if (!take) return;
    const listening = new AbortController();
    const drag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') take(dropped(event.dataTransfer));
    };
    const paste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (!clipboardData || (target instanceof Element && target.closest('input, textarea, dialog'))) return;
      // A spreadsheet copies a picture of the cells as well as their text.
      const text = clipboardData.getData('text/plain');
      const isText = text.trim().includes('\n') || clipboardData.files.length === 0;
      if (!isText) take([...clipboardData.files]);
      // Whoever pastes a list wants its answer before a chart about it.
      else if (text !== '') take(pasted(text), view === 'sweep' ? 'solve' : undefined);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, drag, listening);
    document.addEventListener('paste', paste, listening);
    return () => listening.abort();
  }, [take, view]);
  return over;
}

function UnfinishedEdits({ why }: { why: string }): JSX.Element {
  const { update } = useScene();
  return (
    <Notice tone="fault">
      <p>{why} Your changes are kept, and nothing is solved until this is corrected.</p>
      <button type="button" onClick={() => update({ view: 'data', figure: undefined })}>
        Correct it in Data
      </button>
    </Notice>
  );
}

function Instanced({ subject, opening }: { subject: Subject | null; opening: Opening }): JSX.Element {
  const { state, offers, standalone } = useScene();
  const { doc } = useDocument();
  const task = useCall(subject && !doc?.fault ? request('read', subject) : null);
  // No view is given a reading while a doubt about it is open.
  const doubt = task.value && firstDoubt(task.value);
  const [reading, failure] = doubt ? [undefined, doubt] : [task.value, task.failure];
  const View = INSTANCE_VIEWS[state.view as keyof typeof INSTANCE_VIEWS];
  const editing = state.view === 'data' || (state.view === 'blocks' && (!doc?.typed || doc.typed.problem === 'model'));
  // Blocks changes the reading with every click, and must stay in place meanwhile.
  const lasting = task.phase === 'running' ? task.latest : reading;
  // What is wrong with typed fields is said in Data, beside them.
  const typingFault = doc?.typed && (doc.fault ?? (failure && sentence(causeOf(failure))));
  const unread = doc?.typed ? undefined : failure;
  const isProgram = holdsProgram(state.files);
  const correctable = unread && state.files && isCorrectable(unread);
  return (
    <>
      {offers('instance') && <InstanceBar reading={reading} opening={opening} />}
      {opening.refused && <Refusal refused={opening.refused} dismiss={opening.dismiss} />}
      {!subject && <Notice tone="fault">This page has no example called “{state.example?.slice(0, 60)}”.</Notice>}
      {unread && !correctable && <FailureNotice failure={unread} />}
      {correctable && !opening.refused && (
        <Refusal refused={{ files: state.files!, read: subject!.read, failure: unread }} reading={task.value} />
      )}
      {typingFault && !editing && <UnfinishedEdits why={typingFault} />}
      {subject && !doc?.fault && !isProgram && task.phase === 'running' && <Pending>Reading…</Pending>}
      {isProgram && !reading && !failure && <Progress task={task} doing="Running problem()" />}
      {workersAreBlocked() && (standalone || state.embed) && (
        <Notice>
          Background workers are blocked here, so the solver shares the page’s thread. The page may pause, and each run
          is limited to {INLINE_SECONDS} seconds.
        </Notice>
      )}
      <Guard>
        {subject && state.view === 'blocks' && (lasting || doc?.typed) && (
          <BlocksView subject={subject} reading={lasting} />
        )}
        {subject && state.view === 'data' && (reading || doc?.typed) && (
          <DataView subject={subject} reading={reading} fault={typingFault} />
        )}
        {subject && state.view in INSTANCE_VIEWS && reading && (
          <View key={keyOf(subject)} subject={subject} reading={reading} />
        )}
      </Guard>
    </>
  );
}

/** A program's data is edited beside its code. And no view runs a program before the user has seen it and pressed Run. */
function showsCode({ view, files }: State): boolean {
  if (view === 'own') return true;
  return holdsProgram(files) && (view === 'data' || (view in INSTANCE_VIEWS && !isApproved(files!)));
}

export function Stage(): JSX.Element {
  const { state, standalone } = useScene();
  const opening = useOpening();
  const over = useDropAndPaste(standalone && !showsCode(state) ? opening.take : null);
  const other = state.view === 'compare' ? <CompareView /> : state.view === 'lessons' && <Lessons />;
  const whole = showsCode(state) ? <OwnView /> : other;
  return (
    <div class={`stage view-${state.view}`}>
      {over && <div class="drop">Drop the file to open it</div>}
      {(standalone || state.doc) && <UnsavedNotice />}
      {opening.busy && <Pending>Reading…</Pending>}
      {whole && opening.refused && <Refusal refused={opening.refused} dismiss={opening.dismiss} />}
      {whole ? <Guard>{whole}</Guard> : <Instanced subject={subjectOf(state)} opening={opening} />}
      {state.figure && !showsCode(state) && state.view !== 'lessons' && (
        <p class="absent">There is no figure “{state.figure.slice(0, 40)}” to show for this run.</p>
      )}
    </div>
  );
}
