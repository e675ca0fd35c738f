/** One table of the instance editor. A list ends in a blank row, and typing there adds to it. */

import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Scroller } from '../../ui/parts.tsx';
import { usePage } from '../../ui/table.tsx';
import { range } from '../../words.ts';
import { cellKey, isBlank, type Column, type Table } from './forms/form.ts';
import { cellName } from './forms/index.ts';

const PAGE_ROWS = 20;
const PAGE_COLUMNS = 12;

interface CellsProps {
  title: string;
  table: Table;
  rows: string[][];
  faults: Map<string, string>;
  onChange(rows: string[][]): void;
  onRemove(row: number): void;
}

/** `rows` with a block of text written into it, whose first cell goes to `row` and to the first of `columns`. */
function withBlock(rows: string[][], row: number, columns: Column[], block: string[][]): string[][] {
  const changed = [...rows];
  for (const [down, texts] of block.entries()) {
    const cells = [...(changed[row + down] ?? [])];
    for (const [across, { at }] of columns.slice(0, texts.length).entries()) cells[at] = texts[across];
    changed[row + down] = Array.from(cells, (cell) => cell ?? '');
  }
  return changed;
}

export function Cells({ title, table, rows, faults, onChange, onRemove }: CellsProps): JSX.Element {
  const { name, noun, headings } = table;
  const [all, showAll] = useState(false);
  const [added, setAdded] = useState(0);
  const [misfit, setMisfit] = useState(false);
  const body = useRef<HTMLTableSectionElement>(null);
  const columns = table.columns.filter(({ at, optional }) => all || !optional || rows.some((row) => row[at]));
  const length = headings || (rows.length > 0 && isBlank(rows.at(-1)!)) ? rows.length : rows.length + 1;
  const down = usePage(length, PAGE_ROWS, 'rows');
  const across = usePage(columns.length, PAGE_COLUMNS, 'columns');
  const shown = columns.slice(across.from, across.to);
  useEffect(() => {
    if (added > 0) body.current!.querySelector<HTMLElement>('tr:last-child :is(input, select)')!.focus();
  }, [added]);

  /** Cells that are copied from a spreadsheet fill as many cells here. */
  const paste = (event: ClipboardEvent, row: number, column: Column): void => {
    const lines = (event.clipboardData?.getData('text/plain') ?? '').replace(/[\r\n]+$/, '').split(/\r?\n/);
    const block = lines.map((line) => line.split('\t'));
    if (block.length === 1 && block[0].length === 1) return;
    event.preventDefault();
    const onward = table.columns.slice(table.columns.indexOf(column));
    const fits = block.every((cells) => cells.length <= onward.length) && (!headings || row + block.length <= length);
    setMisfit(!fits);
    if (fits) onChange(withBlock(rows, row, onward, block));
  };

  const cell = (row: number, column: Column): JSX.Element => {
    const fault = faults.get(cellKey(name, row, column.at));
    const common = { 'aria-label': cellName(title, table, row, column), 'aria-invalid': !!fault, title: fault };
    const value = rows[row]?.[column.at] ?? '';
    const set = (text: string): void => onChange(withBlock(rows, row, [column], [[text]]));
    return column.choices ? (
      <select {...common} value={value} onChange={(event) => set(event.currentTarget.value)}>
        {column.choices.map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </select>
    ) : (
      <input
        {...common}
        type="text"
        inputMode={column.numeric ? 'decimal' : undefined}
        autocomplete="off"
        placeholder={column.placeholder}
        value={value}
        onInput={(event) => set(event.currentTarget.value)}
        onPaste={(event) => paste(event, row, column)}
      />
    );
  };

  const line = (row: number): JSX.Element => (
    <tr key={row}>
      <th scope="row">{headings?.[row] ?? row + 1}</th>
      {shown.map((column) => (
        <td key={column.at}>{cell(row, column)}</td>
      ))}
      {!headings && (
        <td>
          {row < length - 1 && (
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${noun} ${row + 1}`}
              title="Remove"
              onClick={() => onRemove(row)}
            >
              ×
            </button>
          )}
        </td>
      )}
    </tr>
  );

  return (
    <div class="cells">
      <Scroller label={title}>
        <table>
          <thead>
            <tr>
              <td />
              {shown.map(({ at, label }) => (
                <th key={at} scope="col">
                  {label}
                </th>
              ))}
              {!headings && <td />}
            </tr>
          </thead>
          <tbody ref={body}>{range(down.to - down.from).map((i) => line(down.from + i))}</tbody>
        </table>
      </Scroller>
      {misfit && (
        <p class="fault" role="alert">
          Those cells do not fit here, so they were not pasted. To read a whole table, use Paste at the top of the page.
        </p>
      )}
      {down.pager}
      {across.pager}
      <div class="buttons">
        {!headings && down.pager && (
          <button type="button" onClick={() => (down.toEnd(), setAdded(added + 1))}>
            Add another {noun}
          </button>
        )}
        {columns.length < table.columns.length && (
          <button type="button" class="link" onClick={() => showAll(true)}>
            More columns
          </button>
        )}
      </div>
    </div>
  );
}
