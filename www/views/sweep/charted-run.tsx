/** Above a run that was opened from a sweep's chart: the count that the chart has for it. */

import type { JSX } from 'preact';
import type { Options, Point, Reference, Settings } from '../../api/types.ts';
import { call } from '../../engine/pool.ts';
import { request, useTask, type Control, type Subject } from '../../engine/task.ts';
import { useScene } from '../../state/scene.ts';
import { Notice, Pending, Prose } from '../../ui/parts.tsx';
import { count, LIMITS, list, num } from '../../words.ts';
import { PHASES } from './bars.ts';
import { seekReference } from './reference.ts';
import { targetOf } from './runs.ts';

interface Charted {
  point: Point;
  reference: Reference;
}

async function runAgain(
  { subject, settings }: { subject: Subject; settings: Options },
  { signal, report }: Control<Charted>,
): Promise<void> {
  const reference = await seekReference(subject, settings, { signal });
  const { points } = await call(request('sweep', subject, { ...settings, values: [settings.w ?? 0], reference }), {
    signal,
  });
  report({ point: points[0], reference });
}

function story({ point, reference }: Charted, tolerance: number, stepping: boolean): (string | false)[] {
  const { arrival, iterations, phases, limit } = point;
  const target = targetOf({ references: [reference], tolerance });
  const parts = phases && list(PHASES.map(({ phase, name }) => `${num(phases[phase])} ${name}`));
  return [
    arrival === null
      ? `In the chart this run ends after ${count(iterations, 'iteration')}${limit ? `, ${LIMITS[limit]}` : ''}, without getting to ${target}.`
      : `In the chart this run takes ${count(arrival, 'iteration')} to get to ${target}${arrival < iterations ? `, of ${num(iterations)} in all` : ''}.`,
    parts !== null && `Its phases have ${parts}.`,
    stepping && phases !== null && 'The rounds below are the first two phases, and the tree under them is the search.',
    stepping && 'A round that adds no column is not an iteration.',
    phases !== null &&
      arrival !== null &&
      'The chart stops there. Here the search goes on for a proof, so it may count more.',
  ];
}

/** `settings` are those of the run on screen, so that what is said stays true when they are changed. */
export function ChartedRun({ subject, settings }: { subject: Subject; settings: Settings }): JSX.Element | null {
  const { charted, view, figure } = useScene().state;
  const wanted = charted && !figure && settings.method !== 'exact';
  const task = useTask(runAgain, wanted ? { subject, settings: { ...settings, ...charted } } : null);
  if (!wanted || task.failure) return null;
  if (!task.value) return <Pending>Counting this run as the chart does…</Pending>;
  return (
    <Notice>
      <Prose>{story(task.value, charted.tolerance ?? 0, view === 'steps')}</Prose>
    </Notice>
  );
}
