import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Sweep } from '../../api/types.ts';
import { Figure } from '../../ui/figure.tsx';
import { GREEN, INK, ORANGE, VIOLET } from '../../ui/legend.tsx';
import { capital, count, list, num, range, same, targetName } from '../../words.ts';
import { Says, Slider, Switch } from '../kit/controls.tsx';
import {
  logsOf,
  orderWords,
  patternName,
  planGrid,
  planStacks,
  roundedUp,
  samePattern,
  type Pattern,
} from '../kit/cutting.ts';
import { loadPlans } from '../kit/four-lengths.ts';
import { NumberLine } from '../kit/number-line.tsx';
import { Waiting } from '../kit/prose.tsx';
import { bundled, useRuns, type Engine } from '../kit/runs.ts';
import { Stacks } from '../kit/stacks.tsx';

export function PlansFigure(): JSX.Element {
  const task = useRuns(loadPlans);
  const [chosen, choose] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const { order, known, lp, root, optimal } = task.value;
  const isNew = (pattern: Pattern): boolean => !known.some((other) => samePattern(pattern, other));
  const missing = optimal
    .filter(({ pattern }) => isNew(pattern))
    .map(({ pattern }) => `“${patternName(order, pattern)}”`);
  const plans = [
    { name: 'The LP', plan: lp, says: 'Some of them are fractions, so this is no plan. But no plan can do with less.' },
    {
      name: 'Rounded up',
      plan: roundedUp(lp),
      says: 'Rounding up always meets the order, and may waste almost a log on each pattern.',
    },
    { name: 'Integer master', plan: root, says: `No plan does better with the master’s ${known.length} patterns.` },
    { name: 'Optimum', plan: optimal, says: `It uses ${list(missing)}, which the LP never asked for.` },
  ];
  const { name, plan, says } = plans[chosen];
  const stacks = plan.flatMap((cut) =>
    planStacks(order, [cut]).map((stack) => ({ ...stack, ring: isNew(cut.pattern) ? ORANGE : undefined })),
  );
  return (
    <Figure
      id="plans"
      title="From fractions to whole logs"
      legend={[stacks.some(({ ring }) => ring) && ['box', ORANGE, 'a pattern that the master does not have']]}
      caption={`The order is ${orderWords(order)}.`}
      grid={() => planGrid(order, plan)}
      tools={<Switch label="Plan" options={plans.map((each) => each.name)} value={chosen} onChange={choose} />}
      after={<Says>{[`${name}: ${num(logsOf(plan), 2)} logs.`, says]}</Says>}
    >
      <Stacks
        label="The logs of the plan, each divided into its pieces"
        stacks={stacks}
        log={{ size: order.stock, name: `log: ${order.stock}` }}
        counted={Math.max(...plans.map((each) => Math.ceil(logsOf(each.plan))))}
      />
    </Figure>
  );
}

const EXTRAS = range(7);

function loadExtras(engine: Engine): Promise<Sweep> {
  return engine('sweep', bundled('gap/c-4x12'), { method: 'root', over: 'extraAtEnd', values: EXTRAS });
}

export function ExtraFigure(): JSX.Element {
  const task = useRuns(loadExtras);
  const [extra, setExtra] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const { points, lpBound, optimum } = task.value;
  const { objective, columns } = points[extra];
  const target = targetName(task.value);
  const highest = Math.max(optimum!, ...points.map((point) => point.objective ?? 0));
  const outcome =
    objective === null
      ? 'no solution at all'
      : `a cost of ${num(objective)}, which is${same(objective, optimum!) ? '' : ` ${num(objective - optimum!)} above`} the ${target}`;
  return (
    <Figure
      id="next-best"
      title="Next-best columns, for 4 agents and 12 jobs"
      grid={() => ({
        columns: ['Extra columns per agent', 'Columns', 'Integer master', capital(target)],
        rows: points.map((point) => [point.value, point.columns, point.objective, optimum]),
      })}
      tools={<Slider label="Extra columns per agent" value={extra} min={0} max={EXTRAS.at(-1)!} onChange={setExtra} />}
      after={<Says>{`With ${count(columns, 'column')}, the integer master has ${outcome}.`}</Says>}
    >
      <NumberLine
        name="Cost"
        from={Math.floor(lpBound!) - 1}
        to={highest + 1}
        tick={2}
        flags={[
          { name: 'LP optimum', value: lpBound!, colour: VIOLET },
          { name: target, value: optimum!, colour: INK },
          ...(objective === null ? [] : [{ name: 'integer master', value: objective, colour: GREEN }]),
        ]}
      />
    </Figure>
  );
}
