import type { JSX } from 'preact';
import type { Column } from '../api/types.ts';
import { request, useCall } from '../engine/task.ts';
import { Formula } from '../ui/parts.tsx';
import { count, list, num, same, sum } from '../words.ts';
import { exampleSubject, Exercise, Live, Waiting } from './parts.tsx';

const EXAMPLE = 'cutting/four-lengths';

/** Whether `wide` yields all the pieces of `narrow`. */
function contains(wide: Column, narrow: Column): boolean {
  return narrow.entries.every(([row, pieces]) => wide.entries.some(([other, more]) => other === row && more >= pieces));
}

export function IntegersLesson(): JSX.Element {
  const subject = exampleSubject(EXAMPLE);
  const root = useCall(request('trace', subject));
  const exact = useCall(request('solve', subject));
  if (!root.value || !exact.value) return <Waiting tasks={[root, exact]} />;
  const { rows, rounds, result } = root.value;
  const last = rounds.at(-1)!;
  const { shape } = last.columns[0].column;
  const stock = shape.kind === 'pattern' ? shape.stock : null;
  const optimum = exact.value.objective!;
  const reducedCost = ({ cost, entries }: Column): number =>
    cost - sum(entries.map(([row, pieces]) => pieces * last.duals[row]));
  const optimal = exact.value.certificate!.columns.flatMap(({ column }) => column ?? []);
  const missing = optimal.filter((column) => !last.columns.some((known) => contains(known.column, column)));
  const asked = missing.toSorted((a, b) => reducedCost(b) - reducedCost(a)).at(0) ?? optimal[0];
  const used = last.columns.filter(({ value }) => !same(value, 0));
  return (
    <>
      <p>
        Column generation solves an LP, and an LP may cut a fraction of a log. Take logs of length {num(stock)}, and an
        order for {list(rows.map(({ rhs, label }) => `${count(rhs, 'piece')} of ${label}`))}. The LP ends at{' '}
        {count(last.objective, 'log')}: it cuts{' '}
        {list(used.map(({ column, value }) => `${num(value)} as “${column.label}”`))}.
      </p>
      <p>
        The simple remedy is to keep the {last.columnCount} patterns that the master has, and solve the master once
        more, in whole numbers. That is the <em>root</em> method, and it gives {count(result.objective!, 'log')}. Whole
        patterns can yield more pieces than were ordered; the drawing leaves those spare pieces uncut.
      </p>
      <Live view="solve" example={EXAMPLE} run={{ method: 'root' }} figure="solution" />
      <p>
        {same(optimum, result.objective!)
          ? 'Here that is also the optimum, but it need not be. An exact search'
          : 'That is not the best. An exact search'}
        , which may use any pattern, finds {count(optimum, 'log')} and proves it:
      </p>
      <Live view="solve" example={EXAMPLE} figure="solution" />
      <p>
        {missing.length > 0 &&
          `This plan uses ${list(missing.map(({ label }) => `“${label}”`))}, which the LP never asked for. `}
        Pricing returns only the pattern that is best at the current duals. A good integer plan also needs patterns that
        fit what the others leave over, and the duals know nothing about that. So in general
      </p>
      <Formula name="chain" />
      <p>
        One remedy is to ask pricing for its next-best columns too. It matters most where every row must be met exactly,
        as when jobs are assigned to agents: there the LP’s columns may not fit together at all. In this small
        assignment problem, each agent’s next-best sets of jobs are added once the LP is solved:
      </p>
      <Live view="sweep" example="gap/c-4x12" controls={['settings']} />
      <Exercise
        answer={
          <>
            1 − ({asked.entries.map(([row, pieces]) => `${pieces} × ${num(last.duals[row])}`).join(' + ')}) ={' '}
            {num(reducedCost(asked))}. That is not negative, so the pattern cannot improve the LP, and pricing has no
            reason to add it. It is useful only because logs come whole.
          </>
        }
      >
        The LP’s last prices are {list(rows.map(({ label }, i) => `${num(last.duals[i])} for length ${label}`))}. The
        optimal plan above uses the pattern “{asked.label}”. What is its reduced cost, and would another round of
        pricing add it?
      </Exercise>
    </>
  );
}
