/**
 * Joins a state to the user's documents.
 *
 * A state only names its document, by `doc`. Views get the state with that document's `files` and `read` filled in, as they
 * are now. So Back and reload, which bring back an earlier state, never bring back an earlier version of the work.
 */

import { holdsProgram } from '../engine/sandbox/program.ts';
import { changeDocument, documentOf, type Doc } from './documents.ts';
import { NEW_INSTANCE, type Patch, type State } from './state.ts';

export function withDocument(state: State): State {
  const doc = documentOf(state.doc);
  if (!doc || (doc.files === state.files && doc.read === state.read)) return state;
  return { ...state, files: doc.files, read: doc.read, example: undefined, generate: undefined, starter: undefined };
}

/** The next state. A patch that changes `files` or `read`, and leaves the document open, changes the document. */
export function patched(state: State, patch: Patch): State {
  const doc = 'doc' in patch ? undefined : documentOf(state.doc);
  if (doc && (patch.files || 'read' in patch)) {
    const read = ('read' in patch ? patch.read : doc.read) ?? {};
    // Data fills its fields afresh from the changed instance.
    changeDocument(doc, { files: patch.files ?? doc.files, read, typed: doc.fault ? doc.typed : undefined });
  }
  return withDocument({ ...state, ...patch });
}

/** The patch that opens a document. A program is first shown as code. */
export function opening({ id, files }: Doc): Patch {
  return { ...NEW_INSTANCE, doc: id, ...(holdsProgram(files) && { view: 'own' }) };
}
