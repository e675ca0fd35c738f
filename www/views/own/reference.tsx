/** What a program has to return, in brief, and the tutorial. docs/own-problem.md has it all in full. */

import tutorial from 'built:tutorial';
import type { JSX } from 'preact';
import { Fold } from '../../ui/parts.tsx';

const FIELDS: [name: string, meaning: string][] = [
  ['rows', 'One { name, atLeast } for each constraint of the master, or with exactly or atMost.'],
  [
    'blocks',
    'One for each pricing problem. { exactly } or { atMost } so many of its columns are used, or else it says { leastCost }: none costs less.',
  ],
  [
    'price({ duals, block })',
    'Returns { columns, bound }. A column is { cost, entries: [[row, coefficient], …], data }. Rows count from 0.',
  ],
  ['bound', 'No column has cost − duals·entries under it. Leave it out if you are not sure; nothing is then proven.'],
  ['sense', "'min', or 'max': every cost is then a profit, and no reduced cost is above the bound."],
  ['whole', "What must be whole. 'columns': each one's count. 'quantities': only their totals. 'nothing': an LP."],
  [
    'quantities',
    'Names, such as arcs. A column carries quantities: [[index, value], …], and price() must subtract quantityDuals·quantities.',
  ],
  [
    'ray',
    'A column with ray: true is a direction in which its block goes on for ever. Return it with bound: -Infinity.',
  ],
  ['columns', 'Starting columns, each with its block if there are several.'],
  ['variables', 'The master’s own: { name, cost, entries, lower, upper, whole }.'],
  ['step', 'Every cost is a multiple of this, so bounds on whole columns are rounded.'],
  ['branching', "For whole columns: 'none'; 'pairs' if price() obeys together and apart; 'list' if it obeys below."],
  ['together, apart', 'Pairs [row, row]. A column must have both or neither; it must not have both.'],
  ['below', 'If it is a number, return every column whose reduced cost is under it, or { tooMany: true }.'],
  ['check(column)', 'Return false, or a reason, if the column is not allowed.'],
  ['describe(column)', 'Returns { label, shapes }.'],
  [
    'shapes',
    "{ kind: 'box', x, y, width, height }, { kind: 'dot', x, y } or { kind: 'line', points }, with a text and a colour number.",
  ],
  ['backdrop', 'Shapes over which all the columns are drawn, each in a colour of its own.'],
];

export function Reference(): JSX.Element {
  return (
    <Fold summary="What problem(data) returns">
      <p class="hint">Only rows and price are needed. A field that is not known is an error.</p>
      <dl class="own-reference">
        {FIELDS.map(([name, meaning]) => (
          <div key={name}>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Fold>
  );
}

/** It scrolls by itself, so that the code stays in reach while it is read. */
export function Tutorial(): JSX.Element {
  return (
    <Fold summary="Tutorial: write a pricer, step by step">
      <div
        class="own-tutorial"
        role="group"
        aria-label="Tutorial"
        tabIndex={0}
        dangerouslySetInnerHTML={{ __html: tutorial }}
      />
    </Fold>
  );
}
