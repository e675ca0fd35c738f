/** The two plants with a larger order, until they cannot meet it. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Round, Trace } from '../../api/types.ts';
import { EXAMPLES } from '../../state/examples.ts';
import { Figure } from '../../ui/figure.tsx';
import { GridTable, type Grid } from '../../ui/table.tsx';
import { bothWays, count, fraction, range, sum } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import { Waiting } from '../kit/prose.tsx';
import { useRuns, wholeTrace, written, type Engine } from '../kit/runs.ts';

const ORDERS = range(5).map((more) => 8 + more);

async function load(engine: Engine): Promise<Trace[]> {
  const { text } = EXAMPLES.find(({ id }) => id === 'model/two-plants')!;
  const withOrder = (order: number): Promise<Trace> =>
    wholeTrace(
      engine,
      written({ problem: 'model', name: 'two-plants', text: text.replace(/(order:.*>=) \d+/, `$1 ${order}`) }),
    );
  return Promise.all(ORDERS.map(withOrder));
}

const artificialUse = ({ columns }: Round): number =>
  sum(columns.filter(({ column }) => column.shape.kind === 'dummy').map(({ value }) => value));

function gridOf({ rounds }: Trace): Grid {
  return {
    columns: ['Round', 'The master’s aim', 'Artificial in use', 'Columns added'],
    rows: rounds.map((round) => [
      `${round.round}`,
      round.phaseOne ? 'Phase 1: least artificial' : 'Most profit',
      fraction(artificialUse(round)),
      `${round.added}`,
    ]),
  };
}

function story({ rounds, result }: Trace, order: number): string {
  const short = artificialUse(rounds.at(-1)!);
  if (result.status === 'infeasible')
    return `Phase 1 ends with ${fraction(short)} of the artificial column in use, and nothing prices out. So the plants can deliver ${bothWays(order - short)} at most, and an order of ${order} is infeasible.`;
  const needed = rounds.filter(({ usesArtificial }) => usesArtificial).length;
  return `Real columns drive the artificial one out after ${count(needed, 'round')}. The best profit is ${bothWays(result.lpBound!)}.`;
}

export function PhaseOneFigure(): JSX.Element {
  const task = useRuns(load);
  const [order, setOrder] = useState(ORDERS[0]);
  if (!task.value) return <Waiting task={task} />;
  const trace = task.value[ORDERS.indexOf(order)];
  return (
    <Figure
      id="phase-one"
      title="The two plants, with a larger order"
      grid={() => gridOf(trace)}
      tools={<Slider label="The order" value={order} min={ORDERS[0]} max={ORDERS.at(-1)!} onChange={setOrder} />}
      after={<Says>{story(trace, order)}</Says>}
    >
      <GridTable grid={gridOf(trace)} label="The rounds" />
    </Figure>
  );
}
