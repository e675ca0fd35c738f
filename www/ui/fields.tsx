/** Labelled form controls. Typed values take effect on Enter or on leaving the field. */

import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { fine } from '../words.ts';

interface FieldProps {
  label: ComponentChildren;
  hint?: string;
}

interface TextProps extends FieldProps {
  value: string;
  placeholder?: string;
  numeric?: boolean;
  wide?: boolean;
  /** Returns why the text cannot be used, if it cannot. */
  onCommit(text: string): string | void;
}

export function TextField({ label, hint, value, placeholder, numeric, wide, onCommit }: TextProps): JSX.Element {
  const [draft, setDraft] = useState<string | null>(null);
  const [fault, setFault] = useState('');
  const id = useId();
  const commit = (text: string): void => {
    const returned = onCommit(text.trim());
    const refusal = typeof returned === 'string' ? returned : '';
    setFault(refusal);
    if (!refusal) setDraft(null);
  };
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        inputMode={numeric ? 'decimal' : undefined}
        autocomplete="off"
        value={draft ?? value}
        placeholder={placeholder}
        aria-invalid={fault !== ''}
        aria-describedby={fault || hint ? `${id}-hint` : undefined}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
      />
      {(fault || hint) && (
        <small id={`${id}-hint`} class={fault ? 'fault' : ''} role={fault ? 'alert' : undefined}>
          {fault || hint}
        </small>
      )}
    </div>
  );
}

interface LiveProps extends Omit<TextProps, 'onCommit'> {
  onInput(text: string): void;
  onEnter?(): void;
  /** Why the value cannot be used. */
  fault?: string;
}

/** A field of a form that has a button of its own. It reports every keystroke. */
export function LiveField({
  label,
  hint,
  value,
  placeholder,
  numeric,
  wide,
  onInput,
  onEnter,
  fault,
}: LiveProps): JSX.Element {
  const id = useId();
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        inputMode={numeric ? 'decimal' : undefined}
        autocomplete="off"
        value={value}
        placeholder={placeholder}
        aria-invalid={fault !== undefined}
        aria-describedby={(fault ?? hint) && `${id}-hint`}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && onEnter?.()}
      />
      {(fault ?? hint) && (
        <small id={`${id}-hint`} class={fault && 'fault'}>
          {fault ?? hint}
        </small>
      )}
    </div>
  );
}

interface NumberProps extends FieldProps {
  value: number | undefined;
  placeholder?: string;
  min?: number;
  max?: number;
  whole?: boolean;
  /** An emptied field gives undefined. */
  onChange(value: number | undefined): void;
}

export function NumberField({ value, min = 0, max = Infinity, whole, onChange, ...rest }: NumberProps): JSX.Element {
  const commit = (text: string): string | void => {
    if (text === '') return onChange(undefined);
    // A comma is a decimal mark, except where it could as well separate thousands.
    const number = Number(/^[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : text.replace(',', '.'));
    if (Number.isFinite(number) && number >= min && number <= max && (!whole || Number.isInteger(number))) {
      return onChange(number);
    }
    const limits = max === Infinity ? `of at least ${fine(min)}` : `from ${fine(min)} to ${fine(max)}`;
    return `Enter a ${whole ? 'whole ' : ''}number ${limits}.`;
  };
  return <TextField {...rest} numeric value={value === undefined ? '' : String(value)} onCommit={commit} />;
}

interface SelectProps<T> extends FieldProps {
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange(value: NoInfer<T>): void;
}

export function Select<T extends string | number>(props: SelectProps<T>): JSX.Element {
  const { label, hint, value, options, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={String(value)}
        onChange={(event) => onChange(options[event.currentTarget.selectedIndex][0])}
      >
        {options.map(([option, text]) => (
          <option key={option} value={String(option)}>
            {text}
          </option>
        ))}
      </select>
      {hint && <small>{hint}</small>}
    </div>
  );
}

interface CheckProps {
  label: ComponentChildren;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Check({ label, checked, onChange }: CheckProps): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface FileButtonProps {
  label: string;
  folder?: boolean;
  /** The button is busy until a promise that this returns is settled. */
  onFiles(files: File[]): unknown;
}

export function FileButton({ label, folder, onFiles }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [busy, setBusy] = useState(false);
  const take = (): void => {
    const files = [...input.current!.files!];
    // Choosing the same file again, after mending it, must count as a change.
    input.current!.value = '';
    if (files.length === 0) return;
    setBusy(true);
    void Promise.resolve(onFiles(files)).finally(() => setBusy(false));
  };
  return (
    <>
      <button type="button" aria-busy={busy} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" multiple hidden onChange={take} {...(folder && { webkitdirectory: true })} />
    </>
  );
}
