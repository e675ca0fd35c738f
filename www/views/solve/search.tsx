/** The search: the gap as it closes, and the tree. */

import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import type { SearchNode } from '../../api/types.ts';
import { Chart, TIP, WHOLE, xAxis, yAxis } from '../../charts/chart.tsx';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, GREEN, GREY, ORANGE, SHADE, VIOLET } from '../../ui/legend.tsx';
import { capital, count, num, type Terms } from '../../words.ts';
import type { Moment } from './run.ts';

/** The clock says little about a shorter run, which is drawn change by change instead. */
const MIN_SECONDS = 1;

/** The moments at which the best solution or the bound changed, from the first solution on if there is one. */
function stepsOf(timeline: Moment[]): Moment[] {
  const solved = timeline.filter(({ best }) => best !== null);
  const moments = solved.length > 0 ? solved : timeline;
  return moments.filter(
    ({ best, bound }, i) => i === 0 || best !== moments[i - 1].best || bound !== moments[i - 1].bound,
  );
}

const isTimed = (timeline: Moment[]): boolean => timeline.at(-1)!.seconds >= MIN_SECONDS;

/** A gap that closes at a stroke makes no chart. */
export const isWorthDrawing = (timeline: Moment[]): boolean => isTimed(timeline) || stepsOf(timeline).length > 2;

/** The first values can be far off, and would squeeze the rest into a line. */
function rangeOf(timeline: Moment[]): number[] {
  const levelsOf = ({ best, bound }: Moment): number[] => [best, bound].filter((level) => level !== null);
  const ends = levelsOf(timeline.at(-1)!);
  const reach = Math.max(8 * (Math.max(...ends) - Math.min(...ends)), 0.02 * Math.abs(ends[0]), 2);
  const near = timeline.flatMap(levelsOf).filter((level) => ends.some((end) => Math.abs(level - end) <= reach));
  const [low, high] = [Math.min(...near), Math.max(...near)];
  const margin = (high - low) / 10 || 1;
  return [low - margin, high + margin];
}

function drawClosing({ timeline, label }: { timeline: Moment[]; label: string }, width: number): Plot.PlotOptions {
  const timed = isTimed(timeline);
  const moments = (timed ? timeline : stepsOf(timeline)).map((at, i) => ({ ...at, x: timed ? at.seconds : i }));
  // The last step needs a width to be seen.
  if (!timed) moments.push({ ...moments.at(-1)!, x: moments.length - 0.5 });
  const last = moments.at(-1)!;
  const step = { x: 'x', curve: 'step-after', clip: true } as const;
  return {
    marginLeft: 64,
    x: {
      ...xAxis(timed ? 'Seconds' : 'Improvements so far'),
      ticks: width / 100,
      domain: [0, last.x],
      insetRight: 6,
      ...(timed ? { tickFormat: (x: number) => num(x) } : WHOLE),
    },
    y: { ...yAxis(label), domain: rangeOf(timeline), nice: false },
    marks: [
      Plot.areaY(moments, { ...step, y1: 'bound', y2: 'best', fill: SHADE }),
      Plot.line(moments, { ...step, y: 'bound', stroke: VIOLET, strokeWidth: 2, strokeDasharray: '5 3' }),
      Plot.line(moments, { ...step, y: 'best', stroke: GREEN, strokeWidth: 2 }),
      Plot.dot([last], { x: 'x', y: 'best', fill: GREEN }),
    ],
  };
}

export function ClosingFigure({ timeline, terms }: { timeline: Moment[]; terms: Terms }): JSX.Element {
  return (
    <Figure
      id="closing"
      title="The gap, closing"
      legend={[
        ['line', GREEN, 'best solution'],
        ['dash', VIOLET, 'bound'],
      ]}
      grid={() => ({
        columns: ['Seconds', 'Best solution', 'Bound'],
        rows: timeline.map(({ seconds, best, bound }) => [Number(seconds.toFixed(4)), best, bound]),
      })}
      caption={
        <p class="hint">
          The optimum lies between the two lines. When they meet, it is proven. Early values may lie off the chart.
        </p>
      }
    >
      <Chart
        label="Best solution and bound as the run goes on"
        height={260}
        data={{ timeline, label: capital(terms.measure) }}
        draw={drawClosing}
      />
    </Figure>
  );
}

