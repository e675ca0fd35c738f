/** The restricted master of one round: a matrix when it is small, else its solution and its duals. */

import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { MasterRow, Round, Shape } from '../../api/types.ts';
import { Chart, TIP, WHOLE, xAxis, yAxis } from '../../charts/chart.tsx';
import { rowName } from '../../draw/names.ts';
import { BLUE, GREY } from '../../ui/legend.tsx';
import { Fold, Scroller, W } from '../../ui/parts.tsx';
import { GridTable, type Grid } from '../../ui/table.tsx';
import { bothWays, capital, count, fraction, fractionOr, list, num, same, type Terms } from '../../words.ts';
import { phaseOneCosts } from './phase-one.ts';

export interface MasterProps {
  rows: MasterRow[];
  round: Round;
  terms: Terms;
  /** Each job's best cost has been taken out of the columns' costs. */
  shifted?: boolean;
}

const RELATIONS = { '>=': '≥', '=': '=', '<=': '≤' };
const [MAX_ROWS, MAX_COLUMNS] = [16, 30];
/** A larger matrix is set in smaller type, so that the round still fits the screen. */
const [ROOMY_ROWS, ROOMY_COLUMNS] = [8, 7];

function entryIn(entries: [number, number][], row: number): string {
  const entry = entries.find(([at]) => at === row);
  return entry ? fraction(entry[1]) : '·';
}

/** The engine reports no more of the columns in use than this. */
const MAX_LISTED = 400;

const MAX_EXPLAINED = 3;

const inUse = (value: number): boolean => !same(value, 0);

/** A column of the matrix has room for a simple fraction, or for about four digits. */
const cell = (value: number): string => fractionOr(value, Math.abs(value) < 10 ? 3 : 2);

export function masterGrid({ columns }: Round): Grid {
  return {
    columns: ['Number', 'Column', 'From round', 'Cost', 'Cost in this master', 'Value x'],
    rows: columns.map(({ index, column, masterCost, value }) => [
      index + 1,
      column.label,
      column.round,
      column.cost,
      masterCost,
      value,
    ]),
  };
}

/** Every leg has a column that leaves it uncovered. Unused, those would only crowd out the pairings. */
const worthShowing = ({ column, value }: Round['columns'][number]): boolean =>
  column.shape.kind !== 'uncovered' || inUse(value);

export function fitsMatrix(rows: MasterRow[], { columns, columnCount }: Round): boolean {
  return (
    rows.length <= MAX_ROWS && columns.length === columnCount && columns.filter(worthShowing).length <= MAX_COLUMNS
  );
}

/** What the columns are that stand in for a real one. */
function standIns({ columns }: Round): string {
  const numbers = (kind: Shape['kind']): string[] =>
    columns.filter(({ column }) => column.shape.kind === kind).map(({ index }) => `${index + 1}`);
  const [artificial, uncovered] = [numbers('dummy'), numbers('uncovered')];
  if (uncovered.length > 0)
    return `Columns ${uncovered[0]} to ${uncovered.at(-1)} each leave a leg uncovered, at a penalty, and are hidden when unused.`;
  if (artificial.length === 0) return '';
  return `${artificial.length === 1 ? `Column ${artificial[0]} is` : `Columns ${list(artificial)} are`} artificial, and only there to give the master a first solution.`;
}

/** The columns that are no points of a block. */
function specialColumns({ columns }: Round): string {
  const sentences = columns.map(({ index, column: { ray, bounds, label } }) => {
    if (!bounds)
      return ray ? `Column ${index + 1} is a ray, so the row that counts its block’s columns leaves it out.` : '';
    const [lower, upper] = [bounds[0] === null ? '−∞' : num(bounds[0]), bounds[1] === null ? '∞' : num(bounds[1])];
    return `Column ${index + 1} is the master’s own variable “${label}”, from ${lower} to ${upper}.`;
  });
  const said = sentences.filter(Boolean);
  return said.length > MAX_EXPLAINED
    ? `${said.slice(0, MAX_EXPLAINED).join(' ')} There are more such.`
    : said.join(' ');
}

