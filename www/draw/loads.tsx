/** A GAP solution: each agent's jobs against its capacity. */

import type { JSX } from 'preact';
import type { GapInstance, GapSolution } from '../api/types.ts';
import { useWidth } from '../charts/chart.tsx';
import { Figure } from '../ui/figure.tsx';
import { usePage } from '../ui/table.tsx';
import { list, num, range } from '../words.ts';
import { Bar } from './bar.tsx';
import { agentName, jobName } from './names.ts';

export function AgentLoads({ instance, solution }: { instance: GapInstance; solution: GapSolution }): JSX.Element {
  const { capacities, uses, costs } = instance;
  const { agentOfJob, loads } = solution;
  const [box, width] = useWidth();
  const { from, to, pager } = usePage(capacities.length, 20, 'agents');

  const row = (agent: number): JSX.Element => {
    const jobs = range(agentOfJob.length).filter((job) => agentOfJob[job] === agent);
    const names = jobs.map((job) => jobName(instance, job));
    const segments = jobs.map((job, i) => ({ size: uses[agent][job], texts: [`job ${names[i]}`, names[i]], hue: i }));
    return (
      <div class="strip-row" key={agent}>
        <span>
          <b>{agentName(instance, agent)}</b>
          <small>
            {num(loads[agent])} of {num(capacities[agent])}
          </small>
        </span>
        <Bar
          label={jobs.length > 0 ? `Jobs ${list(names, 20)}` : 'Idle'}
          segments={segments}
          capacity={capacities[agent]}
          scale={Math.max(...capacities)}
          width={width}
        />
      </div>
    );
  };

  return (
    <Figure
      id="solution"
      title="Agents’ loads"
      grid={() => ({
        columns: ['Job', 'Agent', instance.sense === 'max' ? 'Profit' : 'Cost', 'Use'],
        rows: agentOfJob.map((agent, job) => [
          jobName(instance, job),
          agentName(instance, agent),
          costs[agent][job],
          uses[agent][job],
        ]),
      })}
      after={pager}
      caption={<p class="hint">Each frame is an agent’s capacity, and each block the share of it that a job uses.</p>}
    >
      <div class="strips named">
        <div class="strip-row ruler">
          <b />
          <div ref={box} />
        </div>
        {range(to - from).map((i) => row(from + i))}
      </div>
    </Figure>
  );
}
