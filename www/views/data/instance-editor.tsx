/** Edits the instance. Every keystroke goes into the open document, and the first one makes a document of an example. */

import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { InstanceFile } from '../../api/types.ts';
import type { Subject } from '../../engine/task.ts';
import type { Typed } from '../../state/documents.ts';
import { titleOf } from '../../state/examples.ts';
import { instanceFile, type Upload } from '../../state/files.ts';
import { useDocument, useScene } from '../../state/scene.ts';
import { LiveField, Select } from '../../ui/fields.tsx';
import { Card, Notice } from '../../ui/parts.tsx';
import { num, sum } from '../../words.ts';
import { Cells } from './cells.tsx';
import type { Field, Section } from './forms/form.ts';
import { check, FORMS } from './forms/index.ts';

/** With more cells than this, typing would lag. */
const MAX_CELLS = 300_000;

interface EditorProps {
  subject: Subject;
  /** What was read. It is needed only until the first edit. */
  instance?: InstanceFile;
}

export function InstanceEditor({ subject, instance }: EditorProps): JSX.Element {
  const { state } = useScene();
  const { doc, edit } = useDocument();
  const typed = useMemo(() => doc?.typed ?? FORMS[instance!.problem]!.typedOf(instance!), [doc?.typed, instance]);
  const { faults } = useMemo(() => check(typed, ''), [typed]);
  const form = FORMS[typed.problem]!;
  if (sum(Object.values(typed.tables).map((rows) => rows.length * (rows[0]?.length ?? 0))) > MAX_CELLS && !doc?.typed)
    return <Notice>This instance has more than {num(MAX_CELLS)} numbers, which is too many to edit here.</Notice>;

  const change = (next: Typed): void => {
    const name = doc?.name ?? `${titleOf(state, instance!)}, edited`;
    const { instance: edited, fault } = check(next, name);
    const before = (): Upload =>
      'files' in subject.origin
        ? { files: subject.origin.files, read: subject.read }
        : { files: [instanceFile(instance!)], read: {} };
    const original = doc?.original ?? (doc?.typed ? undefined : before());
    const content = edited && { files: [instanceFile(edited)], read: {} };
    edit({ typed: next, fault, original, ...content }, { name, ...before() });
  };
  const withTable = (name: string, rows: string[][]): Typed => ({
    ...typed,
    tables: { ...typed.tables, [name]: rows },
  });
  const remove = (name: string, row: number): void => {
    const next = withTable(name, typed.tables[name].toSpliced(row, 1));
    change(form.afterRemoving?.(next, name, row) ?? next);
  };

  const field = ({ name, choices, ...words }: Field): JSX.Element => {
    const set = (text: string): void => change({ ...typed, fields: { ...typed.fields, [name]: text } });
    const value = typed.fields[name] ?? '';
    return choices ? (
      <Select key={name} {...words} options={choices} value={value} onChange={set} />
    ) : (
      <LiveField key={name} {...words} value={value} fault={faults.get(name)} onInput={set} />
    );
  };
  const card = ({ title, hint, table, fields }: Section, place: number): JSX.Element => (
    <Card key={place} title={title}>
      {hint && <p class="hint">{hint}</p>}
      {table && (
        <Cells
          title={title}
          table={table}
          rows={typed.tables[table.name]}
          faults={faults}
          onChange={(rows) => change(withTable(table.name, rows))}
          onRemove={(row) => remove(table.name, row)}
        />
      )}
      {fields && <div class="controls hinted">{fields.map(field)}</div>}
    </Card>
  );
  return <div class={`sections ${typed.problem}`}>{form.sections(typed).map(card)}</div>;
}