interface Placed extends SearchNode {
  x: number;
  depth: number;
  above?: Placed;
}

/** Leaves stand side by side, and a parent over the middle of its children. */
function layOut(nodes: SearchNode[]): Placed[] {
  const placed = new Map<number | null, Placed>();
  const children = new Map<Placed | undefined, Placed[]>();
  for (const node of nodes) {
    const above = placed.get(node.parent);
    const made = { ...node, x: 0, depth: above ? above.depth + 1 : 0, above };
    placed.set(node.id, made);
    children.set(above, [...(children.get(above) ?? []), made]);
  }
  let leaves = 0;
  const place = (node: Placed): void => {
    const below = children.get(node);
    below?.forEach(place);
    node.x = below ? (below[0].x + below.at(-1)!.x) / 2 : leaves++;
  };
  children.get(undefined)?.forEach(place);
  return [...placed.values()];
}

function drawTree(nodes: SearchNode[]): Plot.PlotOptions {
  const placed = layOut(nodes);
  const r = nodes.length > 300 ? 1.8 : nodes.length > 60 ? 3 : 4.5;
  const at = { x: 'x', y: 'depth' };
  const having = (outcome: SearchNode['outcome']): Placed[] => placed.filter((node) => node.outcome === outcome);
  // Each kind of mark is one path, so that 2,000 nodes are quick to draw.
  const edges = placed.flatMap((node) => (node.above ? [node.above, node, { x: NaN, depth: NaN }] : []));
  const dots = (outcome: SearchNode['outcome'], stroke: string): Plot.Markish =>
    Plot.line(
      having(outcome).flatMap((node) => [node, { x: NaN, depth: NaN }]),
      { ...at, stroke, strokeWidth: 2 * r },
    );
  const title = ({ label, bound, outcome }: Placed): string => `${label}\nBound ${num(bound)}\n${capital(outcome)}`;
  return {
    marginBottom: 12,
    x: { axis: null, inset: 12 },
    y: { ...yAxis('Depth'), ...WHOLE, reverse: true, nice: false, grid: false, inset: 6 },
    marks: [
      Plot.line(edges, { ...at, stroke: GREY, strokeWidth: 0.8 }),
      dots('branched', BLUE),
      nodes.length > 300
        ? dots('pruned', ORANGE)
        : Plot.dot(having('pruned'), { ...at, r, symbol: 'times', stroke: ORANGE }),
      Plot.dot(having('solution'), { ...at, r: 5, symbol: 'diamond', fill: GREEN }),
      Plot.tip(placed, Plot.pointer({ ...at, title, ...TIP })),
    ],
  };
}

export function TreeFigure({ nodes, total }: { nodes: SearchNode[]; total: number }): JSX.Element {
  const roots = nodes.filter(({ parent }) => parent === null).length;
  return (
    <Figure
      id="tree"
      title="The search tree"
      legend={[
        ['dot', BLUE, 'branched'],
        [nodes.length > 300 ? 'dot' : 'cross', ORANGE, 'pruned'],
        ['diamond', GREEN, 'solution'],
      ]}
      grid={() => ({
        columns: ['Node', 'Parent', 'Decision', 'Bound', 'Outcome'],
        rows: nodes.map(({ id, parent, label, bound, outcome }) => [id, parent, label, bound, outcome]),
      })}
      caption={
        <p class="hint">
          {total > nodes.length ? `The first ${num(nodes.length)} of ${num(total)} nodes` : count(nodes.length, 'node')}
          {roots > 1 && `, in ${roots} trees: the search starts again for each target or part`}. Point at a node to see
          the decision that led to it.
        </p>
      }
    >
      <Chart label="The branch-and-bound tree" height={260} data={nodes} draw={drawTree} />
    </Figure>
  );
}
