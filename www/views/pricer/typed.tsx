/** The fields in which a student types a column of their own problem. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Column, CustomInstance, Shape } from '../../api/types.ts';
import { Check, LiveField, Select } from '../../ui/fields.tsx';
import { fraction, range, readAnswer } from '../../words.ts';

export type Typed = Extract<Shape, { kind: 'typed' }>;

/** Nothing has been typed. A column of zeros that the student means is another object. */
export const UNTYPED: Typed = { kind: 'typed', block: 0, cost: 0, entries: [], ray: false };

/** A column of the pricer's, as if it had been typed. The engine adds the entry in its block's row. */
export function asTyped({ shape, cost, entries, ray = false }: Column, { rows }: CustomInstance): Typed {
  const block = shape.kind === 'custom' ? shape.block : 0;
  return { kind: 'typed', block, cost, entries: entries.filter(([row]) => row < rows.length), ray };
}

interface EntryProps {
  label: string;
  hint?: string;
  value: number;
  onChange(value: number): void;
}

/** What is typed stays as it is, for as long as it stands for the draft's number. A text that is no number counts as 0. */
function Entry({ label, hint, value, onChange }: EntryProps): JSX.Element {
  const [typed, type] = useState('');
  const text = (readAnswer(typed) ?? 0) === value ? typed : String(value || '');
  const isUnread = !/^\s*[-−]?\s*$/.test(text) && text === typed && readAnswer(text) === null;
  return (
    <LiveField
      label={label}
      hint={hint}
      value={text}
      placeholder="0"
      fault={isUnread ? 'Not a number, so it counts as 0.' : undefined}
      onInput={(text) => (type(text), onChange(readAnswer(text) ?? 0))}
    />
  );
}

interface TypedProps {
  instance: CustomInstance;
  duals: number[];
  maximise: boolean;
  draft: Typed;
  onChange(draft: Typed): void;
}

export function TypedBuilder({ instance, duals, maximise, draft, onChange }: TypedProps): JSX.Element {
  const entries = new Map(draft.entries);
  const enter = (row: number, coefficient: number): void => {
    const changed = [...new Map(entries).set(row, coefficient)];
    onChange({ ...draft, entries: changed.filter(([, value]) => value !== 0) });
  };
  return (
    <>
      <div class="typed">
        {instance.blocks > 1 && (
          <Select
            label="Block"
            options={range(instance.blocks).map((block) => [block, `block ${block}`] as const)}
            value={draft.block}
            onChange={(block) => onChange({ ...draft, block })}
          />
        )}
        <Entry
          label={maximise ? 'Profit' : 'Cost'}
          value={draft.cost}
          onChange={(cost) => onChange({ ...draft, cost })}
        />
        {instance.rows.map(({ name }, row) => (
          <Entry
            key={row}
            label={name}
            hint={`dual ${fraction(duals[row])}`}
            value={entries.get(row) ?? 0}
            onChange={(coefficient) => enter(row, coefficient)}
          />
        ))}
      </div>
      {(instance.whole !== 'columns' || draft.ray) && (
        <Check label="It is a ray" checked={draft.ray} onChange={(ray) => onChange({ ...draft, ray })} />
      )}
      <p class="hint">Only your check() and your pricer’s bound can tell whether a typed column is allowed.</p>
    </>
  );
}
