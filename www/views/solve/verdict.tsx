/** The answer in plain words, beside what it is an answer to. */

import type { JSX } from 'preact';
import type { Result } from '../../api/types.ts';
import { Facts, type Parent } from '../../ui/parts.tsx';
import { capital, num, termsOf, type Terms } from '../../words.ts';
import { Basis, KerfOffer } from '../data/account.tsx';
import type { ViewProps } from '../view.ts';
import { verdictOf, type Finding } from './story.ts';

interface VerdictProps extends ViewProps, Parent {
  finding: Finding;
  running?: boolean;
}

export function Verdict({ subject, reading, finding, running = false, children }: VerdictProps): JSX.Element {
  const own = reading.problem === 'custom';
  const { headline, detail } = verdictOf(finding, termsOf(reading), { running, own });
  return (
    <section class="verdict" data-status={finding.status}>
      <div class="answer">
        <div role={running ? undefined : 'status'}>
          <h2>{headline}</h2>
          <p>{detail}</p>
        </div>
        {children}
        <KerfOffer subject={subject} reading={reading} />
      </div>
      <Basis subject={subject} reading={reading} />
    </section>
  );
}

/** The bounds of a run and the work that it took. */
export function RunFacts({ result, terms }: { result: Result; terms: Terms }): JSX.Element {
  const facts: [string, number | null][] = [
    [capital(terms.measure), result.objective],
    [terms.maximise ? 'Upper bound' : 'Lower bound', result.bound],
    ['Compact LP', result.compactLp ?? null],
    [result.problem === 'model' ? 'Dantzig–Wolfe bound' : 'LP optimum', result.lpBound],
    ['Iterations', result.iterations || null],
    ['Iterations to the LP optimum', result.iterationsToLp],
    ['Columns', result.columns || null],
    ['Search nodes', result.nodes || null],
  ];
  return (
    <section class="figure" aria-label="The run">
      <Facts facts={facts.filter(([, value]) => value !== null).map(([name, value]) => [name, num(value, 4)])} />
      {result.method === 'exact' && result.iterations > 0 && (
        <p class="hint">
          The exact method generates columns in its own way, so its iterations are not those of Sweep and Step through.
        </p>
      )}
    </section>
  );
}
