/** Why a file is not solved yet: the question that would settle it, and its cells as they were read. */

import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Reading, ReadOptions } from '../api/types.ts';
import type { Failure } from '../engine/protocol.ts';
import { readFiles } from '../state/files.ts';
import { useScene } from '../state/scene.ts';
import { NEW_READING } from '../state/state.ts';
import { FileButton } from '../ui/fields.tsx';
import { FailureNotice, Fold } from '../ui/parts.tsx';
import { ReadFacts } from '../views/data/account.tsx';
import { Answer } from '../views/data/question.tsx';
import { ForgetAnswers, Sheet } from '../views/data/sheet.tsx';
import { Templates } from '../views/data/templates.tsx';
import { count, list } from '../words.ts';
import type { Refused } from './opening.ts';

interface RefusalProps {
  refused: Refused;
  /** What the proposal comes to, if the failure is a doubt. */
  reading?: Reading;
  /** Given if the files were not opened, and the earlier work is still there. */
  dismiss?(): void;
}

function headingOf({ kind, question }: Failure, name: string): string {
  if (question) return `A question about ${name}`;
  if (kind === 'format') return `${name} is in a format that is not read`;
  if (kind === 'limit') return `${name} is past a limit`;
  return `${name} could not be read`;
}

export function Refusal({ refused: { files, read, failure }, reading, dismiss }: RefusalProps): JSX.Element {
  const { update } = useScene();
  const { question, layout } = failure;
  const panel = useRef<HTMLElement>(null);
  const uploaded = dismiss !== undefined;
  useEffect(() => {
    if (uploaded) panel.current!.focus();
  }, [failure, uploaded]);

  const answer = (more: ReadOptions): void => update({ ...NEW_READING, files, read: { ...read, ...more } });
  const addStock = async (chosen: File[]): Promise<void> => {
    const added = await readFiles(chosen);
    update({ files: [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added], read });
  };
  const names = files.map((file) => `“${file.name}”`);
  const later = (reading?.doubts.length ?? 1) - 1;

  return (
    <section class="figure refusal" ref={panel} tabIndex={-1} aria-label={question && 'Questions about the file'}>
      <div class="figure-head">
        <h2>{headingOf(failure, list(names, 2) || 'The upload')}</h2>
        {dismiss && (
          <button type="button" onClick={dismiss}>
            Cancel
          </button>
        )}
      </div>
      <FailureNotice failure={failure} />
      {question && <Answer key={failure.message} question={question} reading={reading} answer={answer} />}
      {question?.option === 'stock' && <FileButton label="Take the stock from a file" onFiles={addStock} />}
      {reading && (
        <p class="hint">
          Nothing is solved until this is answered{later > 0 && `, and up to ${count(later, 'more question')} after it`}
          . With the first choice, the file reads as below.
        </p>
      )}
      {reading && <ReadFacts reading={reading} />}
      {layout && <Sheet layout={layout} read={read} answer={answer} />}
      <div class="buttons">
        <ForgetAnswers read={read} answer={answer} />
      </div>
      <Fold
        key={failure.kind}
        summary="Templates of the formats that can be read"
        startOpen={failure.kind === 'format'}
      >
        <Templates />
      </Fold>
      {dismiss && <p class="hint">Your earlier work is below, as it was.</p>}
    </section>
  );
}
