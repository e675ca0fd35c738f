import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Trace } from '../../api/types.ts';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, GREEN, GREY, ORANGE, VIOLET } from '../../ui/legend.tsx';
import { bothWays, num, same } from '../../words.ts';
import { Says, Slider } from '../kit/controls.tsx';
import { fullPatterns, orderSubject, patternName, patternOf, type Order, type Pattern } from '../kit/cutting.ts';
import { DualPlane } from '../kit/dual-plane.tsx';
import { dot, fraction, greatest } from '../kit/numbers.ts';
import { chord, Dot, Plane } from '../kit/plane.tsx';
import { Waiting } from '../kit/prose.tsx';
import { useRuns, wholeTrace, type Engine } from '../kit/runs.ts';
import { worthGrid } from '../kit/worth.tsx';

export const ORDER: Order = { stock: 14, lengths: [5, 3], demands: [3, 14] };

const PATTERNS = fullPatterns(ORDER);
/** The far corner of the plane. */
const CORNER = [0.6, 0.35];

const load = (engine: Engine): Promise<Trace> => wholeTrace(engine, orderSubject(ORDER));
const named = (pattern: Pattern): string => `“${patternName(ORDER, pattern)}”`;
const point = (duals: number[]): string => `(${duals.map(fraction).join(', ')})`;

export function CutsFigure(): JSX.Element {
  const task = useRuns(load);
  const [number, setNumber] = useState(1);
  if (!task.value) return <Waiting task={task} />;
  const { rounds } = task.value;
  const { duals, columns, newColumns, objective } = rounds[number - 1];
  const known = columns.map(({ column }) => patternOf(ORDER, column));
  const found = newColumns.map(({ column }) => patternOf(ORDER, column)).at(0);
  return (
    <Figure
      id="cuts"
      title="Each column is a cut"
      legend={[
        ['line', GREEN, 'a pattern of the master'],
        ['line', ORANGE, 'the new pattern'],
        ['dot', BLUE, 'the master’s duals'],
        ['dots', BLUE, 'points at which the order has the same worth'],
      ]}
      grid={() => worthGrid(ORDER, found ? [...known, found] : known, duals)}
      tools={<Slider label="Round" value={number} min={1} max={rounds.length} onChange={setNumber} />}
      after={
        <Says>
          {[
            `In the shaded region the order is worth most at ${point(duals)}: ${bothWays(objective)} logs.`,
            found
              ? `But there ${named(found)} is worth ${fraction(dot(found, duals))} logs, so its line cuts that corner off.`
              : 'No pattern’s line cuts that corner off, so it is optimal.',
          ]}
        </Says>
      }
    >
      <DualPlane
        order={ORDER}
        corner={CORNER}
        cuts={known.map((pattern) => ({ pattern, colour: GREEN }))}
        found={found}
      >
        {(project) => (
          <>
            <polyline
              points={project.points(chord(project.frame, ORDER.demands, objective))}
              stroke={BLUE}
              stroke-width={1.6}
              stroke-dasharray="1.5 4"
            />
            <Dot at={project.at(duals)} colour={BLUE} r={7} />
          </>
        )}
      </DualPlane>
    </Figure>
  );
}

