/** What a view may know of its surroundings: the page, a lesson, an embed or an element. */

import { createContext, type FunctionComponent } from 'preact';
import { useContext } from 'preact/hooks';
import type { Update } from './address.ts';
import { addDocument, changeDocument, documentOf, type Doc, type Edit } from './documents.ts';
import type { Upload } from './files.ts';
import { NEW_READING, type ControlName, type State } from './state.ts';

export interface Scene {
  state: State;
  update: Update;
  offers(control: ControlName): boolean;
  /** The view has the page to itself, with its heading and introduction. */
  standalone: boolean;
  /** Opens the dialog for links and embeds; absent inside an embed. */
  share?: (state: State) => void;
  /** Draws any view with a state of its own, so that a lesson can hold one without importing the page. */
  Inset: FunctionComponent<{ home: State; share?: Scene['share'] }>;
}

export const SceneContext = createContext<Scene>(null!);

export function useScene(): Scene {
  return useContext(SceneContext);
}

export interface OpenDocument {
  /** Absent while an example, a starter or the content of a link is shown. */
  doc: Doc | undefined;
  /** Changes the document. If there is none, the edit makes one of `start`, which is what was shown. */
  edit(change: Edit, start: Upload & { name: string }): void;
}

export function useDocument(): OpenDocument {
  const { state, update } = useScene();
  const edit: OpenDocument['edit'] = (change, start) => {
    const doc = documentOf(state.doc);
    const { id } = doc ? changeDocument(doc, change) : addDocument(start.name, { ...start, ...change });
    update({ ...NEW_READING, doc: id }, 'adjust');
  };
  return { doc: documentOf(state.doc), edit };
}
