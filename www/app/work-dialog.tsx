/** The list of the user's documents, to open, rename, download and delete. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { holdsProgram } from '../engine/sandbox/program.ts';
import { downloadDocument } from '../share/download-document.ts';
import { changeDocument, deleteDocument, documents, troubleOf, type Doc } from '../state/documents.ts';
import { useScene } from '../state/scene.ts';
import { NEW_COMPARISON, NEW_INSTANCE } from '../state/state.ts';
import { storageRevision, store, storedKeys, useStorage } from '../state/storage.ts';
import { opening } from '../state/work.ts';
import { Dialog } from '../ui/parts.tsx';

const when = (time: number): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

interface DeleteProps {
  label: string;
  question: string;
  run(): void;
}

/** It asks first. Its second step has the safe answer where the first button was, in case of a double click. */
function DeleteButton({ label, question, run }: DeleteProps): JSX.Element {
  const [asking, ask] = useState(false);
  return (
    <>
      <button type="button" onClick={() => ask(!asking)}>
        {asking ? 'Keep' : label}
      </button>
      {asking && (
        <button type="button" class="fault" onClick={() => (ask(false), run())}>
          {question}
        </button>
      )}
    </>
  );
}

function Line({ doc, onOpen }: { doc: Doc; onOpen(): void }): JSX.Element {
  const { state, update } = useScene();
  const program = holdsProgram(doc.files);
  const open = (): void => {
    const elsewhere = state.view === 'lessons' || state.view === 'own' || doc.fault;
    update({ ...NEW_COMPARISON, view: elsewhere ? 'data' : state.view, ...opening(doc) });
    onOpen();
  };
  const remove = (): void => {
    if (state.doc === doc.id) update(NEW_INSTANCE, 'adjust');
    deleteDocument(doc);
  };
  return (
    <li aria-label={doc.name}>
      <div class="field">
        <input
          type="text"
          aria-label="Name"
          defaultValue={doc.name}
          onInput={({ currentTarget: { value } }) => value.trim() && changeDocument(doc, { name: value.trim() })}
        />
        <small>
          {program ? 'Program' : 'Instance'}, {when(doc.changed)}
          {troubleOf(doc) && <b class="fault">, not saved</b>}
        </small>
      </div>
      <div class="buttons">
        <button type="button" onClick={open}>
          Open
        </button>
        <button type="button" onClick={() => downloadDocument(doc)}>
          Download
        </button>
        <DeleteButton label="Delete" question="Delete it for good" run={remove} />
      </div>
    </li>
  );
}

export function WorkDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { state, update } = useScene();
  useStorage(storageRevision);
  // Renaming must not move a line from under the pointer.
  const [order] = useState(() => documents().map(({ id }) => id));
  const docs = documents().sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
  const clear = (): void => {
    if (state.doc) update(NEW_INSTANCE, 'adjust');
    for (const key of storedKeys()) store(key, undefined);
  };
  return (
    <Dialog title="Your work" onClose={onClose}>
      <p class="hint">
        What you open, paste or edit is saved in this browser as you type, and is sent nowhere. A browser may clear its
        storage, so download what you cannot afford to lose.
      </p>
      {docs.length === 0 && <p>There is nothing here yet.</p>}
      <ul class="work">
        {docs.map((doc) => (
          <Line key={doc.id} doc={doc} onOpen={onClose} />
        ))}
      </ul>
      {storedKeys().length > 0 && (
        <div class="buttons">
          <DeleteButton label="Clear all" question="Delete all work, and the answers to exercises" run={clear} />
        </div>
      )}
    </Dialog>
  );
}
