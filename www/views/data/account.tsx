/** What an answer is an answer to: what was read, what is in doubt and what was skipped, with the means to correct it. */

import type { JSX } from 'preact';
import type { Reading, ReadOptions, Skipped } from '../../api/types.ts';
import { pinned } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { NEW_READING } from '../../state/state.ts';
import { Facts, Fold, Notice } from '../../ui/parts.tsx';
import { usePage } from '../../ui/table.tsx';
import { count, num, quoting, sentence } from '../../words.ts';
import type { ViewProps } from '../view.ts';
import { Answer, TypedAnswer } from './question.tsx';

/** More than these wait until the first have been answered. */
const MAX_DOUBTS = 5;
/** More than these are folded away. */
const MAX_OPEN_SKIPPED = 3;
const PAGE_SKIPPED = 10;

/** Returns what reads the open instance again, with these options on top of the earlier ones. */
export function useAnswer(): (read: ReadOptions) => void {
  const { state, update } = useScene();
  return (read) => update({ ...NEW_READING, example: pinned(state).example, read: { ...state.read, ...read } });
}

export function Doubts(props: ViewProps): JSX.Element | null {
  const answer = useAnswer();
  const { doubts } = props.reading;
  if (doubts.length === 0) return null;
  return (
    <section class="notice fault doubts" aria-label="Questions about the file">
      <h3>{doubts.length === 1 ? 'A question' : `${num(doubts.length)} questions`} that could change the answer</h3>
      {doubts.slice(0, MAX_DOUBTS).map(({ message, question }) => (
        <div key={message}>
          <p>{sentence(message)}</p>
          <Answer question={question} assumed answer={answer} />
        </div>
      ))}
    </section>
  );
}

function SkippedList(props: ViewProps): JSX.Element {
  const answer = useAnswer();
  const { skipped } = props.reading;
  const { from, to, pager } = usePage(skipped.length, PAGE_SKIPPED, 'lines');
  const use = ({ key }: Skipped): void => answer({ rows: { ...props.subject.read.rows, [key!]: 'use' } });
  return (
    <div>
      <ul class="notes" aria-label="Skipped lines">
        {skipped.slice(from, to).map((row, i) => (
          <li key={i}>
            Line {row.line}, “{row.text}”, was skipped: {quoting(row.reason)}.{' '}
            {row.key && (
              <button type="button" class="link" onClick={() => use(row)}>
                Use line {row.line}
              </button>
            )}
          </li>
        ))}
      </ul>
      {pager}
    </div>
  );
}

export function SkippedRows(props: ViewProps): JSX.Element | null {
  const { length } = props.reading.skipped;
  if (length === 0) return null;
  if (length <= MAX_OPEN_SKIPPED) return <SkippedList {...props} />;
  return (
    <Fold summary={`${count(length, 'line')} of the file were skipped`}>
      <SkippedList {...props} />
    </Fold>
  );
}

export function Remarks({ reading }: { reading: Reading }): JSX.Element | null {
  // The skipped rows have a list of their own.
  const remarks = reading.remarks.filter(({ option }) => option !== 'rows');
  return remarks.length === 0 ? null : (
    <ul class="notes">
      {remarks.map(({ text }, i) => (
        <li key={i}>{sentence(text)}</li>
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
  const { instance, table } = props.reading;
  const open = instance.problem === 'cutting' && instance.kerf === 0 && props.subject.read.kerf === undefined;
  if (!open || !table || !state.files || !offers('instance')) return null;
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
      {state.files && <Remarks reading={props.reading} />}
      <SkippedRows {...props} />
      {standalone && (
        <button type="button" class="link" onClick={() => update({ view: 'data', example: pinned(state).example })}>
          {props.reading.problem === 'custom' ? 'Edit the code or the data' : 'Check or change what was read'}
        </button>
      )}
    </div>
  );
}
