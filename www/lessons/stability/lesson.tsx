import type { JSX } from 'preact';
import { Formula, W } from '../../ui/parts.tsx';
import { orderWords } from '../kit/cutting.ts';
import type { Lesson } from '../kit/lesson.ts';
import { Remember, To, U, Violet } from '../kit/prose.tsx';
import { DegenerateFigure, ORDER } from './degenerate.tsx';
import { exercise } from './exercise.ts';
import { SmoothingFigure, TailFigure } from './smoothing.tsx';
import { TiesFigure } from './ties.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>
        Cut {orderWords(ORDER)} from logs of {ORDER.stock}. The pattern “5 + 2 × 3” does that with nothing left over, so
        a master with just that pattern is already optimal. Will pricing agree?
      </p>
      <DegenerateFigure />
      <p>
        This master is <em>degenerate</em>: its solution uses fewer columns than it has rows, so it does not pin the
        duals down. The simplex method returns a corner of the optimal duals, an end of the line, where some duals are
        far too high and others are 0. A column that suits such duals is of little use. The duals that would have ended
        the run lie in the middle.
      </p>
      <h2>Tailing-off</h2>
      <p>
        Large masters are often very degenerate, because one column covers many rows. The value falls fast at first, and
        then creeps. That is <em>tailing-off</em>.
      </p>
      <TailFigure />
      <p>
        One answer is to stop early: if costs are whole numbers and the bound rounds up to the same number as the
        master’s value, further rounds cannot raise the rounded bound. The other is to calm the duals, which is called{' '}
        <em>stabilisation</em>.
      </p>
      <h2>Smoothing</h2>
      <p>
        Keep the multipliers that have given the best bound so far, the <Violet>centre</Violet>. Wentges’ smoothing
        prices at a point between it and the master’s duals <U />, with a weight α (alpha) on the centre:
      </p>
      <Formula name="smoothing" />
      <SmoothingFigure />
      <p>
        The column found there may not price out at <U />. That is a <em>misprice</em>, and it proves nothing about the
        master. So pricing is tried again nearer to <U />, and last of all at <U /> itself. Smoothing therefore ends at
        the same LP optimum. Too much of it holds the multipliers back, and the best α depends on the problem.
      </p>
      <p>
        A misprice is one more call of the pricer within the same round. So a count of rounds flatters smoothing, and a
        fair comparison counts the calls. <em>Automatic smoothing</em> chooses α as it goes: if the bound would rise on
        moving further towards <U />, it lowers α, and otherwise it raises it. Compare offers it as a setting.
      </p>
      <h2>
        Why a tiny <W /> helps
      </h2>
      <p>
        <To lesson={4}>The weight</To> changes each column’s cost in the master by its worth in the last round. The
        master’s duals then become
      </p>
      <Formula name="weightedDuals" />
      <p>
        That is like smoothing, with the last round’s duals as the centre, but far too weak to calm anything. But a cut
        list’s duals are simple fractions such as 1/2 and 1/3, so many patterns tie for best, and the least trace
        decides between them.
      </p>
      <TiesFigure />
      <p>
        <To lesson={4}>The experiment in the previous lesson</To> shows that this choice alone gives most of the saving.
        Without it, the pricer takes the first of the tied patterns that it meets, so the saving is larger against a
        shuffled order of the pieces than against “longest first”. A possible reason, which it does not test, is that a
        pattern which was valuable in two rounds running does not owe its worth to one extreme dual.
      </p>
      <Remember>
        <li>A degenerate master can have many optimal duals, and the simplex method jumps between extreme ones.</li>
        <li>
          Smoothing prices nearer to the best multipliers so far. After a misprice, it tries again nearer to the duals.
        </li>
      </Remember>
    </>
  );
}

export const STABILITY: Lesson = {
  number: 8,
  title: 'Degeneracy, tailing-off and smoothing',
  Text,
  figures: { degenerate: DegenerateFigure, tail: TailFigure, smoothing: SmoothingFigure, ties: TiesFigure },
  exercise,
};
