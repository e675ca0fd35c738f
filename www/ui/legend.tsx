/** The colours of the charts, and their legends. Series differ in shape as well as in colour. */

import type { JSX } from 'preact';

export const BLUE = 'var(--blue)';
export const ORANGE = 'var(--orange)';
export const GREEN = 'var(--green)';
export const VIOLET = 'var(--violet)';
export const GREY = 'var(--grey)';
export const INK = 'var(--ink)';
export const PAPER = 'var(--card)';
export const SHADE = 'var(--shade)';

const MARKS = {
  dot: <circle cx="10" cy="7" r="4.5" stroke="none" />,
  speck: <circle cx="10" cy="7" r="2" stroke="none" opacity="0.5" />,
  interval: <path d="M10 0v14M10 4.5a2.5 2.5 0 1 0 .01 0" />,
  ring: <circle cx="10" cy="7" r="4" fill="none" />,
  cross: <path d="M6 3l8 8M14 3l-8 8" />,
  diamond: <path d="M10 1l5 6-5 6-5-6z" stroke="none" />,
  square: <rect x="4.5" y="1.5" width="11" height="11" fill="none" stroke-width="1" />,
  line: <path d="M0 7h20" />,
  dash: <path d="M0 7h20" stroke-dasharray="5 3" />,
  dots: <path d="M0 7h20" stroke-dasharray="1.5 3" />,
  bar: <rect y="2" width="20" height="10" stroke="none" />,
  tint: <rect y="2" width="20" height="10" stroke="none" opacity="0.6" />,
  box: <rect x="1" y="2" width="18" height="10" fill="none" />,
};

export type Key = [mark: keyof typeof MARKS, colour: string, label: string];

export function Legend({ keys }: { keys: Key[] }): JSX.Element {
  return (
    <ul class="legend">
      {keys.map(([mark, colour, label]) => (
        <li key={label}>
          <svg viewBox="0 0 20 14" fill={colour} stroke={colour} stroke-width="1.8" aria-hidden="true">
            {MARKS[mark]}
          </svg>
          <span>{label}</span>
        </li>
      ))}
    </ul>
  );
}
