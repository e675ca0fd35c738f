import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Figure } from '../../ui/figure.tsx';
import { ORANGE, PAPER, VIOLET } from '../../ui/legend.tsx';
import { Scroller } from '../../ui/parts.tsx';
import { count, list, num, range, same } from '../../words.ts';
import { Says, Slider, Switch } from '../kit/controls.tsx';
import {
  allPatterns,
  blocksOf,
  logsOf,
  orderWords,
  patternName,
  roundedUp,
  roundUp,
  sparePieces,
  type Order,
  type Plan,
} from '../kit/cutting.ts';
import { loadPlans } from '../kit/four-lengths.ts';
import { dot } from '../kit/numbers.ts';
import { Waiting } from '../kit/prose.tsx';
import { useRuns } from '../kit/runs.ts';
import { Stacks, type Block, type Stack } from '../kit/stacks.tsx';
import { ONE_LOG, worthGrid } from '../kit/worth.tsx';
import { splitOf } from './parts.ts';

const ORDERED = 'var(--duty)';

/** Each log by worth: the pieces that were ordered, those that are spare, and what is missing up to one log. */
function splitStacks(order: Order, plan: Plan, duals: number[]): Stack[] {
  const wanted = [...order.demands];
  const stacks = [];
  for (const pattern of plan.flatMap((cut) => range(cut.logs).map(() => cut.pattern))) {
    const blocks: Block[] = [];
    for (const [i, pieces] of pattern.entries()) {
      for (let piece = 0; piece < pieces; piece++) {
        blocks.push(
          wanted[i] > 0
            ? { size: duals[i], text: `${order.lengths[i]}`, fill: ORDERED }
            : { size: duals[i], text: `${order.lengths[i]}`, fill: VIOLET, ink: PAPER },
        );
        wanted[i]--;
      }
    }
    stacks.push({ blocks: [...blocks, { size: 1 - dot(pattern, duals), fill: ORANGE }] });
  }
  return stacks;
}

export function SplitFigure(): JSX.Element {
  const task = useRuns(loadPlans);
  const [chosen, choose] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const { order, duals, first, root, optimal } = task.value;
  const plans = [roundedUp(first), root, optimal];
  const plan = plans[chosen];
  const { epsilon, delta } = splitOf(order, plan, duals);
  const spare = sparePieces(order, plan).flatMap((pieces, i) =>
    pieces > 0 ? `${pieces} of length ${order.lengths[i]}` : [],
  );
  return (
    <Figure
      id="split"
      title="Where the gap goes"
      caption={`The order is ${orderWords(order)}, from logs of ${order.stock}.`}
      legend={[
        ['bar', ORDERED, 'ordered pieces: the bound'],
        ['bar', ORANGE, 'waste in value: ε'],
        ['bar', VIOLET, 'spare pieces: δ'],
      ]}
      grid={() => ({
        columns: ['Pattern', 'Logs', 'Reduced cost'],
        rows: plan.map(({ pattern, logs }) => [
          patternName(order, pattern),
          logs,
          Math.max(0, 1 - dot(pattern, duals)),
        ]),
      })}
      tools={
        <Switch
          label="Plan"
          options={['One length to a log', 'Integer master', 'Optimum']}
          value={chosen}
          onChange={choose}
        />
      }
      after={
        <Says>
          {[
            `${count(logsOf(plan), 'log')} = ${num(dot(order.demands, duals))} for the order + ${num(epsilon)} (ε) + ${num(delta)} (δ).`,
            same(epsilon, 0) ? 'Every log is worth a whole log.' : 'Some logs yield pieces worth less than a log.',
            spare.length > 0 ? `The spare pieces are ${list(spare)}.` : 'No piece is spare.',
          ]}
        </Says>
      }
    >
      <Stacks
        label="The logs of the plan, with each piece as tall as its dual"
        stacks={splitStacks(order, plan, duals)}
        log={ONE_LOG}
        counted={Math.max(...plans.map(logsOf))}
      />
    </Figure>
  );
}

/** In em. With less there is no room for the patterns' names. */
const WIDTH_PER_PATTERN = 1;

export function WithinFigure(): JSX.Element {
  const task = useRuns(loadPlans);
  const [gap, setGap] = useState<number>();
  if (!task.value) return <Waiting task={task} />;
  const { order, duals } = task.value;
  const bound = dot(order.demands, duals);
  const needed = roundUp(bound) - bound;
  const limit = gap ?? Math.ceil(100 * needed) / 100;
  const patterns = allPatterns(order).sort((a, b) => dot(b, duals) - dot(a, duals));
  const within = patterns.filter((pattern) => 1 - dot(pattern, duals) <= limit + 1e-9);
  return (
    <Figure
      id="within"
      caption={
        <p class="hint">Each bar is a pattern, and the best come first. On a narrow screen they scroll sideways.</p>
      }
      title="The patterns within the gap"
      legend={[['line', ORANGE, 'one log less the gap']]}
      grid={() => worthGrid(order, within, duals)}
      tools={<Slider label="Gap, in logs" value={limit} min={0} max={1} step={0.01} onChange={setGap} />}
      after={
        <Says>
          {[
            `Of all ${patterns.length} patterns, ${within.length} have a reduced cost of at most ${num(limit)}.`,
            `A plan with ${count(roundUp(bound), 'log')} has a gap of ${num(needed)}.`,
          ]}
        </Says>
      }
    >
      <Scroller label="Every pattern">
        <div style={{ minWidth: `${WIDTH_PER_PATTERN * patterns.length}em` }}>
          <Stacks
            label="Every pattern, as tall as it is worth. Those that do not reach the line are faded"
            stacks={patterns.map((pattern) => ({
              blocks: blocksOf(order, pattern, duals),
              faded: !within.includes(pattern),
              name: patternName(order, pattern),
            }))}
            log={ONE_LOG}
            level={{ size: 1 - limit, colour: ORANGE }}
          />
        </div>
      </Scroller>
    </Figure>
  );
}
