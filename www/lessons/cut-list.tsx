import type { JSX } from 'preact';
import { request, useCall } from '../engine/task.ts';
import { Formula } from '../ui/parts.tsx';
import { count, list, num } from '../words.ts';
import { exampleSubject, Exercise, Live, Waiting } from './parts.tsx';

const EXAMPLE = 'cutting/three-lengths';

export function CutListLesson(): JSX.Element {
  const task = useCall(request('trace', exampleSubject(EXAMPLE)));
  if (!task.value) return <Waiting tasks={[task]} />;
  const { rows, rounds, result } = task.value;
  const [first, last] = [rounds[0], rounds.at(-1)!];
  const { column, reducedCost } = first.best!;
  const stock = column.shape.kind === 'pattern' ? column.shape.stock : null;
  const prices = (duals: number[]): string =>
    list(rows.map(({ label }, i) => `${num(duals[i])} for a piece of ${label}`));
  return (
    <>
      <p>
        A sawmill has logs of length {num(stock)}, and an order for{' '}
        {list(rows.map(({ rhs, label }) => `${count(rhs, 'piece')} of length ${label}`))}. How few logs will do?
      </p>
      <p>
        One way of cutting a log is a <em>pattern</em>. Write it as a column <var>a</var> that counts the pieces of each
        length, and set all the patterns side by side in a matrix <var>A</var>. Let <var>x</var> say how many logs are
        cut by each. A log costs <var>c</var> = 1, and <var>b</var> is the order:
      </p>
      <Formula name="master" />
      <p>
        A real order has far too many patterns to write down. So start with a few, here one for each length, and solve
        the LP over just those. This <em>restricted master</em> needs {count(first.objective, 'log')}. Its duals{' '}
        <var>u</var> put a price on each piece: {prices(first.duals)}.
      </p>
      <p>
        At those prices, is any pattern worth more than the log it is cut from? That is the <em>pricing problem</em>,
        and it is a knapsack. It looks for the pattern with the least
      </p>
      <Formula name="reducedCost" />
      <p>
        The pattern “{column.label}” (named by the lengths of its pieces) is worth {num(column.cost - reducedCost)} logs
        and costs one, so its reduced cost is {num(reducedCost)}. Add it, solve the master again, and the prices change.
        Step through the rounds:
      </p>
      <Live view="steps" example={EXAMPLE} />
      <p>
        After {count(result.iterations, 'iteration')}, that is, rounds that add a column, no pattern has a negative
        reduced cost. The master’s {count(last.objective, 'log')} are then the LP’s optimum over <em>all</em> patterns,
        though it holds only {last.columnCount} of them. Now do the pricing yourself:
      </p>
      <Live view="pricer" example={EXAMPLE} />
      <Exercise
        answer={
          <>
            The order is worth {rows.map(({ rhs }, i) => `${rhs} × ${num(last.duals[i])}`).join(' + ')} ={' '}
            {num(last.objective)}. No log can yield pieces worth more than 1, or pricing would have found that pattern.
            So it takes at least {count(last.objective, 'log')} to cut the order, in any way at all.
          </>
        }
      >
        The last prices, rounded, are {prices(last.duals)}. What is the whole order worth at these prices, and why does
        that prove that no plan uses fewer logs?
      </Exercise>
    </>
  );
}
