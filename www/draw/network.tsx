/** Crew's pricing network: airports down, time across, a leg as an arrow with its dual, and one path lit. */

import type { JSX } from 'preact';
import type { CrewInstance, Leg, Shape } from '../api/types.ts';
import { BLUE, GREY, ORANGE } from '../ui/legend.tsx';
import { clock, DAY, day, firstDay, num } from '../words.ts';
import { Drawing, linear, Tag, TAG_HEIGHT, tagWidth, ticks } from './drawing.tsx';

/** A larger timetable is drawn only around the path: in its hours, and at this many airports or all that it visits. */
const MAX_WHOLE_LEGS = 40;
const MAX_AIRPORTS = 8;
const MAX_DRAWN_LEGS = 300;

const [LEFT, RIGHT, TOP, BOTTOM] = [44, 12, 14, 30];
/** In an excerpt, this many legs are tagged, or all that the path flies. */
const MAX_EXCERPT_TAGS = 8;
const TIME_STEPS = [60, 120, 180, 360, 720, DAY, 2 * DAY, 7 * DAY];
const MIN_TICK_SPACING = 52;

interface PricedLeg extends Leg {
  multiplier: number;
}

interface Excerpt {
  legs: PricedLeg[];
  airports: string[];
  from: number;
  to: number;
}

/** The part of the timetable to draw. */
function excerpt(all: PricedLeg[], path: PricedLeg[], bases: string[]): Excerpt {
  const focus = all.length <= MAX_WHOLE_LEGS ? all : path.length > 0 ? path : all.slice(0, MAX_WHOLE_LEGS);
  const from = Math.min(...focus.map(({ departure }) => departure)) - 30;
  const to = Math.max(...focus.map(({ arrival }) => arrival)) + 30;
  const timely = all.filter(({ departure, arrival }) => departure >= from && arrival <= to);

  const visited = new Set(path.flatMap((leg) => [leg.from, leg.to]));
  const inOrder = [...new Set([...bases, ...all.flatMap((leg) => [leg.from, leg.to])])];
  const served = inOrder.filter((airport) => timely.some((leg) => leg.from === airport || leg.to === airport));
  const others = served.filter((airport) => !visited.has(airport)).slice(0, Math.max(0, MAX_AIRPORTS - visited.size));
  const airports = served.filter((airport) => visited.has(airport) || others.includes(airport));

  const around = timely.filter(
    (leg) => !path.includes(leg) && airports.includes(leg.from) && airports.includes(leg.to),
  );
  return { legs: [...path, ...around.slice(0, MAX_DRAWN_LEGS)], airports, from, to };
}

interface PlacedTag {
  leg: PricedLeg;
  text: string;
  x: number;
  y: number;
  width: number;
}

/** A name and a dual on each leg that has room for them. Earlier legs have the first claim. */
function placeTags(legs: PricedLeg[], x: (time: number) => number, y: (airport: string) => number): PlacedTag[] {
  const tags: PlacedTag[] = [];
  for (const leg of legs) {
    const text = `${leg.id.length <= 4 ? `${leg.id}: ` : ''}${num(leg.multiplier, Math.abs(leg.multiplier) < 10 ? 1 : 0)}`;
    const width = tagWidth(text);
    for (const along of [0.5, 0.75, 0.25, 0.9, 0.1]) {
      const time = leg.departure + along * (leg.arrival - leg.departure);
      const tag = { leg, text, width, x: x(time), y: y(leg.from) + along * (y(leg.to) - y(leg.from)) };
      const overlaps = (other: PlacedTag): boolean =>
        Math.abs(other.x - tag.x) < (other.width + width) / 2 && Math.abs(other.y - tag.y) < TAG_HEIGHT;
      if (tags.some(overlaps)) continue;
      tags.push(tag);
      break;
    }
  }
  return tags;
}

interface NetworkProps {
  instance: CrewInstance;
  /** One per leg, in the instance's order. */
  multipliers: number[];
  /** The legs of a pairing, in the order of flying. */
  path: string[];
  /** False keeps the path a secret. */
  lit?: boolean;
  height: number;
}

