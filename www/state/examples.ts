/** The instances and templates that are built into the page, and the instance that a state stands for. */

import folders from 'built:instances';
import type { Instance, NamedFile, ProblemKind, ReadOptions } from '../api/types.ts';
import type { Subject } from '../engine/task.ts';
import { documentOf } from './documents.ts';
import type { State } from './state.ts';

/** A line of an index.json in instances/, with its file's text. */
export interface Entry {
  file: string;
  text: string;
  title: string;
  description?: string;
  /** How it was made, and why it was chosen. */
  origin?: string;
  options?: ReadOptions;
  /** The instance that the page opens on. */
  opening?: boolean;
  /** The CUTGEN class that it belongs to. */
  class?: number;
  problem?: ProblemKind;
}

export interface Example extends Entry {
  /** Its folder and name, such as `crew/daily`. Links hold this. */
  id: string;
  problem: ProblemKind;
  files: NamedFile[];
}

export const TEMPLATES: Entry[] = folders.templates ?? [];

export const EXAMPLES: Example[] = (['cutting', 'gap', 'crew', 'cover', 'model'] as const).flatMap((problem) =>
  (folders[problem] ?? []).map((entry) => ({
    ...entry,
    problem,
    id: `${problem}/${entry.file.replace(/\.[^.]*$/, '')}`,
    files: [{ name: entry.file, data: new TextEncoder().encode(entry.text) }],
  })),
);

export function smallest(problem: ProblemKind): Example {
  return EXAMPLES.find((example) => example.problem === problem)!;
}

export const OPENING_EXAMPLE = EXAMPLES.find((example) => example.opening)!;

/** Until an instance is chosen, the views that show every number take a small one. */
export function exampleOf(state: State): Example | undefined {
  if (state.files || state.generate) return undefined;
  if (state.example !== undefined) return EXAMPLES.find(({ id }) => id === state.example);
  if (state.view === 'blocks') return EXAMPLES.find(({ id }) => id === 'model/lot-sizing');
  return state.view === 'steps' || state.view === 'pricer' ? smallest('cutting') : OPENING_EXAMPLE;
}

export function titleOf(state: State, instance: Instance): string {
  return exampleOf(state)?.title ?? documentOf(state.doc)?.name ?? (instance.name || 'your instance');
}

/** Null if the state names an example that does not exist. */
export function subjectOf(state: State): Subject | null {
  const read = state.read ?? {};
  if (state.files) return { origin: { files: state.files }, read };
  if (state.generate) return { origin: { recipe: state.generate }, read };
  const example = exampleOf(state);
  return example ? { origin: { files: example.files }, read: { ...example.options, ...read } } : null;
}

/** The same state with its example named, so that it means the same instance in every view. */
export function pinned(state: State): State {
  return { ...state, example: exampleOf(state)?.id ?? state.example };
}
