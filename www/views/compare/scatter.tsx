/** Two settings over a set: each instance as a point, and the paired differences. */

import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import type { Brief, Comparison, Difference, Pair } from '../../api/types.ts';
import { Chart, TIP, WHOLE, xAxis, yAxis } from '../../charts/chart.tsx';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, GREEN, GREY, INK, ORANGE } from '../../ui/legend.tsx';
import { Scroller } from '../../ui/parts.tsx';
import { count, LIMITS, num, sameObjective, targetName } from '../../words.ts';
import { Conclusion, Stamp } from '../sets/conclusion.tsx';
import { comparisonStory, winner, type Side } from './story.ts';

export type Names = Record<Side, string>;

interface Point extends Pair {
  row: number;
}

const answer = ({ objective, limit }: Brief): string =>
  (objective === null ? 'no solution found' : num(objective)) + (limit ? ' (cut short)' : '');

function drawScatter({ pairs, names, picked }: { pairs: Pair[]; names: Names; picked: number }): Plot.PlotOptions {
  const points: Point[] = pairs.map((pair, row) => ({ ...pair, row }));
  const counts = pairs.flatMap(({ a, b }) => [a.iterations, b.iterations]);
  const domain = counts.length > 0 ? [Math.max(0, Math.min(...counts) - 2), Math.max(...counts) + 2] : [0, 10];
  const at = { x: ({ a }: Point) => a.iterations, y: ({ b }: Point) => b.iterations };
  const won = (side: Side | null): Point[] => points.filter((point) => winner(point) === side);
  const title = ({ name, a, b }: Point): string =>
    `${name}, seed ${a.seed}\nA: ${count(a.iterations, 'iteration')}, ${answer(a)}\nB: ${count(b.iterations, 'iteration')}, ${answer(b)}`;
  const corner = { fill: 'var(--muted)' };
  return {
    x: { ...xAxis(`Iterations with A (${names.a})`), ...WHOLE, domain, ticks: 5, grid: true },
    y: { ...yAxis(`Iterations with B (${names.b})`), ...WHOLE, domain, nice: false },
    marks: [
      Plot.line(
        domain.map((end) => [end, end]),
        { stroke: GREY },
      ),
      Plot.text(['B needs more'], { ...corner, frameAnchor: 'top-left', dx: 8, dy: 8 }),
      Plot.text(['B needs fewer'], { ...corner, frameAnchor: 'bottom-right', dx: -8, dy: -8 }),
      Plot.dot(won(null), { ...at, r: 4.5, fill: BLUE, fillOpacity: 0.75 }),
      Plot.dot(won('b'), { ...at, r: 5, symbol: 'diamond', fill: GREEN }),
      Plot.dot(won('a'), { ...at, r: 4.5, symbol: 'times', stroke: ORANGE, strokeWidth: 1.8 }),
      Plot.dot(points, { ...at, filter: ({ row }) => row === picked, r: 10, stroke: INK, strokeWidth: 1 }),
      Plot.tip(points, Plot.pointer({ ...at, title, ...TIP })),
    ],
  };
}