export function Network({ instance, multipliers, path: ids, lit = true, height }: NetworkProps): JSX.Element {
  const all = instance.legs.map((leg, row) => ({ ...leg, multiplier: multipliers[row] }));
  const path = ids.flatMap((id) => all.find((leg) => leg.id === id) ?? []);
  const { legs, airports, from, to } = excerpt(all, path, instance.bases);
  const shown = lit ? path : [];
  const highest = Math.max(1e-9, ...legs.map(({ multiplier }) => multiplier));
  const level = linear(0, Math.max(1, airports.length - 1), TOP, height - BOTTOM);
  const y = (airport: string): number => level(airports.indexOf(airport));

  const draw = (width: number): JSX.Element => {
    const x = linear(from, to, LEFT, width - RIGHT);
    const step = TIME_STEPS.find((minutes) => x(minutes) - x(0) >= MIN_TICK_SPACING) ?? to - from;
    const flight = (leg: Leg): string => `M${x(leg.departure)} ${y(leg.from)}L${x(leg.arrival)} ${y(leg.to)}`;
    // On a daily timetable a wait may run off the right edge, and come back in on the left the next day.
    const wait = (before: Leg, leg: Leg): string =>
      `M${x(before.arrival)} ${y(leg.from)}` +
      (leg.departure < before.arrival ? `H${x(to)}M${x(from)} ${y(leg.from)}` : '') +
      `H${x(leg.departure)}`;
    const route = shown.map((leg, i) => (i > 0 ? wait(shown[i - 1], leg) : '') + flight(leg)).join('');
    // The path has the first claim to a tag, unless that would give it away.
    const claims = lit ? legs : legs.toSorted((a, b) => b.multiplier - a.multiplier);
    const tagged = legs.length > MAX_WHOLE_LEGS ? claims.slice(0, Math.max(shown.length, MAX_EXCERPT_TAGS)) : claims;
    return (
      <>
        {ticks(from, to, step).map((time) => (
          <text key={time} class="muted middle" x={x(time)} y={height - 6}>
            {time % DAY === 0 && firstDay(instance) ? day(time, firstDay(instance)) : clock(time)}
          </text>
        ))}
        {airports.map((airport) => (
          <g key={airport}>
            <path class="rule" d={`M${LEFT} ${y(airport)}H${width - RIGHT}`} />
            <text class={instance.bases.includes(airport) ? 'strong' : 'muted'} y={y(airport) + 4}>
              {airport.slice(0, 5)}
            </text>
          </g>
        ))}
        <path class="lit" d={route} fill="none" stroke={ORANGE} stroke-width={7} stroke-opacity={0.75} />
        {legs.map((leg) => {
          const colour = leg.multiplier > 1e-7 ? BLUE : GREY;
          return (
            <g key={leg.id} opacity={legs.length > MAX_WHOLE_LEGS && !shown.includes(leg) ? 0.35 : 1}>
              <title>{`${leg.id}: ${leg.from} ${clock(leg.departure)} to ${leg.to} ${clock(leg.arrival)}, worth ${num(leg.multiplier)}`}</title>
              <path d={flight(leg)} stroke={colour} stroke-width={1 + (1.8 * Math.max(0, leg.multiplier)) / highest} />
              <circle cx={x(leg.arrival)} cy={y(leg.to)} r={3} fill={colour} />
            </g>
          );
        })}
        {placeTags(tagged, x, y).map(({ leg, ...tag }) => (
          <Tag key={leg.id} {...tag} colour={BLUE} outline={shown.includes(leg) ? ORANGE : 'var(--line)'} />
        ))}
      </>
    );
  };

  const route = shown.length > 0 ? ` The lit path flies ${ids.join(', ')}.` : '';
  return (
    <Drawing label={`The legs as a network of airports and times, each with its dual.${route}`} height={height}>
      {draw}
    </Drawing>
  );
}

/** The path that a column stands for. One that leaves a leg uncovered has none. */
export const legsOf = (shape: Shape): string[] => (shape.kind === 'pairing' ? shape.legs : []);
