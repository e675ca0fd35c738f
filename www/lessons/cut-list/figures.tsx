import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Trace } from '../../api/types.ts';
import { Figure } from '../../ui/figure.tsx';
import { ORANGE } from '../../ui/legend.tsx';
import { bothWays, list, num } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import {
  dualWords,
  fullPatterns,
  lpPlan,
  orderOf,
  orderWords,
  patternName,
  patternOf,
  planGrid,
  planStacks,
  roundUp,
} from '../kit/cutting.ts';
import { dot, fraction, products } from '../kit/numbers.ts';
import { Waiting } from '../kit/prose.tsx';
import { bundled, useRuns, wholeTrace, type Engine } from '../kit/runs.ts';
import { Stacks } from '../kit/stacks.tsx';
import { Worth, worthGrid } from '../kit/worth.tsx';

export const EXAMPLE = 'cutting/three-lengths';

const load = (engine: Engine): Promise<Trace> => wholeTrace(engine, bundled(EXAMPLE));

export function PlanFigure(): JSX.Element {
  const task = useRuns(load);
  const [added, setAdded] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const { rounds } = task.value;
  const order = orderOf(task.value);
  const plan = lpPlan(order, rounds[added]);
  const newPatterns = rounds.slice(0, added).map(({ best }) => `“${best!.column.label}”`);
  return (
    <Figure
      id="plan"
      title={`Cutting ${orderWords(order)}`}
      grid={() => planGrid(order, plan)}
      tools={<Slider label="New patterns allowed" value={added} min={0} max={rounds.length - 1} onChange={setAdded} />}
      after={
        <Says>
          {[
            added === 0 ? 'With only one length to a log,' : `With ${list(newPatterns)} as well,`,
            `the order takes ${bothWays(rounds[added].objective)} logs.`,
            plan.some(({ logs }) => roundUp(logs) - logs > 1e-6) &&
              'A narrow log is a fraction of one, which we allow for now.',
          ]}
        </Says>
      }
    >
      <Stacks
        label="The logs that the order is cut from, each divided into its pieces"
        stacks={planStacks(order, plan)}
        log={{ size: order.stock, name: `log: ${order.stock}` }}
        counted={roundUp(rounds[0].objective)}
      />
    </Figure>
  );
}

export function WorthFigure(): JSX.Element {
  const task = useRuns(load);
  const [number, setNumber] = useState(1);
  if (!task.value) return <Waiting task={task} />;
  const { rounds } = task.value;
  const order = orderOf(task.value);
  const patterns = fullPatterns(order);
  const { duals, newColumns } = rounds[number - 1];
  const found = newColumns.map(({ column }) => patternOf(order, column)).at(0);
  return (
    <Figure
      id="worth"
      title="What each pattern is worth"
      legend={[['box', ORANGE, 'the pattern that pricing finds']]}
      grid={() => worthGrid(order, patterns, duals)}
      tools={<Slider label="Round" value={number} min={1} max={rounds.length} onChange={setNumber} />}
      after={
        <Says>
          {[
            `The duals are ${dualWords(order, duals)}.`,
            found
              ? `The pattern “${patternName(order, found)}” is worth ${products(found, duals)} = ${fraction(dot(found, duals))} logs and costs 1, so its reduced cost is ${fraction(1 - dot(found, duals))}. It joins the master.`
              : `No pattern is worth more than a log, so none can improve on ${num(rounds[number - 1].objective)} logs.`,
          ]}
        </Says>
      }
    >
      <Worth order={order} patterns={patterns} duals={duals} found={found} top={1 - rounds[0].best!.reducedCost} />
    </Figure>
  );
}
