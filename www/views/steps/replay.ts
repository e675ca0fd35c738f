/** A run's rounds, fetched a window at a time. Runs repeat exactly, so a window that was dropped is simply run again. */

import { useRef } from 'preact/hooks';
import type { LabEvent, Round, Settings, Trace } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { request, useCall, useTask, type Control, type Subject, type Task } from '../../engine/task.ts';

const WINDOW = 25;
/** A search is followed until its tree has this many nodes. */
export const MAX_NODES = 200;

/** A trace, or while it is being made, what has been heard of it. */
export type Heard = Pick<Trace, 'rows' | 'history' | 'ownBounds' | 'rounds'> & Partial<Trace>;

export interface Replay {
  settings: Settings;
  /** The call that is awaited, or the last one. */
  task: Task<Heard>;
  trace?: Heard;
  /** The round asked for, or the run's last; while that loads, the one shown before. */
  round?: Round;
  ready: boolean;
  /** More rounds may come. */
  growing: boolean;
}

type TraceRequest = ReturnType<typeof request<'trace'>>;

function traceRequest(subject: Subject, settings: Settings, window: number): TraceRequest {
  // The tree comes with the first window, so the later ones need not search it again.
  const maxNodes = window === 0 ? MAX_NODES : 1;
  return request('trace', subject, { ...settings, from: window * WINDOW + 1, count: WINDOW, maxNodes });
}

/** Reports the rounds as they come, and then the whole trace. */
async function follow(wanted: TraceRequest, { signal, report }: Control<Heard>): Promise<void> {
  const heard: Heard = { rows: [], history: [], ownBounds: [], rounds: [] };
  const listener = (event: LabEvent): void => {
    if (event.type === 'step') {
      heard.rows = event.rows;
      heard.rounds.push(event.round);
      heard.history[event.round.round - 1] = event.round;
      heard.ownBounds[event.round.round - 1] = event.round.ownBound?.value ?? null;
    } else if (event.type === 'round' && event.phase !== 'search') {
      heard.history[event.round - 1] = event;
    } else {
      return;
    }
    if (heard.rounds.length > 0) report({ ...heard });
  };
  report(await call(wanted, { signal, listener, cached: true }));
}

export function useReplay(subject: Subject, settings: Settings | null, wanted: number): Replay | null {
  const first = useTask(follow, settings && traceRequest(subject, settings, 0));
  const rounds = first.value?.history.length ?? 0;
  const number = Math.min(wanted, rounds);
  const window = Math.floor((number - 1) / WINDOW);
  const later = useTask(follow, settings && window > 0 ? traceRequest(subject, settings, window) : null);
  // The next window is fetched ahead, into the cache, so that playing does not stall.
  const ahead = settings && first.phase === 'done' && rounds > (window + 1) * WINDOW;
  useCall(ahead ? traceRequest(subject, settings, window + 1) : null);

  const holder = window > 0 ? later : first;
  const exact = holder.value?.rounds.find(({ round }) => round === number);
  const shown = useRef<Round | undefined>(undefined);
  shown.current = first.value && (exact ?? shown.current);
  const task = first.phase === 'running' || exact ? first : holder;
  if (!settings) return null;
  // Only the last round adds nothing. A search may go on after it.
  const growing = first.phase === 'running' && !first.value?.result && first.value?.history.at(-1)?.added !== 0;
  return { settings, task, trace: first.value, round: shown.current, ready: exact !== undefined, growing };
}
