import type { Reading } from '../api/types.ts';
import type { Subject } from '../engine/task.ts';

/** What a view of one instance is given. */
export interface ViewProps {
  subject: Subject;
  reading: Reading;
}
