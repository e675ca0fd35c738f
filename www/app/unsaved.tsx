/** Says so when the browser has not kept the user's work, and has the browser ask before the page is left. */

import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { downloadDocument } from '../share/download-document.ts';
import { documents, hasUnsavedWork, troubleOf } from '../state/documents.ts';
import { storageRevision, useStorage, type Trouble } from '../state/storage.ts';
import { Notice } from '../ui/parts.tsx';

const CAUSES: Record<Trouble, string> = {
  denied: 'This browser does not let the page store anything here',
  full: 'The browser’s storage for this site is full',
};

export function UnsavedNotice(): JSX.Element | null {
  useStorage(storageRevision);
  useEffect(() => {
    const warn = (event: Event): void => void (hasUnsavedWork() && event.preventDefault());
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, []);

  const unsaved = documents().filter(troubleOf);
  if (unsaved.length === 0) return null;
  const trouble = troubleOf(unsaved[0])!;
  return (
    <Notice tone="fault">
      <p>
        {CAUSES[trouble]}, so your work is not saved. Download it before you close the page
        {trouble === 'full' && ', or delete earlier work to make room'}.
      </p>
      <div class="buttons">
        {unsaved.map((doc) => (
          <button key={doc.id} type="button" onClick={() => downloadDocument(doc)}>
            Download “{doc.name}”
          </button>
        ))}
      </div>
    </Notice>
  );
}
