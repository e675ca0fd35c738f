/** The drawing that suits a solution. */

import type { JSX } from 'preact';
import type * as Lab from '../api/types.ts';
import { useWidth } from '../charts/chart.tsx';
import { Figure } from '../ui/figure.tsx';
import { usePage, type Grid } from '../ui/table.tsx';
import { OwnSolution, type DrawnSolution } from './own.tsx';
import { AgentLoads } from './loads.tsx';
import { CrewPlan } from './pairings.tsx';
import { CuttingPlan } from './plan.tsx';
import { ModelValues } from './values.tsx';

interface Line {
  name: string;
  /** The stretches of the horizontal axis that it covers. */
  spans: [from: number, to: number][];
}

/** The chosen columns of a listed problem, each as marks along a line. */
function Coverage({
  title,
  axis,
  lines,
  grid,
}: {
  title: string;
  axis: string;
  lines: Line[];
  grid: Grid;
}): JSX.Element {
  const [box, width] = useWidth();
  const { from, to, pager } = usePage(lines.length, 25, 'lines');
  const end = lines.reduce((last, { spans }) => spans.reduce((most, span) => Math.max(most, span[1]), last), 1);
  const path = ({ spans }: Line): string =>
    spans
      .map(([a, b]) => `M${(a / end) * width} 2h${Math.max(1, ((b - a) / end) * width - 1)}v14H${(a / end) * width}z`)
      .join('');
  return (
    <Figure id="solution" title={title} grid={() => grid} after={pager} caption={<p class="hint">{axis}</p>}>
      <div class="strips named">
        <div class="strip-row ruler">
          <b />
          <div ref={box} />
        </div>
        {lines.slice(from, to).map((line) => (
          <div class="strip-row" key={line.name}>
            <small>{line.name}</small>
            <svg class="strip" viewBox={`0 0 ${width || 1000} 18`} aria-hidden="true">
              <rect class="spare" y={2} width={width} height={14} />
              <path d={path(line)} fill="var(--blue)" />
            </svg>
          </div>
        ))}
      </div>
    </Figure>
  );
}

function ChosenColumns({
  instance,
  solution,
}: {
  instance: Lab.CoverInstance;
  solution: Lab.CoverSolution;
}): JSX.Element {
  const chosen = solution.columns.map((index) => ({ number: index + 1, ...instance.columns[index] }));
  return (
    <Coverage
      title="Chosen columns"
      axis={`Each line marks the rows that a column covers, from row 1 to row ${instance.rows}.`}
      lines={chosen.map(({ number, rows }) => ({ name: `Column ${number}`, spans: rows.map((row) => [row, row + 1]) }))}
      grid={{
        columns: ['Column', 'Cost', 'Rows'],
        rows: chosen.map(({ number, cost, rows }) => [number, cost, rows.map((row) => row + 1).join(' ')]),
      }}
    />
  );
}

function CrewPaths({
  instance: { tasks },
  solution,
}: {
  instance: Lab.TasksInstance;
  solution: Lab.TasksSolution;
}): JSX.Element {
  return (
    <Coverage
      title="The crews’ tasks"
      axis="Each line marks one crew’s tasks; time runs from left to right."
      lines={solution.paths.map((path, i) => ({
        name: `Crew ${i + 1}`,
        spans: path.map((task) => [tasks[task].start, tasks[task].finish]),
      }))}
      grid={{
        columns: ['Crew', 'Tasks'],
        rows: solution.paths.map((path, i) => [i + 1, path.map((task) => task + 1).join(' ')]),
      }}
    />
  );
}

export function SolutionFigure({
  instance,
  solution,
}: {
  instance: Lab.Instance;
  solution: Lab.Solution;
}): JSX.Element {
  switch (instance.problem) {
    case 'cutting':
      return <CuttingPlan instance={instance} solution={solution as Lab.CuttingSolution} />;
    case 'gap':
      return <AgentLoads instance={instance} solution={solution as Lab.GapSolution} />;
    case 'crew':
      return <CrewPlan instance={instance} solution={solution as Lab.CrewSolution} />;
    case 'cover':
      return <ChosenColumns instance={instance} solution={solution as Lab.CoverSolution} />;
    case 'model':
      return <ModelValues solution={solution as Lab.ModelSolution} />;
    case 'custom':
      return <OwnSolution instance={instance} solution={solution as DrawnSolution} />;
    case 'tasks':
      return <CrewPaths instance={instance} solution={solution as Lab.TasksSolution} />;
  }
}
