/** One node of the tree: its decisions, the columns that it lost, its rounds, why it closed, and what else it could branch on. */

import type { JSX } from 'preact';
import type { TraceNode } from '../../../api/types.ts';
import { Fold, Prose } from '../../../ui/parts.tsx';
import { GridTable } from '../../../ui/table.tsx';
import { capital, fraction, list, type Terms } from '../../../words.ts';
import { historyGrid } from '../bounds.tsx';
import { childrenOf, nodeName, OUTCOMES, pathTo } from './model.ts';

const PAGE = 6;

interface NodeProps {
  tree: TraceNode[];
  node: TraceNode;
  story: (string | false)[];
  terms: Terms;
  choose(candidate: number): void;
}

function Candidates({ node: { candidates, chosen }, choose }: NodeProps): JSX.Element {
  return (
    <fieldset>
      <legend>Choose what it branches on</legend>
      <p class="hint">
        Each number says how often the LP solution does this, where a real solution has a whole number. The first is the
        solver’s own pick.
      </p>
      <div class="choices">
        {candidates.map(({ label, value }, i) => (
          <button key={i} type="button" class="choice" aria-pressed={i === chosen} onClick={() => choose(i)}>
            <span>{capital(label)}</span> <b class="green">{fraction(value)}</b>
          </button>
        ))}
      </div>
    </fieldset>
  );
}

export function NodePanel(props: NodeProps): JSX.Element {
  const { tree, node, story, terms } = props;
  const { lost, lostCount, solution, history } = node;
  const decisions = pathTo(tree, node).map(({ decision }) => decision);
  const lostNames = lost.map(({ label }) => `“${label}”`);
  return (
    <section class="panel node">
      <h3>
        {nodeName(node)}: {OUTCOMES[node.outcome]}
      </h3>
      <div class="story" role="status">
        <Prose>{story}</Prose>
      </div>
      {decisions.length > 0 && (
        <ol class="decisions" aria-label="Its decisions">
          {decisions.map((decision, i) => (
            <li key={i}>{capital(decision)}</li>
          ))}
        </ol>
      )}
      {lostCount > 0 && (
        <p class="lost">
          <b>Lost:</b>{' '}
          {list(lostCount > lost.length ? [...lostNames, `${lostCount - lost.length} more`] : lostNames, Infinity)}
        </p>
      )}
      {childrenOf(tree, node).length > 0 && <Candidates {...props} />}
      {solution.length > 0 && (
        <Fold
          summary={`Its LP solution${node.lpValue === null ? '' : `: ${terms.amount(node.lpValue)}`}`}
          startOpen={solution.length <= PAGE + 1}
        >
          <GridTable
            grid={{
              columns: [capital(terms.column), 'Use x'],
              rows: solution.map(({ column, value }) => [column.label, fraction(value)]),
            }}
            label="The node’s LP solution"
            size={PAGE}
          />
        </Fold>
      )}
      {history.length > 0 && (
        <Fold summary="Its rounds">
          <GridTable
            grid={historyGrid(history.map((round, i) => ({ ...round, round: i + 1 })))}
            label="The node’s rounds"
            size={PAGE}
          />
        </Fold>
      )}
    </section>
  );
}
