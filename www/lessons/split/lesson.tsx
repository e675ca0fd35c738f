import type { JSX } from 'preact';
import { Fold, Formula } from '../../ui/parts.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { Live, Orange, OrderWorth, Remember, To, Violet } from '../kit/prose.tsx';
import { exercise } from './exercise.ts';
import { SplitFigure, WithinFigure } from './figures.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>
        A plan in whole logs mostly costs more than the LP’s bound. To see where the difference goes, draw each piece as
        tall as its dual in the last round. No log then yields more than 1, which is what it costs.
      </p>
      <SplitFigure />
      <p>
        The ordered pieces add up to the bound, <OrderWorth />, in every plan. The rest is the plan’s <em>gap</em>, and
        it has exactly two parts. Add and subtract the worth of all that the plan <var>x</var> cuts:
      </p>
      <Formula name="splitDerived" />
      <Formula name="splitNamed" />
      <p>
        <Orange>ε (epsilon)</Orange> adds up the reduced costs of the columns used: what is lost by using columns that
        were not the best. <Violet>δ (delta)</Violet> adds up each row’s slack times its dual: what is lost by making
        more than was asked for. Neither can be negative. Both are 0 for the LP’s own solution, which is{' '}
        <em>complementary slackness</em>. Where each row must be met exactly, as in assigning jobs, δ is always 0.
      </p>
      <h2>The gap rules out columns</h2>
      <p>
        No term of ε or δ is negative, so none can be larger than the gap. A plan with a small gap can therefore use
        only columns with a small reduced cost.
      </p>
      <WithinFigure />
      <p>
        That gives an exact method. Take the largest gap that a better plan than yours could have, list every column
        within it, and solve one last integer master. Either it finds the optimum, or it proves that you had it.
      </p>
      <Fold summary="The same gap cut another way: Γ and κ" class="wide">
        <p>
          Γ (gamma), the <em>duality gap</em>, lies between the LP optimum and the integer optimum, so every plan has
          it. κ (kappa) is the rest, which a better plan or better duals would remove. So ε + δ = Γ + κ. The Solve view
          shows both splits:
        </p>
        <Live view="solve" example="cutting/four-lengths" run={{ method: 'root' }} figure="certificate" />
      </Fold>
      <p>
        Ordinary pricing looks only at reduced costs, and so only at ε. <To lesson={4}>The next lesson</To> tries to
        make it heed δ too.
      </p>
      <Remember>
        <li>
          A solution’s cost is the bound, plus its columns’ reduced costs (ε), plus its rows’ slack times their duals
          (δ).
        </li>
        <li>No column of a solution has a reduced cost above that solution’s gap.</li>
      </Remember>
    </>
  );
}

export const SPLIT: Lesson = {
  number: 3,
  title: 'The two parts of the gap: ε and δ',
  Text,
  figures: { split: SplitFigure, within: WithinFigure },
  exercise,
};
