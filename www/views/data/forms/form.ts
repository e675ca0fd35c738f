/** How an instance is edited: the fields and tables that show it, and the instance that their text stands for. */

import type { InstanceFile } from '../../../api/types.ts';
import type { Typed } from '../../../state/documents.ts';
import { TypingFault, type Parser } from './values.ts';

export interface Field {
  name: string;
  label: string;
  hint?: string;
  placeholder?: string;
  /** Each a value and its words. Without them the value is typed. */
  choices?: [string, string][];
  numeric?: boolean;
}

export interface Column extends Omit<Field, 'name' | 'hint'> {
  /** Its place in a row of the table. */
  at: number;
  /** Hidden while it is empty, until more columns are asked for. */
  optional?: boolean;
}

export interface Table {
  /** Its name in `Typed.tables`. Two of these may show different columns of one table. */
  name: string;
  /** What a row is: "piece", "leg". */
  noun: string;
  columns: Column[];
  /** A heading for each row. With them, rows cannot be added or removed. */
  headings?: string[];
}

/** One card of the editor. */
export interface Section {
  title: string;
  hint?: string;
  table?: Table;
  fields?: Field[];
}

export interface Form<I extends InstanceFile = InstanceFile> {
  typedOf(instance: I): Typed;
  sections(typed: Typed): Section[];
  instanceOf(entries: Entries): Omit<I, 'format' | 'version' | 'name'>;
  /** For a form in which other cells go with a removed row. */
  afterRemoving?(typed: Typed, table: string, row: number): Typed;
}

export const textOf = (value: string | number | undefined): string => String(value ?? '');
export const isBlank = (row: string[]): boolean => row.every((cell) => !cell?.trim());

/** A cell's key in `Entries.faults`. That of a field is its name. */
export const cellKey = (table: string, row: number, at: number): string => `${table}/${row}/${at}`;

export interface Row {
  /** Its place in the table. */
  index: number;
  cell<T>(at: number, parse: Parser<T>): T;
}

/** Reads typed text. What cannot be read is noted in `faults`, and the instance is then not used. */
export class Entries {
  readonly faults = new Map<string, string>();
  readonly typed: Typed;

  constructor(typed: Typed) {
    this.typed = typed;
  }

  #read<T>(key: string, text: string | undefined, parse: Parser<T>): T {
    try {
      return parse(text?.trim() ?? '');
    } catch (error) {
      if (!(error instanceof TypingFault)) throw error;
      this.faults.set(key, error.message);
      return undefined as T;
    }
  }

  field<T>(name: string, parse: Parser<T>): T {
    return this.#read(name, this.typed.fields[name], parse);
  }

  allRows(table: string): Row[] {
    return this.typed.tables[table].map((cells, index) => ({
      index,
      cell: (at, parse) => this.#read(cellKey(table, index, at), cells[at], parse),
    }));
  }

  /** The rows that are not blank. If there are none, `ifEmpty` is the fault of the table's first cell. */
  rows(table: string, ifEmpty?: string): Row[] {
    const rows = this.allRows(table).filter(({ index }) => !isBlank(this.typed.tables[table][index]));
    if (rows.length === 0 && ifEmpty) this.faults.set(cellKey(table, 0, 0), ifEmpty);
    return rows;
  }
}
