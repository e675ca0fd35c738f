import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Figure } from '../../ui/figure.tsx';
import { GREEN, ORANGE } from '../../ui/legend.tsx';
import { count, list, num } from '../../words.ts';
import { Says, Slider, Switch } from '../kit/controls.tsx';
import { allPatterns, blocksOf, patternName, samePattern, type Pattern } from '../kit/cutting.ts';
import { dot, fraction, greatest } from '../kit/numbers.ts';
import { Waiting } from '../kit/prose.tsx';
import { useRuns, type Engine } from '../kit/runs.ts';
import { Stacks } from '../kit/stacks.tsx';
import { Worth, worthGrid } from '../kit/worth.tsx';
import { allPairs, held, isFractional, packing, pairName, solveOver, togetherness, type Solved } from './packing.ts';

export const ORDER = packing(20, [13, 10, 9, 5, 4]);

const PATTERNS = allPatterns(ORDER, 1);
/** A single piece is never worth more than a log, so those patterns are not drawn. */
const DRAWN = PATTERNS.filter((pattern) => pattern.filter(Boolean).length > 1);
const MAX_DEPTH = 3;
/** The scale stays as it is while no pattern is worth more than this. */
const USUAL_TOP = 1.5;

const named = (pattern: Pattern): string => `“${patternName(ORDER, pattern)}”`;

/** Down the tree, each time by setting the largest fractional column to 0. */
async function loadForbidding(engine: Engine): Promise<(Solved & { forbidden: Pattern[] })[]> {
  const nodes = [];
  let forbidden: Pattern[] = [];
  while (nodes.length <= MAX_DEPTH) {
    const allowed = PATTERNS.filter((pattern) => !forbidden.some((other) => samePattern(pattern, other)));
    const solved = await solveOver(engine, ORDER, allowed, false);
    nodes.push({ ...solved, forbidden });
    const fractional = solved.plan.filter(({ logs }) => isFractional(logs));
    if (fractional.length === 0) break;
    forbidden = [...forbidden, greatest(fractional, ({ logs }) => logs).pattern];
  }
  return nodes;
}

export function ForbidFigure(): JSX.Element {
  const task = useRuns(loadForbidding);
  const [depth, setDepth] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const nodes = task.value;
  const { plan, duals, value, forbidden } = nodes[depth];
  const best = greatest(DRAWN, (pattern) => dot(pattern, duals));
  const ahead = forbidden.filter((pattern) => dot(pattern, duals) > 1 + 1e-9);
  const fractional = plan.filter(({ logs }) => isFractional(logs));
  const next = fractional.length > 0 && greatest(fractional, ({ logs }) => logs);
  return (
    <Figure
      id="forbid"
      title="Branching on a column"
      caption="These are the patterns of two or more pieces, with each piece as tall as its dual."
      legend={[
        depth > 0 && ['cross', 'var(--ink)', 'set to 0'],
        ahead.length > 0 && ['box', ORANGE, 'what pricing returns'],
      ]}
      grid={() => worthGrid(ORDER, PATTERNS, duals)}
      tools={<Slider label="Columns set to 0" value={depth} min={0} max={nodes.length - 1} onChange={setDepth} />}
      after={
        <Says>
          {[
            depth > 0 && `Without ${list(forbidden.map(named))}, the LP takes ${num(value)} logs.`,
            depth === 0 && `The LP takes ${num(value)} logs, and nothing prices out.`,
            depth === 0 &&
              next &&
              `It cuts ${fraction(next.logs)} of a log as ${named(next.pattern)}. Try setting that to 0.`,
            ahead.length > 0 &&
              `Now ${named(best)} is worth ${num(dot(best, duals))}, so pricing hands it straight back. It would have to look past ${count(ahead.length, 'forbidden pattern')} to know that the LP is solved.`,
          ]}
        </Says>
      }
    >
      <Worth
        order={ORDER}
        patterns={DRAWN}
        duals={duals}
        forbidden={forbidden}
        found={ahead.length > 0 ? best : undefined}
        top={Math.max(USUAL_TOP, dot(best, duals))}
      />
    </Figure>
  );
}

const loadRoot = (engine: Engine): Promise<Solved> => solveOver(engine, ORDER, PATTERNS, true);

const BRANCHES = [
  { name: 'Together: both or neither', loses: 1 },
  { name: 'Apart: at most one', loses: 2 },
];

export function PairFigure(): JSX.Element {
  const task = useRuns(loadRoot);
  const [chosen, choose] = useState(0);
  if (!task.value) return <Waiting task={task} />;
  const { plan } = task.value;
  const pairs = allPairs(ORDER).filter((pair) => isFractional(togetherness(plan, pair)));
  const pair = pairs[chosen];
  const lost = (loses: number): number => plan.filter(({ pattern }) => held(pattern, pair) === loses).length;
  // Only the pair is coloured.
  const blocks = (pattern: Pattern) =>
    blocksOf(ORDER, pattern).map((block) =>
      pair.some((piece) => block.text === `${ORDER.lengths[piece]}`) ? block : { ...block, fill: 'var(--line)' },
    );
  return (
    <Figure
      id="pair"
      title="Branching on a pair"
      legend={[['cross', 'var(--ink)', 'a column of the LP solution that this branch loses']]}
      grid={() => ({
        columns: ['Pattern', 'Logs', ...BRANCHES.map(({ name }) => name)],
        rows: plan.map(({ pattern, logs }) => [
          patternName(ORDER, pattern),
          logs,
          ...BRANCHES.map(({ loses }) => (held(pattern, pair) === loses ? 'lost' : 'kept')),
        ]),
      })}
      tools={
        <Switch label="Pair" options={pairs.map((each) => pairName(ORDER, each))} value={chosen} onChange={choose} />
      }
      after={
        <Says>
          {[
            `The LP cuts ${pairName(ORDER, pair)} from the same log to the extent ${fraction(togetherness(plan, pair))}, where a real plan has 0 or 1.`,
            `“Together” loses ${lost(1)} of its columns and “apart” loses ${lost(2)}, so neither branch can keep this solution.`,
          ]}
        </Says>
      }
    >
      <div class="branches">
        {BRANCHES.map(({ name, loses }) => (
          <div key={name}>
            <h3>{name}</h3>
            <Stacks
              label={`The LP solution’s columns, and which are lost in the branch “${name}”`}
              stacks={plan.map(({ pattern, logs }) => ({
                blocks: blocks(pattern),
                lost: held(pattern, pair) === loses,
                below: [fraction(logs)],
              }))}
              log={{ size: ORDER.stock, name: `log: ${ORDER.stock}` }}
              rows={[{ name: 'logs', colour: GREEN }]}
            />
          </div>
        ))}
      </div>
    </Figure>
  );
}