export function FarleyFigure(): JSX.Element {
  const task = useRuns(load);
  const [duals, setDuals] = useState([0.5, 0.3]);
  if (!task.value) return <Waiting task={task} />;
  const optimum = task.value.result.lpBound!;
  const best = greatest(PATTERNS, (pattern) => dot(pattern, duals));
  const [worth, ordered] = [dot(best, duals), dot(ORDER.demands, duals)];
  const scaled = duals.map((dual) => dual / worth);
  const bound = ordered / worth;
  const step = [0.005, 0.005];
  return (
    <Figure
      id="farley"
      title="Any multipliers give a bound"
      legend={[
        ['dot', BLUE, 'your multipliers: drag them'],
        ['line', ORANGE, 'the best pattern there'],
        ['dot', VIOLET, 'the multipliers divided by its worth'],
      ]}
      grid={() => worthGrid(ORDER, PATTERNS, duals)}
      after={
        <Says>
          {[
            `At (${num(duals[0])}, ${num(duals[1])}) the order is worth ${num(ordered)}, and the best pattern, ${named(best)}, is worth ${num(worth)}.`,
            `So it takes at least ${num(ordered)} / ${num(worth)} = ${num(bound)} logs.`,
            same(bound, optimum)
              ? 'That is the LP optimum: no multipliers prove more.'
              : `The LP optimum is ${num(optimum)}. Can you prove as much?`,
          ]}
        </Says>
      }
    >
      <DualPlane
        order={ORDER}
        corner={CORNER}
        cuts={PATTERNS.map((pattern) => ({ pattern, colour: GREY }))}
        found={best}
        handle={{
          name: 'The multipliers',
          point: duals,
          colour: BLUE,
          step,
          least: step,
          greatest: CORNER,
          onMove: setDuals,
        }}
      >
        {(project) => (
          <>
            <polyline
              points={project.points([[0, 0], worth > 1 ? duals : scaled])}
              stroke={VIOLET}
              stroke-dasharray="4 4"
            />
            <Dot at={project.at(scaled)} colour={VIOLET} r={7} />
          </>
        )}
      </DualPlane>
    </Figure>
  );
}

const MAX_SCALE = 1.2;

export function LagrangianFigure(): JSX.Element {
  const task = useRuns(load);
  const [scale, setScale] = useState(1);
  if (!task.value) return <Waiting task={task} />;
  const { rounds, result } = task.value;
  const { objective, best } = rounds[0];
  const worth = 1 - best!.reducedCost;
  const maxLogs = Math.ceil(objective);
  const theta = (factor: number): number => factor * objective + maxLogs * Math.min(0, 1 - factor * worth);
  const curve = [0.5, 1 / worth, MAX_SCALE].map((factor) => [factor, theta(factor)]);
  return (
    <Figure
      id="lagrangian"
      title="The Lagrangian bound peaks at Farley’s"
      legend={[
        ['line', VIOLET, 'the Lagrangian bound'],
        ['ring', VIOLET, 'Farley’s bound'],
        ['dash', GREY, 'the LP optimum'],
      ]}
      grid={() => ({ columns: ['Factor', 'Lagrangian bound'], rows: curve })}
      tools={
        <Slider
          label="Scale the first duals by"
          value={scale}
          min={0.5}
          max={MAX_SCALE}
          step={0.01}
          onChange={setScale}
        />
      }
      after={
        <Says>
          {[
            `The order is worth ${num(scale * objective, 2)} and the best pattern ${num(scale * worth, 2)}.`,
            scale * worth > 1
              ? `The relaxed problem cuts all K = ${maxLogs} logs by that pattern, and gains ${num(scale * worth - 1, 2)} on each, so θ = ${num(theta(scale), 2)}.`
              : `No pattern pays, so the relaxed problem cuts nothing, and θ = ${num(theta(scale), 2)}.`,
          ]}
        </Says>
      }
    >
      <Plane
        label="The Lagrangian bound against the factor by which the duals are scaled"
        x={{ name: 'Factor', from: 0.5, to: MAX_SCALE, tick: 0.1 }}
        y={{ name: 'Logs', from: 2, to: maxLogs, tick: 1 }}
        height={240}
      >
        {({ at, points }) => (
          <>
            <polyline
              points={points([0.5, MAX_SCALE].map((factor) => [factor, result.lpBound!]))}
              stroke={GREY}
              stroke-dasharray="5 3"
            />
            <polyline points={points(curve)} fill="none" stroke={VIOLET} stroke-width={2.5} />
            <Dot at={at(curve[1])} colour={VIOLET} hollow r={7} />
            <Dot at={at([scale, theta(scale)])} colour={BLUE} />
          </>
        )}
      </Plane>
    </Figure>
  );
}
