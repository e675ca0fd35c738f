import type { JSX } from 'preact';
import type { Reading, Result } from '../api/types.ts';
import { sentence } from '../words.ts';
import { Notice } from './parts.tsx';

/** What the engine says of a run, such as that a setting had no effect. Its notes on the reading are shown elsewhere. */
export function RunNotes({
  reading,
  results,
}: {
  reading: Reading;
  results: (Result | null | undefined)[];
}): JSX.Element | null {
  const notes = new Set(results.flatMap((result) => result?.notes ?? []));
  for (const note of reading.notes) notes.delete(note);
  return notes.size === 0 ? null : (
    <Notice>
      {[...notes].map((note) => (
        <p key={note}>{sentence(note)}</p>
      ))}
    </Notice>
  );
}
