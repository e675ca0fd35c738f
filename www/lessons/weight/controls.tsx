/** An experiment with controls: which part of the weight saves the iterations? */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison, Difference, Form } from '../../api/types.ts';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, GREY } from '../../ui/legend.tsx';
import { summarizePairs } from '../../views/compare/runs.ts';
import { num, range } from '../../words.ts';
import { Says, Switch } from '../kit/controls.tsx';
import { Dot, Plane } from '../kit/plane.tsx';
import { Waiting } from '../kit/prose.tsx';
import { longPieces, useRuns, type Engine } from '../kit/runs.ts';

const LISTS = range(20).map((i) => i + 1);
/** Small enough for the threshold to be all but 1. */
export const SMALL_W = 0.001;

const VARIANTS: { form: Form; name: string; meaning: string }[] = [
  { form: 'master', name: 'The whole method', meaning: 'The weight acts in the master and in pricing.' },
  { form: 'pricing', name: 'Threshold only', meaning: 'The master is plain, and pricing stops at the threshold.' },
  {
    form: 'consistent',
    name: 'Master only',
    meaning: 'The master has the weighted costs, and pricing uses its true reduced costs.',
  },
  {
    form: 'tiebreak',
    name: 'Tie-break only',
    meaning: 'There is no weight. Of the best patterns, pricing takes the one that was worth most in the round before.',
  },
];

const ORDERS = ['Shuffled', 'Longest first'];

/** A comparison with the plain run for each variant. Shuffled, each list has an order of its own. */
async function load(engine: Engine, shuffled: boolean): Promise<Comparison[]> {
  const compare = async ({ form }: { form: Form }): Promise<Comparison> => {
    const sides = { method: 'root', a: {}, b: { w: SMALL_W, form } };
    const parts = await Promise.all(
      LISTS.map((list) => engine('compare', longPieces(list), { ...sides, seed: shuffled ? list : 0 })),
    );
    return summarizePairs(parts.flatMap(({ pairs }) => pairs));
  };
  return Promise.all(VARIANTS.map(compare));
}

function changeStory({ meanA, meanB, mean, interval }: Difference): string {
  const [low, high] = interval!;
  const means = `The mean is ${num(meanB, 1)} iterations, against ${num(meanA, 1)} for the plain run`;
  if (low <= 0 && high >= 0) return `${means}: no difference that can be told from chance.`;
  return `${means}: ${num(Math.abs(mean!), 1)} ${mean! < 0 ? 'fewer' : 'more'}, give or take ${num(high - mean!, 1)}.`;
}

export function ControlsFigure(): JSX.Element {
  const [order, setOrder] = useState(0);
  const task = useRuns(load, order === 0);
  const [chosen, choose] = useState(0);
  if (!task.latest) return <Waiting task={task} />;
  const plain = task.latest[0].pairs.map(({ a }) => a.iterations);
  const weighted = task.latest.map(({ pairs }) => pairs.map(({ b }) => b.iterations));
  const counts = weighted[chosen];
  const to = 10 * Math.ceil(Math.max(...plain, ...weighted.flat()) / 10);
  return (
    <Figure
      id="controls"
      title="Which part saves the iterations?"
      legend={[
        ['dot', BLUE, 'a generated list of long pieces'],
        ['dash', GREY, 'no saving'],
      ]}
      grid={() => ({
        columns: ['List', 'Plain', ...VARIANTS.map(({ name }) => name)],
        rows: LISTS.map((list, i) => [list, plain[i], ...weighted.map((each) => each[i])]),
      })}
      tools={
        <>
          <Switch label="Run" options={VARIANTS.map(({ name }) => name)} value={chosen} onChange={choose} />
          <Switch label="Order of the pieces" options={ORDERS} value={order} onChange={setOrder} />
        </>
      }
      after={
        task.value ? (
          <Says>{[VARIANTS[chosen].meaning, changeStory(task.value[chosen].iterations)]}</Says>
        ) : (
          <Waiting task={task} />
        )
      }
    >
      <div class="square">
        <Plane
          label="For each list, the iterations of this run against those of the plain run"
          x={{ name: 'Iterations of the plain run', from: 0, to, tick: 20 }}
          y={{ name: 'Iterations of this run', from: 0, to, tick: 20 }}
        >
          {({ at, points }) => (
            <>
              <polyline
                points={points([
                  [0, 0],
                  [to, to],
                ])}
                stroke={GREY}
                stroke-dasharray="5 3"
              />
              {counts.map((iterations, i) => (
                <Dot key={i} at={at([plain[i], iterations])} colour={BLUE} />
              ))}
            </>
          )}
        </Plane>
      </div>
    </Figure>
  );
}
