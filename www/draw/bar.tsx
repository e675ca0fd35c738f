/** A strip of labelled segments, to scale: a log and its pieces, or an agent's capacity and its jobs. */

import type { JSX } from 'preact';
import { sum } from '../words.ts';

export interface Segment {
  size: number;
  /** The longest that fits is shown. */
  texts: string[];
  /** Segments with the same number have the same colour. */
  hue: number;
  /** How many of them stand in a row; 1 by default. */
  count?: number;
}

interface BarProps {
  label: string;
  segments: Segment[];
  capacity: number;
  /** The size that fills the whole width. */
  scale: number;
  width: number;
  /** Lost between neighbouring segments. */
  gap?: number;
}

const HEIGHT = 30;
const HUES = 8;
const LETTER_WIDTH = 6.6;
/** Equal segments thinner than this are drawn as one block. */
const THINNEST = 4;

export function Bar({ label, segments, capacity, scale, width, gap = 0 }: BarProps): JSX.Element {
  const needed = sum(segments.map(({ size, count = 1 }) => (size + gap) * count)) - gap;
  const unit = (width - 2) / Math.max(scale, needed, 1e-9);
  const blocks = segments.flatMap(({ size, texts, hue, count = 1 }) =>
    size * unit < THINNEST && count > 1
      ? [{ size: (size + gap) * count - gap, texts: texts.map((text) => `${count} × ${text}`), hue }]
      : Array.from({ length: count }, () => ({ size, texts, hue })),
  );
  let [end, shade] = [-gap, -1];
  const drawn = blocks.map(({ size, texts, hue }, i) => {
    const [x, length] = [1 + (end + gap) * unit, size * unit];
    end += gap + size;
    // There are more sizes than colours, so unlike neighbours that would look alike are told apart.
    if (blocks[i - 1]?.hue !== hue) shade = (hue % HUES === shade ? hue + 1 : hue) % HUES;
    const text = texts.find((candidate) => candidate.length * LETTER_WIDTH + 2 < length);
    return (
      <g key={i}>
        <title>{texts[0]}</title>
        <rect class="segment" x={x} y={1} width={length} height={HEIGHT - 2} fill={`var(--hue-${shade})`} />
        {text && (
          <text x={x + length / 2} y={HEIGHT / 2 + 4.5}>
            {text}
          </text>
        )}
      </g>
    );
  });
  const outline = { x: 1, y: 1, width: Math.max(0, capacity * unit), height: HEIGHT - 2 };
  return (
    <svg class="strip" viewBox={`0 0 ${Math.max(width, 1)} ${HEIGHT}`} role="img" aria-label={label}>
      {width > 0 && (
        <>
          <rect class="spare" {...outline} />
          {drawn}
          <rect class="outline" {...outline} />
        </>
      )}
    </svg>
  );
}
