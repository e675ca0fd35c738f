/** Opens an upload as a new document. One that cannot be read at all is only reported, and leaves the open instance. */

import { useRef, useState } from 'preact/hooks';
import type { Reading } from '../api/types.ts';
import { call } from '../engine/pool.ts';
import { toFailure, type Failure } from '../engine/protocol.ts';
import { holdsProgram } from '../engine/sandbox/program.ts';
import { request } from '../engine/task.ts';
import { addUpload } from '../state/documents.ts';
import { readFiles, type Upload } from '../state/files.ts';
import { useScene } from '../state/scene.ts';
import { NEW_COMPARISON, type State } from '../state/state.ts';
import { opening } from '../state/work.ts';

export interface Refused extends Upload {
  failure: Failure;
}

export interface Opening {
  /** The last upload, if it could not be read. */
  refused: Refused | null;
  /** An upload is being read. */
  busy: boolean;
  /** An upload stays in the open view, unless another is given. */
  take(files: File[] | Promise<File[]>, view?: State['view']): void;
  dismiss(): void;
}

/** Whether the page can settle it, by a question or by a correction of the file's layout. */
export const isCorrectable = ({ question, layout }: Failure): boolean => !!(question ?? layout);

/** A reading's first doubt, as the failure that a call would throw. */
export function firstDoubt({ doubts: [doubt], layout }: Reading): Failure | undefined {
  return doubt && { name: 'Error', ...doubt, layout: layout ?? undefined };
}

export function useOpening(): Opening {
  const { state, update } = useScene();
  const [refusal, refuse] = useState<(Refused & { state: State }) | null>(null);
  const [busy, setBusy] = useState(false);
  const attempts = useRef(0);

  // The lessons have their own instances, so they give way to the chart.
  const usualView = state.view === 'lessons' ? 'sweep' : state.view;
  const take = async (chosen: File[] | Promise<File[]>, view = usualView): Promise<void> => {
    const attempt = ++attempts.current;
    const upload: Upload = { files: [], read: {} };
    setBusy(true);
    try {
      const files = (upload.files = await readFiles(await chosen));
      if ((state.view === 'compare' || state.view === 'sweep') && state[state.view]?.set === 'files')
        return update({ setFiles: files });
      const asks =
        !holdsProgram(files) &&
        (await call(request('read', { origin: { files }, read: {} })).then(
          ({ doubts }) => doubts.length > 0,
          (error: unknown) => isCorrectable(toFailure(error)) || Promise.reject(error),
        ));
      const doc = addUpload(upload);
      // Compare has no place for a question.
      const shown = asks && view === 'compare' ? 'data' : view;
      if (attempt === attempts.current) update({ ...NEW_COMPARISON, view: shown, ...opening(doc) });
    } catch (error) {
      if (attempt === attempts.current) refuse({ ...upload, failure: toFailure(error), state });
    } finally {
      if (attempt === attempts.current) setBusy(false);
    }
  };

  // A refusal is shown until the user moves on to another view or instance.
  const current = (['view', 'files', 'example', 'generate'] as const).every(
    (key) => refusal?.state[key] === state[key],
  );
  return { refused: current ? refusal : null, busy, take, dismiss: () => refuse(null) };
}
