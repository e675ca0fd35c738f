import type { JSX } from 'preact';
import { Fold } from '../../ui/parts.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { Blue, Live, Orange, Remember, To, Violet } from '../kit/prose.tsx';
import { exercise } from './exercise.ts';
import { PhaseOneFigure } from './phase-one.tsx';
import { RaysFigure } from './rays.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>
        Three products share one machine for four weeks. Each week’s capacity is a row, and so is each product’s demand
        in each week. A set-up row says that a product can be made only in a week in which the machine is set up for it.
      </p>
      <div class="wide">
        <Live view="blocks" example="model/lot-sizing" />
      </div>
      <p>
        A model does not come with its blocks. You choose the <em>linking rows</em>, and the blocks are what the other
        rows fall apart into. With the capacity rows in the master, each product is a block. Move those back, and move
        the demand rows to the master: now each week is a block. Every choice has the same optimum, but not the same{' '}
        <Violet>bound</Violet>.
      </p>
      <p>
        The master mixes whole solutions of each block, as in <To lesson={6}>the lesson on Dantzig–Wolfe</To>. So a row
        that moves from the master into a block can only strengthen the bound. With every row in one block, the bound is
        the optimum itself, but pricing is then the whole problem. A good choice has blocks that are easy enough to
        solve in every round, and hard enough to be worth it.
      </p>
      <h2>Blocks that are too easy</h2>
      <p>
        Here three goods cross a network in whole units, and share its arcs. Without the arcs’ capacities, each good is
        a flow problem of its own.
      </p>
      <div class="wide">
        <Live view="blocks" example="model/flow" figure="choices" />
      </div>
      <p>
        The LP of a flow problem has whole corners only. This is the <em>integrality property</em>: the mixes of the
        block’s whole solutions fill its LP, so nothing is cut off, and the bound is the compact LP’s. Such a
        decomposition can still make a very large LP quicker to solve. It cannot make the search tree smaller by a
        better bound.
      </p>
      <h2>Blocks without an end</h2>
      <p>
        Two plants share their labour. The north plant’s own rows say only that its two products, <var>x1</var> and{' '}
        <var>x2</var>, are made in certain proportions. Without the labour row, nothing limits how much it makes.
      </p>
      <RaysFigure />
      <p>
        Mixes of corners cannot fill such a region. It takes <em>rays</em> too: directions in which the block goes on
        for ever. If labour’s <Blue>dual</Blue> is low, pricing has no maximum, and the simplex method returns a{' '}
        <Orange>ray</Orange>. That becomes a column like any other, except that it has no 1 in the convexity row. The
        master may use any amount of it. While a ray prices out, the round proves no bound.
      </p>
      <Fold summary="Step through the two plants" class="wide">
        <Live view="steps" example="model/two-plants" />
      </Fold>
      <h2>When the first master has no solution</h2>
      <p>
        The first master has one point of each block. Here both plants make nothing, which does not meet their joint
        order. So an <em>artificial column</em> fills the order at a high cost, until real columns drive it out.
      </p>
      <PhaseOneFigure />
      <p>
        If it is still in use when nothing prices out, its cost may just be too low. <em>Phase 1</em> settles that. It
        drops the true objective, and only minimises the use of artificial columns. If that reaches 0, the true
        objective returns. If pricing finds nothing before then, the last duals prove that the model has no solution.
      </p>
      <p>To try all this on a model of your own, save it as an LP or MPS file, and open it in Blocks.</p>
      <Remember>
        <li>The linking rows are a choice. Rows in blocks strengthen the bound, and make pricing harder.</li>
        <li>Blocks with the integrality property give the compact LP’s bound, and no more.</li>
        <li>An unbounded block has rays. A ray’s column has no entry in the convexity row.</li>
        <li>Phase 1 finds a first solution of the master, or proves that there is none.</li>
      </Remember>
    </>
  );
}

export const CHOOSING: Lesson = {
  number: 10,
  title: 'Choosing a decomposition',
  Text,
  figures: { rays: RaysFigure, 'phase-one': PhaseOneFigure },
  exercise,
};
