/** The tree, with a button for each node. */

import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { TraceNode } from '../../../api/types.ts';
import { useWidth } from '../../../charts/chart.tsx';
import { Drawing, Label, pressable, Tag } from '../../../draw/drawing.tsx';
import { BLUE, GREEN, GREY, INK, ORANGE, PAPER, VIOLET, type Key } from '../../../ui/legend.tsx';
import { num } from '../../../words.ts';
import { arrange } from './arrangement.ts';
import { childrenOf, layOut, nodeName, OUTCOMES, pathTo, wasSolved } from './model.ts';

const RADIUS = 13;
/** A tree with more nodes than this scrolls within its figure. */
const MAX_UNSCROLLED = 40;

const MARKS: Record<TraceNode['outcome'], [mark: 'ring' | 'dot' | 'diamond' | 'box', colour: string]> = {
  branched: ['ring', BLUE],
  integer: ['diamond', GREEN],
  bound: ['box', VIOLET],
  infeasible: ['dot', ORANGE],
  listed: ['dot', VIOLET],
  open: ['ring', GREY],
  unresolved: ['ring', GREY],
};

export function treeLegend(tree: TraceNode[]): Key[] {
  const keys = new Map(
    tree.map(({ outcome }): [string, Key] => [OUTCOMES[outcome], [...MARKS[outcome], OUTCOMES[outcome]]]),
  );
  return [...keys.values()];
}

function Mark({ node }: { node: TraceNode }): JSX.Element {
  const [mark, colour] = MARKS[node.outcome];
  const solid = mark === 'dot' || mark === 'diamond';
  const paint = { fill: solid ? colour : PAPER, stroke: colour, 'stroke-width': 2 };
  const [r, tip] = [RADIUS, RADIUS + 3];
  return (
    <>
      {mark === 'diamond' && <path d={`M0 ${-tip}L${tip} 0L0 ${tip}L${-tip} 0z`} {...paint} />}
      {mark === 'box' && <rect x={-r} y={2 - r} width={2 * r} height={2 * r - 4} {...paint} />}
      {(mark === 'ring' || mark === 'dot') && <circle r={r} {...paint} />}
      <text class="middle strong" y={4.5} fill={solid ? PAPER : INK}>
        {node.id + 1}
      </text>
    </>
  );
}

/** The node that an arrow key leads to: the parent, the first child, or the neighbour on the same level. */
function neighbour(tree: TraceNode[], node: TraceNode, key: string): TraceNode | undefined {
  if (key === 'ArrowUp') return tree[node.parent ?? node.id];
  if (key === 'ArrowDown') return childrenOf(tree, node).at(0) ?? node;
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return undefined;
  const places = layOut(tree);
  const level = tree
    .filter(({ id }) => places[id].depth === places[node.id].depth)
    .sort((a, b) => places[a.id].across - places[b.id].across);
  return level[level.indexOf(node) + (key === 'ArrowLeft' ? -1 : 1)] ?? node;
}

interface TreeDrawingProps {
  tree: TraceNode[];
  selected: TraceNode;
  select(node: TraceNode): void;
}

export function TreeDrawing({ tree, selected, select }: TreeDrawingProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [ruler, width] = useWidth();
  const { height, at, edge, labels, boundsBeside } = arrange(tree, width);
  const path = pathTo(tree, selected);

  const walk = (event: KeyboardEvent): void => {
    const next = neighbour(tree, selected, event.key);
    if (!next) return;
    event.preventDefault();
    event.stopPropagation();
    select(next);
    box.current!.querySelector<SVGElement>(`[data-node="${next.id}"]`)!.focus();
  };

  const line = (node: TraceNode): JSX.Element => (
    <path
      key={node.id}
      d={edge(node)}
      fill="none"
      stroke={path.includes(node) ? INK : GREY}
      stroke-width={path.includes(node) ? 2.5 : 1.2}
      stroke-dasharray={node.side === 0 ? undefined : '5 4'}
    />
  );
  const button = (node: TraceNode): JSX.Element => {
    const { x, y } = at(node);
    const bound = wasSolved(node) && node.outcome !== 'infeasible' ? num(node.bound, 2) : '';
    const place = boundsBeside ? ({ x: width - x, y: 0, anchor: 'end' } as const) : { x: 0, y: RADIUS + 13 };
    return (
      <g key={node.id} transform={`translate(${x} ${y})`}>
        <title>{node.decision}</title>
        <g
          {...pressable(() => select(node))}
          tabindex={node === selected ? 0 : -1}
          data-node={node.id}
          aria-pressed={node === selected}
          aria-label={`${nodeName(node)}: ${node.decision}; ${OUTCOMES[node.outcome]}`}
        >
          <circle r={RADIUS + 6} fill={BLUE} fill-opacity={node === selected ? 0.25 : 0} />
          <Mark node={node} />
        </g>
        {bound && <Label {...place} text={bound} colour={VIOLET} />}
      </g>
    );
  };

  return (
    <div class={tree.length > MAX_UNSCROLLED ? 'tree long' : 'tree'} ref={box} onKeyDown={walk}>
      <div ref={ruler}>
        <Drawing label="The search tree. The arrow keys move from node to node" height={height} interactive>
          {() => (
            <>
              {tree.map((node) => node.parent !== null && line(node))}
              {labels.map((label, i) =>
                boundsBeside ? (
                  <Label key={i} {...label} anchor="start" />
                ) : (
                  <Tag key={i} {...label} outline="var(--line)" />
                ),
              )}
              {tree.map(button)}
            </>
          )}
        </Drawing>
      </div>
    </div>
  );
}
