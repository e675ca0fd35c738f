/** A small assignment problem, and its two models as tables of coefficients. */

import type { GapInstance, NamedFile } from '../../api/types.ts';
import type { Subject } from '../../engine/task.ts';
import { range, sum } from '../../words.ts';
import { instanceFiles } from '../kit/runs.ts';

export type Gap = Pick<GapInstance, 'costs' | 'uses' | 'capacities'>;

export function gapFiles(gap: Gap): NamedFile[] {
  return instanceFiles({ name: 'assignment', problem: 'gap', sense: 'min', ...gap });
}

export function gapSubject(gap: Gap): Subject {
  return { origin: { files: gapFiles(gap) }, read: {} };
}

/** Every set of jobs that an agent has room for, but for the empty one. */
export function jobSets({ uses, capacities }: Gap, agent: number): number[][] {
  let sets: number[][] = [[]];
  for (const job of range(uses[agent].length)) sets = [...sets, ...sets.map((jobs) => [...jobs, job])];
  return sets.filter((jobs) => jobs.length > 0 && sum(jobs.map((job) => uses[agent][job])) <= capacities[agent]);
}

export interface Model {
  /** A row that belongs to one agent names it. */
  rows: { name: string; limit: string; agent?: number }[];
  columns: { agent: number; cost: number; coefficients: number[] }[];
}

function modelRows({ costs }: Gap, limit: (agent: number) => number): Model['rows'] {
  return [
    ...costs[0].map((_, job) => ({ name: `Job ${job + 1}`, limit: '= 1' })),
    ...costs.map((_, agent) => ({ name: `Agent ${agent + 1}`, limit: `≤ ${limit(agent)}`, agent })),
  ];
}

/** A column that does `jobs`, and has the coefficient `own` in its agent's row. */
function modelColumn({ costs }: Gap, agent: number, jobs: number[], own: number): Model['columns'][number] {
  return {
    agent,
    cost: sum(jobs.map((job) => costs[agent][job])),
    coefficients: [
      ...costs[agent].map((_, job) => (jobs.includes(job) ? 1 : 0)),
      ...costs.map((_, row) => (row === agent ? own : 0)),
    ],
  };
}

export function compactModel(gap: Gap): Model {
  return {
    rows: modelRows(gap, (agent) => gap.capacities[agent]),
    columns: gap.uses.flatMap((uses, agent) => uses.map((use, job) => modelColumn(gap, agent, [job], use))),
  };
}

export function masterModel(gap: Gap): Model {
  return {
    rows: modelRows(gap, () => 1),
    columns: gap.uses.flatMap((_, agent) => jobSets(gap, agent).map((jobs) => modelColumn(gap, agent, jobs, 1))),
  };
}
