import type { JSX } from 'preact';
import { Fold } from '../../ui/parts.tsx';
import { list } from '../../words.ts';
import type { Lesson } from '../kit/lesson.ts';
import { Live, Remember } from '../kit/prose.tsx';
import { exercise } from './exercise.ts';
import { ForbidFigure, ORDER, PairFigure } from './figures.tsx';

const TREE = { view: 'steps', run: { method: 'branch-and-price' }, branchingOnly: true, figure: 'tree' } as const;

function Text(): JSX.Element {
  return (
    <>
      <p>
        Cut one piece each of {list(ORDER.lengths.map(String))} from logs of {ORDER.stock}. The LP’s solution is
        fractional, so we <em>branch</em>: split the problem in two, such that neither half allows that solution. The
        obvious way is to set a fractional column to 0 in one half, and to 1 in the other.
      </p>
      <ForbidFigure />
      <p>
        That has two faults. First, the knapsack knows nothing of the ban, and the banned column is just what the new
        duals ask for. Further down, pricing would need the second best pattern, then the third, and so on. Second, the
        tree is lopsided. This order has so few patterns that one ban raises the bound. A real order has millions, so
        another pattern can nearly always take the banned one’s place, and that half is almost the same problem again.
      </p>
      <h2>Branch on something that pricing can obey</h2>
      <p>
        Ryan and Foster’s rule takes two pieces, and asks whether they come from the same log. Add up the LP’s columns
        that hold both. If every piece is cut exactly once and the solution is fractional, there is always a pair for
        which that sum is fractional too.
      </p>
      <PairFigure />
      <p>
        Every real plan is in one of the two branches. Each branch drops the columns that disobey it, and pricing never
        makes them again: “together” glues the two into one longer piece, and “apart” is a conflict in the knapsack.
      </p>
      <h2>The tree</h2>
      <p>
        Each node of the tree has lost columns, so it generates new ones until its own LP is solved. Only then is its
        value a bound. That is <em>branch-and-price</em>. (A node may stop sooner, if a round’s Lagrangian bound already
        decides what to do with it.) A node is closed when its solution is whole, when it has no solution, or when its
        bound shows that it cannot beat the best plan so far, the <em>incumbent</em>.
      </p>
      <p>
        Here is a whole search, on nine pieces and logs of 40. Open each node to see why it branched or closed. Then go
        back to node 1 and choose another pair: the optimum stays the same, but can you prove it with fewer nodes?
      </p>
      <Live {...TREE} example="cutting/nine-pieces" />
      <p>
        Logs come whole, so a bound may be rounded up: a bound of 2.9 rules out anything better than 3 logs. That is why
        a search for a cut list often ends as soon as it finds a good plan.
      </p>
      <Fold summary="A search in which jobs go to agents" class="wide">
        <p>
          Here the decision is whether a job goes to an agent. Pricing obeys it by putting the job into that agent’s
          knapsack and no other, or by keeping it out. A whole solution closes only its own node: the search goes on
          while any other node could hold a better one. Costs are whole here, so pricing stops once a node’s bound and
          its master’s value round up to the same number.
        </p>
        <Live {...TREE} example="gap/c-4x12" />
      </Fold>
      <Remember>
        <li>Branch on a decision of the original problem, such as a pair or a job’s agent, and not on a column.</li>
        <li>Pricing must obey the node’s decisions, and must run again in every node.</li>
      </Remember>
    </>
  );
}

export const BRANCHING: Lesson = {
  number: 9,
  title: 'Branch-and-price',
  Text,
  figures: { forbid: ForbidFigure, pair: PairFigure },
  exercise,
};
