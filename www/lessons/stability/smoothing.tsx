/** A longer run: how it tails off, and how its duals move with and without smoothing. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Round } from '../../api/types.ts';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, GREEN, GREY, INK, VIOLET } from '../../ui/legend.tsx';
import { Pending } from '../../ui/parts.tsx';
import { num, percent, same, sum } from '../../words.ts';
import { historyGrid } from '../../views/steps/bounds.tsx';
import { Says, Slider } from '../kit/controls.tsx';
import { axisAround, Dot, Plane, type Point } from '../kit/plane.tsx';
import { Waiting } from '../kit/prose.tsx';
import { bundled, useRuns, wholeTrace, type Engine } from '../kit/runs.ts';

interface Run {
  smoothing: number;
  /** From the first round that does without the artificial column, whose large cost would swamp the picture. */
  rounds: Round[];
  pricingCalls: number;
}

async function load(engine: Engine, smoothing: number): Promise<Run> {
  const {
    rounds,
    result: { pricingCalls },
  } = await wholeTrace(engine, bundled('gap/d-5x40'), { smoothing });
  return {
    smoothing,
    pricingCalls,
    rounds: rounds.slice(rounds.findLastIndex(({ usesArtificial }) => usesArtificial) + 1),
  };
}

export function TailFigure(): JSX.Element {
  const task = useRuns(load, 0);
  const [chosen, choose] = useState<number>();
  if (!task.value) return <Waiting task={task} />;
  const { rounds } = task.value;
  const [first, last] = [rounds[0], rounds.at(-1)!];
  const now = rounds.find(({ round }) => round === chosen) ?? rounds[Math.floor(rounds.length / 2)];
  const stalls = rounds.filter(
    ({ round, objective }, i) => round > now.round && same(objective, rounds[i - 1].objective),
  );
  return (
    <Figure
      id="tail"
      title="Tailing-off, for 5 agents and 40 jobs"
      caption="The rounds in which the master still uses its artificial column are not drawn."
      legend={[
        ['line', GREEN, 'the master’s value'],
        ['dash', VIOLET, 'the best bound so far'],
      ]}
      grid={() => historyGrid(rounds)}
      tools={<Slider label="Stop in round" value={now.round} min={first.round} max={last.round} onChange={choose} />}
      after={
        <Says>
          {now === last
            ? `In round ${last.round} the two meet at ${num(last.objective, 1)}, and the LP is solved.`
            : [
                `The master is ${percent(now.objective / last.objective - 1)} above the LP optimum, and the bound proves that it is at most ${percent(now.objective / now.bound! - 1)} above.`,
                `Rounds still to come: ${last.round - now.round}, and ${stalls.length} of them leave the master’s value as it was.`,
              ]}
        </Says>
      }
    >
      <Plane
        label="The master’s value and the bound, by round"
        x={{ name: 'Round', from: first.round, to: last.round, tick: 10 }}
        y={axisAround('Cost', [first.bound!, first.objective])}
        height={260}
      >
        {({ at, points, frame }) => (
          <>
            <polyline points={points([frame[0], frame[2]].map(([, y]) => [now.round, y]))} stroke={GREY} />
            <polyline
              points={points(rounds.map(({ round, bound }) => [round, bound!]))}
              fill="none"
              stroke={VIOLET}
              stroke-width={2}
              stroke-dasharray="5 3"
            />
            <polyline
              points={points(rounds.map(({ round, objective }) => [round, objective]))}
              fill="none"
              stroke={GREEN}
              stroke-width={2}
            />
            <Dot at={at([now.round, now.bound!])} colour={VIOLET} />
            <Dot at={at([now.round, now.objective])} colour={GREEN} />
          </>
        )}
      </Plane>
    </Figure>
  );
}

/** The multipliers that pricing was given for the first two jobs. */
const pathOf = ({ rounds }: Run): Point[] => rounds.map(({ prices }) => prices.slice(0, 2));

const lengthOf = (path: Point[]): number =>
  sum(path.slice(1).map(([x, y], i) => Math.hypot(x - path[i][0], y - path[i][1])));

export function SmoothingFigure(): JSX.Element {
  const [alpha, setAlpha] = useState(0.5);
  const [plainTask, smoothedTask] = [useRuns(load, 0), useRuns(load, alpha)];
  const [plain, smoothed] = [plainTask.value, smoothedTask.latest];
  if (!plain || !smoothed) return <Waiting task={plain ? smoothedTask : plainTask} />;
  const [plainPath, path] = [pathOf(plain), pathOf(smoothed)];
  const both = [...plainPath, ...path];
  const roundsOf = ({ rounds }: Run): number => rounds.at(-1)!.round;
  return (
    <Figure
      id="smoothing"
      title="The path of two multipliers, round by round"
      caption="For 5 agents and 40 jobs. These are single runs, so a few rounds either way may be luck. Each path starts when its master has got rid of the artificial column."
      legend={[
        ['line', GREY, 'without smoothing'],
        ['line', BLUE, 'with smoothing'],
        ['dot', INK, 'where they end'],
      ]}
      grid={() => ({
        columns: ['Smoothing', 'Round', 'Multiplier of job 1', 'Multiplier of job 2'],
        rows: [plain, smoothed].flatMap(({ smoothing, rounds }) =>
          rounds.map(({ round, prices }) => [smoothing, round, prices[0], prices[1]]),
        ),
      })}
      tools={<Slider label="Smoothing α" value={alpha} min={0} max={0.9} step={0.1} onChange={setAlpha} />}
      after={
        <>
          <Says>
            {[
              `With α = ${num(smoothed.smoothing)} the path is ${num(lengthOf(path), 0)} long, and the run takes ${roundsOf(smoothed)} rounds.`,
              `Without smoothing it is ${num(lengthOf(plainPath), 0)} long, and takes ${roundsOf(plain)}.`,
              `The pricer is called ${num(smoothed.pricingCalls)} times, against ${num(plain.pricingCalls)}.`,
            ]}
          </Says>
          {smoothedTask.phase === 'running' && <Pending>Solving…</Pending>}
        </>
      }
    >
      <Plane
        label="The multipliers of two jobs from round to round, with and without smoothing"
        x={axisAround(
          'Multiplier of job 1',
          both.map(([x]) => x),
        )}
        y={axisAround(
          'Multiplier of job 2',
          both.map(([, y]) => y),
        )}
      >
        {({ at, points }) => (
          <g fill="none" stroke-linejoin="round">
            <polyline points={points(plainPath)} stroke={GREY} />
            <polyline points={points(path)} stroke={BLUE} stroke-width={2} />
            <Dot at={at(plainPath.at(-1)!)} colour={INK} />
            <Dot at={at(path.at(-1)!)} colour={INK} />
          </g>
        )}
      </Plane>
    </Figure>
  );
}
