/** A sweep's main figure: the verdict, and the iterations of each run. */

import type { JSX } from 'preact';
import { Chart } from '../../charts/chart.tsx';
import { GREY, INK, ORANGE, type Key } from '../../ui/legend.tsx';
import { Fold, Prose, typeset, type Parent } from '../../ui/parts.tsx';
import { GridTable } from '../../ui/table.tsx';
import { fine, termsOf } from '../../words.ts';
import { axisOf } from './axis.ts';
import { barsOf, drawBars, PHASES, type Bars, type Dot } from './bars.ts';
import { SweepConclusion, SweepFigure } from './figure.tsx';
import { targetOf } from './runs.ts';
import type { Shown } from './shown.ts';
import { cliffIn, cliffKey, DistanceChart, SpreadChart } from './spread-chart.tsx';
import { aidsStory, cliffStory, referenceStory, shortfallStory } from './story.ts';
import { meansGrid } from './tables.ts';

/** A key for what is drawn, and for nothing else. */
function legendOf({ axis, bars, dots, phased }: Bars, shown: Shown): (Key | false)[] {
  const repeated = dots.length > bars.length;
  const arrived = dots.filter(({ arrival }) => arrival !== null);
  const phases = PHASES.filter(({ phase }) => bars.some((bar) => bar.phases[phase] > 0));
  return [
    repeated && arrived.length > 0 && ['speck', INK, 'one run'],
    arrived.length > 0 &&
      (repeated ? ['interval', INK, 'mean, with its 95% interval'] : ['dot', INK, 'the run gets there']),
    arrived.length < dots.length && ['cross', ORANGE, 'a run that ends without getting there'],
    bars.length > 1 &&
      arrived.some(({ place }) => place === 0) && ['dash', INK, `level of ${axis.over} = ${fine(axis.values[0])}`],
    ...(phased
      ? phases.map(({ colour, name }): Key => ['tint', colour, name])
      : [['tint', GREY, 'iterations in all'] as Key]),
    bars.some(({ unfinished }) => unfinished) && ['box', GREY, 'a faint bar is an unfinished run'],
    cliffKey(shown),
  ];
}

function howToRead({ plan, members, task }: Shown): string {
  const { points = [] } = task.value ?? {};
  const toOptimum = plan.method === 'branch-and-price';
  const sentences = [
    'Many columns are equally good, so the order in which a run meets them changes its count. Each repeat takes another order.',
    members.length > 1 &&
      'The intervals include the differences between instances; the verdict compares each instance with itself.',
    toOptimum &&
      'A bar is the mean run, in three phases: generating columns until pricing stalls; finishing the LP, the linear program, with w lowered to 0; and searching for a solution in whole numbers.',
    toOptimum &&
      'The search also rounds and repairs solutions, which takes no iteration, and counts a listing of all the columns that could help as one.',
    plan.method === 'root' &&
      'A run gets there in the first iteration whose columns hold such a solution, as seen in hindsight.',
    points.some(({ arrival }) => arrival === null) &&
      'A mean is of the runs that get there. In the verdict, the others count as worse than any of those.',
    points.length > 0 && aidsStory(points[0], plan.over === 'smoothing'),
    'Click a run to open it; on a touch screen, tap it twice.',
  ];
  return sentences.filter(Boolean).join(' ');
}

export function OutcomeStory({ shown }: { shown: Shown }): JSX.Element | null {
  const { task, reading, plan } = shown;
  if (task.phase === 'running' || !task.value) return null;
  const { references, points } = task.value;
  const [terms, cliff] = [termsOf(reading), cliffIn(shown)];
  const answerIsBeside = plan.method === 'branch-and-price' && references[0]?.proven;
  const sentences = [
    references.length === 1 && !answerIsBeside && referenceStory(references[0], terms),
    shortfallStory(points, targetOf(task.value), terms),
    cliff !== null && cliffStory(cliff, terms),
  ];
  return sentences.some(Boolean) ? <Prose>{sentences}</Prose> : null;
}

/** `heading` names the instances, where there are two such figures. */
export function IterationsFigure({
  shown,
  heading,
  children,
}: Parent & { shown: Shown; heading?: string }): JSX.Element {
  const { plan, task, open } = shown;
  const [axis, target, points] = [axisOf(plan), targetOf(task.value), task.value?.points ?? []];
  const phased = plan.method === 'branch-and-price';
  const data = { axis, target, phased, ...(task.value ? barsOf(axis, task.value) : { bars: [], dots: [] }) };
  const ending = { 'branch-and-price': '', root: ', stopping at the stall', fixing: ', fixing connections' }[
    plan.method
  ];
  const complete = new Set(points.map(({ value }) => value)).size === plan.values.length;
  return (
    <SweepFigure
      shown={shown}
      id="iterations"
      title={heading ?? `Iterations to ${target}, against ${plan.over}${ending}`}
      legend={legendOf(data, shown)}
      after={children}
      caption={
        <>
          <OutcomeStory shown={shown} />
          <p class="hint">{typeset(howToRead(shown))}</p>
          <Fold summary="The means, value by value">
            <GridTable grid={meansGrid(shown)} label="The means, value by value" />
          </Fold>
        </>
      }
    >
      <SweepConclusion shown={shown} />
      <div data-complete={complete ? '' : undefined}>
        <Chart
          label={`Iterations to ${target}, against ${plan.over}`}
          height={phased ? 280 : 220}
          data={data}
          draw={drawBars}
          onPick={({ row }: Dot) => open(points[row])}
        />
      </div>
      {plan.over === 'smoothing' && (
        <SpreadChart shown={shown} measure="pricingCalls" label="Pricing calls" height={170} />
      )}
      {(!phased || points.some(({ arrival }) => arrival === null)) && <DistanceChart shown={shown} />}
    </SweepFigure>
  );
}
