/** The solver's settings: which apply to what, and the form that sets them. Both follow the engine's declarations. */

import type { JSX } from 'preact';
import type { RunOption, Takes, Word } from '../api/declared.ts';
import { OPTIONS } from '../api/generated-options.ts';
import type { Family, Form, Method, Settings } from '../api/types.ts';
import { fine } from '../words.ts';
import { Check, NumberField, Select } from './fields.tsx';
import { W } from './parts.tsx';

/** The settings that may have a field. */
export type SettingName = Exclude<keyof Settings, 'method'>;

/** A field stops this far short of a value that its option must be below. */
const JUST_BELOW = 0.001;
/** These say how w acts, so they are offered only beside it. */
const ABOUT_W: SettingName[] = ['form', 'schedule'];

const SETTINGS = OPTIONS.filter((option): option is RunOption => option.role === 'solving');

const declared = (name: keyof Settings): RunOption => SETTINGS.find((option) => option.name === name)!;

function wordsOf(takes: Takes): Word[] {
  if (takes.kind === 'either') return takes.of.flatMap(wordsOf);
  return takes.kind === 'word' ? takes.of : [];
}

const choicesOf = (name: keyof Settings): [value: string, label: string][] =>
  wordsOf(declared(name).takes).map(({ value, label }) => [value, label]);

function applies({ methods, problems, unusedIn }: RunOption, problem: Family, method: Method): boolean {
  const excepted = unusedIn.some((pair) => pair[0] === problem && pair[1] === method);
  return methods.includes(method) && problems.includes(problem) && !excepted;
}

/** The settings that have a field, and mean something for this problem and method. */
export function settingNames(problem: Family, method: Method): SettingName[] {
  const offered = SETTINGS.filter((option) => option.label && applies(option, problem, method));
  const names = offered.map((option) => option.name as SettingName);
  return names.filter((name) => names.includes('w') || !ABOUT_W.includes(name));
}

/** Those of `settings` that apply, for a run by `method`. */
export function applicable(settings: Settings | undefined, problem: Family, method: Method): Settings {
  const entries = settingNames(problem, method).map((name) => [name, settings?.[name]]);
  return { method, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

/** Whether a run with these settings can be followed round by round. */
export function hasRounds({ method, master }: Settings): boolean {
  return method === 'branch-and-price' || (method === 'root' && master !== 'wedelin');
}

export const ADAPTIVE_NOTE =
  'The adaptive rule divides w by 4 whenever pricing finds nothing, down to 0. It then adds one closing column, for ' +
  'the demand that is left when the LP solution is rounded down. Fewer iterations come from w; better answers come ' +
  'from that column, as the adaptive rule from w = 0 shows.';

export function methodOptions(problem: Family): [Method, string][] {
  const all = choicesOf('method') as [Method, string][];
  // A problem of the user's own has no exact method but branch-and-price.
  const isTwin = (method: Method): boolean => problem === 'custom' && method === 'exact';
  return all.filter(([method]) => applies(declared('method'), problem, method) && !isTwin(method));
}

export const FORMS = Object.fromEntries(choicesOf('form')) as Record<Form, string>;

/** A short name for a run, such as "w = 0.05, adaptive". */
export function describe(settings: Settings): string {
  const { w, form = 'master', schedule = 'fixed', smoothing, extraEachRound, extraAtEnd, deltaLimit } = settings;
  const parts = [
    w && `w = ${fine(w)}`,
    form === 'tiebreak' ? 'tie-break' : w && form !== 'master' && FORMS[form].toLowerCase(),
    (w ? schedule !== 'fixed' : schedule === 'adaptive') && schedule,
    smoothing === 'auto' ? 'automatic smoothing' : smoothing && `smoothing ${fine(smoothing)}`,
    smoothing === 0 && settings.method === 'branch-and-price' && 'no smoothing',
    extraEachRound && `${extraEachRound} extra each round`,
    extraAtEnd && `${extraAtEnd} extra at the end`,
    deltaLimit !== undefined && `δ ≤ ${fine(deltaLimit)}`,
    settings.master === 'wedelin' && 'Wedelin',
    settings.pricer === 'paths' && 'k shortest paths',
    settings.method === 'fixing' && 'connection fixing',
    settings.method === 'exact' && 'exact',
    settings.method === 'branch-and-price' && 'branch-and-price',
  ];
  return parts.filter(Boolean).join(', ') || 'plain';
}

interface FieldProps {
  option: RunOption;
  value: unknown;
  onChange(value: unknown): void;
}

/** A list for an option of words. Otherwise a number, with a box to tick for each word that may stand in its place. */
function SettingField({ option, value, onChange }: FieldProps): JSX.Element {
  const { takes, range } = option;
  const label = option.label!.split(/\b(w)\b/).map((part) => (part === 'w' ? <W key="w" /> : part));
  if (takes.kind === 'word') {
    const options = choicesOf(option.name as SettingName);
    return <Select label={label} options={options} value={String(value ?? option.default)} onChange={onChange} />;
  }
  if (takes.kind === 'flag') {
    return <Check label={label} checked={value === true} onChange={(on) => onChange(on || undefined)} />;
  }
  const words = wordsOf(takes);
  return (
    <>
      <NumberField
        label={label}
        placeholder={String(option.default ?? (words.length > 0 ? 'default' : 'none'))}
        min={range?.least}
        max={range?.below ? range.below - JUST_BELOW : (range?.most ?? undefined)}
        whole={takes.kind === 'whole'}
        value={typeof value === 'number' ? value : undefined}
        onChange={onChange}
      />
      {words.map((word) => (
        <Check
          key={word.value}
          label={word.label}
          checked={value === word.value}
          onChange={(on) => onChange(on ? word.value : undefined)}
        />
      ))}
    </>
  );
}

interface SettingsProps {
  names: SettingName[];
  settings: Settings | undefined;
  onChange(settings: Settings): void;
}

export function SettingFields({ names, settings = {}, onChange }: SettingsProps): JSX.Element {
  return (
    <>
      {names.map((name) => (
        <SettingField
          key={name}
          option={declared(name)}
          value={settings[name]}
          onChange={(value) => onChange({ ...settings, [name]: value })}
        />
      ))}
    </>
  );
}
