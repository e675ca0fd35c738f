/** Inputs at the limits of docs/formats.md that are hard to solve as well as large, so that a run has to be cut short. */

import type { Input, Lab, Options } from '../www/api/types.ts';
import { dice, sum } from './support.ts';

const list = <T>(length: number, item: (i: number) => T): T[] => Array.from({ length }, (_, i) => item(i));

const instance = (problem: string, fields: object): string =>
  JSON.stringify({ format: 'colgen-lab/instance', version: 1, problem, ...fields });

/** Type C of Chu and Beasley, with room for at least one job at each agent. */
function assignment(agents: number, jobs: number): string {
  const roll = dice(1);
  const costs = list(agents, () => list(jobs, () => roll(10, 50)));
  const uses = list(agents, () => list(jobs, () => roll(5, 25)));
  const capacities = uses.map((row) => Math.max(25, Math.floor((0.8 * sum(row)) / agents)));
  return instance('gap', { sense: 'min', costs, uses, capacities });
}

function cutting(lengths: number, kinds: number, sections = 1): string {
  const roll = dice(2);
  const log = Math.max(6000, 10 * lengths);
  const spacing = Math.floor((0.6 * log) / lengths);
  const piece = (i: number): object => ({
    length: log / 20 + (i % lengths) * spacing + roll(0, spacing - 1),
    demand: roll(1, 20),
    section: sections > 1 ? `S${Math.floor(i / lengths)}` : undefined,
  });
  const stock = list(kinds, (i) => ({ length: log + i, cost: kinds > 1 ? log + i + roll(0, 500) : undefined }));
  return instance('cutting', { pieces: list(lengths * sections, piece), stock });
}

/** Every row has a column of its own, so there is a cover. */
function covering(rows: number, columns: number): string {
  const roll = dice(3);
  const column = (j: number): string => {
    const covered = new Set([1 + (j % rows), roll(1, rows), roll(1, rows)]);
    return `${roll(1, 100)} ${covered.size} ${[...covered].join(' ')}`;
  };
  return `${rows} ${columns}\n${list(columns, column).join('\n')}\n`;
}

/** Each task has arcs to `arcs` of those that start soon after it ends. */
function tasks(count: number, arcs: number): string {
  const roll = dice(4);
  const [length, crews] = [100, Math.ceil(count / 3)];
  const from = (task: number): object[] =>
    list(arcs, (k) => ({ from: task, to: task + length + 5 * k + roll(0, 4), cost: roll(1, 99) })).filter(
      ({ to }) => to < count,
    );
  const fields = { tasks: list(count, (i) => ({ start: i, finish: i + length })), arcs: list(count, from).flat() };
  return instance('tasks', { ...fields, limit: 8 * length, crews });
}

/** Copies of a generated month, each with airports of its own but the same hubs, up to this many legs. */
function timetable(lab: Lab, most: number): string {
  const month = lab.generate({ problem: 'crew', hubs: 4, spokes: 60, aircraft: 200, days: 31, seed: 1 });
  if (month.problem !== 'crew') throw new Error('the recipe is for crew pairing');
  const legs = list(most, (i) => {
    const [leg, copy] = [month.legs[i % month.legs.length], Math.floor(i / month.legs.length)];
    const airport = (name: string): string => (month.bases.includes(name) ? name : `${name}-${copy}`);
    return { ...leg, id: `L${i}`, from: airport(leg.from), to: airport(leg.to) };
  });
  return JSON.stringify({ ...month, legs });
}

export interface LargeInput {
  name: string;
  make(lab: Lab): Input;
  options?: Options;
}

const COVER: Options = { problem: 'cover', partition: false };

export const HARD_INPUTS: LargeInput[] = [
  { name: 'GAP of 20 × 20,000', make: () => assignment(20, 20_000) },
  { name: 'GAP of 20 × 100,000', make: () => assignment(20, 100_000) },
  { name: 'GAP of 1,000 × 2,000', make: () => assignment(1000, 2000) },
  { name: 'GAP of 10,000 × 200', make: () => assignment(10_000, 200) },
  { name: 'cutting of 3,000 sections', make: () => cutting(10, 1, 3000) },
  { name: 'cutting of 10,000 kinds of stock', make: () => cutting(100, 10_000) },
  { name: 'cutting of 100,000 lengths', make: () => cutting(100_000, 1) },
  { name: 'crew of 28,000 legs', make: (lab) => timetable(lab, 28_000) },
  { name: 'crew of 250,000 legs', make: (lab) => timetable(lab, 250_000) },
  { name: 'cover of 1,000 × 2,000,000', make: () => covering(1000, 2_000_000), options: COVER },
  { name: 'cover of 100,000 × 2,000,000', make: () => covering(100_000, 2_000_000), options: COVER },
  { name: 'tasks, 100,000 with 1,500,000 arcs', make: () => tasks(100_000, 15) },
];
