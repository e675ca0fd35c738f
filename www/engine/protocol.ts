/** What the page and a worker say to each other. */

import type { Lab, LabError, LabEvent, NamedFile, Recipe } from '../api/types.ts';

/** Where an instance comes from. */
export type Origin = { files: NamedFile[] } | { recipe: Recipe };

export type Method = Exclude<keyof Lab, 'generate' | 'memoryBytes'>;

export interface Request {
  method: Method;
  /** Absent for `summarize`, whose options are `{ pairs }` or a sweep's parts. */
  origin?: Origin;
  options: object;
}

/** An error as plain data, since only an Error's message survives being posted. */
export type Failure = Pick<LabError, 'name' | 'message' | 'question' | 'layout' | 'place'> &
  Partial<Pick<LabError, 'kind' | 'reason'>>;

export type ToWorker =
  { type: 'start'; module: WebAssembly.Module } | { type: 'call'; request: Request; listening: boolean };

export type Reply =
  | { type: 'event'; event: LabEvent; seconds: number }
  /** `size` is the length of the value's JSON; `memory` is the wasm's, in bytes. */
  | { type: 'done'; value: unknown; size: number; memory: number }
  | { type: 'failed'; failure: Failure };

export type FromWorker = { type: 'ready' } | Reply;

export function toFailure(error: unknown): Failure {
  const fields = (error ?? {}) as Partial<Failure>;
  const { name = 'Error', message = String(error), kind, reason, place, question, layout } = fields;
  return { name, message, kind, reason, place, question, layout };
}
