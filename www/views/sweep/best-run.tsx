/** The best solution that a sweep's runs found, drawn. */

import type { JSX } from 'preact';
import { SolutionFigure } from '../../draw/solution.tsx';
import { request, useCall } from '../../engine/task.ts';
import { Pending, Prose, Surround } from '../../ui/parts.tsx';
import { fine, termsOf } from '../../words.ts';
import { OPTION_NAMES } from './plan.ts';
import type { Shown } from './shown.ts';

export function BestRun({ shown: { members, reading, plan, task } }: { shown: Shown }): JSX.Element | null {
  const terms = termsOf(reading);
  const best = task.value?.points
    .filter(({ objective }) => objective !== null)
    .toSorted((a, b) => (terms.maximise ? -1 : 1) * (a.objective! - b.objective!))
    .at(0);
  // A sweep keeps few solutions, but a run with the same options repeats exactly.
  const reference = task.value?.references[0];
  const settings = best && {
    ...plan.settings,
    [plan.over]: best.value,
    seed: best.seed,
    effort: plan.effort,
    reference,
  };
  const again = useCall(settings ? request('solve', members[0].subject, settings) : null);
  if (!best) return null;
  if (again.phase === 'running') return <Pending>Drawing the best run…</Pending>;
  if (!again.value?.solution) return null;
  const at = `${OPTION_NAMES[plan.over].toLowerCase()} = ${fine(best.value)}`;
  return (
    <>
      <Surround>
        <section class="lead">
          <h2>The solution behind the chart</h2>
          <Prose>{`The best of this instance’s runs gives ${terms.amount(again.value.objective!)}. Here is its solution, from a run with ${at}.`}</Prose>
        </section>
      </Surround>
      <SolutionFigure instance={reading.instance} solution={again.value.solution} />
    </>
  );
}
