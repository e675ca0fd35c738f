import type { JSX } from 'preact';
import { Formula } from '../../ui/parts.tsx';
import { orderWords } from '../kit/cutting.ts';
import type { Lesson } from '../kit/lesson.ts';
import { Blue, Orange, OrderWorth, Remember, U, Violet, X } from '../kit/prose.tsx';
import { exercise } from './exercise.ts';
import { CutsFigure, FarleyFigure, LagrangianFigure, ORDER } from './figures.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>
        Cut {orderWords(ORDER)} from logs of {ORDER.stock}. With two lengths, the duals are a point in a plane, and a
        pattern is the line on which it is worth exactly one log.
      </p>
      <CutsFigure />
      <p>
        This is the master’s dual LP. It looks for the <Blue>duals</Blue> that make the order worth most, while no
        pattern is worth more than a log:
      </p>
      <Formula name="dual" />
      <p>
        A column of the master is a constraint of its dual. The restricted master lacks most of them, so its region is
        too large and its value too high. Pricing finds <Orange>the constraint that is violated most</Orange>. Seen from
        here, column generation is a cutting-plane method.
      </p>
      <h2>Farley’s bound</h2>
      <p>
        The master’s value only comes down to the optimum from above. To know how far there is to go, we need a bound
        from below. Drag the point, or give it the focus and use the arrow keys.
      </p>
      <FarleyFigure />
      <p>
        Take any numbers <U /> ≥ 0, one for each length. They need not be a master’s duals, so we call them{' '}
        <em>multipliers</em>. Let <var>v</var> be the worth of the best pattern, which pricing finds anyway. Divide the
        multipliers by <var>v</var>. Now no pattern is worth more than 1, so <Violet>the new point</Violet> lies in the
        region of <em>all</em> the patterns. By weak duality, the order’s worth there is a lower bound:
      </p>
      <Formula name="farley" />
      <p>
        At the master’s own duals, <OrderWorth /> is the master’s value. So if the best pattern is worth 1.02 logs, the
        master is within 2% of the optimum. Step through works this bound out in each round of a cut list.
      </p>
      <h2>The same bound, by Lagrangian relaxation</h2>
      <p>
        Instead of requiring that the order is met, charge <U /> for each piece that is missing, and refund as much for
        each piece too many. A plan that meets the order then costs no more than before. So the least cost of this{' '}
        <em>relaxed</em> problem, θ(
        <U />
        ), is a lower bound. Its objective is
      </p>
      <Formula name="lagrangian" />
      <p>
        The last bracket holds the reduced costs. Suppose that <var>K</var> logs are known to be enough, and limit <X />{' '}
        to that many. The relaxed problem is then easy: cut all <var>K</var> by the best pattern if its reduced cost 1 −{' '}
        <var>v</var> is negative, and otherwise cut nothing.
      </p>
      <Formula name="lagrangianBound" />
      <LagrangianFigure />
      <p>
        The bound rises until the best pattern is worth exactly one log, at the factor 1/<var>v</var>. So Farley’s bound
        is the best Lagrangian bound in the direction of <U />. The best in any direction is the LP optimum.
      </p>
      <Remember>
        <li>Adding a column to the master adds a cut to its dual.</li>
        <li>
          The pricing problem is the Lagrangian relaxed problem, so every round of exact pricing gives a lower bound.
        </li>
        <li>Farley’s bound is the master’s value divided by the worth of the best pattern.</li>
      </Remember>
    </>
  );
}

export const DUAL_VIEW: Lesson = {
  number: 7,
  title: 'The dual view: cuts and bounds',
  Text,
  figures: { cuts: CutsFigure, farley: FarleyFigure, lagrangian: LagrangianFigure },
  exercise,
};
