/** A model's matrix, with its rows and variables in some order, and each block in a colour. */

import type { JSX } from 'preact';
import type { ModelMatrix, Proposal } from '../../api/types.ts';
import { Drawing, LETTER_WIDTH } from '../../draw/drawing.tsx';
import { BLUE, GREEN, INK, ORANGE, SHADE, VIOLET } from '../../ui/legend.tsx';
import { count, num, range } from '../../words.ts';
import { linkingRows } from './choices.ts';

const COLOURS = [BLUE, ORANGE, GREEN, VIOLET];
const [MAX_HEIGHT, MAX_CELL] = [330, 34];
/** With cells this large, there is room for names, and then for coefficients. */
const [CELL_FOR_NAMES, CELL_FOR_NUMBERS] = [11, 26];
const MAX_LETTERS = 13;
/** A mark is never smaller than this, however many rows and variables there are. */
const LEAST_MARK = 1.5;

/** The rows and the variables in the order in which they are drawn. */
interface Order {
  rows: number[];
  variables: number[];
}

/** The linking rows come first, and the master's own variables last. */
function byBlocks(matrix: ModelMatrix, proposal: Proposal): Order {
  const inBlocks = proposal.parts.flatMap(({ variables }) => variables);
  return {
    rows: [...linkingRows(matrix, proposal), ...proposal.parts.flatMap(({ rows }) => rows)],
    variables: [...new Set([...inBlocks, ...matrix.variables.keys()])],
  };
}

const shortened = (name: string): string => (name.length > MAX_LETTERS ? `${name.slice(0, MAX_LETTERS - 1)}…` : name);
const roomFor = (names: string[]): number =>
  8 + 0.85 * LETTER_WIDTH * names.reduce((most, name) => Math.max(most, shortened(name).length), 0);

interface MatrixProps {
  matrix: ModelMatrix;
  proposal: Proposal;
  reordered: boolean;
}

export function MatrixDrawing({ matrix, proposal, reordered }: MatrixProps): JSX.Element {
  const { rows, variables } = reordered
    ? byBlocks(matrix, proposal)
    : { rows: range(matrix.rows.length), variables: range(matrix.variables.length) };
  const places = new Map(variables.map((variable, place) => [variable, place]));
  const colours = new Map(
    proposal.parts.flatMap(({ block, rows: own }) => own.map((row) => [row, COLOURS[block % COLOURS.length]] as const)),
  );
  const cellHeight = Math.min(MAX_CELL, MAX_HEIGHT / rows.length);
  const left = cellHeight >= CELL_FOR_NAMES ? roomFor(matrix.rows) : 0;
  const top = variables.length <= 40 ? roomFor(matrix.variables) : 0;

  const draw = (width: number): JSX.Element => {
    const cellWidth = Math.min(2 * MAX_CELL, (width - left) / variables.length);
    const box = (row: number, column: number, height: number, across: number) => ({
      x: left + column * cellWidth,
      y: top + row * cellHeight,
      width: across * cellWidth,
      height: height * cellHeight,
    });
    const numbered = Math.min(cellWidth, 1.3 * cellHeight) >= CELL_FOR_NUMBERS;
    const [markWidth, markHeight] = [cellWidth, cellHeight].map((size) => Math.max(LEAST_MARK, 0.72 * size));
    // One path for each colour. Marks that fall on the same spot are drawn once.
    const paths = new Map<string, Set<string>>();
    const spot = (at: number, size: number): string => (size < 4 ? at.toFixed(0) : at.toFixed(1));
    for (const [place, row] of rows.entries()) {
      const colour = colours.get(row) ?? INK;
      if (!paths.has(colour)) paths.set(colour, new Set());
      for (const [variable] of matrix.terms[row]) {
        const { x, y } = box(place + 0.14, places.get(variable)! + 0.14, 1, 1);
        paths
          .get(colour)!
          .add(`M${spot(x, cellWidth)} ${spot(y + markHeight / 2, cellHeight)}h${markWidth.toFixed(1)}`);
      }
    }
    const rowPlaces = new Map(rows.map((row, place) => [row, place]));
    const bands = rows.flatMap((row, place) => (colours.has(row) ? [] : [place]));
    return (
      <>
        <path
          fill={SHADE}
          d={bands
            .map(
              (place) => `M${left} ${top + place * cellHeight}h${variables.length * cellWidth}v${cellHeight}H${left}z`,
            )
            .join('')}
        />
        {reordered &&
          proposal.parts.map((part, i) => (
            <rect
              key={i}
              {...box(
                rowPlaces.get(part.rows[0])!,
                places.get(part.variables[0])!,
                part.rows.length,
                part.variables.length,
              )}
              fill={colours.get(part.rows[0])}
              fill-opacity={0.16}
            />
          ))}
        <rect {...box(0, 0, rows.length, variables.length)} fill="none" stroke="var(--edge)" />
        {!numbered &&
          [...paths].map(([colour, marks]) => (
            <path key={colour} d={[...marks].join('')} stroke={colour} stroke-width={markHeight} />
          ))}
        {numbered &&
          rows.flatMap((row, place) =>
            matrix.terms[row].map(([variable, coefficient]) => {
              const { x, y } = box(place + 0.5, places.get(variable)! + 0.5, 1, 1);
              return (
                <text key={`${row} ${variable}`} class="middle strong" x={x} y={y + 4.5} fill={colours.get(row) ?? INK}>
                  {num(Number(coefficient.toPrecision(3)))}
                </text>
              );
            }),
          )}
        <g class="muted" font-size={11}>
          {left > 0 &&
            rows.map((row, place) => (
              <text key={row} class="end" x={left - 5} y={top + (place + 0.5) * cellHeight + 4}>
                {shortened(matrix.rows[row])}
              </text>
            ))}
          {top > 0 &&
            cellWidth >= CELL_FOR_NAMES &&
            variables.map((variable, place) => (
              <text
                key={`v${variable}`}
                transform={`translate(${left + (place + 0.5) * cellWidth + 4} ${top - 5}) rotate(-90)`}
              >
                {shortened(matrix.variables[variable])}
              </text>
            ))}
        </g>
      </>
    );
  };
  const label = `${count(rows.length, 'row')} and ${count(variables.length, 'variable')}, ${reordered ? 'ordered by blocks' : 'as written'}`;
  return (
    <Drawing label={label} height={top + rows.length * cellHeight + 2}>
      {draw}
    </Drawing>
  );
}
