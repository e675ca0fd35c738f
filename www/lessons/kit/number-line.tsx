/** A few values on one line, each with its name on a flag. */

import type { JSX } from 'preact';
import { Drawing, Label, LETTER_WIDTH, linear, ticks } from '../../draw/drawing.tsx';
import { num } from '../../words.ts';
import { Dot } from './plane.tsx';

export interface Flag {
  name: string;
  value: number;
  colour: string;
}

const [FLAG_HEIGHT, SIDE] = [24, 14];

interface NumberLineProps {
  flags: Flag[];
  from: number;
  to: number;
  tick: number;
  /** What the numbers measure. */
  name: string;
}

export function NumberLine({ flags, from, to, tick, name }: NumberLineProps): JSX.Element {
  const line = FLAG_HEIGHT * flags.length + 14;
  const words = ({ name, value }: Flag): string => `${name} ${num(value, 2)}`;
  const draw = (width: number): JSX.Element => {
    const x = linear(from, to, SIDE, width - SIDE);
    const room = (flag: Flag): number => words(flag).length * LETTER_WIDTH;
    const fitsRight = (flag: Flag): boolean => x(flag.value) + room(flag) < width;
    // A name has to pass over shorter poles only. So if all point left, the tallest pole is the last.
    const allLeft = !flags.every(fitsRight) && flags.every((flag) => x(flag.value) > room(flag));
    const top = (i: number): number => FLAG_HEIGHT * (allLeft ? flags.length - 1 - i : i);
    return (
      <>
        <path d={`M${SIDE} ${line}H${width - SIDE}`} stroke="var(--edge)" stroke-width={1.5} />
        {ticks(from, to, tick).map((value) => (
          <g key={value} transform={`translate(${x(value)} ${line})`}>
            <path d="M0 0v6" stroke="var(--edge)" />
            <text class="muted middle" y={22}>
              {num(value)}
            </text>
          </g>
        ))}
        <text class="middle" x={width / 2} y={line + 40}>
          {name}
        </text>
        {flags.map(({ value, colour }, i) => (
          <g key={i}>
            <path d={`M${x(value)} ${line}V${top(i) + 4}`} stroke={colour} stroke-width={1.5} />
            {/* Each dot is smaller than the one before, so that equal values show as rings. */}
            <Dot at={{ x: x(value), y: line }} colour={colour} r={4 + 2.5 * (flags.length - 1 - i)} />
          </g>
        ))}
        {flags.map((flag, i) => {
          const right = !allLeft && fitsRight(flag);
          return (
            <Label
              key={i}
              x={x(flag.value) + (right ? 6 : -6)}
              y={top(i) + 11}
              text={words(flag)}
              anchor={right ? 'start' : 'end'}
              colour={flag.colour}
              strong
            />
          );
        })}
      </>
    );
  };
  return (
    <Drawing label={`On one line: ${flags.map(words).join(', ')}`} height={line + 46}>
      {draw}
    </Drawing>
  );
}
