/** A file's cells as they were read: a meaning above each column, and the rows that were left out in grey. */

import type { JSX } from 'preact';
import type { Layout, LayoutRow, LayoutTable, ReadOptions } from '../../api/types.ts';
import { Scroller } from '../../ui/parts.tsx';
import { usePage } from '../../ui/table.tsx';
import { capital, num, quoting, range } from '../../words.ts';

const PAGE_ROWS = 12;
const PAGE_TABLES = 8;
/** Several columns of a table may have one of these. */
const MAY_REPEAT = ['ignore', 'section', 'trim at one end', 'days of operation', 'flight', 'enabled', 'cancelled'];

interface SheetProps {
  /** The answers so far. */
  read: ReadOptions;
  /** Called with the options to add to those. */
  answer(read: ReadOptions): void;
}

const withoutUnit = (meaning: string): string => meaning.replace(/ \(.*/, '');

/** The option `columns` with a new meaning for one column, which a column that had it then loses. */
export function withMeaning(
  given: ReadOptions['columns'],
  { columns }: LayoutTable,
  place: number,
  meaning: string,
): Record<string, string> {
  const keyed = (entry: string, i: number): string[] =>
    entry.includes('=') ? entry.split('=') : [columns[i]?.key ?? `#${i + 1}`, entry];
  const meanings: Record<string, string> = Array.isArray(given) ? Object.fromEntries(given.map(keyed)) : { ...given };
  for (const other of columns) {
    if (withoutUnit(other.meaning) === meaning && !MAY_REPEAT.includes(meaning)) meanings[other.key] = 'ignore';
  }
  return { ...meanings, [columns[place].key]: meaning };
}

function TableOfFile({ table, read, answer }: SheetProps & { table: LayoutTable }): JSX.Element {
  const { title, isArray, meanings, columns, rows, rowCount } = table;
  const { from, to, pager } = usePage(rows.length, PAGE_ROWS, 'rows');
  const headerPlace = rows.findIndex(({ isHeader }) => isHeader);
  const width = isArray ? Math.max(...rows.map(({ cells }) => cells.length)) : columns.length;
  const name = capital(quoting(title));

  const meaningOf = (place: number): JSX.Element => (
    <select
      aria-label={`Meaning of ${isArray ? quoting(title) : rows[headerPlace]?.cells[place] || `column ${place + 1}`}`}
      value={columns[place].meaning}
      onChange={(event) => answer({ columns: withMeaning(read.columns, table, place, event.currentTarget.value) })}
    >
      {[...new Set([...meanings, columns[place].meaning])].map((meaning) => (
        <option key={meaning}>{meaning}</option>
      ))}
    </select>
  );

  const line = ({ line, key, cells, isHeader, leftOut }: LayoutRow, i: number): JSX.Element => {
    const Cell = isHeader ? 'th' : 'td';
    const isUnused = (place: number): boolean => columns[isArray ? 0 : place].meaning === 'ignore';
    const filled = cells.filter(Boolean);
    return (
      <tr key={from + i} class={leftOut ? 'left-out' : undefined}>
        <td class="line">
          <label>
            {key && from + i > headerPlace && (
              <input
                type="checkbox"
                aria-label={`Use line ${key}`}
                checked={!leftOut}
                onChange={() => answer({ rows: { ...read.rows, [key]: leftOut ? 'use' : 'skip' } })}
              />
            )}
            {line || ''}
          </label>
        </td>
        {leftOut && (filled.length === 1 || from + i < headerPlace) ? (
          <td colSpan={Math.max(1, width)}>{filled.join(', ')}</td>
        ) : (
          range(width).map((place) => (
            <Cell key={place} class={isUnused(place) ? 'unused' : undefined}>
              {cells[place]}
            </Cell>
          ))
        )}
        <td class="why">{leftOut && capital(leftOut)}</td>
      </tr>
    );
  };

  return (
    <div>
      <Scroller label={`${name}, as it was read`}>
        <table>
          <caption>{name}</caption>
          <thead>
            <tr>
              <td class="line">Line</td>
              {isArray ? (
                <td colSpan={width}>{meaningOf(0)}</td>
              ) : (
                range(width).map((i) => <td key={i}>{meaningOf(i)}</td>)
              )}
              <td />
            </tr>
          </thead>
          <tbody>{rows.slice(from, to).map(line)}</tbody>
        </table>
      </Scroller>
      {pager}
      {rowCount > rows.length && (
        <p class="hint">
          These are the first {num(rows.length)} of its {num(rowCount)} rows.
        </p>
      )}
    </div>
  );
}

export function Sheet({ layout: { tables }, read, answer }: SheetProps & { layout: Layout }): JSX.Element {
  const { from, to, pager } = usePage(tables.length, PAGE_TABLES, 'tables');
  return (
    <section class="sheet" aria-label="The file as it was read">
      {tables.slice(from, to).map((table, i) => (
        <TableOfFile key={from + i} table={table} read={read} answer={answer} />
      ))}
      {pager}
    </section>
  );
}

/** An answer that no longer suits the file would otherwise stand in the way for good. */
export function ForgetAnswers({ read, answer }: SheetProps): JSX.Element | null {
  const given = Object.keys(read).filter((name) => read[name as keyof ReadOptions] !== undefined);
  return given.length === 0 ? null : (
    <button
      type="button"
      class="link"
      onClick={() => answer(Object.fromEntries(given.map((name) => [name, undefined])))}
    >
      Forget my answers about this file
    </button>
  );
}
