/** Keeps the page's state in its address, so that links, Back and reload work. */

import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import { fromFragment, omittedFiles, toFragment, type FileLists } from './link.ts';
import { OPENING, type Patch, type State } from './state.ts';

export interface Addressed {
  state: State;
  /** Why the address could not be used. */
  fault?: string;
  /** The fragment that the state was last read from. */
  arrival: string;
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

/** A fragment without a version, such as `embed=1`, adds to the state that was built into the file. */
function read(builtIn: string): Addressed {
  const fragment = location.hash.slice(1);
  const whole = new URLSearchParams(fragment).has('v');
  return parse(whole ? fragment : `${builtIn}&${fragment}`, (history.state as FileLists | null) ?? undefined);
}

function write(state: State, method: 'pushState' | 'replaceState'): void {
  try {
    // Files that are too big for the address stay in the history entry, which survives a reload.
    history[method](omittedFiles(state), '', `${location.href.split('#')[0]}#${toFragment(state)}`);
  } catch {
    // Some frames have no address to change. The page works on without one.
  }
}

export function useAddress(builtIn: string): [Addressed, Update] {
  const [addressed, setAddressed] = useState(() => read(builtIn));
  const current = useRef(addressed.state);
  const pending = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);

  useEffect(() => {
    const follow = (): void => {
      clearTimeout(pending.current);
      pending.current = undefined;
      const found = read(builtIn);
      current.current = found.state;
      setAddressed(found);
    };
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, [builtIn]);

  const update = useCallback<Update>((patch, how = 'visit') => {
    const flush = (): void => {
      clearTimeout(pending.current);
      pending.current = undefined;
      write(current.current, 'replaceState');
    };
    const visit = how === 'visit' && !current.current.embed;
    if (visit && pending.current) flush();
    current.current = { ...current.current, ...patch };
    setAddressed(({ arrival }) => ({ state: current.current, arrival }));
    if (visit) write(current.current, 'pushState');
    else pending.current ??= setTimeout(flush, ADJUST_MS);
  }, []);

  return [addressed, update];
}
