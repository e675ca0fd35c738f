/**
 * Where the parts of a tree are drawn. A small tree spreads out from its root, with each node's question under it.
 * One that is too wide for that is an outline, with a line for each node and its decision.
 */

import type { TraceNode } from '../../../api/types.ts';
import { LETTER_WIDTH, tagWidth } from '../../../draw/drawing.tsx';
import { childrenOf, layOut } from './model.ts';

interface Point {
  x: number;
  y: number;
}

export interface Arrangement {
  height: number;
  at(node: TraceNode): Point;
  /** The SVG path from its parent. */
  edge(node: TraceNode): string;
  labels: (Point & { text: string })[];
  /** Each bound stands at the end of its node's line, rather than under the node. */
  boundsBeside: boolean;
}

const MARGIN = 20;
const MAX_SPREAD_NODES = 15;
const [MIN_LEAF_WIDTH, MAX_LEAF_WIDTH] = [52, 130];
const [LEVEL_HEIGHT, QUESTION_DROP] = [84, 48];
const [LINE_HEIGHT, MAX_INDENT, BOUND_WIDTH] = [30, 20, 56];
/** In an outline the deepest node is indented by at most this share of the width. */
const INDENTED_SHARE = 0.45;

/** Null if it does not fit. */
function spread(tree: TraceNode[], width: number): Arrangement | null {
  const places = layOut(tree);
  const leaves = 1 + Math.max(...places.map(({ across }) => across));
  const pitch = Math.min(MAX_LEAF_WIDTH, width / leaves);
  const at = ({ id }: TraceNode): Point => ({
    x: width / 2 + pitch * (places[id].across - (leaves - 1) / 2),
    y: MARGIN + LEVEL_HEIGHT * places[id].depth,
  });
  // A node's first child answers its question with yes.
  const labels = tree
    .filter(({ parent, side }) => parent !== null && side === 0)
    .map(({ parent, decision }) => ({
      x: at(tree[parent!]).x,
      y: at(tree[parent!]).y + QUESTION_DROP,
      text: `${decision}?`,
    }));
  // A question stands over at least two leaves.
  if (pitch < MIN_LEAF_WIDTH || labels.some(({ text }) => tagWidth(text) > 2 * pitch)) return null;
  const edge = (node: TraceNode): string => {
    const [from, to] = [at(tree[node.parent!]), at(node)];
    return `M${from.x} ${from.y}L${to.x} ${to.y}`;
  };
  const height = 3 * MARGIN + LEVEL_HEIGHT * Math.max(...places.map(({ depth }) => depth));
  return { height, at, edge, labels, boundsBeside: false };
}

function outline(tree: TraceNode[], width: number): Arrangement {
  const places = layOut(tree);
  const indent = Math.min(MAX_INDENT, (INDENTED_SHARE * width) / Math.max(1, ...places.map(({ depth }) => depth)));
  // The child with the smaller subtree comes first, which keeps the edges short.
  const linesUnder = (node: TraceNode): TraceNode[] => [
    node,
    ...childrenOf(tree, node)
      .map(linesUnder)
      .sort((a, b) => a.length - b.length)
      .flat(),
  ];
  const lines = tree.filter(({ parent }) => parent === null).flatMap(linesUnder);
  const at = (node: TraceNode): Point => ({
    x: MARGIN + indent * places[node.id].depth,
    y: MARGIN + LINE_HEIGHT * lines.indexOf(node),
  });
  const edge = (node: TraceNode): string => {
    const [from, to] = [at(tree[node.parent!]), at(node)];
    return `M${from.x} ${from.y}V${to.y}H${to.x}`;
  };
  const labels = lines.map((node) => {
    const x = at(node).x + MARGIN + 2;
    const room = Math.floor((width - x - BOUND_WIDTH) / (0.9 * LETTER_WIDTH));
    const text = node.parent === null ? 'the root' : node.decision;
    return { x, y: at(node).y, text: text.length > room ? `${text.slice(0, Math.max(0, room - 1))}…` : text };
  });
  return { height: 2 * MARGIN + LINE_HEIGHT * (lines.length - 1), at, edge, labels, boundsBeside: true };
}

export function arrange(tree: TraceNode[], width: number): Arrangement {
  return (tree.length <= MAX_SPREAD_NODES && spread(tree, width)) || outline(tree, width);
}
