/** A model's solution: its variables that are not 0. */

import type { JSX } from 'preact';
import type { ModelSolution } from '../api/types.ts';
import { Figure } from '../ui/figure.tsx';
import { usePage } from '../ui/table.tsx';
import { count, num } from '../words.ts';

const PAGE_SIZE = 60;

export function ModelValues({ solution }: { solution: ModelSolution }): JSX.Element {
  const all = Object.entries(solution.values);
  const used = all.filter(([, value]) => value !== 0);
  const { from, to, pager } = usePage(used.length, PAGE_SIZE, 'variables');
  const zeros = all.length - used.length;
  return (
    <Figure
      id="solution"
      title="The variables"
      grid={() => ({ columns: ['Variable', 'Value'], rows: all })}
      after={pager}
      caption={
        zeros > 0 && (
          <p class="hint">{used.length === 0 ? 'All are 0.' : `${count(zeros, 'other is', 'others are')} 0.`}</p>
        )
      }
    >
      <dl class="values">
        {used.slice(from, to).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{num(value, 6)}</dd>
          </div>
        ))}
      </dl>
    </Figure>
  );
}
