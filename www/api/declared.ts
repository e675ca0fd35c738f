/** The form in which generated-options.ts has each option of src/options/mod.rs. */

import type { Family, Method, Options } from './types.ts';

export interface Word {
  value: string;
  label: string;
}

/** The form of an option's value. */
export type Takes =
  | { kind: 'flag' | 'number' | 'whole' | 'text' }
  | { kind: 'word'; of: Word[] }
  | { kind: 'list' | 'map'; of: Takes }
  | { kind: 'fields'; of: [name: string, takes: Takes][] }
  | { kind: 'either'; of: Takes[] };

interface Named {
  name: keyof Options;
  takes: Takes;
}

/** An option that acts on a run. */
export interface RunOption extends Named {
  role: 'solving' | 'measuring';
  /** Null if the page's form has no field for it. */
  label: string | null;
  default: string | number | boolean | null;
  range: { least: number; most: number | null; below: number | null } | null;
  /** These methods use it on these problems, but for the pairs in `unusedIn`. */
  methods: Method[];
  problems: Family[];
  unusedIn: [Family, Method][];
}

export type Declared = RunOption | (Named & { role: 'reading' });
