/** Checks a state that came from outside. Whether a solver option is in range is for the engine to say. */

import * as v from 'valibot';
import type { Declared, Takes } from '../api/declared.ts';
import { OPTIONS } from '../api/generated-options.ts';
import type { ReadOptions, Recipe, Settings } from '../api/types.ts';
import { CONTROLS, MAX, VIEWS, type State } from './state.ts';

const number = v.pipe(v.number(), v.finite());
const text = v.string();
const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const some = <T extends v.ObjectEntries>(entries: T) => v.partial(v.strictObject(entries));
const optionalNumber = v.optional(number);
const optionalText = v.optional(text);
const length = v.union([number, text]);

function schemaOf(takes: Takes): v.GenericSchema {
  switch (takes.kind) {
    case 'flag':
      return v.boolean();
    case 'number':
    case 'whole':
      return number;
    case 'text':
      return text;
    case 'word':
      return v.picklist(takes.of.map((word) => word.value));
    case 'list':
      return v.array(schemaOf(takes.of));
    case 'map':
      return v.record(text, schemaOf(takes.of));
    case 'fields':
      return some(Object.fromEntries(takes.of.map(([name, field]) => [name, schemaOf(field)])));
    case 'either':
      return v.union(takes.of.map(schemaOf));
  }
}

/** Some of the options that have this role, as the engine declares them. */
function options<T>(role: Declared['role']): v.GenericSchema<T> {
  const ofRole = OPTIONS.filter((option) => option.role === role);
  return schemaOf({ kind: 'fields', of: ofRole.map(({ name, takes }) => [name, takes]) }) as v.GenericSchema<T>;
}

const settings = options<Settings>('solving');
const read = options<ReadOptions>('reading');

const recipe = v.variant('problem', [
  v.strictObject({
    problem: v.literal('gap'),
    ...some({ type: v.picklist(['A', 'B', 'C', 'D', 'E']), agents: number, jobs: number, seed: number }).entries,
  }),
  v.strictObject({ problem: v.literal('cutting'), class: optionalNumber, seed: optionalNumber }),
  v.strictObject({
    problem: v.literal('crew'),
    ...some({ hubs: number, spokes: number, aircraft: number, days: number, seed: number }).entries,
  }),
]);

const shape = v.variant('kind', [
  v.object({ kind: v.literal('assignment'), agent: number, jobs: v.array(number) }),
  v.object({
    kind: v.literal('pattern'),
    stock: number,
    section: optionalText,
    pieces: v.array(v.object({ length: number, count: number })),
  }),
  v.object({ kind: v.literal('pairing'), base: text, legs: v.array(text) }),
  v.object({
    kind: v.literal('typed'),
    block: number,
    cost: number,
    entries: v.array(v.tuple([number, number])),
    ray: v.boolean(),
  }),
]);

const files = v.array(v.strictObject({ name: text, data: v.instance(Uint8Array) }));

const setChoice = {
  set: v.picklist(['generated', 'files', 'instance']),
  recipe,
  count: whole(1, MAX.instances),
  sense: v.picklist(['min', 'max']),
  stock: length,
};
const measuring = { tolerance: number, effort: v.pipe(number, v.maxValue(MAX.effort)) };

const state = v.strictObject({
  view: v.optional(v.picklist(VIEWS), 'sweep'),
  ...some({
    example: text,
    starter: text,
    generate: recipe,
    files,
    read,
    run: settings,
    other: settings,
    round: whole(1, 1e9),
    part: whole(1, 4),
    node: whole(0, 1e9),
    choices: v.pipe(v.array(whole(0, 100)), v.maxLength(MAX.choices)),
    branchingOnly: v.boolean(),
    charted: some(measuring),
    sweep: some({
      ...setChoice,
      ...measuring,
      method: v.picklist(['branch-and-price', 'root', 'fixing']),
      over: v.picklist(['w', 'smoothing', 'extraEachRound', 'extraAtEnd']),
      from: number,
      to: number,
      points: whole(2, MAX.points),
      seeds: v.union([whole(1, MAX.seeds), v.literal('auto')]),
      class: whole(0, 18),
      instances: whole(1, MAX.instances),
    }),
    added: v.pipe(v.array(shape), v.maxLength(MAX.added)),
    tried: v.pipe(v.array(v.array(text)), v.maxLength(MAX.tried)),
    compare: some({ ...setChoice, seeds: whole(1, MAX.seeds), pick: whole(1, 1e6) }),
    setFiles: files,
    a: settings,
    b: settings,
    lesson: whole(1, MAX.lesson),
    seed: whole(0, MAX.seed),
    embed: v.boolean(),
    figure: text,
    controls: v.array(v.picklist(CONTROLS)),
    theme: v.picklist(['light', 'dark']),
  }).entries,
});

/** True only if each type is assignable to the other, with every field counted as present. */
type Same<A, B> = [Required<A>, Required<B>] extends [Required<B>, Required<A>] ? true : false;

// A field that a recipe gains or loses does not compile until the schema above follows it.
true satisfies Same<v.InferOutput<typeof recipe>, Recipe>;

/** An error names the setting as `spell` writes it. */
export function checkState(value: unknown, spell: (name: string) => string): State {
  const { success, output, issues } = v.safeParse(state, value, { abortEarly: true });
  if (success) return output;
  const [issue] = issues;
  const name = spell(v.getDotPath(issue) ?? 'state').slice(0, 40);
  if (issue.expected === 'never') throw new Error(`it has a setting that this page does not know, “${name}”`);
  throw new Error(`its setting “${name}” should be ${issue.expected ?? 'a whole number'}`);
}
