/** The plane of the duals of two lengths, in which a pattern is the line where it is worth exactly one log. */

import type { ComponentChildren, JSX } from 'preact';
import { Tag } from '../../draw/drawing.tsx';
import { ORANGE } from '../../ui/legend.tsx';
import { patternName, samePattern, type Order, type Pattern } from './cutting.ts';
import { chord, clip, Plane, type Handle, type Point, type Projection } from './plane.tsx';

export interface Cut {
  pattern: Pattern;
  colour: string;
}

function CutName({ project, pattern, colour, order }: Cut & { project: Projection; order: Order }): JSX.Element {
  const [upper, lower] = chord(project.frame, pattern, 1).sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  // Towards the lower or left end the lines are far apart. An upright one is named higher, since others end at its foot.
  const along = pattern[1] === 0 ? 0.4 : 0.8;
  const at = project.at(upper.map((value, k) => value + along * (lower[k] - value)));
  return <Tag {...at} text={patternName(order, pattern)} outline={colour} />;
}

interface DualPlaneProps {
  order: Order;
  /** The greatest duals that are drawn. */
  corner: Point;
  /** The region is shaded in which none of these patterns is worth more than a log. */
  cuts: Cut[];
  /** The pattern that pricing finds. */
  found?: Pattern;
  handle?: Handle;
  children(project: Projection): ComponentChildren;
}

export function DualPlane({ order, corner, cuts, found, handle, children }: DualPlaneProps): JSX.Element {
  const [x, y] = order.lengths.map((length, i) => ({
    name: `Dual of length ${length}`,
    from: 0,
    to: corner[i],
    tick: corner[i] > 0.8 ? 0.2 : 0.1,
  }));
  const lines = found
    ? [...cuts.filter(({ pattern }) => !samePattern(pattern, found)), { pattern: found, colour: ORANGE }]
    : cuts;
  return (
    <Plane label="The plane of the two duals, with a line for each pattern" x={x} y={y} handle={handle}>
      {(project) => (
        <>
          <polygon
            points={project.points(cuts.reduce((region, { pattern }) => clip(region, pattern, 1), project.frame))}
            fill="var(--tint)"
          />
          {lines.map(({ pattern, colour }, i) => (
            <polyline
              key={i}
              points={project.points(chord(project.frame, pattern, 1))}
              stroke={colour}
              stroke-width={pattern === found ? 3 : 2}
            />
          ))}
          {lines.map((line, i) => (
            <CutName key={i} {...line} project={project} order={order} />
          ))}
          {children(project)}
        </>
      )}
    </Plane>
  );
}
