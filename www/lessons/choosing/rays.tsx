/** The north plant's block, which is unbounded, and what pricing finds in it at each dual of labour. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Label } from '../../draw/drawing.tsx';
import { Figure } from '../../ui/figure.tsx';
import { GREY, ORANGE, VIOLET } from '../../ui/legend.tsx';
import { num } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import { dot, greatest } from '../kit/numbers.ts';
import { clip, Dot, Plane, type Point } from '../kit/plane.tsx';

/** As in instances/model/two-plants.lp. A unit of either product takes an hour of labour. */
const PROFITS = [3, 2];
const ROWS = [
  { normal: [1, -1], limit: 2 },
  { normal: [-2, 1], limit: 2 },
];
const CORNERS = [
  [0, 0],
  [2, 0],
  [0, 2],
];
/** Each is drawn from the corner whose edge it follows. */
const RAYS = [
  { from: [2, 0], direction: [1, 1] },
  { from: [0, 2], direction: [1, 2] },
];

const pair = (point: Point): string => `(${point.map((value) => num(value)).join(', ')})`;
const along = (from: Point, direction: Point, steps: number): Point =>
  from.map((value, k) => value + steps * direction[k]);

export function RaysFigure(): JSX.Element {
  const [dual, setDual] = useState(2);
  const priced = PROFITS.map((profit) => profit - dual);
  const steepest = greatest(RAYS, ({ direction }) => dot(priced, direction));
  const gain = dot(priced, steepest.direction);
  const corner = greatest(CORNERS, (point) => dot(priced, point));
  return (
    <Figure
      id="rays"
      title="The north plant’s block"
      legend={[
        ['tint', VIOLET, 'What the plant can make'],
        ['dot', ORANGE, 'What pricing finds'],
      ]}
      grid={() => ({
        columns: ['Column', 'Value at this dual'],
        rows: [
          ...CORNERS.map((point) => [`Point ${pair(point)}`, dot(priced, point)]),
          ...RAYS.map(({ direction }) => [`Ray ${pair(direction)}`, dot(priced, direction)]),
        ],
      })}
      tools={
        <Slider label="The dual of an hour’s labour" value={dual} min={1} max={4} step={0.25} onChange={setDual} />
      }
      after={
        <Says>
          {[
            `After paying for its labour, x1 earns ${num(priced[0])} and x2 earns ${num(priced[1])}.`,
            gain > 0
              ? `Each step along the ray ${pair(steepest.direction)} gains ${num(gain)}, so pricing has no maximum, and returns a ray.`
              : `No ray gains, so pricing returns a best point: ${pair(corner)}, which earns ${num(dot(priced, corner))}.`,
          ]}
        </Says>
      }
    >
      <Plane
        label="A region with three corners, open towards the upper right"
        x={{ name: 'x1', from: 0, to: 7, tick: 1 }}
        y={{ name: 'x2', from: 0, to: 7, tick: 1 }}
        height={290}
      >
        {({ at, points, frame }) => (
          <>
            <polygon
              points={points(ROWS.reduce((region, { normal, limit }) => clip(region, normal, limit), frame))}
              fill={VIOLET}
              fill-opacity={0.16}
            />
            {RAYS.map((ray) => {
              const colour = ray === steepest && gain > 0 ? ORANGE : GREY;
              const [start, tip] = [at(ray.from), at(along(ray.from, ray.direction, 2))];
              const angle = (Math.atan2(tip.y - start.y, tip.x - start.x) * 180) / Math.PI;
              return (
                <g key={pair(ray.direction)}>
                  <path d={`M${start.x} ${start.y}L${tip.x} ${tip.y}`} stroke={colour} stroke-width={3} />
                  <path d="M6 0l-14 6v-12z" transform={`translate(${tip.x} ${tip.y}) rotate(${angle})`} fill={colour} />
                  <Label
                    x={tip.x + 12}
                    y={tip.y + 14}
                    anchor="start"
                    text={`ray ${pair(ray.direction)}`}
                    backing="none"
                  />
                </g>
              );
            })}
            {CORNERS.map((point) => (
              <Dot key={pair(point)} at={at(point)} colour={point === corner && gain <= 0 ? ORANGE : GREY} r={7} />
            ))}
          </>
        )}
      </Plane>
    </Figure>
  );
}
