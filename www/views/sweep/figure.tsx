/** The frame of a sweep's figures, with its table of runs and the line that names them in an export. */

import type { ComponentChildren, JSX } from 'preact';
import { Figure } from '../../ui/figure.tsx';
import type { Key } from '../../ui/legend.tsx';
import type { Parent } from '../../ui/parts.tsx';
import { Conclusion, Stamp } from '../sets/conclusion.tsx';
import type { Shown } from './shown.ts';
import { runsGrid } from './tables.ts';

interface SweepFigureProps extends Parent {
  shown: Shown;
  id: string;
  title: string;
  legend: (Key | false)[];
  after?: ComponentChildren;
  caption?: ComponentChildren;
}

export function SweepFigure({ shown, children, legend, ...frame }: SweepFigureProps): JSX.Element {
  const { points = [], references = [] } = shown.task.value ?? {};
  const sought = references.length > 0;
  return (
    <Figure {...frame} legend={sought ? legend : undefined} grid={() => runsGrid(shown)}>
      {sought ? (
        children
      ) : (
        <p class="awaited">
          The runs need the optimum to aim at, so the search for that comes first.
          {shown.task.phase === 'stopped' && ' It was stopped, and there are no runs to chart.'}
        </p>
      )}
      <Stamp
        names={shown.members.map(({ name }) => name)}
        seeds={points.map(({ seed }) => seed)}
        version={points.at(0)?.version}
      />
    </Figure>
  );
}

export function SweepConclusion({ shown: { task, plan } }: { shown: Shown }): JSX.Element {
  const effects = task.value?.summary?.effects;
  // Iterations flatter smoothing, since one of them may call the pricer several times.
  const told = [
    effects?.toOptimum,
    plan.method !== 'fixing' && effects?.toLp,
    plan.over === 'smoothing' && effects?.pricingCalls,
  ];
  return (
    <Conclusion
      sentences={told.flatMap((effect) => (effect ? [effect.sentence] : []))}
      running={task.phase === 'running'}
    />
  );
}
