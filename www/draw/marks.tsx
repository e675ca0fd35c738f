/** Draws the shapes that a user's problem gives: each column as a strip of its own, or all of them over a backdrop. */

import type { JSX } from 'preact';
import { toMarks } from '../api/marks.ts';
import type { Mark } from '../api/types.ts';
import { useWidth } from '../charts/chart.tsx';

const STRIP_HEIGHT = 28;
const DOT_RADIUS = 10;
const LETTER_WIDTH = 6.6;
/** More hues than these cannot be told apart, so further colours take them again in another tone. */
const HUES = [250, 55, 150, 320, 100, 20, 195, 285];
/** Lightness in the light and in the dark theme, and chroma. Text must stay legible on each. */
const TONES = [
  [0.84, 0.46, 0.1],
  [0.69, 0.33, 0.15],
  [0.94, 0.54, 0.04],
];

/** Shapes, and the colour of those that have none of their own. Without one they are grey. */
export interface Layer {
  marks: Mark[];
  colour?: number;
}

type Point = [x: number, y: number];

/** `contrast` takes it further from the background, as a thin line needs. */
function shade(colour: number, contrast: number): string {
  const hue = HUES[colour % HUES.length];
  const [light, dark, chroma] = TONES[Math.floor(colour / HUES.length) % TONES.length];
  const vivid = chroma + contrast / 7;
  return `light-dark(oklch(${light - contrast} ${vivid} ${hue}), oklch(${dark + contrast} ${vivid} ${hue}))`;
}
export const fillOf = (colour: number): string => shade(colour, 0);
const strokeOf = (colour: number): string => shade(colour, 0.28);

function cornersOf(mark: Mark): Point[] {
  if (mark.kind === 'line') return mark.points;
  if (mark.kind === 'dot') return [[mark.x, mark.y]];
  const { x, y = 0, width, height = 1 } = mark;
  return [
    [x, y],
    [x + width, y + height],
  ];
}

function extent(values: number[]): [from: number, size: number] {
  const from = values.reduce((least, value) => Math.min(least, value), Infinity);
  return [from, values.reduce((most, value) => Math.max(most, value - from), 0) || 1];
}

interface Projection {
  height: number;
  place(point: Point): Point;
}

/** A row of boxes is stretched to the width. Anything else keeps its proportions, with y upwards. */
function project(marks: Mark[], width: number, maxHeight: number): Projection {
  const corners = marks.flatMap(cornersOf);
  const [left, across] = extent(corners.map(([x]) => x));
  const [bottom, up] = extent(corners.map(([, y]) => y));
  const strip = marks.every((mark) => mark.kind === 'box' && (mark.height ?? 1) === up);
  const margin = strip ? 1 : DOT_RADIUS + 2;
  const widest = (width - 2 * margin) / across;
  const xScale = strip ? widest : Math.min(widest, maxHeight / up);
  const yScale = strip ? STRIP_HEIGHT / up : xScale;
  const height = up * yScale + 2 * margin;
  const indent = (width - across * xScale) / 2;
  return { height, place: ([x, y]) => [indent + (x - left) * xScale, height - margin - (y - bottom) * yScale] };
}

function draw(mark: Mark, colour: number | undefined, { place }: Projection, key: string): JSX.Element {
  const points = cornersOf(mark).map(place);
  const fill = colour === undefined ? 'var(--paper)' : fillOf(colour);
  const words = (x: number, y: number, room = Infinity): JSX.Element | false =>
    mark.text !== undefined &&
    String(mark.text).length * LETTER_WIDTH < room && (
      <text x={x} y={y + 4}>
        {mark.text}
      </text>
    );
  if (mark.kind === 'line') {
    const style = colour === undefined ? {} : { stroke: strokeOf(colour), strokeWidth: 2.5, opacity: 1 };
    return <polyline key={key} points={points.join(' ')} style={style} />;
  }
  const [[x, y], [x2, y2] = [x, y]] = points;
  const box = { x: Math.min(x, x2), y: Math.min(y, y2), width: Math.abs(x2 - x), height: Math.abs(y2 - y) };
  return (
    <g key={key}>
      {mark.kind === 'dot' ? (
        <circle cx={x} cy={y} r={DOT_RADIUS} style={{ fill }} />
      ) : (
        <rect {...box} style={{ fill }} />
      )}
      {words((x + x2) / 2, (y + y2) / 2, mark.kind === 'dot' ? Infinity : box.width)}
    </g>
  );
}

/** A line's words are drawn after all the lines, so that none strikes through them. */
function wordsOfLine(mark: Mark, { place }: Projection, key: number): JSX.Element | false {
  if (mark.kind !== 'line' || mark.text === undefined || mark.points.length < 2) return false;
  // Not in the middle, where the words of two lines that cross would meet.
  const [from, to] = [place(mark.points[0]), place(mark.points[1])];
  const [x, y] = [0, 1].map((axis) => 0.62 * from[axis] + 0.38 * to[axis]);
  return (
    <text key={key} class="of-line" x={x} y={y + 4}>
      {mark.text}
    </text>
  );
}

interface PictureProps {
  label: string;
  layers: Layer[];
  /** The shapes that set the scale, so that several pictures can share one. By default its own. */
  scale?: Mark[];
  maxHeight: number;
}

export function Picture({ label, layers, scale, maxHeight }: PictureProps): JSX.Element {
  const [box, width] = useWidth();
  // The shapes come from the sandbox, so they are checked on this side too.
  const checked = layers.map(({ marks, colour }) => ({ marks: toMarks(marks, 'shapes'), colour }));
  const all = checked.flatMap(({ marks }) => marks);
  if (width === 0 || all.length === 0) return <div ref={box} />;
  const projection = project(scale ?? all, width, maxHeight);
  const drawn = (wanted: (mark: Mark) => boolean): (JSX.Element | false)[][] =>
    checked.map(({ marks, colour }, layer) =>
      marks.map((mark, i) => wanted(mark) && draw(mark, mark.colour ?? colour, projection, `${layer} ${i}`)),
    );
  return (
    <div ref={box}>
      <svg class="marks" viewBox={`0 0 ${width} ${projection.height}`} role="img" aria-label={label}>
        {drawn(({ kind }) => kind !== 'dot')}
        {all.map((mark, i) => wordsOfLine(mark, projection, i))}
        {drawn(({ kind }) => kind === 'dot')}
      </svg>
    </div>
  );
}
