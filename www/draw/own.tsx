/** The solution of a user's problem, and one of its columns. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CustomInstance, Mark, ProblemResult } from '../api/types.ts';
import { Figure } from '../ui/figure.tsx';
import { Fold } from '../ui/parts.tsx';
import { GridTable, usePage } from '../ui/table.tsx';
import { capital, fraction, num, objectiveText, same } from '../words.ts';
import { fillOf, Picture } from './marks.tsx';

export type DrawnSolution = NonNullable<ProblemResult['solution']>;

const MAP_HEIGHT = 400;
const COLUMN_HEIGHT = 220;
const LINE_HEIGHT = 110;
const FEW_VALUES = 12;

export function OwnColumn({ instance, shapes }: { instance: CustomInstance; shapes: Mark[] }): JSX.Element {
  const { backdrop } = instance;
  const layers = [{ marks: backdrop }, { marks: shapes, colour: backdrop.length > 0 ? 0 : undefined }];
  return <Picture label="The column, as describe() draws it" layers={layers} maxHeight={COLUMN_HEIGHT} />;
}

/** The quantities or the variables that are not 0. */
function Named({
  noun,
  names,
  values,
}: {
  noun: string;
  names: string[];
  values: Record<string, number>;
}): JSX.Element | null {
  if (names.length === 0) return null;
  const rows = names.filter((name) => !same(values[name], 0)).map((name) => [name, values[name]]);
  return (
    <Fold
      summary={`${noun}: ${num(rows.length)} of ${num(names.length)} are not 0`}
      startOpen={rows.length > 0 && rows.length <= FEW_VALUES}
    >
      <GridTable grid={{ columns: ['Name', 'Value'], rows }} label={noun} size={FEW_VALUES} />
    </Fold>
  );
}

export function OwnSolution({
  instance,
  solution,
}: {
  instance: CustomInstance;
  solution: DrawnSolution;
}): JSX.Element {
  // Columns of one block stand together, as the parts of one mix.
  const columns = solution.columns.toSorted((a, b) => a.block - b.block);
  const { from, to, pager } = usePage(columns.length, 25, 'columns');
  const [pointed, point] = useState<number>();
  const overlaid = instance.backdrop.length > 0;
  const measure = instance.sense === 'max' ? 'profit' : 'cost';
  const scale = columns.slice(from, to).flatMap(({ shapes }) => shapes);
  const layers = columns.map(({ shapes }, colour) => ({ marks: shapes, colour }));
  const rows = columns.map(({ count, label, cost }) => [label, count, cost]);
  return (
    <Figure
      id="solution"
      title="The solution"
      grid={() => ({ columns: ['Column', 'Times', capital(measure)], rows })}
      after={
        <>
          {pager}
          <Named noun="Variables" names={instance.variables} values={solution.variables} />
          <Named noun="Quantities" names={instance.quantities} values={solution.quantities} />
        </>
      }
    >
      {overlaid && (
        <Picture
          label="The solution, as describe() draws it"
          layers={[{ marks: instance.backdrop }, ...layers.filter(({ colour }) => colour === (pointed ?? colour))]}
          scale={[...instance.backdrop, ...layers.flatMap(({ marks }) => marks)]}
          maxHeight={MAP_HEIGHT}
        />
      )}
      <div class="strips">
        {columns.slice(from, to).map(({ count, label, cost, ray, shapes }, i) => (
          <div
            class="strip-row"
            key={from + i}
            onPointerEnter={() => point(from + i)}
            onPointerLeave={() => point(undefined)}
          >
            <b>{fraction(count)} ×</b>
            <span>
              {!overlaid && (
                <Picture label={label} layers={[{ marks: shapes }]} scale={scale} maxHeight={LINE_HEIGHT} />
              )}
              <small class="own-label">
                {overlaid && <i style={{ background: fillOf(from + i) }} />}
                {label}, {ray && 'a ray, '}at a {measure} of {objectiveText(cost)}
              </small>
            </span>
          </div>
        ))}
      </div>
    </Figure>
  );
}
