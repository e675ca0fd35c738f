/** Observable Plot as a component that fits its box and grows with the type size. */

import { plot, type PlotOptions } from '@observablehq/plot';
import type { JSX, RefCallback } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useStable } from '../engine/task.ts';
import { num } from '../words.ts';

/** Drawings are laid out for type of this size, and scaled with it. */
const BASE_FONT_PX = 16;

/** A ref to put on an element, the element's width in drawing units (0 until it is known), and the element. */
export function useWidth(): [RefCallback<HTMLElement>, number, HTMLElement | null] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const scale = parseFloat(getComputedStyle(element).fontSize) / BASE_FONT_PX;
      if (contentRect.width > 0) setWidth(Math.round(contentRect.width / scale));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, width, element];
}

/** Axis options that label whole numbers only. */
export const WHOLE = {
  tickFormat: (value: number): string => (Number.isInteger(value) ? num(value) : ''),
  tickSize: 0,
};

/** Options for a tip. Outside Plot's pool it follows the pointer at once rather than a frame later, which a click needs. */
export const TIP = { fontSize: 13, pool: false };
/** For points that may stand far apart, of which the nearest is meant. */
export const WIDE_TIP = { ...TIP, maxRadius: 600 };

/** An axis along the bottom, with its label centred under it. */
export function xAxis(label: string | null): PlotOptions['x'] {
  return { label, labelAnchor: 'center', labelArrow: 'none', labelOffset: 38 };
}

/** An axis up the side, with grid lines and its label above it. */
export function yAxis(label: string): PlotOptions['y'] {
  return {
    label,
    labelArrow: 'none',
    grid: true,
    tickSize: 0,
    ticks: 5,
    nice: true,
    tickFormat: (y: number) => num(y),
  };
}

interface ChartProps<D, P> {
  /** What it shows, for those who cannot see it. */
  label: string;
  height: number;
  /** Plain data. The chart is drawn again when its content changes. */
  data: D;
  /** A function defined outside any component. */
  draw(data: D, width: number): PlotOptions;
  /** Called with the datum under the pointer, of the mark that has a tip. */
  onPick?(datum: P): void;
}

export function Chart<D, P>({ label, height, data, draw, onPick }: ChartProps<D, P>): JSX.Element {
  const [ref, width, box] = useWidth();
  const content = useStable(data);

  useLayoutEffect(() => {
    if (!box || width === 0) return;
    box.ariaBusy = 'true';
    // Each chart is drawn in a task of its own, so that several never hold up the page together.
    const timer = setTimeout(() => {
      const margins = { marginTop: 30, marginRight: 16, marginBottom: 44, marginLeft: 48 };
      const svg = plot({ width, height, className: 'plot', ...margins, ...draw(content, width) });
      svg.querySelector('style')?.remove();
      svg.setAttribute('aria-hidden', 'true');
      box.replaceChildren(svg);
      box.ariaBusy = null;
    });
    return () => clearTimeout(timer);
  }, [box, content, draw, width, height]);

  // The box takes the pointer's events, since the drawing may be replaced between a press and its release.
  const forward = (type: string, { clientX, clientY }: MouseEvent): P | null => {
    const svg = box?.firstChild as ReturnType<typeof plot> | null;
    svg?.dispatchEvent(new PointerEvent(type, { clientX, clientY, pointerType: 'mouse' }));
    return svg?.value ?? null;
  };
  // A finger cannot hover, so its first tap only shows the tip.
  const tapped = useRef<P | null>(null);
  const touching = useRef(false);
  const picking = onPick && {
    onPointerDown: (event: PointerEvent) => (touching.current = event.pointerType === 'touch'),
    onPointerMove: (event: MouseEvent) => forward('pointermove', event),
    onPointerLeave: (event: MouseEvent) => forward('pointerleave', event),
    onClick(event: MouseEvent) {
      const datum = forward('pointermove', event);
      const onlyShows = touching.current && datum !== tapped.current;
      tapped.current = datum;
      if (datum && !onlyShows) onPick(datum);
    },
  };

  return (
    <div
      ref={ref}
      class={onPick ? 'chart pickable' : 'chart'}
      role="img"
      aria-label={label}
      style={{ height: `${height / BASE_FONT_PX}em` }}
      {...picking}
    />
  );
}
