import type { JSX } from 'preact';
import { request, useCall } from '../engine/task.ts';
import { Formula } from '../ui/parts.tsx';
import { count, list, num } from '../words.ts';
import { exampleSubject, Exercise, Live, Waiting } from './parts.tsx';

const [CUTTING, GAP] = ['cutting/four-lengths', 'gap/c-4x12'];
const ROOT = { method: 'root' } as const;

export function SplitLesson(): JSX.Element {
  const cutting = useCall(request('solve', exampleSubject(CUTTING), ROOT));
  const gap = useCall(request('solve', exampleSubject(GAP), ROOT));
  if (!cutting.value || !gap.value) return <Waiting tasks={[cutting, gap]} />;
  const logs = cutting.value.objective!;
  const { dualValue, epsilon, delta, rows } = cutting.value.certificate!;
  const assignment = gap.value.certificate!;
  const room = logs - 1 - dualValue;
  return (
    <>
      <p>
        Prices <var>u</var> at which no column has a negative reduced cost give a bound, θ(<var>u</var>): what the whole
        order is worth at those prices. An integer solution <var>x</var> usually has a higher cost, <var>f</var>(
        <var>x</var>). Every bit of the difference can be accounted for, and it falls in exactly two parts (§4.6):
      </p>
      <Formula name="split" />
      <Formula name="parts" />
      <p>
        <b>ε</b> adds up the reduced costs of the columns used: the price of using columns that were not the best.{' '}
        <b>δ</b> adds up each row’s slack times its dual: the price of making more than was asked for. Neither can be
        negative, and both are zero for the LP’s own solution at the LP’s last prices.
      </p>
      <p>
        Take the {count(logs, 'log')} that the root method found in the last lesson, against a bound of {num(dualValue)}
        . Here ε = {num(epsilon)} and δ = {num(delta)}
        {rows.length > 0 &&
          `, because the patterns yield ${list(rows.map(({ label, slack }) => `${count(slack, 'spare piece')} of length ${label}`))}`}
        .
      </p>
      <Live view="solve" example={CUTTING} run={ROOT} figure="certificate" />
      <p>
        The second bar cuts the same gap another way. Γ, the duality gap, lies between the LP optimum and the integer
        optimum, so every solution has it. κ is the rest, which better prices or a better solution would remove.
      </p>
      <p>
        In an assignment problem each job is done exactly once. No row has slack, so δ = {num(assignment.delta)}, and
        the whole gap is ε = {num(assignment.epsilon)}:
      </p>
      <Live view="solve" example={GAP} run={ROOT} figure="certificate" />
      <p>
        So a good integer solution is made of columns that are <em>nearly</em> best and that leave <em>little</em>{' '}
        priced slack. Ordinary pricing looks only at reduced costs. The next lesson tries to make it heed slack too.
      </p>
      <Exercise
        answer={
          <>
            Such a plan has ε + δ = {num(logs - 1)} − {num(dualValue)} = {num(room)}. All the terms of ε and δ are at
            least zero, so none of them can exceed {num(room)}: every pattern with a larger reduced cost can be ruled
            out unseen. An exact method may list the few that are left and solve one last integer master.
          </>
        }
      >
        The bound for the cut list is θ(<var>u</var>) = {num(dualValue)}. Suppose that a plan with{' '}
        {count(logs - 1, 'log')} exists. Give an upper limit on the reduced cost, at the same prices, of each of its
        patterns.
      </Exercise>
    </>
  );
}
