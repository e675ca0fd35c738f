/** A view without the page around it: in a lesson, an embed or an element. */

import type { JSX } from 'preact';
import { useCallback, useRef, useState } from 'preact/hooks';
import type { Update } from '../state/address.ts';
import { documentOf } from '../state/documents.ts';
import { notePlace, resumed } from '../state/places.ts';
import { SceneContext, type Scene } from '../state/scene.ts';
import type { ControlName, State } from '../state/state.ts';
import { useStorage } from '../state/storage.ts';
import { patched, withDocument } from '../state/work.ts';
import { Stage } from './stage.tsx';
import { WorkDialog } from './work-dialog.tsx';

interface InsetProps extends Pick<Scene, 'state' | 'update' | 'share'> {
  /** The state that its author chose, to which the reader can come back. */
  home: State;
}

const USUAL_CONTROLS: ControlName[] = ['settings'];

export function Inset({ home, state, update, share }: InsetProps): JSX.Element {
  const [listing, listWork] = useState(false);
  const offers = (control: ControlName): boolean => (state.controls ?? USUAL_CONTROLS).includes(control);
  const back = (): void =>
    update({ ...Object.fromEntries(Object.keys(state).map((key) => [key, undefined])), ...home });
  return (
    <SceneContext.Provider value={{ state, update, share, offers, standalone: false, Inset: LocalInset }}>
      <div class="inset">
        {state.view !== home.view && (
          <button type="button" onClick={back}>
            Back to the figure
          </button>
        )}
        {state.doc && state.view === home.view && (
          <p class="hint">
            This is your own version.{' '}
            <button type="button" class="link" onClick={back}>
              Show the original
            </button>{' '}
            <button type="button" class="link" onClick={() => listWork(true)}>
              Your work
            </button>
          </p>
        )}
        <Stage />
        {listing && <WorkDialog onClose={() => listWork(false)} />}
      </div>
    </SceneContext.Provider>
  );
}

interface LocalProps extends Pick<InsetProps, 'home' | 'share'> {
  /** The fragment that `home` was written as. With it, the reader's work is there again after a reload. */
  fragment?: string;
}

/** An inset that keeps its state to itself. */
export function LocalInset({ home, share, fragment }: LocalProps): JSX.Element {
  const [state, setState] = useState(() => (fragment === undefined ? home : resumed(home, fragment)));
  const current = useRef(state);
  useStorage(() => documentOf(state.doc));
  const update = useCallback<Update>(
    (patch) => {
      setState((current.current = patched(current.current, patch)));
      if (fragment !== undefined) notePlace(fragment, current.current);
    },
    [fragment],
  );
  return <Inset home={home} state={withDocument(state)} update={update} share={share} />;
}
