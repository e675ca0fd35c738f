/** An instance as a table. */

import type { Instance } from '../../api/types.ts';
import { agentName, jobName } from '../../draw/names.ts';
import type { Grid } from '../../ui/table.tsx';
import { clock, day, firstDay } from '../../words.ts';

export function contentsOf(instance: Instance): Grid {
  switch (instance.problem) {
    case 'cutting':
      return {
        columns: ['Length', 'Quantity', 'Label', 'Section'],
        rows: instance.pieces.map(({ length, demand, label, section }) => [length, demand, label ?? '', section ?? '']),
      };
    case 'gap':
      return {
        columns: ['Agent', 'Capacity', 'Job', instance.sense === 'max' ? 'Profit' : 'Cost', 'Use'],
        rows: instance.costs.flatMap((costs, agent) =>
          costs.map((cost, job) => [
            agentName(instance, agent),
            instance.capacities[agent],
            jobName(instance, job),
            cost,
            instance.uses[agent][job],
          ]),
        ),
      };
    case 'crew': {
      const time = (minutes: number): string => `${day(minutes, firstDay(instance))} ${clock(minutes)}`;
      return {
        columns: ['Leg', 'From', 'To', 'Departure', 'Arrival', 'Crews'],
        rows: instance.legs.map((leg) => [
          leg.id,
          leg.from,
          leg.to,
          time(leg.departure),
          time(leg.arrival),
          leg.crews ?? instance.rules.crewsPerLeg,
        ]),
      };
    }
    case 'cover':
      return {
        columns: ['Column', 'Cost', 'Rows'],
        rows: instance.columns.map(({ cost, rows }, i) => [i + 1, cost, rows.map((row) => row + 1).join(' ')]),
      };
    case 'model':
      return { columns: ['Line', 'Text'], rows: instance.text.split('\n').map((line, i) => [i + 1, line]) };
    case 'custom':
      return { columns: ['Row'], rows: instance.rows.map(({ name }) => [name]) };
    case 'tasks':
      return {
        columns: ['Task', 'Start', 'Finish'],
        rows: instance.tasks.map(({ start, finish }, i) => [i + 1, start, finish]),
      };
  }
}
