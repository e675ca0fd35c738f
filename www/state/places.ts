/**
 * A figure inside another page starts from the fragment that its author wrote, every time that page is loaded. So it
 * notes, under that fragment, which document the reader had open in it.
 */

import { digest } from '../engine/key.ts';
import { documentOf } from './documents.ts';
import type { State } from './state.ts';
import { store, stored } from './storage.ts';
import { withDocument } from './work.ts';

const keyOf = (fragment: string): string =>
  `place/${digest(new TextEncoder().encode(`${location.pathname}#${fragment}`))}`;

export function resumed(home: State, fragment: string): State {
  const doc = documentOf(stored<string>(keyOf(fragment)));
  return doc ? withDocument({ ...home, doc: doc.id }) : home;
}

export function notePlace(fragment: string, { doc }: State): void {
  if (stored(keyOf(fragment)) !== doc) store(keyOf(fragment), doc);
}
