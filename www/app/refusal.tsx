/** Why a file could not be read, with the question that would settle it and its table to correct. */

import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ReadOptions, Table } from '../api/types.ts';
import type { Failure } from '../engine/protocol.ts';
import { readFiles } from '../state/files.ts';
import { useScene } from '../state/scene.ts';
import { NEW_READING } from '../state/state.ts';
import { FileButton } from '../ui/fields.tsx';
import { FailureNotice, Fold } from '../ui/parts.tsx';
import { TableEditor } from '../views/data/editors.tsx';
import { withFiles, withTable } from '../views/data/edits.ts';
import { Answer } from '../views/data/question.tsx';
import { Templates } from '../views/data/templates.tsx';
import { list } from '../words.ts';
import type { Refused } from './opening.ts';

interface RefusalProps {
  refused: Refused;
  /** Given if the files were not opened, and the earlier work is still there. */
  dismiss?(): void;
}

function headingOf({ kind, question }: Failure, name: string): string {
  if (question) return `A question about ${name}`;
  if (kind === 'format') return `${name} is in a format that is not read`;
  if (kind === 'limit') return `${name} is past a limit`;
  return `${name} could not be read`;
}

export function Refusal({ refused, dismiss }: RefusalProps): JSX.Element {
  const { update } = useScene();
  const { failure } = refused;
  const { question, table } = failure;
  const [edit, setEdit] = useState<{ of: Table; table: Table } | null>(null);
  const edited = edit && edit.of === table ? edit.table : null;
  const panel = useRef<HTMLElement>(null);
  const uploaded = dismiss !== undefined;
  useEffect(() => {
    if (uploaded) panel.current!.focus();
  }, [failure, uploaded]);

  // Every way of trying again takes the edited cells along.
  const { files, read } = edited ? withTable(refused, table!, edited) : refused;
  const retry = (answer: ReadOptions): void => update({ ...NEW_READING, files, read: { ...read, ...answer } });
  const addStock = async (more: File[]): Promise<void> =>
    update({ files: withFiles(files, await readFiles(more)), read });
  const names = refused.files.map((file) => `“${file.name}”`);
  const name = list(names, 2) || 'The upload';

  return (
    <section class="figure refusal" ref={panel} tabIndex={-1}>
      <div class="figure-head">
        <h2>{headingOf(failure, name)}</h2>
        {dismiss && (
          <button type="button" onClick={dismiss}>
            Cancel
          </button>
        )}
      </div>
      <FailureNotice failure={failure} />
      {question && <Answer question={question} answer={retry} />}
      {question?.option === 'stock' && <FileButton label="Take the stock from a file" onFiles={addStock} />}
      {table && <TableEditor table={edited ?? table} onChange={(changed) => setEdit({ of: table, table: changed })} />}
      {table && (
        <button type="button" class="primary" disabled={!edited} onClick={() => retry({})}>
          Use the changed table
        </button>
      )}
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
