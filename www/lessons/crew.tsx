import type { JSX } from 'preact';
import type { CrewInstance, CrewSolution, Recipe } from '../api/types.ts';
import { request, useCall } from '../engine/task.ts';
import { count, list, num, same } from '../words.ts';
import { exampleSubject, Exercise, Live, Waiting } from './parts.tsx';

const SMALL = 'crew/six-legs';
/** On most timetables this small the LP's solution is whole, which leaves w nothing to change. */
const LARGER: Recipe = { problem: 'crew', hubs: 2, spokes: 6, aircraft: 4, days: 3, seed: 7 };

export function CrewLesson(): JSX.Element {
  const reading = useCall(request('read', exampleSubject(SMALL)));
  const small = useCall(request('trace', exampleSubject(SMALL)));
  const larger = useCall(request('solve', { origin: { recipe: LARGER }, read: {} }, { method: 'root' }));
  if (!reading.value || !small.value || !larger.value) return <Waiting tasks={[reading, small, larger]} />;
  const { legs, bases, rules } = reading.value.instance as CrewInstance;
  const { rounds, result } = small.value;
  const last = rounds.at(-1)!;
  const used = last.columns.filter(({ value }) => !same(value, 0));
  const plan = result.solution as CrewSolution;
  const { epsilon, delta, rows } = result.certificate!;
  const big = larger.value;
  return (
    <>
      <p>
        An airline must put a crew on every flight, or <em>leg</em>. A crew’s working day is a <em>duty</em>, and a{' '}
        <em>pairing</em> is a chain of duties, with rests between, that leaves from a base and returns to it. Rules say
        which pairings are legal: here, among others, at most {rules.maxDutyLegs} legs and{' '}
        {num(rules.maxDutyFlying / 60)} hours of flying in a duty.
      </p>
      <p>
        The master is the same as for logs, with a row for each leg and a column for each pairing. Only pricing differs.
        It is now a shortest path through the timetable, on which each leg pays back its dual. The rules live entirely
        in that search, and the master never sees them.
      </p>
      <p>
        This timetable has {legs.length} legs and one base, {bases[0]}. The master starts with no pairings at all, only
        with the choice of leaving each leg uncovered for {num(rules.uncoveredCost)}.
      </p>
      <Live view="steps" example={SMALL} />
      <p>
        The LP ends at a cost of {num(last.objective)}, by flying{' '}
        {list(used.map(({ column, value }) => `${num(value)} of “${column.label}”`))}. Real crews come whole, and the
        integer master costs {num(result.objective)}. Where two crews share a leg, one of them rides as passengers. That
        is a <em>deadhead</em>, and this plan has {num(plan.deadheads)}.
      </p>
      <Live view="solve" example={SMALL} run={{ method: 'root' }} figure="solution" />
      <p>
        Deadheads are to crews what spare pieces are to logs: slack, and so the source of δ. The thesis therefore tried
        the weight <var>w</var> on real timetables too, and found a range of <var>w</var> that gave cheaper plans on one
        of them, but none on the other (§7.6). On a larger, generated timetable, plain generation takes{' '}
        {count(big.iterations, 'iteration')} and {count(big.columns, 'column')}, for a cost of {num(big.objective)}{' '}
        against a bound of {num(big.bound)}. See for yourself whether <var>w</var> does better. Each seed breaks ties
        differently, so trust a gain only if it is larger than the spread between seeds.
      </p>
      <Live view="sweep" generate={LARGER} sweep={{ from: 0.0001, points: 4 }} figure="cost" controls={['settings']} />
      <Exercise
        answer={
          <>
            δ is each leg’s dual times its spare crews:{' '}
            {rows.map(({ label, price, slack }) => `${num(price)} × ${num(slack)} for leg ${label}`).join(' and ') ||
              'none has both'}
            , so δ = {num(delta)}. The gap is {num(result.objective)} − {num(last.objective)} = {num(epsilon + delta)},
            which leaves ε = {num(epsilon)}. A deadhead on a leg whose dual is zero adds nothing to δ.
          </>
        }
      >
        In the small timetable the last duals are {list(legs.map(({ id }, i) => `${num(last.duals[i])} for ${id}`))}.
        The plan costs {num(result.objective)}, and deadheads on{' '}
        {list(plan.pairings.flatMap(({ deadheads }) => deadheads)) || 'no leg'}. Split its gap into ε and δ.
      </Exercise>
    </>
  );
}
