/** Each problem's form, and what its typed text comes to. */

import type { Family, InstanceFile } from '../../../api/types.ts';
import type { Typed } from '../../../state/documents.ts';
import { capital } from '../../../words.ts';
import { CREW } from './crew.ts';
import { CUTTING } from './cutting.ts';
import { cellKey, Entries, type Column, type Form, type Section, type Table } from './form.ts';
import { GAP } from './gap.ts';
import { COVER, TASKS } from './listed.ts';

export const FORMS: Partial<Record<Family, Form>> = {
  cutting: CUTTING,
  gap: GAP,
  crew: CREW,
  cover: COVER,
  tasks: TASKS,
};

/** A cell's name, for a screen reader and in a message. */
export function cellName(title: string, { noun, headings }: Table, row: number, { label }: Column): string {
  return `${title}, ${headings?.[row] ?? `${noun} ${row + 1}`}, ${label}`;
}

function placeOf(key: string, sections: Section[]): string {
  const row = Number(key.split('/')[1]);
  for (const { title, table, fields } of sections) {
    const field = fields?.find(({ name }) => name === key);
    const column = table?.columns.find(({ at }) => cellKey(table.name, row, at) === key);
    if (field) return field.label;
    if (column) return cellName(title, table!, row, column);
  }
  return capital(key);
}

export interface Checked {
  /** Null if there is a fault. */
  instance: InstanceFile | null;
  /** By field or cell. */
  faults: Map<string, string>;
  /** The first of them, with its place. */
  fault?: string;
}

export function check(typed: Typed, name: string): Checked {
  const form = FORMS[typed.problem]!;
  const entries = new Entries(typed);
  const instance = { format: 'colgen-lab/instance', version: 1, name, ...form.instanceOf(entries) } as InstanceFile;
  const { faults } = entries;
  if (faults.size === 0) return { instance, faults };
  const [[key, message]] = faults;
  return { instance: null, faults, fault: `${placeOf(key, form.sections(typed))}: ${message}` };
}
