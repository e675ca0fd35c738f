/** The lessons' small instances, and the engine's runs on them. */

import { useCallback } from 'preact/hooks';
import type { Hand, Instance, Lab, NamedFile, ReadOptions, Round, Shape, Trace } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import type { Method } from '../../engine/protocol.ts';
import { request, useTask, type Control, type Subject, type Task } from '../../engine/task.ts';
import { subjectOf } from '../../state/examples.ts';
import { same } from '../../words.ts';

/** More rounds than any of the lessons' runs takes. */
const ALL_ROUNDS = 500;

export type Engine = <M extends Method>(method: M, subject: Subject, options?: object) => Promise<ReturnType<Lab[M]>>;

/** Calls to the engine that `signal` can abort. */
export function engineFor(signal: AbortSignal): Engine {
  return (method, subject, options) => call(request(method, subject, options), { signal });
}

/** Runs `load`, a function defined outside any component, and again whenever `input` changes. */
export function useRuns<T, I>(load: (engine: Engine, input: I) => Promise<T>, input?: I): Task<T> {
  const work = useCallback(
    async (given: { input?: I }, { signal, report }: Control<T>) =>
      report(await load(engineFor(signal), given.input as I)),
    [load],
  );
  return useTask(work, { input });
}

export function bundled(example: string, read?: ReadOptions): Subject {
  return subjectOf({ view: 'solve', example, read })!;
}

type Content<I> = I extends Instance ? Omit<I, 'format' | 'version'> : never;

export function instanceFiles(content: Content<Instance>): NamedFile[] {
  const text = JSON.stringify({ format: 'colgen-lab/instance', version: 1, ...content });
  return [{ name: `${content.name}.json`, data: new TextEncoder().encode(text) }];
}

export function written(content: Content<Instance>): Subject {
  return { origin: { files: instanceFiles(content) }, read: {} };
}

/** A plain run of column generation, with every round in full. */
export function wholeTrace(engine: Engine, subject: Subject, options: object = {}): Promise<Trace> {
  return engine('trace', subject, { method: 'root', ...options, count: ALL_ROUNDS });
}

/** Column generation that adds only the best column in each round, to the end. */
export async function columnByColumn(engine: Engine, subject: Subject): Promise<Hand[]> {
  const added: Shape[] = [];
  const states: Hand[] = [];
  while (states.length < ALL_ROUNDS) {
    const hand = await engine('hand', subject, { added: [...added] });
    states.push(hand);
    if (hand.converged || !hand.round.best) break;
    added.push(hand.round.best.column.shape);
  }
  return states;
}

/** The columns that a round's LP solution uses. */
export function inUse({ columns }: Round): Round['columns'] {
  return columns.filter(({ value }) => !same(value, 0));
}

/** A generated cut list like those of the thesis's large set: up to 40 long lengths. */
export function longPieces(seed: number): Subject {
  return { origin: { recipe: { problem: 'cutting', class: 18, seed } }, read: {} };
}
