/**
 * Keeps the page's state in its address, so that links, Back and reload work.
 *
 * The address is a link that anyone can open, with a copy of the instance in it. Which of the user's documents that is a
 * copy of stands in the history entry, and so is known only to this tab.
 */

import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { documentOf } from './documents.ts';
import { fromFragment, mayFitInLink, omittedFiles, toFragment, type FileLists } from './link.ts';
import { linked } from './linked.ts';
import { notePlace, resumed } from './places.ts';
import { copyEntry, restoreEntry } from './reload.ts';
import { OPENING, type Patch, type State } from './state.ts';
import { useStorage } from './storage.ts';
import { patched, withDocument } from './work.ts';

export interface Addressed {
  state: State;
  /** Why the address could not be used. */
  fault?: string;
  /** The fragment that the page was opened with, or sent to by a link. */
  arrival: string;
}

/** What a history entry holds besides its address. Its lists are files that are in no document, and too big for the address. */
interface Entry extends FileLists {
  doc?: string;
  arrival?: string;
  /** How far down the page was when the user left it. */
  scroll?: number;
}

/** `visit` makes a new entry in the history; `adjust` rewrites the present one. */
export type Update = (patch: Patch, how?: 'visit' | 'adjust') => void;

/** Browsers refuse more than a few changes of address a second, which playing or scrubbing would exceed. */
const ADJUST_MS = 350;

export function parse(fragment: string, kept?: FileLists): Addressed {
  try {
    return { state: fromFragment(fragment, kept), arrival: fragment };
  } catch (error) {
    const embed = new URLSearchParams(fragment).get('embed') === '1';
    return { state: { ...OPENING, embed }, fault: (error as Error).message, arrival: fragment };
  }
}

const isFramed = (): boolean => window !== window.top;

/** A fragment without a version, such as `embed=1`, adds to the state that was built into the file. */
function read(builtIn: string): Addressed {
  const hash = location.hash.slice(1);
  const fragment = new URLSearchParams(hash).has('v') ? hash : `${builtIn}&${hash}`;
  const entry = (history.state ?? {}) as Entry;
  const { state, fault } = parse(fragment, { ...entry, files: documentOf(entry.doc)?.files ?? entry.files });
  const arrival = entry.arrival ?? fragment;
  if (entry.doc) return { state: withDocument({ ...state, doc: entry.doc }), fault, arrival };
  return { state: isFramed() && !entry.arrival ? resumed(state, arrival) : state, fault, arrival };
}

function entryOf({ state, arrival }: Addressed): Entry {
  return { doc: state.doc, arrival: state.embed || isFramed() ? arrival : undefined };
}

/** Returns false if the browser refused the files that are too big for the address. */
function write(addressed: Addressed, method: 'pushState' | 'replaceState'): boolean {
  const { state } = addressed;
  const address = `${location.href.split('#')[0]}#${toFragment(state)}`;
  const entry = entryOf(addressed);
  const large = omittedFiles({ ...state, files: documentOf(state.doc) ? undefined : state.files });
  const attempt = (content: Entry): boolean => {
    try {
      history[method](content, '', address);
      return true;
    } catch {
      return false;
    }
  };
  // Some frames have no address to change. The page works on without one.
  if (attempt({ ...entry, ...large }) || !large) return true;
  attempt(entry);
  return false;
}

function noteScroll(): void {
  try {
    if (scrollY > 0) history.replaceState({ ...(history.state as Entry | null), scroll: scrollY }, '');
  } catch {
    // Back then leads to the top of the page.
  }
}

/** How far down the present history entry was left. */
export const notedScroll = (): number => (history.state as Entry | null)?.scroll ?? 0;

function holdsUploads({ files, setFiles }: State): boolean {
  const lists = [files, setFiles].filter((list) => list !== undefined);
  return lists.length > 0 && lists.every(mayFitInLink);
}

export interface Address extends Addressed {
  update: Update;
  /** The open files are in no document, and the browser's history would not take them. */
  forgetful: boolean;
}

export function useAddress(builtIn: string): Address {
  const [addressed, setAddressed] = useState(() => {
    if (!isFramed()) restoreEntry();
    return read(builtIn);
  });
  const [forgetful, setForgetful] = useState(false);
  const current = useRef(addressed);
  const pending = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  // Another tab may change the document too.
  useStorage(() => documentOf(current.current.state.doc));

  // The frames of a tab share its session storage. They find their documents by places.ts.
  const entry = entryOf(addressed);
  useLayoutEffect(() => {
    if (!isFramed()) copyEntry({ doc: entry.doc, arrival: entry.arrival });
  }, [entry.doc, entry.arrival]);

  useEffect(() => {
    const follow = (): void => {
      clearTimeout(pending.current);
      pending.current = undefined;
      setAddressed((current.current = read(builtIn)));
    };
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, [builtIn]);

  const update = useCallback<Update>((patch, how = 'visit') => {
    const record = (method: 'pushState' | 'replaceState'): void => {
      clearTimeout(pending.current);
      pending.current = undefined;
      const now = current.current;
      setForgetful(!write(now, method));
      if (!holdsUploads(now.state)) return;
      void linked(now.state).then((state) => {
        if (current.current === now && !omittedFiles(state)) write({ ...now, state }, 'replaceState');
      });
    };
    const { state: before, arrival } = current.current;
    const visit = how === 'visit' && !before.embed;
    if (visit && pending.current) record('replaceState');
    if (visit) noteScroll();
    const state = patched(before, patch);
    setAddressed((current.current = { state, arrival }));
    if (isFramed()) notePlace(arrival, state);
    if (visit) record('pushState');
    else if (state.doc !== before.doc) record('replaceState');
    else pending.current ??= setTimeout(() => record('replaceState'), ADJUST_MS);
  }, []);

  // After Back or a reload, the address may hold an earlier version of the document.
  const { state, fault } = addressed;
  useEffect(() => {
    if (state.doc && !fault && !pending.current) update({}, 'adjust');
    // eslint-disable-next-line hooks/exhaustive-deps -- only when another entry or document is opened
  }, [state.doc, state.view]);

  return { ...addressed, state: withDocument(state), update, forgetful };
}
