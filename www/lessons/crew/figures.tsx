import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CrewInstance, Hand } from '../../api/types.ts';
import { legsOf, Network } from '../../draw/network.tsx';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, ORANGE } from '../../ui/legend.tsx';
import { num } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import { Waiting } from '../kit/prose.tsx';
import { bundled, columnByColumn, useRuns, type Engine } from '../kit/runs.ts';

export const EXAMPLE = 'crew/six-legs';

async function load(engine: Engine): Promise<{ instance: CrewInstance; states: Hand[] }> {
  const { instance } = await engine('read', bundled(EXAMPLE));
  return { instance: instance as CrewInstance, states: await columnByColumn(engine, bundled(EXAMPLE)) };
}

export function NetworkFigure(): JSX.Element {
  const task = useRuns(load);
  const [number, setNumber] = useState(1);
  if (!task.value) return <Waiting task={task} />;
  const { instance, states } = task.value;
  const { round, converged } = states[number - 1];
  const { column, reducedCost } = round.best!;
  const path = legsOf(column.shape);
  const { uncoveredCost } = instance.rules;
  return (
    <Figure
      id="network"
      title="Pricing is a shortest path"
      legend={[
        ['line', BLUE, 'a leg, with its dual'],
        ['bar', ORANGE, 'the best pairing'],
      ]}
      grid={() => ({
        columns: ['Leg', 'From', 'To', 'Dual', 'In the best pairing'],
        rows: instance.legs.map(({ id, from, to }, row) => [
          id,
          from,
          to,
          round.duals[row],
          path.includes(id) ? 'yes' : 'no',
        ]),
      })}
      tools={<Slider label="Round" value={number} min={1} max={states.length} onChange={setNumber} />}
      after={
        <Says>
          {[
            number === 1 && `At first no leg has a crew, so each dual is the penalty for that, ${num(uncoveredCost)}.`,
            `The best pairing flies ${path.join(', ')}. It costs ${num(column.cost)} and collects ${num(column.cost - reducedCost)}, so its reduced cost is ${num(reducedCost)}.`,
            converged && `Nothing prices out, and the LP ends at ${num(round.objective)}.`,
          ]}
        </Says>
      }
    >
      <Network instance={instance} multipliers={round.duals} path={path} height={260} />
    </Figure>
  );
}