function Summary({ comparison }: { comparison: Comparison }): JSX.Element {
  const { pairs } = comparison;
  const target = targetName({ proven: pairs.every(({ proven }) => proven) });
  const reaching = (side: Side): number =>
    pairs.filter(({ optimum, [side]: { objective } }) => objective !== null && sameObjective(objective, optimum!))
      .length;
  const measures: [string, Difference][] = [
    ['Iterations in all', comparison.iterations],
    [`Iterations to the ${target}`, comparison.iterationsToOptimum],
    ['Iterations to the LP optimum', comparison.iterationsToLp],
    ['Pricing calls', comparison.pricingCalls],
    [`Distance from the ${target}`, comparison.excess],
  ];
  const lines: [string, (difference: Difference) => string][] = [
    ['Mean with A', ({ meanA }) => num(meanA, 2)],
    ['Mean with B', ({ meanB }) => num(meanB, 2)],
    ['Mean of B − A', ({ mean }) => num(mean, 2)],
    ['95% interval', ({ interval }) => interval?.map((end) => num(end, 2)).join(' to ') ?? '–'],
    ['B is better / same / worse', ({ better, same, worse }) => [better, same, worse].map((n) => num(n)).join(' / ')],
    ['Pairs in the means', (difference) => num(difference.count)],
  ];
  return (
    <div class="summary">
      <Scroller label="Paired differences">
        <table>
          <thead>
            <tr>
              <th scope="col">{count(pairs.length, 'pair')}</th>
              {lines.map(([name]) => (
                <th key={name} scope="col" class="number">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {measures.map(([measure, difference]) => (
              <tr key={measure}>
                <th scope="row">{measure}</th>
                {lines.map(([name, of]) => (
                  <td key={name} class="number">
                    {of(difference)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p class="hint">
        A reaches the {target} in {num(reaching('a'))} of them, and B in {num(reaching('b'))}. The means are of the
        pairs in which both runs have the figure; a run that lacks it counts as the worse one.
      </p>
    </div>
  );
}

const RUN_COLUMNS = [
  'seed',
  'iterations',
  'to the best known',
  'to the LP optimum',
  'pricing calls',
  'answer',
  'limit',
];

interface ScatterProps {
  comparison: Comparison | undefined;
  running: boolean;
  names: Names;
  /** The row of the pair that is followed round by round. */
  picked: number;
  /** Absent where there is nowhere to follow a pair. */
  pick?(row: number): void;
}

export function ScatterFigure({ comparison, running, names, picked, pick }: ScatterProps): JSX.Element {
  const pairs = comparison?.pairs ?? [];
  const winners = pairs.map(winner);
  const effects = comparison && pairs.length > 0 ? [comparison.effects.toOptimum, comparison.effects.toLp] : [];
  const cells = (run: Brief): (number | string | null)[] => [
    run.seed,
    run.iterations,
    run.arrival,
    run.iterationsToLp,
    run.pricingCalls,
    run.objective,
    run.limit ? LIMITS[run.limit] : '',
  ];
  return (
    <Figure
      id="scatter"
      title={`A (${names.a}) against B (${names.b})`}
      legend={[
        winners.includes(null) && ['dot', BLUE, 'the same answer'],
        winners.includes('b') && ['diamond', GREEN, 'B’s answer is better'],
        winners.includes('a') && ['cross', ORANGE, 'B’s answer is worse'],
        pick !== undefined && ['ring', INK, 'followed round by round'],
      ]}
      grid={() => ({
        columns: [
          'Instance',
          'Best known',
          'Proven',
          ...['A', 'B'].flatMap((side) => RUN_COLUMNS.map((name) => `${side}: ${name}`)),
          'Version',
        ],
        rows: pairs.map(({ name, optimum, proven, a, b }) => [
          name,
          optimum,
          proven ? 'yes' : 'no',
          ...cells(a),
          ...cells(b),
          comparison!.version,
        ]),
        action: pick && { label: 'Follow', run: pick },
      })}
      after={comparison && <Summary comparison={comparison} />}
      caption={
        <>
          {comparison && !running && <p>{comparisonStory(comparison)}</p>}
          <p class="hint">
            Each point is a pair of runs, on one instance with one seed.{pick && ' Click one to follow its two runs.'}
          </p>
        </>
      }
    >
      <Conclusion sentences={effects.map(({ sentence }) => sentence)} running={running} />
      <div class="scatter">
        <Chart
          label="Iterations with B against iterations with A"
          height={380}
          data={{ pairs, names, picked }}
          draw={drawScatter}
          onPick={pick && (({ row }: Point) => pick(row))}
        />
      </div>
      <Stamp
        names={[...new Set(pairs.map(({ name }) => name))]}
        seeds={pairs.flatMap(({ a, b }) => [a.seed, b.seed])}
        version={comparison?.version}
      />
    </Figure>
  );
}
