/** Hooks that run engine calls for as long as a component wants them. */

import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Lab, ReadOptions } from '../api/types.ts';
import { keyOf } from './key.ts';
import { call } from './pool.ts';
import { toFailure, type Failure, type Method, type Origin, type Request } from './protocol.ts';

/** An instance, with the options that settle how it is read. */
export interface Subject {
  origin: Origin;
  read: ReadOptions;
}

export function request<M extends Method>(method: M, subject: Subject, options: object = {}): Request & { method: M } {
  return { method, origin: subject.origin, options: { ...subject.read, ...options } };
}

export interface Control<T> {
  signal: AbortSignal;
  /** Shows what has been found so far. The last report stands when the work ends, fails or is stopped. */
  report(value: T): void;
}
export type Work<A, T> = (input: A, control: Control<T>) => Promise<void>;

interface Outcome<T> {
  phase: 'running' | 'done' | 'stopped' | 'failed';
  value?: T;
  failure?: Failure;
}
export interface Task<T> extends Outcome<T> {
  /** `value`, or while there is none yet, the value for the input before. */
  latest?: T;
  stop(): void;
  restart(): void;
}

/** Reports are drawn at most this often, so that drawing leaves time for solving. */
const REDRAW_MS = 250;

/** The same object for as long as its content is the same. */
export function useStable<T>(value: T): T {
  // eslint-disable-next-line hooks/exhaustive-deps -- the key stands for the value
  return useMemo(() => value, [keyOf(value)]);
}

/** Runs `work` on `input`, and again whenever the input's content changes. A null input waits. */
export function useTask<A, T>(work: Work<A, T>, input: A | null): Task<T> {
  const [attempt, setAttempt] = useState(0);
  const run = useStable({ input, attempt });
  const [shown, show] = useState<Outcome<T> & { run?: object }>({ phase: 'running' });
  const stop = useRef(() => {});
  const latest = useRef<T | undefined>(undefined);

  useEffect(() => {
    if (run.input === null) return;
    const controller = new AbortController();
    let value: T | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      controller.abort();
    };
    const end = (phase: Outcome<T>['phase'], failure?: Failure): void => {
      if (controller.signal.aborted) return;
      cancel();
      show({ run, phase, value, failure });
    };
    const report = (found: T): void => {
      if (controller.signal.aborted) return;
      const redraw = (): void => {
        timer = undefined;
        show({ run, phase: 'running', value });
      };
      timer ??= setTimeout(redraw, value === undefined ? 30 : REDRAW_MS);
      value = found;
    };
    stop.current = () => end('stopped');
    work(run.input, { signal: controller.signal, report }).then(
      () => end('done'),
      (error: unknown) => end('failed', toFailure(error)),
    );
    return cancel;
  }, [work, run]);

  const outcome: Outcome<T> = shown.run === run ? shown : { phase: 'running' };
  latest.current = outcome.value ?? latest.current;
  return { ...outcome, latest: latest.current, stop: () => stop.current(), restart: () => setAttempt(attempt + 1) };
}

async function callOnce(one: Request, { signal, report }: Control<unknown>): Promise<void> {
  report(await call(one, { signal }));
}

export function useCall<M extends Method>(one: (Request & { method: M }) | null): Task<ReturnType<Lab[M]>> {
  return useTask(callOnce, one) as Task<ReturnType<Lab[M]>>;
}