function Matrix({ rows, round, terms }: MasterProps): JSX.Element {
  const { duals } = round;
  const columns = round.columns.filter(worthShowing);
  const newest = Math.max(1, ...columns.map(({ column }) => column.round));
  // The newest columns are on the right.
  const table = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => table.current!.parentElement!.scrollTo(table.current!.offsetWidth, 0), [round]);
  const cells = (text: (entry: Round['columns'][number]) => string): JSX.Element[] =>
    columns.map((entry) => (
      <td key={entry.index} class={inUse(entry.value) ? 'used' : ''}>
        {text(entry)}
      </td>
    ));
  return (
    <>
      <Scroller label="The restricted master as a matrix">
        <table
          class={rows.length > ROOMY_ROWS || columns.length > ROOMY_COLUMNS ? 'matrix dense' : 'matrix'}
          ref={table}
        >
          <thead>
            <tr>
              <th scope="row">{capital(terms.column)}</th>
              {columns.map(({ index, column }) => (
                <th key={index} scope="col" title={column.label} class={column.round === newest ? 'newest' : ''}>
                  {index + 1}
                </th>
              ))}
              <th scope="col">Need</th>
              <th scope="col" class="last">
                Dual <var>u</var>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr class="costs">
              <th scope="row">{terms.maximise ? 'Profit' : 'Cost'}</th>
              {cells(({ masterCost }) => cell(masterCost))}
              <td />
              <td class="last" />
            </tr>
            {rows.map((row, r) => (
              <tr key={r}>
                <th scope="row">{rowName(row, terms)}</th>
                {cells(({ column }) => entryIn(column.entries, r))}
                <td>
                  {row.upper === undefined
                    ? `${RELATIONS[row.relation]} ${num(row.rhs)}`
                    : `${num(row.rhs)} to ${num(row.upper)}`}
                </td>
                <td class="dual last">{fraction(duals[r])}</td>
              </tr>
            ))}
            <tr class="values">
              <th scope="row">
                Use <var>x</var>
              </th>
              {cells(({ value }) => cell(value))}
              <td />
              <td class="last" />
            </tr>
          </tbody>
        </table>
      </Scroller>
      <p class="hint">
        Shaded columns are in use{columns.some(({ column }) => column.round > 0) && '; the newest have a ring'}.{' '}
        {standIns(round) || `A row’s dual is what one more unit of it would ${terms.maximise ? 'gain' : 'cost'}.`}{' '}
        {specialColumns(round)}
      </p>
    </>
  );
}

function drawDuals({ rows, duals, noun }: { rows: MasterRow[]; duals: number[]; noun: string }): Plot.PlotOptions {
  const priced = rows.flatMap(({ role, label, length }, i) =>
    role === 'demand' || role === 'linking' ? [{ label, x: length ?? i + 1, y: duals[i] }] : [],
  );
  const stems = priced.flatMap(({ x, y }) => [
    { x, y: 0 },
    { x, y },
    { x, y: NaN },
  ]);
  const title = ({ label, y }: (typeof priced)[number]): string => `${label}\nDual ${num(y)}`;
  return {
    marginLeft: 56,
    x: { ...xAxis(capital(noun)), ...WHOLE, ticks: 6, inset: 8 },
    y: { ...yAxis('Dual u'), ticks: 3 },
    marks: [
      Plot.ruleY([0], { stroke: GREY }),
      Plot.line(stems, { x: 'x', y: 'y', stroke: BLUE, strokeWidth: priced.length > 100 ? 1 : 3 }),
      Plot.tip(priced, Plot.pointerX({ x: 'x', y: 'y', title, ...TIP })),
    ],
  };
}

function Listing({ rows, round, terms }: MasterProps): JSX.Element {
  const used = round.columns.filter(({ value }) => inUse(value)).reverse();
  const solution: Grid = {
    columns: [`In use, newest first`, 'Round', terms.maximise ? 'Profit' : 'Cost', 'Use x'],
    rows: used.map(({ column, masterCost, value }) => [column.label, column.round, masterCost, value]),
  };
  const duals: Grid = {
    columns: ['Row', 'Dual u', 'Multiplier given to the pricer'],
    rows: rows.map((row, i) => [rowName(row, terms), round.duals[i], round.prices[i]]),
  };
  return (
    <div class="listing">
      <p class="hint">
        {count(rows.length, 'row')} and {count(round.columnCount, 'column')}: too many for a matrix.
        {used.length === MAX_LISTED && ` Only ${MAX_LISTED} of those in use are listed.`}
      </p>
      <GridTable grid={solution} label="The master’s solution" size={4} />
      <Chart
        label="The dual of each row"
        height={130}
        data={{ rows, duals: round.duals, noun: terms.row }}
        draw={drawDuals}
      />
      <Fold summary="The duals as a table">
        <GridTable grid={duals} label="The duals" size={10} />
      </Fold>
    </div>
  );
}

export function Master(props: MasterProps): JSX.Element {
  const { rows, round, terms, shifted } = props;
  return (
    <>
      {fitsMatrix(rows, round) ? <Matrix {...props} /> : <Listing {...props} />}
      {round.phaseOne && <p class="hint">{phaseOneCosts(terms)}</p>}
      {!round.phaseOne && round.columns.some(({ column, masterCost }) => !same(column.cost, masterCost)) && (
        <p class="hint">
          These costs include the weight <W />, and at them the LP’s value is {bothWays(round.masterObjective)}. Its
          value elsewhere on this page is at the true costs.
        </p>
      )}
      {shifted && !round.phaseOne && (
        <p class="hint">
          Each job’s best {terms.measure} is taken out of these columns, so that covering a job twice never pays.
        </p>
      )}
    </>
  );
}
