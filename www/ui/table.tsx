/** Tables of any length, a page at a time. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { num } from '../words.ts';
import { Scroller } from './parts.tsx';

export type Cell = string | number | null;

export interface Grid {
  columns: string[];
  rows: Cell[][];
  /** A button at the end of each row: the keyboard's way to what a click on the chart does. */
  action?: { label: string; run(row: number): void };
}

export interface Page {
  from: number;
  to: number;
  /** The buttons that turn the page; null if all fits on one. */
  pager: JSX.Element | null;
  toEnd(): void;
}

export function usePage(total: number, size: number, noun: string): Page {
  const [wanted, setPage] = useState(0);
  // A few left over join the last page rather than make one of their own.
  const last = Math.max(0, Math.ceil(total / size - 0.25) - 1);
  const page = Math.min(wanted, last);
  const [from, to] = [page * size, page === last ? total : (page + 1) * size];
  const turn = (label: string, target: number): JSX.Element => (
    <button
      type="button"
      aria-label={`${label} ${noun}`}
      disabled={target < 0 || target > last}
      onClick={() => setPage(target)}
    >
      {label}
    </button>
  );
  const pager = (
    <div class="pager">
      {turn('Previous', page - 1)}
      <span>
        {noun} {num(from + 1)}–{num(to)} of {num(total)}
      </span>
      {turn('Next', page + 1)}
    </div>
  );
  return { from, to, pager: last > 0 ? pager : null, toEnd: () => setPage(Number.MAX_SAFE_INTEGER) };
}

export function GridTable({ grid, label, size = 25 }: { grid: Grid; label: string; size?: number }): JSX.Element {
  const { rows, action } = grid;
  const filled = (i: number): boolean => rows.length === 0 || rows.some((row) => row[i] !== '');
  const columns = grid.columns
    .map((name, i) => ({ name, i, align: rows.some((row) => typeof row[i] === 'number') ? 'number' : '' }))
    .filter(({ i }) => filled(i));
  const { from, to, pager } = usePage(rows.length, size, 'rows');
  const text = (cell: Cell): string => (typeof cell === 'string' ? cell : num(cell, 4));
  return (
    <div class="grid">
      <Scroller label={label}>
        <table>
          <thead>
            <tr>
              {columns.map(({ name, i, align }) => (
                <th key={i} scope="col" class={align}>
                  {name}
                </th>
              ))}
              {action && <td />}
            </tr>
          </thead>
          <tbody>
            {rows.slice(from, to).map((row, r) => (
              <tr key={from + r}>
                {columns.map(({ i, align }) => (
                  <td key={i} class={align}>
                    {text(row[i])}
                  </td>
                ))}
                {action && (
                  <td>
                    <button type="button" class="link" onClick={() => action.run(from + r)}>
                      {action.label}
                    </button>
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {pager}
    </div>
  );
}
