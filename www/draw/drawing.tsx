/** An SVG that fills its box. It is laid out for the box's width, so its type is as large on a phone as on a laptop. */

import type { ComponentChildren, JSX, SVGAttributes } from 'preact';
import { useWidth } from '../charts/chart.tsx';
import { PAPER } from '../ui/legend.tsx';

/** About the width of a letter or digit, in drawing units. */
export const LETTER_WIDTH = 6.8;

const UNITS_PER_EM = 16;

interface DrawingProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  height: number;
  /** It holds something that takes the focus. */
  interactive?: boolean;
  children(width: number): ComponentChildren;
}

export function Drawing({ label, height, interactive, children }: DrawingProps): JSX.Element {
  const [box, width] = useWidth();
  return (
    <div ref={box} style={{ height: `${height / UNITS_PER_EM}em` }}>
      <svg
        class="drawing"
        viewBox={`0 0 ${Math.max(width, 1)} ${height}`}
        role={interactive ? 'group' : 'img'}
        aria-label={label}
      >
        {width > 0 && children(width)}
      </svg>
    </div>
  );
}

export const TAG_HEIGHT = 18;
export const tagWidth = (text: string): number => text.length * LETTER_WIDTH + 6;

interface TagProps {
  /** Its middle. */
  x: number;
  y: number;
  text: string;
  colour?: string;
  outline: string;
}

/** A word in a small box, which stays legible on top of a line. */
export function Tag({ x, y, text, colour, outline }: TagProps): JSX.Element {
  const width = tagWidth(text);
  return (
    <g transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-TAG_HEIGHT / 2} width={width} height={TAG_HEIGHT} rx={5} fill={PAPER} stroke={outline} />
      <text class="middle strong" y={4.5} fill={colour}>
        {text}
      </text>
    </g>
  );
}

interface LabelProps {
  x: number;
  /** Its middle. */
  y: number;
  text: string;
  /** Which part of the text is at `x`. */
  anchor?: 'start' | 'middle' | 'end';
  colour?: string;
  /** The colour that it stands on. */
  backing?: string;
  strong?: boolean;
  /** How far the patch reaches past the text on each side. */
  margin?: number;
}

/** Text on a patch of its background, so that a line which is drawn before it does not strike it out. */
export function Label({
  x,
  y,
  text,
  anchor = 'middle',
  colour,
  backing = PAPER,
  strong,
  margin = 2,
}: LabelProps): JSX.Element {
  const width = text.length * LETTER_WIDTH + 2 * margin;
  const left = x - { start: margin, middle: width / 2, end: width - margin }[anchor];
  return (
    <>
      <rect x={left} y={y - 6} width={width} height={12} fill={backing} />
      <text class={`${anchor} ${strong ? 'strong' : ''}`} x={x} y={y + 4.5} fill={colour}>
        {text}
      </text>
    </>
  );
}

/** The linear map that takes `from` to `start` and `to` to `end`. */
export function linear(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value) => start + ((value - from) / (to - from)) * (end - start);
}

/** The multiples of `step` from `from` to `to`. */
export function ticks(from: number, to: number, step: number): number[] {
  const found = [];
  for (let i = Math.ceil(from / step - 1e-9); i * step <= to + 1e-9; i++) found.push(i * step);
  return found;
}

/** Makes an SVG element answer Enter and Space as well as a click. */
export function pressable(press: () => void): SVGAttributes<SVGGElement> {
  return {
    role: 'button',
    tabindex: 0,
    onClick: press,
    onKeyDown(event) {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      event.stopPropagation();
      press();
    },
  };
}
