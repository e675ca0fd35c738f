/** The editors of the problems that list their columns or their arcs. Rows and tasks are numbered from 1 here. */

import type { CoverInstance, TasksInstance } from '../../../api/types.ts';
import { textOf, type Form } from './form.ts';
import { integer, number, refuse, whole, type Parser } from './values.ts';

const index: Parser<number> = (text) => (whole(text) > 0 ? whole(text) - 1 : refuse(text, 'a number from 1 up'));
const indices: Parser<number[]> = (text) => (text.match(/[^\s,;]+/g) ?? []).map(index);

export const COVER: Form<CoverInstance> = {
  typedOf: ({ rows, partition, columns }) => ({
    problem: 'cover',
    fields: { rows: textOf(rows), covered: partition ? 'exactly' : 'at least' },
    tables: { columns: columns.map((column) => [textOf(column.cost), column.rows.map((row) => row + 1).join(' ')]) },
  }),
  sections: () => [
    {
      title: 'Columns',
      table: {
        name: 'columns',
        noun: 'column',
        columns: [
          { at: 0, label: 'Cost', numeric: true },
          { at: 1, label: 'Rows covered' },
        ],
      },
      fields: [
        { name: 'rows', label: 'Number of rows', numeric: true },
        {
          name: 'covered',
          label: 'Each row is covered',
          choices: [
            ['at least', 'At least once'],
            ['exactly', 'Exactly once'],
          ],
        },
      ],
    },
  ],
  instanceOf: (entries) => ({
    problem: 'cover',
    partition: entries.typed.fields.covered === 'exactly',
    rows: entries.field('rows', whole),
    columns: entries
      .rows('columns', 'Enter a column.')
      .map(({ cell }) => ({ cost: cell(0, number), rows: cell(1, indices) })),
  }),
};

export const TASKS: Form<TasksInstance> = {
  typedOf: ({ crews, limit, tasks, arcs }) => ({
    problem: 'tasks',
    fields: { crews: textOf(crews), limit: textOf(limit) },
    tables: {
      tasks: tasks.map(({ start, finish }) => [start, finish].map(textOf)),
      arcs: arcs.map(({ from, to, cost }) => [from + 1, to + 1, cost].map(textOf)),
    },
  }),
  sections: ({ tables }) => [
    {
      title: 'Tasks',
      table: {
        name: 'tasks',
        noun: 'task',
        columns: [
          { at: 0, label: 'Start', numeric: true },
          { at: 1, label: 'Finish', numeric: true },
        ],
        headings: tables.tasks.map((_, task) => `Task ${task + 1}`),
      },
      fields: [
        { name: 'crews', label: 'Number of crews', numeric: true },
        { name: 'limit', label: 'Longest shift', numeric: true },
      ],
    },
    {
      title: 'Connections',
      table: {
        name: 'arcs',
        noun: 'connection',
        columns: [
          { at: 0, label: 'From task', numeric: true },
          { at: 1, label: 'To task', numeric: true },
          { at: 2, label: 'Cost', numeric: true },
        ],
      },
    },
  ],
  instanceOf: (entries) => ({
    problem: 'tasks',
    crews: entries.field('crews', whole),
    limit: entries.field('limit', whole),
    // Connections name tasks by their numbers, so an emptied task cannot be passed over.
    tasks: entries.allRows('tasks').map(({ cell }) => ({ start: cell(0, integer), finish: cell(1, integer) })),
    arcs: entries.rows('arcs').map(({ cell }) => ({ from: cell(0, index), to: cell(1, index), cost: cell(2, number) })),
  }),
};
