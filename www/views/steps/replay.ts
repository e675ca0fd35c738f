/** A run's rounds, fetched a window at a time. Runs repeat exactly, so a window that was dropped is simply run again. */

import { useRef } from 'preact/hooks';
import type { Round, Settings, Trace } from '../../api/types.ts';
import { request, useCall, type Subject, type Task } from '../../engine/task.ts';

const WINDOW = 25;

export interface Replay {
  settings: Settings;
  /** The call that is awaited, or the last one. */
  task: Task<Trace>;
  trace?: Trace;
  /** The round asked for, or the run's last; while that loads, the one shown before. */
  round?: Round;
  ready: boolean;
}

export function traceRequest(subject: Subject, settings: Settings, window = 0): ReturnType<typeof request<'trace'>> {
  return request('trace', subject, { ...settings, from: window * WINDOW + 1, count: WINDOW });
}

export function useReplay(subject: Subject, settings: Settings | null, wanted: number): Replay | null {
  const first = useCall(settings && traceRequest(subject, settings));
  const rounds = first.value?.history.length ?? 0;
  const number = Math.min(wanted, rounds);
  const window = Math.floor((number - 1) / WINDOW);
  const later = useCall(settings && window > 0 ? traceRequest(subject, settings, window) : null);
  // The next window is fetched ahead, into the cache, so that playing does not stall.
  useCall(settings && rounds > (window + 1) * WINDOW ? traceRequest(subject, settings, window + 1) : null);

  const task = window > 0 ? later : first;
  const exact = task.value?.rounds.find(({ round }) => round === number);
  const shown = useRef<Round | undefined>(undefined);
  shown.current = first.value && (exact ?? shown.current);
  return settings && { settings, task, trace: first.value, round: shown.current, ready: exact !== undefined };
}
