/** Objective, bound and status in plain words. */

import type { JSX } from 'preact';
import type { Result } from '../../api/types.ts';
import { Facts } from '../../ui/parts.tsx';
import { capital, count, LIMITS, num, percent, sentence, type Terms } from '../../words.ts';

export function boundSentence(bound: number | null, { maximise, measure, amount }: Terms): string {
  if (bound === null) return '';
  if (measure === 'logs') return `No solution uses fewer than ${amount(bound)}.`;
  return `No solution has a ${measure} ${maximise ? 'above' : 'below'} ${num(bound)}.`;
}

function words(result: Result, terms: Terms, running: boolean): [headline: string, detail: string] {
  const { status, objective, bound, reason, limit, method } = result;
  const cut = limit ? `The run was ${LIMITS[limit]}.` : '';
  if (status === 'infeasible') return ['Infeasible: there is no solution', sentence(reason ?? '')];
  if (objective === null) {
    return ['No solution found', `${reason ? sentence(reason) : ''} ${cut} That does not prove that there is none.`];
  }
  if (status === 'optimal') return [`Optimal: ${terms.amount(objective)}`, 'It is proven that no solution is better.'];
  const gap = Math.abs(objective - bound!);
  const share = objective === 0 ? '' : ` (${percent(gap / Math.abs(objective))})`;
  const advice = method === 'exact' || limit || running ? '' : 'The exact method searches on until the gap is closed.';
  return [
    `${running ? 'Best so far' : 'Best found'}: ${terms.amount(objective)}`,
    `${boundSentence(bound, terms)} So this one is at most ${terms.difference(gap)}${share} from the optimum. ${cut} ${advice}`,
  ];
}

export function Verdict({ result, terms, running }: { result: Result; terms: Terms; running: boolean }): JSX.Element {
  const [headline, detail] = words(result, terms, running);
  const { solution } = result;
  const uncovered = solution && 'uncovered' in solution ? solution.uncovered.length : 0;
  const facts: [string, number | null][] = [
    [capital(terms.measure), result.objective],
    [terms.maximise ? 'Upper bound' : 'Lower bound', result.bound],
    ['LP optimum', result.lpBound],
    ['Iterations', result.iterations || null],
    ['Columns', result.columns || null],
    ['Search nodes', result.nodes || null],
  ];
  return (
    <section class="verdict" data-status={result.status}>
      <div role={running ? undefined : 'status'}>
        <h2>{headline}</h2>
        <p>
          {detail} {uncovered > 0 && `The cost includes a penalty for ${count(uncovered, 'uncovered leg')}.`}
        </p>
      </div>
      <Facts facts={facts.filter(([, value]) => value !== null).map(([name, value]) => [name, num(value, 4)])} />
      {result.method === 'exact' && result.iterations > 0 && (
        <p class="hint">
          The exact method generates columns in its own way, so its iterations are not those of Sweep and Step through.
        </p>
      )}
    </section>
  );
}
