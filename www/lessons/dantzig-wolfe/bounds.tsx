/** The compact LP, the master's LP and the optimum, on one line. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Figure } from '../../ui/figure.tsx';
import { INK, VIOLET } from '../../ui/legend.tsx';
import { num, percent, range, same } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import { NumberLine } from '../kit/number-line.tsx';
import { Waiting } from '../kit/prose.tsx';
import { useRuns, type Engine } from '../kit/runs.ts';
import { GAP } from './blocks.tsx';
import { gapSubject } from './model.ts';

const LEAST_CAPACITY = GAP.capacities[0];
const CAPACITIES = range(9).map((more) => LEAST_CAPACITY + more);

interface Values {
  capacity: number;
  compact: number;
  master: number;
  optimum: number;
}

async function load(engine: Engine): Promise<Values[]> {
  const all = [];
  for (const capacity of CAPACITIES) {
    const subject = gapSubject({ ...GAP, capacities: GAP.capacities.map(() => capacity) });
    const { compact, result } = await engine('trace', subject, { method: 'root', compact: true, count: 1 });
    const { objective } = await engine('solve', subject);
    all.push({ capacity, compact: compact!.value, master: result.lpBound!, optimum: objective! });
  }
  return all;
}

function comparison({ compact, master, optimum }: Values): string {
  if (same(compact, optimum)) return 'The compact LP already meets the optimum, so there is no gap to close.';
  const closed = same(master, optimum) ? 'all' : percent((master - compact) / (optimum - compact));
  return `The compact LP is ${num(optimum - compact, 2)} below the optimum. The master’s LP closes ${closed} of that gap.`;
}

export function BoundsFigure(): JSX.Element {
  const task = useRuns(load);
  const [chosen, choose] = useState(LEAST_CAPACITY);
  if (!task.value) return <Waiting task={task} />;
  const all = task.value;
  const values = all[chosen - LEAST_CAPACITY];
  return (
    <Figure
      id="bounds"
      title="Two bounds and the optimum, for the five jobs"
      grid={() => ({
        columns: ['Capacity', 'Compact LP', 'Master’s LP', 'Optimum'],
        rows: all.map(({ capacity, compact, master, optimum }) => [capacity, compact, master, optimum]),
      })}
      tools={
        <Slider
          label="Each agent’s capacity"
          value={chosen}
          min={LEAST_CAPACITY}
          max={CAPACITIES.at(-1)!}
          onChange={choose}
        />
      }
      after={<Says>{comparison(values)}</Says>}
    >
      <NumberLine
        name="Cost"
        from={Math.floor(Math.min(...all.map(({ compact }) => compact))) - 1}
        to={Math.max(...all.map(({ optimum }) => optimum)) + 1}
        tick={1}
        flags={[
          { name: 'compact LP', value: values.compact, colour: 'var(--muted)' },
          { name: 'master’s LP', value: values.master, colour: VIOLET },
          { name: 'optimum', value: values.optimum, colour: INK },
        ]}
      />
    </Figure>
  );
}
