/** The user's work: a list of documents, each an instance or a program with its data. Views change one by `useDocument`. */

import type { ProblemKind } from '../api/types.ts';
import { keyOf } from '../engine/key.ts';
import type { Upload } from './files.ts';
import { isBeingWritten, store, stored, storedKeys, troubleWith, type Trouble } from './storage.ts';

/** An instance as it stands in the fields and tables of Data, letter for letter. */
export interface Typed {
  problem: ProblemKind;
  fields: Record<string, string>;
  tables: Record<string, string[][]>;
}

/** `files` and `read` are what the engine is given. */
export interface Doc extends Upload {
  id: string;
  name: string;
  /** When it was last changed, in milliseconds since 1970. */
  changed: number;
  /** Present once it has been edited in Data. `files` then holds the last instance that this came to. */
  typed?: Typed;
  /** Why `typed` is no instance. Nothing is solved while there is a fault. */
  fault?: string;
  /** What it was before the first such edit. */
  original?: Upload;
}

export type Edit = Partial<Omit<Doc, 'id' | 'changed'>>;

const PREFIX = 'document/';
const LARGE_BYTES = 1e6;

const isLarge = ({ files, original }: Doc): boolean =>
  [...files, ...(original?.files ?? [])].reduce((bytes, { data }) => bytes + data.length, 0) > LARGE_BYTES;

export function documentOf(id: string | undefined): Doc | undefined {
  return id === undefined ? undefined : stored<Doc>(PREFIX + id);
}

/** The most recently changed come first. */
export function documents(): Doc[] {
  const keys = storedKeys().filter((key) => key.startsWith(PREFIX));
  return keys.map((key) => stored<Doc>(key)!).sort((a, b) => b.changed - a.changed);
}

export function changeDocument(doc: Doc, edit: Edit): Doc {
  const changed = { ...doc, ...edit, changed: Date.now() };
  store(PREFIX + doc.id, changed, isLarge(changed));
  return changed;
}

function unusedName(wanted: string): string {
  const names = new Set(documents().map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; names.has(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

export function addDocument(name: string, content: Upload & Edit): Doc {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  return changeDocument({ ...content, id, name: unusedName(name), changed: 0 }, {});
}

/** The document for files that the user has opened. Opening the same ones twice does not make two. */
export function addUpload({ files, read }: Upload): Doc {
  const key = keyOf({ files, read });
  const known = documents().find(
    (doc) => !doc.typed && doc.files[0]?.name === files[0].name && keyOf({ files: doc.files, read: doc.read }) === key,
  );
  return known ?? addDocument(files[0].name + (files.length > 1 ? ' and more' : ''), { files, read });
}

export function deleteDocument({ id }: Doc): void {
  store(PREFIX + id, undefined);
}

/** Why the browser has not kept this document, if it has not. */
export function troubleOf({ id }: Doc): Trouble | undefined {
  return troubleWith(PREFIX + id);
}

/** Whether closing the page now could lose work. */
export function hasUnsavedWork(): boolean {
  return documents().some((doc) => troubleOf(doc) || (isLarge(doc) && isBeingWritten(PREFIX + doc.id)));
}
