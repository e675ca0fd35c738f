/** A plane with two axes, the geometry that is drawn in it, and a point that can be dragged. */

import type { ComponentChildren, JSX, TargetedMouseEvent } from 'preact';
import { Drawing, linear, ticks } from '../../draw/drawing.tsx';
import { PAPER } from '../../ui/legend.tsx';
import { num } from '../../words.ts';
import { dot } from './numbers.ts';

export type Point = number[];

export interface Axis {
  name: string;
  from: number;
  to: number;
  /** Between two labels. */
  tick: number;
}

function corners(x: Axis, y: Axis): Point[] {
  return [
    [x.from, y.from],
    [x.to, y.from],
    [x.to, y.to],
    [x.from, y.to],
  ];
}

/** Where the edges of a convex polygon cross the line normal·p = limit, and its corners on the side normal·p ≤ limit. */
export function clip(polygon: Point[], normal: number[], limit: number): Point[] {
  const kept: Point[] = [];
  for (const [i, from] of polygon.entries()) {
    const to = polygon[(i + 1) % polygon.length];
    const [before, after] = [dot(normal, from) - limit, dot(normal, to) - limit];
    if (before <= 0) kept.push(from);
    if (before * after < 0) kept.push(from.map((value, k) => value + ((to[k] - value) * before) / (before - after)));
  }
  return kept;
}

/** The part of the line normal·p = limit that lies in a convex polygon. */
export function chord(polygon: Point[], normal: number[], limit: number): Point[] {
  return clip(polygon, normal, limit).filter((point) => Math.abs(dot(normal, point) - limit) < 1e-9);
}

/** From the plane's coordinates to the drawing's. */
export interface Projection {
  at(point: Point): { x: number; y: number };
  /** As the `points` of a polygon or a polyline. */
  points(points: Point[]): string;
  /** The corners of the part of the plane that is drawn. */
  frame: Point[];
}

export interface Handle {
  name: string;
  point: Point;
  colour: string;
  /** The point moves in steps of this size, and stays within `least` and `greatest`. */
  step: Point;
  least: Point;
  greatest: Point;
  onMove(point: Point): void;
}

const MARGIN = { left: 44, right: 14, top: 26, bottom: 46 };
const MOVES: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

interface DraggedProps {
  handle: Handle;
  project: Projection;
  /** From the drawing's coordinates back to the plane's. */
  locate(x: number, y: number): Point;
  area: { x: number; y: number; width: number; height: number };
}

function Dragged({ handle, project, locate, area }: DraggedProps): JSX.Element {
  const { name, point, colour, step, least, greatest, onMove } = handle;
  const move = (to: Point): void =>
    onMove(to.map((value, k) => Math.min(greatest[k], Math.max(least[k], Math.round(value / step[k]) * step[k]))));
  const follow = (event: TargetedMouseEvent<SVGGraphicsElement>): void => {
    const toDrawing = event.currentTarget.ownerSVGElement!.getScreenCTM()!.inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toDrawing);
    move(locate(x, y));
  };
  const press = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(MOVES, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    move(point.map((value, k) => value + MOVES[event.key][k] * step[k]));
  };
  const { x, y } = project.at(point);
  return (
    <>
      <rect class="target" {...area} fill={PAPER} fill-opacity={0} onClick={follow} />
      <g
        class="handle"
        transform={`translate(${x} ${y})`}
        role="slider"
        tabindex={0}
        aria-label={`${name}: drag it, or use the four arrow keys`}
        aria-valuemin={least[0]}
        aria-valuemax={greatest[0]}
        aria-valuenow={point[0]}
        aria-valuetext={point.map((value) => num(value)).join(', ')}
        onKeyDown={press}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
        // Without this a finger on the point would scroll the page.
        onTouchStart={(event) => event.preventDefault()}
      >
        <circle r={18} fill={colour} fill-opacity={0.16} />
        <circle r={7} fill={colour} stroke={PAPER} stroke-width={2} />
      </g>
    </>
  );
}

interface PlaneProps {
  label: string;
  x: Axis;
  y: Axis;
  height?: number;
  handle?: Handle;
  children(project: Projection): ComponentChildren;
}

export function Plane({ label, x, y, height = 320, handle, children }: PlaneProps): JSX.Element {
  const draw = (width: number): JSX.Element => {
    const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const [across, up] = [linear(x.from, x.to, left, right), linear(y.from, y.to, bottom, top)];
    const project: Projection = {
      at: (point) => ({ x: across(point[0]), y: up(point[1]) }),
      points: (points) => points.map((point) => `${across(point[0])},${up(point[1])}`).join(' '),
      frame: corners(x, y),
    };
    const locate = (a: number, b: number): Point => [
      linear(left, right, x.from, x.to)(a),
      linear(bottom, top, y.from, y.to)(b),
    ];
    const area = { x: left, y: top, width: right - left, height: bottom - top };
    return (
      <>
        <path d={`M${left} ${top}V${bottom}H${right}`} fill="none" stroke="var(--edge)" />
        <g class="muted">
          {ticks(x.from, x.to, x.tick).map((value) => (
            <text key={`x${value}`} class="middle" x={across(value)} y={bottom + 21}>
              {num(value)}
            </text>
          ))}
          {ticks(y.from, y.to, y.tick).map((value) => (
            <text key={`y${value}`} class="end" x={left - 10} y={up(value) + 4}>
              {num(value)}
            </text>
          ))}
        </g>
        <text class="middle" x={(left + right) / 2} y={height - 5}>
          {x.name}
        </text>
        <text y={13}>{y.name}</text>
        {children(project)}
        {handle && <Dragged handle={handle} project={project} locate={locate} area={area} />}
      </>
    );
  };
  return (
    <Drawing label={label} height={height} interactive={handle !== undefined}>
      {draw}
    </Drawing>
  );
}

interface DotProps {
  at: { x: number; y: number };
  colour: string;
  hollow?: boolean;
  r?: number;
}

export function Dot({ at, colour, hollow, r = 5.5 }: DotProps): JSX.Element {
  return (
    <circle
      cx={at.x}
      cy={at.y}
      r={r}
      fill={hollow ? PAPER : colour}
      stroke={hollow ? colour : PAPER}
      stroke-width={1.6}
    />
  );
}

const MAX_TICKS = 6;

/** An axis that holds these values, and begins and ends on a round number. */
export function axisAround(name: string, values: number[]): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || 1;
  const power = 10 ** Math.floor(Math.log10(span / MAX_TICKS));
  const tick = [1, 2, 5, 10].map((factor) => factor * power).find((step) => span / step <= MAX_TICKS)!;
  return { name, from: Math.floor(least / tick) * tick, to: Math.ceil((least + span) / tick) * tick, tick };
}
