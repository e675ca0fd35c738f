/** Cells that can be corrected in place: a sheet of numbers, or a file's table with the meaning of each column. */

import type { ComponentChildren, JSX } from 'preact';
import type { Table } from '../../api/types.ts';
import { Scroller } from '../../ui/parts.tsx';
import { usePage, type Page } from '../../ui/table.tsx';
import { range } from '../../words.ts';

interface Sheet {
  title: string;
  header: string[];
  rows: string[][];
  names?: string[];
}

const PAGE_ROWS = 15;
const PAGE_COLUMNS = 12;

const indices = ({ from, to }: Page): number[] => range(to - from).map((i) => from + i);

interface SheetProps {
  sheet: Sheet;
  onChange(rows: string[][]): void;
  /** What stands under a column's heading. */
  under?(column: number): ComponentChildren;
}

function SheetEditor({ sheet: { title, header, rows, names }, onChange, under }: SheetProps): JSX.Element {
  const down = usePage(rows.length, PAGE_ROWS, 'rows');
  const across = usePage(header.length, PAGE_COLUMNS, 'columns');
  const labelOf = (row: number, column: number): string =>
    names ? `${title}, ${names[row]}, ${header[column]}` : `${header[column]}, row ${row + 1}`;
  const setCell = (row: number, column: number, text: string): void => {
    const cells = header.map((_, c) => (c === column ? text : (rows[row][c] ?? '')));
    onChange(rows.with(row, cells));
  };
  // The new row comes last on the page that is open.
  const addRow = (): void => {
    const blank = header.map(() => '');
    onChange(rows.toSpliced(Math.min(down.to, down.from + PAGE_ROWS - 1), 0, blank));
  };

  const line = (row: number): JSX.Element => (
    <tr key={row}>
      {names && <th scope="row">{names[row]}</th>}
      {indices(across).map((column) => (
        <td key={column}>
          <input
            type="text"
            aria-label={labelOf(row, column)}
            value={rows[row][column] ?? ''}
            onInput={(event) => setCell(row, column, event.currentTarget.value)}
          />
        </td>
      ))}
      {!names && (
        <td>
          <button
            type="button"
            class="quiet"
            aria-label={`Remove row ${row + 1}`}
            onClick={() => onChange(rows.toSpliced(row, 1))}
          >
            Remove
          </button>
        </td>
      )}
    </tr>
  );

  return (
    <div class={under ? 'editor' : 'editor numbers'}>
      <Scroller label={`${title}, which can be edited`}>
        <table>
          <thead>
            <tr>
              {names && <td />}
              {indices(across).map((column) => (
                <th key={column} scope="col">
                  {header[column]}
                  {under?.(column)}
                </th>
              ))}
              {!names && <td />}
            </tr>
          </thead>
          <tbody>{indices(down).map(line)}</tbody>
        </table>
      </Scroller>
      {down.pager}
      {across.pager}
      {!names && (
        <div class="buttons">
          <button type="button" onClick={addRow}>
            Add a row
          </button>
        </div>
      )}
    </div>
  );
}

export function TableEditor({ table, onChange }: { table: Table; onChange(table: Table): void }): JSX.Element {
  const { columns, rows } = table;
  const header = columns.map((_, column) => table.header?.[column] || `Column ${column + 1}`);
  const roles = [...new Set([...table.roles, 'ignore'])];
  const meaning = (column: number): JSX.Element => (
    <select
      aria-label={`Meaning of ${header[column]}`}
      value={columns[column]}
      onChange={(event) => onChange({ ...table, columns: columns.with(column, event.currentTarget.value) })}
    >
      {roles.map((role) => (
        <option key={role}>{role}</option>
      ))}
    </select>
  );
  const sheet = { title: 'The table', header, rows };
  return <SheetEditor sheet={sheet} under={meaning} onChange={(edited) => onChange({ ...table, rows: edited })} />;
}
