import { list, range, same, sum } from '../../words.ts';
import type { Setter } from '../exercise/question.ts';
import { fraction, greatest, term } from '../kit/numbers.ts';
import { columnByColumn } from '../kit/runs.ts';
import { gapSubject, jobSets, type Gap } from './model.ts';

const [AGENTS, JOBS] = [range(2), range(4)];
/** Larger duals come from the artificial column, and are tedious to work with. */
const MAX_DUAL = 40;

/** A dual of 0 would hide the mistake of leaving it out. */
const isTelling = (dual: number): boolean =>
  same(dual, Math.round(dual)) && !same(dual, 0) && Math.abs(dual) <= MAX_DUAL;

const named = (jobs: number[]): string => `{${jobs.map((job) => job + 1).join(', ')}}`;

export const exercise: Setter = async (engine, random) => {
  const draw = (least: number, most: number): number[][] => AGENTS.map(() => JOBS.map(() => random(least, most)));
  const gap: Gap = { costs: draw(1, 9), uses: draw(2, 6), capacities: AGENTS.map(() => random(8, 11)) };
  const subject = gapSubject(gap);
  if ((await engine('solve', subject)).objective === null) return null;
  const round = (await columnByColumn(engine, subject)).find(
    ({ round: { usesArtificial, duals }, converged }) => !usesArtificial && !converged && duals.every(isTelling),
  )?.round;
  if (!round) return null;

  const { duals, objective } = round;
  const convexity = duals.slice(JOBS.length);
  const net = (agent: number, job: number): number => gap.costs[agent][job] - duals[job];
  const reducedCost = (agent: number, jobs: number[]): number =>
    sum(jobs.map((job) => net(agent, job))) - convexity[agent];
  const best = AGENTS.map((agent) => greatest(jobSets(gap, agent), (jobs) => -reducedCost(agent, jobs)));
  const least = AGENTS.map((agent) => reducedCost(agent, best[agent]));
  if (least.some((reduced) => reduced > -1e-9)) return null;
  const asked = greatest(AGENTS, (agent) => -least[agent]);
  const sets = jobSets(gap, 0);
  const bound = objective + sum(least);
  return {
    text: `Agent 1 has a capacity of ${gap.capacities[0]}, and agent 2 of ${gap.capacities[1]}. A restricted master has the value ${fraction(objective)}. The duals of its convexity rows are ${list(convexity.map((dual, agent) => `${fraction(dual)} for agent ${agent + 1}`))}.`,
    tables: [
      {
        columns: ['Job', ...AGENTS.flatMap((agent) => [`Agent ${agent + 1}: cost`, 'room']), 'Dual'],
        rows: JOBS.map((job) => [
          `${job + 1}`,
          ...AGENTS.flatMap((agent) => [`${gap.costs[agent][job]}`, `${gap.uses[agent][job]}`]),
          fraction(duals[job]),
        ]),
      },
    ],
    parts: [
      {
        prompt: 'How many columns does agent 1 have in the whole master, without the empty set?',
        answer: sets.length,
        mistakes: [
          { value: sets.length + 1, why: 'That is one too many. Did you count the empty set?' },
          { value: 2 ** JOBS.length - 1, why: 'That is every set of jobs. Only those that fit are columns.' },
          {
            value: JOBS.length,
            why: 'That is its number of variables in the compact model. A column is a set of jobs.',
          },
        ],
        hint: 'Count the single jobs, pairs and triples whose room adds up to no more than its capacity.',
        working: `These ${sets.length} sets fit: ${sets.map(named).join(', ')}.`,
      },
      {
        prompt: `What is the least reduced cost of a column of agent ${asked + 1}?`,
        answer: round.best!.reducedCost,
        mistakes: [
          { value: least[asked] + convexity[asked], why: 'You left out the dual of the convexity row.' },
          {
            value: least[asked] + 2 * convexity[asked],
            why: 'You added the dual of the convexity row. Subtract it, like the others.',
          },
          {
            value: sum(JOBS.map((job) => Math.min(0, net(asked, job)))) - convexity[asked],
            why: 'Those jobs do not all fit in the agent’s capacity.',
          },
          ...jobSets(gap, asked).map((jobs) => ({
            value: reducedCost(asked, jobs),
            why: `That is the reduced cost of ${named(jobs)}, but another set does better.`,
          })),
        ],
        hint: 'Take each job’s cost less its dual, choose the set with the least sum that fits, and subtract the agent’s own dual.',
        working: `The best set is ${named(best[asked])}: ${best[asked].map((job) => `(${gap.costs[asked][job]} − ${term(duals[job])})`).join(' + ')} − ${term(convexity[asked])} = ${fraction(least[asked])}.`,
      },
      {
        prompt: 'What Lagrangian bound does this round give?',
        answer: bound,
        mistakes: [
          { value: objective + least[asked], why: 'Both agents can gain. Price the other one too.' },
          { value: objective - sum(least), why: 'The reduced costs are negative, so they lower the bound.' },
          { value: objective, why: 'That is the master’s value, which is not a lower bound until nothing prices out.' },
        ],
        hint: 'Add each agent’s least reduced cost to the master’s value.',
        working: `The best sets are ${list(best.map(named))}, so the bound is ${fraction(objective)} + ${least.map(term).join(' + ')} = ${fraction(bound)}.`,
      },
    ],
  };
};
