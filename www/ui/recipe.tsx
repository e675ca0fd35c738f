/** The form for a generated instance. */

import type { JSX } from 'preact';
import type { Recipe } from '../api/types.ts';
import { PROBLEM_NAMES, range } from '../words.ts';
import { NumberField, Select } from './fields.tsx';

export const RECIPES: { [P in Recipe['problem']]: Required<Extract<Recipe, { problem: P }>> } = {
  cutting: { problem: 'cutting', class: 18, seed: 1 },
  gap: { problem: 'gap', type: 'C', agents: 5, jobs: 25, seed: 1 },
  crew: { problem: 'crew', hubs: 2, spokes: 6, aircraft: 4, days: 3, seed: 1 },
};

/** CUTGEN's 18 classes: three ranges of length, three counts of lengths, two mean demands. */
export const CLASS_OPTIONS = range(18).map((i): [number, string] => {
  const [size, lengths] = [['short', 'mixed', 'long'][Math.floor(i / 6)], [10, 20, 40][Math.floor(i / 2) % 3]];
  return [i + 1, `Class ${i + 1}: ${lengths} ${size} lengths, demand ${i % 2 ? 100 : 10}`];
});

const PROBLEMS = (['cutting', 'gap', 'crew'] as const).map((problem) => [problem, PROBLEM_NAMES[problem]] as const);
const TYPES = Object.entries({
  A: 'A: loose',
  B: 'B: tighter',
  C: 'C: tight',
  D: 'D: cheap jobs are heavy',
  E: 'E: skewed',
});
const COUNTS = { agents: 'Agents', jobs: 'Jobs', hubs: 'Hubs', spokes: 'Spokes', aircraft: 'Aircraft', days: 'Days' };

export function RecipeFields({ recipe, onChange }: { recipe: Recipe; onChange(recipe: Recipe): void }): JSX.Element {
  const full = { ...RECIPES[recipe.problem], ...recipe } as Required<Recipe>;
  const set = (name: string) => (value: unknown) =>
    onChange({ ...full, ...(value !== undefined && { [name]: value }) });
  const counts = Object.entries(full).filter(([name]) => name in COUNTS) as [keyof typeof COUNTS, number][];
  return (
    <>
      <Select
        label="Problem"
        options={PROBLEMS}
        value={full.problem}
        onChange={(problem) => onChange(RECIPES[problem])}
      />
      {full.problem === 'cutting' && (
        <Select label="CUTGEN class" options={CLASS_OPTIONS} value={full.class} onChange={set('class')} />
      )}
      {full.problem === 'gap' && <Select label="Type" options={TYPES} value={full.type} onChange={set('type')} />}
      {counts.map(([name, value]) => (
        <NumberField key={name} label={COUNTS[name]} whole value={value} onChange={set(name)} />
      ))}
      <NumberField label="Seed" whole max={2 ** 32} value={full.seed} onChange={set('seed')} />
    </>
  );
}
