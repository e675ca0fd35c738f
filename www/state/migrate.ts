/** Links of earlier versions. Where a default has changed since, the old one is written out, so they show what they showed. */

import type { Method, Settings } from '../api/types.ts';
import type { State } from './state.ts';

/** In version 1 a sweep stopped at the stall, and a comparison began on generated instances even with a file open. */
export function fromVersion1(state: State): State {
  if (state.view === 'sweep') {
    const method = state.run?.method === 'fixing' ? 'fixing' : 'root';
    return { ...state, sweep: { method, ...state.sweep } };
  }
  if (state.view === 'compare') return { ...state, compare: { set: 'generated', ...state.compare } };
  return state;
}

/** Settings that a link of version 2 could hold, but that the page did not pass on to these methods. */
const IGNORED_IN_VERSION_2: Partial<Record<Method, (keyof Settings)[]>> = {
  'branch-and-price': ['schedule', 'extraEachRound', 'pricer'],
  exact: ['schedule', 'extraEachRound', 'master'],
};

function settingsOfVersion2(settings: Settings, method: Method): Settings {
  const kept = { ...settings };
  for (const name of IGNORED_IN_VERSION_2[method] ?? []) delete kept[name];
  // A search took a smoothing of 0 to mean the engine's choice.
  if (method in IGNORED_IN_VERSION_2 && kept.smoothing === 0) delete kept.smoothing;
  return kept;
}

export function fromVersion2(state: State): State {
  const migrated = { ...state };
  // `matrix` was the one meaning of every column of an assignment's matrices.
  const columns = state.read?.columns;
  if (Array.isArray(columns) && columns.includes('matrix')) migrated.read = { ...state.read, columns: undefined };
  for (const name of ['run', 'other', 'a', 'b'] as const) {
    const settings = state[name];
    if (!settings) continue;
    let method = settings.method ?? 'root';
    if (name === 'run' && state.view === 'solve') method = settings.method ?? 'exact';
    if (name === 'run' && state.view === 'sweep') method = state.sweep?.method ?? 'branch-and-price';
    migrated[name] = settingsOfVersion2(settings, method);
  }
  return migrated;
}
