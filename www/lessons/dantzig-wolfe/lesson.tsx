import type { JSX } from 'preact';
import { Fold, Formula } from '../../ui/parts.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { A, Blue, Live, Remember, Violet, X } from '../kit/prose.tsx';
import { BlocksFigure, GAP } from './blocks.tsx';
import { BoundsFigure } from './bounds.tsx';
import { exercise } from './exercise.ts';
import { HullFigure } from './hull.tsx';
import { gapFiles } from './model.ts';

const FILES = gapFiles(GAP);

function Text(): JSX.Element {
  return (
    <>
      <p>
        Five jobs must each go to one of two agents, as cheaply as their capacities allow. This is the{' '}
        <em>generalized assignment problem</em>, and it can be written in two ways.
      </p>
      <BlocksFigure />
      <p>
        In the <em>compact</em> model, a variable <var>y</var> is 1 if agent <var>i</var> does job <var>j</var>. That
        costs <var>c</var>, and takes <var>r</var> of the agent’s capacity <var>R</var>:
      </p>
      <Formula name="compact" />
      <p>
        Only the jobs’ rows link the agents. Without them the model would fall apart into <em>blocks</em>, a knapsack
        for each agent. Dantzig–Wolfe decomposition keeps the linking rows, and replaces each block by a choice among
        its solutions. Each solution is a column of the master. Agent <var>i</var>’s set number <var>k</var> costs{' '}
        <var>C</var>, has <A /> = 1 for the jobs in it, and is used <X /> times:
      </p>
      <Formula name="decomposedMaster" />
      <p>
        The row for each agent is its <em>convexity row</em>. An agent takes exactly one set, and in the LP a convex
        combination of sets. We leave out the empty set, which costs nothing, so the row reads ≤ 1. (Logs are blocks
        too. They are all alike and unlimited, so they merge into one, and need no such row.)
      </p>
      <h2>Why the master’s bound is stronger</h2>
      <p>
        Allow fractions in either model, and you get an LP whose optimum is a lower bound. To compare the two, look at
        just agent 1 and jobs 2 and 3.
      </p>
      <HullFigure />
      <p>
        The compact LP may take any fractions of jobs that fit. The master may only mix whole sets, and the mixtures
        form the block’s <Violet>integer hull</Violet>. That is smaller, yet loses no integer solution. So, when
        minimising,
      </p>
      <Formula name="decomposed" />
      <BoundsFigure />
      <p>
        If every block’s relaxation has whole corners only, the two LPs are equal. This is the{' '}
        <em>integrality property</em>. The stronger bound is paid for by solving an integer problem in pricing.
      </p>
      <h2>Pricing, block by block</h2>
      <p>
        With more jobs the sets are too many to list, so they are generated. The master gives a{' '}
        <Blue>
          dual <var>u</var>
        </Blue>{' '}
        for each job, and a <Blue>dual π</Blue> for each convexity row. Each agent then solves its own knapsack, in
        which <A /> is 1 for the jobs that it takes:
      </p>
      <Formula name="agentPricing" />
      <p>
        An agent uses at most one column, so it can gain at most its best reduced cost. Add those that are negative to
        the master’s value, and you have the Lagrangian bound. In the first rounds it can be very poor, even negative.
      </p>
      <Formula name="agentBound" />
      <h2>Getting a first solution</h2>
      <p>
        The first few sets seldom cover every job exactly once. So the master starts with an <em>artificial column</em>{' '}
        that does all the jobs at a high cost, until real columns drive it out.
      </p>
      <p>
        Its cost may turn out not to be high enough: nothing prices out, and it is still in use. Then comes a{' '}
        <em>phase 1</em>, which asks only whether there is a solution. The artificial column costs 1, and every real
        column costs 0. The loop goes on as before, so a column prices out if its duals add up to more than 0. If the
        master’s value reaches 0, the true costs return. If nothing prices out before that, the problem has no solution.
      </p>
      <Fold summary="Step through a run on these five jobs" class="wide">
        <Live view="steps" files={FILES} />
      </Fold>
      <Remember>
        <li>Linking rows stay in the master. Each block becomes a pricing problem and a convexity row.</li>
        <li>The master’s LP optimises over the blocks’ integer hulls, so its bound is at least the compact LP’s.</li>
      </Remember>
    </>
  );
}

export const DANTZIG_WOLFE: Lesson = {
  number: 6,
  title: 'Dantzig–Wolfe decomposition',
  Text,
  figures: { blocks: BlocksFigure, hull: HullFigure, bounds: BoundsFigure },
  exercise,
};
