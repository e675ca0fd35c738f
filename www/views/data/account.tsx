/** What an answer is an answer to: what was read and what was skipped, with the means to correct it. */

import type { JSX } from 'preact';
import type { Reading, ReadOptions } from '../../api/types.ts';
import { pinned } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { NEW_READING } from '../../state/state.ts';
import { Facts, Notice } from '../../ui/parts.tsx';
import { num, sentence } from '../../words.ts';
import type { ViewProps } from '../view.ts';
import { TypedAnswer } from './question.tsx';

/** Returns what reads the open instance again, with these options on top of the earlier ones. */
export function useAnswer(): (read: ReadOptions) => void {
  const { state, update } = useScene();
  return (read) => update({ ...NEW_READING, example: pinned(state).example, read: { ...state.read, ...read } });
}

export function ReadNotes({ reading: { notes } }: { reading: Reading }): JSX.Element | null {
  return notes.length === 0 ? null : (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note}>{sentence(note)}</li>
      ))}
    </ul>
  );
}

export function ReadFacts({ reading: { facts } }: { reading: Reading }): JSX.Element {
  // A total is written like the answer beside it. A value that an option sets stays as one would type it.
  const grouped = (value: string): string => value.replace(/^[1-9]\d{4,14}\b/, (digits) => num(Number(digits)));
  return <Facts facts={facts.map(({ label, value, option }) => [label, option ? value : grouped(value)])} />;
}

/** A cut list of the user's own comes from someone with a saw, unlike a benchmark file. */
export function KerfOffer(props: ViewProps): JSX.Element | null {
  const { state, offers } = useScene();
  const answer = useAnswer();
  const { instance, layout } = props.reading;
  const open = instance.problem === 'cutting' && instance.kerf === 0 && props.subject.read.kerf === undefined;
  if (!open || !layout || !state.files || !offers('instance')) return null;
  return (
    <Notice>
      <p>This answer allows nothing for the saw’s cut, so pieces that fill a log exactly would not fit a real one.</p>
      <TypedAnswer options={['kerf', 'trim']} answer={(read) => answer({ kerf: 0, ...read })} />
    </Notice>
  );
}

/** Stands beside an answer, on screen and in print. */
export function Basis(props: ViewProps): JSX.Element {
  const { state, update, standalone } = useScene();
  return (
    <div class="basis">
      <ReadFacts reading={props.reading} />
      {state.files && <ReadNotes reading={props.reading} />}
      {standalone && (
        <button type="button" class="link" onClick={() => update({ view: 'data', example: pinned(state).example })}>
          {props.reading.problem === 'custom' ? 'Edit the code or the data' : 'Check or change what was read'}
        </button>
      )}
    </div>
  );
}
