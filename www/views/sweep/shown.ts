import type { Point, Reading } from '../../api/types.ts';
import type { Task } from '../../engine/task.ts';
import type { Swept, SweepInput } from './runs.ts';

/** What each figure of a sweep is given. */
export interface Shown extends SweepInput {
  /** That of the first instance. */
  reading: Reading;
  task: Task<Swept>;
  /** Opens a run. */
  open(point: Point): void;
}
