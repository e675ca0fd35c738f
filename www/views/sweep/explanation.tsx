/** The question that a sweep asks, and what a newcomer needs to follow it. */

import type { JSX } from 'preact';
import type { Family } from '../../api/types.ts';
import { useScene } from '../../state/scene.ts';
import { Intro, typeset } from '../../ui/parts.tsx';
import { isExtra, type Plan } from './plan.ts';

interface Words {
  /** Why columns are generated rather than listed. */
  why: string;
  /** What w discourages. */
  excess: string;
  solution: string;
}

export const WORDS: Record<Family, Words> = {
  cutting: {
    why: 'A log can be cut in too many ways to list',
    excess: 'cutting spare pieces',
    solution: 'cutting plan',
  },
  gap: {
    why: 'An agent’s possible sets of jobs are too many to list',
    excess: 'giving a job twice',
    solution: 'assignment',
  },
  crew: {
    why: 'A crew’s possible trips are too many to list',
    excess: 'putting two crews on a flight',
    solution: 'pairings',
  },
  cover: { why: 'Few of the listed columns are needed', excess: 'covering a row twice', solution: 'chosen columns' },
  tasks: { why: 'A crew’s possible shifts are too many to list', excess: '', solution: 'crews’ tasks' },
  model: { why: 'A block’s solutions are too many to list', excess: 'slack in the linking rows', solution: 'solution' },
  custom: {
    why: 'Your problem’s columns are not listed',
    excess: 'covering a row more than it asks',
    solution: 'solution',
  },
};

function questionOf({ over, method, log }: Plan): string {
  if (isExtra(over)) return 'Do the next-best columns help?';
  if (over === 'smoothing') return 'Does smoothing speed up column generation?';
  if (log) return 'Does the weight w give cheaper plans?';
  return method === 'root'
    ? 'How the weight w changes column generation'
    : 'Does a weight w speed up column generation?';
}

export function Question({ plan }: { plan: Plan }): JSX.Element {
  return <Intro title={typeset(questionOf(plan))} />;
}

function optionStory({ over, problem }: Plan): string {
  if (over === 'w') return `The weight w discourages ${WORDS[problem].excess}; w = 0 is the textbook method.`;
  if (isExtra(over)) return 'Here pricing also returns its next-best columns, counted per pricing problem.';
  return 'Smoothing calms the duals that steer the choice of columns; 0 is the textbook method. When the smoothed duals give no useful column, the pricer is called again in the same iteration, so look at its calls too.';
}

/** Why w is not what varies. */
function weightStory({ weighted, problem }: Plan): string {
  if (weighted) return '';
  if (problem !== 'gap')
    return 'Here every row must be covered exactly once, so the weight w has nothing to discourage.';
  return (
    'These runs use the thesis’s model, which gives each job exactly once and so leaves the weight w nothing to discourage. ' +
    'Runs that go on to the optimum ask for each job at least once, which has the same optimum and lets w act.'
  );
}

const METHOD_STORIES: Record<Plan['method'], string> = {
  'branch-and-price': '',
  root: 'As in the thesis, each run stops when pricing finds no more columns, at the stall, and takes the best solution that its columns allow.',
  fixing: 'As in the thesis, each run fixes connections between legs, step by step, until it has a plan.',
};

export function Explanation({ plan }: { plan: Plan }): JSX.Element | null {
  const { update, standalone } = useScene();
  if (!standalone) return null;
  return (
    <p class="explanation">
      {WORDS[plan.problem].why}, so <em>column generation</em> adds good ones, iteration by iteration.{' '}
      {typeset([optionStory(plan), METHOD_STORIES[plan.method], weightStory(plan)].filter(Boolean).join(' '))}{' '}
      <button type="button" class="link" onClick={() => update({ view: 'lessons' })}>
        New to this? Start with the lessons.
      </button>
    </p>
  );
}
