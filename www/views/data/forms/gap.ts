/** The editor of an assignment problem. A row of the table of jobs has the job's name, and then a cost and a use for each agent. */

import type { GapInstance } from '../../../api/types.ts';
import type { Typed } from '../../../state/documents.ts';
import { range } from '../../../words.ts';
import { isBlank, textOf, type Column, type Form, type Row, type Section } from './form.ts';
import { name, number, optional } from './values.ts';

const costAt = (agent: number): number => 1 + 2 * agent;
const useAt = (agent: number): number => 2 + 2 * agent;

function typedOf({ sense, costs, uses, capacities, ...names }: GapInstance): Typed {
  const agents = capacities.map((capacity, agent) => [names.agents?.[agent], capacity].map(textOf));
  const jobs = range(costs[0].length).map((job) =>
    [names.jobs?.[job], ...costs.flatMap((row, agent) => [row[job], uses[agent][job]])].map(textOf),
  );
  return { problem: 'gap', fields: { sense }, tables: { agents, jobs } };
}

function sections({ fields, tables: { agents, jobs } }: Typed): Section[] {
  const perAgent = (at: (agent: number) => number): Column[] =>
    agents.flatMap((row, agent) =>
      isBlank(row) ? [] : { at: at(agent), label: row[0].trim() || `Agent ${agent + 1}`, numeric: true },
    );
  const senses: [string, string][] = [
    ['min', 'Minimise cost'],
    ['max', 'Maximise profit'],
  ];
  return [
    {
      title: 'Agents',
      table: {
        name: 'agents',
        noun: 'agent',
        columns: [
          { at: 0, label: 'Name' },
          { at: 1, label: 'Capacity', numeric: true },
        ],
      },
      fields: [{ name: 'sense', label: 'Objective', choices: senses }],
    },
    {
      title: fields.sense === 'max' ? 'Profits' : 'Costs',
      hint: 'Each row is a job, with a number for each agent that could do it.',
      table: { name: 'jobs', noun: 'job', columns: [{ at: 0, label: 'Name' }, ...perAgent(costAt)] },
    },
    {
      title: 'Uses',
      hint: 'How much of an agent’s capacity the job takes. To bar a job from an agent, enter more than the capacity.',
      table: {
        name: 'jobs',
        noun: 'job',
        columns: perAgent(useAt),
        headings: jobs.map((row, job) => row[0]?.trim() || `Job ${job + 1}`),
      },
    },
  ];
}

/** Undefined if no row has a name. */
function namesOf(rows: Row[], noun: string): string[] | undefined {
  const names = rows.map(({ cell }) => cell(0, optional(name)));
  return names.some(Boolean) ? names.map((given, i) => given ?? `${noun} ${rows[i].index + 1}`) : undefined;
}

export const GAP: Form<GapInstance> = {
  typedOf,
  sections,
  instanceOf(entries) {
    const [agents, jobs] = [entries.rows('agents', 'Enter an agent.'), entries.rows('jobs', 'Enter a job.')];
    const matrix = (at: (agent: number) => number): number[][] =>
      agents.map(({ index }) => jobs.map(({ cell }) => cell(at(index), number)));
    return {
      problem: 'gap',
      sense: entries.typed.fields.sense === 'max' ? 'max' : 'min',
      capacities: agents.map(({ cell }) => cell(1, number)),
      costs: matrix(costAt),
      uses: matrix(useAt),
      agents: namesOf(agents, 'Agent'),
      jobs: namesOf(jobs, 'Job'),
    };
  },
  afterRemoving(typed, table, row) {
    if (table !== 'agents') return typed;
    const jobs = typed.tables.jobs.map((cells) => cells.toSpliced(costAt(row), 2));
    return { ...typed, tables: { ...typed.tables, jobs } };
  },
};
