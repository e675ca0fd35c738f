import type { JSX } from 'preact';
import { Formula, W } from '../../ui/parts.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { Live, PatternWorth, Remember, To } from '../kit/prose.tsx';
import { ControlsFigure, SMALL_W } from './controls.tsx';
import { exercise } from './exercise.ts';
import { ThresholdFigure } from './threshold.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>
        Önneflod’s thesis of 2004 adds one number to column generation, a weight <W />. Raise it, and see which patterns
        pricing begins to overlook.
      </p>
      <ThresholdFigure />
      <p>
        The aim is to work against <To lesson={3}>δ, the worth of the spare pieces</To>, while the columns are being
        generated. The order’s worth is fixed, so the less that all the pieces cut are worth, the smaller δ is. Each
        pattern is therefore charged for its own worth <PatternWorth />, both in the master and in pricing. Pricing then
        looks for the pattern with the least <em>weighted price</em>:
      </p>
      <Formula name="price" />
      <p>
        With <W /> = 0 this is the usual reduced cost. Set it below zero and rearrange: for <W /> below 1/2, a pattern
        is added only if
      </p>
      <Formula name="threshold" />
      <h2>The cliff</h2>
      <p>
        So the run can stop early, before the LP is solved. A long piece that takes a log to itself has the dual 1, and
        a piece that goes four to a log has 1/4. Side by side they are worth 1.25, which the threshold reaches at <W />{' '}
        = 1/6. That is where the thesis saw its results collapse. Other patterns are lost at other weights, so each list
        has a cliff of its own. Here is a large order, run eight times at each <W />:
      </p>
      <Live view="sweep" sweep={{ method: 'root', class: 0, seeds: 8 }} figure="iterations" />
      <p>
        The cliff can be avoided: whenever pricing finds nothing, lower <W />, and end at 0. The Sweep view does that,
        and then searches on to the optimum.
      </p>
      <h2>The saving</h2>
      <p>
        On lists of long pieces, even a tiny <W /> saves iterations. To find out why, take the method apart and run each
        part alone. Here <W /> = {SMALL_W}, and a point below the line is a saving.
      </p>
      <ControlsFigure />
      <p>
        Neither the threshold nor the changed master saves much alone. But several patterns are often worth exactly the
        same, and the weight makes pricing prefer those that were worth most in the round before. That{' '}
        <em>tie-break</em> gives most of the saving by itself, and <To lesson={8}>the next lesson</To> shows where it
        comes from.
      </p>
      <p>
        The plain run breaks ties too: it takes whichever pattern its pricer meets first. So the size of the saving
        depends on the order of the pieces. Switch the figure to “Longest first”. That order is already a good
        tie-break, so the plain run is shorter, and <W /> has less left to save. One run in one order can therefore hide
        an effect, or invent one, which is why the Sweep view repeats its runs in shuffled orders. The saving also
        depends on the list: with short pieces, expect little or none.
      </p>
      <Remember>
        <li>The weight raises what a pattern must be worth. A large one can stop the run short of the LP optimum.</li>
        <li>
          A small one saves iterations on lists of long pieces, mostly by breaking ties in pricing. How many depends on
          how the plain run breaks them.
        </li>
      </Remember>
    </>
  );
}

export const WEIGHT: Lesson = {
  number: 4,
  title: 'The weight w: a saving and a cliff',
  Text,
  figures: { threshold: ThresholdFigure, controls: ControlsFigure },
  exercise,
};
