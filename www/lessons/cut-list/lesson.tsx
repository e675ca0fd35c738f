import type { JSX } from 'preact';
import { Formula } from '../../ui/parts.tsx';
import type { Lesson } from '../kit/lesson.ts';
import { A, Blue, Green, Live, Orange, OrderWorth, Remember, To, U, X } from '../kit/prose.tsx';
import { exercise } from './exercise.ts';
import { EXAMPLE, PlanFigure, WorthFigure } from './figures.tsx';

function Text(): JSX.Element {
  return (
    <>
      <p>A sawmill cuts an order from logs of one length. How few logs will do? Move the slider.</p>
      <PlanFigure />
      <p>
        One way of cutting a log is a <em>pattern</em>: “4 + 2 × 3” is a piece of length 4 and two of length 3. Two
        well-chosen patterns were enough here, but a real order can have millions to choose from. Column generation
        finds the few that matter without listing the rest.
      </p>
      <h2>The master chooses among the patterns that it has</h2>
      <p>
        Write a pattern as a column <A /> that counts its pieces of each length, and set the columns side by side in a
        matrix <var>A</var>. Let <X /> say <Green>how many logs are cut by each pattern</Green>. Every pattern costs{' '}
        <var>c</var> = 1 log, and <var>b</var> is the order. This linear program (LP) is the <em>master problem</em>:
      </p>
      <Formula name="master" />
      <p>
        Solve it over just a few patterns, at first one for each length. That is the <em>restricted master</em>. Besides{' '}
        <X />, it gives a <Blue>dual</Blue> <U /> for each length: what one more such piece would cost, in logs. If the
        master cuts three pieces of some length to a log, each is worth 1/3.
      </p>
      <h2>Pricing looks for a better pattern</h2>
      <p>
        At those duals, is any pattern worth more than the log that it is cut from? Here are those that leave no room
        for another piece. Each piece is drawn as tall as its dual, and still labelled with its length.
      </p>
      <WorthFigure />
      <p>
        A pattern’s cost less its worth is its <em>reduced cost</em>:
      </p>
      <Formula name="reducedCost" />
      <p>
        A pattern with a negative reduced cost <em>prices out</em>, and may improve the master. To find{' '}
        <Orange>the best one</Orange> is the <em>pricing problem</em>. It needs no list of patterns, because it is a
        knapsack: fill one log with the pieces that are worth most.
      </p>
      <h2>Repeat until nothing prices out</h2>
      <p>
        Add the pattern, solve the master again, and the duals change. One such pass is a <em>round</em>, and a round
        that adds a column counts as an <em>iteration</em>. Step through them with all their numbers. The bound in the
        fourth part is <To lesson={7}>the next lesson’s</To> subject.
      </p>
      <Live view="steps" example={EXAMPLE} />
      <p>
        In the last round no log yields pieces worth more than 1. The whole order is worth <OrderWorth />, so it cannot
        be cut from fewer logs than that, by any patterns at all. And by LP duality <OrderWorth /> is just the master’s
        value. Now do the pricing yourself:
      </p>
      <Live view="pricer" example={EXAMPLE} />
      <Remember>
        <li>The restricted master turns columns into duals. Pricing turns duals into a column.</li>
        <li>When no column has a negative reduced cost, the restricted master has solved the whole LP.</li>
      </Remember>
    </>
  );
}

export const CUT_LIST: Lesson = {
  number: 1,
  title: 'Column generation on a cut list',
  Text,
  figures: { plan: PlanFigure, worth: WorthFigure },
  exercise,
};
