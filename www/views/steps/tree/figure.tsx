/** The search past the root: a tree to click on, in which the student may choose what each node branches on. */

import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Instance, TraceNode } from '../../../api/types.ts';
import { request, useCall, type Subject } from '../../../engine/task.ts';
import { useScene } from '../../../state/scene.ts';
import { Check } from '../../../ui/fields.tsx';
import { Figure } from '../../../ui/figure.tsx';
import { GREY } from '../../../ui/legend.tsx';
import { Progress, Prose } from '../../../ui/parts.tsx';
import type { Grid } from '../../../ui/table.tsx';
import { count, type Terms } from '../../../words.ts';
import { MAX_NODES, type Replay } from '../replay.ts';
import { NEW_TREE } from '../settings.tsx';
import { TreeDrawing, treeLegend } from './drawing.tsx';
import { choosing, OUTCOMES } from './model.ts';
import { NodePanel } from './node.tsx';
import { decisionHint, nodeStory, treeStory } from './story.ts';

const NARROW_PX = 600;

function treeGrid(tree: TraceNode[], select: (node: TraceNode) => void): Grid {
  return {
    columns: ['Node', 'Parent', 'Decision', 'Columns lost', 'Rounds', 'Bound', 'Outcome'],
    rows: tree.map(({ id, parent, decision, lostCount, history, bound, outcome }) => [
      id + 1,
      parent === null ? null : parent + 1,
      decision,
      lostCount,
      history.length,
      outcome === 'infeasible' ? null : bound,
      OUTCOMES[outcome],
    ]),
    action: { label: 'Open', run: (row) => select(tree[row]) },
  };
}

function Awaited(): JSX.Element {
  return (
    <p class="hint">
      The tree is drawn when the search ends, or has {MAX_NODES} nodes. To see it sooner, set a time limit under More
      settings.
    </p>
  );
}

interface TreeFigureProps {
  subject: Subject;
  instance: Instance;
  /** The run with the solver's own choices. */
  replay: Replay;
  terms: Terms;
}

export function TreeFigure({ subject, instance, replay, terms }: TreeFigureProps): JSX.Element | null {
  const { state, update, offers } = useScene();
  const { choices = [] } = state;
  const box = useRef<HTMLDivElement>(null);
  const options = { ...replay.settings, choices, count: 1, maxNodes: MAX_NODES };
  const chosen = useCall(choices.length > 0 ? request('trace', subject, options) : null);
  const { tree, result, history = [] } = (choices.length > 0 ? chosen.latest : undefined) ?? replay.trace ?? {};
  if (!tree?.length || !result) return replay.trace && !result ? <Awaited /> : null;

  const search = { tree, result, history };
  const own = replay.trace?.tree;
  const compared = choices.length > 0 && chosen.phase === 'done' && own && replay.trace?.result?.limit === null;
  const node = tree.at(state.node ?? 0) ?? tree[0];
  const select = ({ id }: TraceNode): void => update({ node: id }, 'adjust');
  // On a phone the tree and the node's panel are not on the screen together.
  const reveal = (part: string): void => box.current!.querySelector(part)!.scrollIntoView({ block: 'nearest' });
  const choose = (candidate: number): void => {
    update({ choices: choosing(tree, node, candidate) });
    if (box.current!.clientWidth < NARROW_PX) reveal('.tree-story');
  };
  const open = (opened: TraceNode): void => {
    select(opened);
    if (box.current!.clientWidth < NARROW_PX) reveal('.node .story');
  };
  return (
    <Figure
      id="tree"
      title="Past the root: the search tree"
      legend={[...treeLegend(tree), tree.length > 1 && ['line', GREY, 'yes'], tree.length > 1 && ['dash', GREY, 'no']]}
      grid={() => treeGrid(tree, select)}
      tools={
        <>
          {offers('settings') && (
            <Check
              label="Branching only: no heuristics or other shortcuts"
              checked={!!state.branchingOnly}
              onChange={(only) => update({ ...NEW_TREE, branchingOnly: only || undefined })}
            />
          )}
          {choices.length > 0 && (
            <button type="button" onClick={() => update(NEW_TREE)}>
              Back to the solver’s choices
            </button>
          )}
          {choices.length > 0 && <Progress task={chosen} doing="Searching again" />}
        </>
      }
    >
      <div class="pair" ref={box}>
        <div class="panel">
          <TreeDrawing tree={tree} selected={node} select={open} />
          <p class="hint">
            Click a node. Each that was solved has <span class="violet">its bound</span> by it.{' '}
            {tree.length > 1 && decisionHint(instance)}
          </p>
          <div class="tree-story" role="status">
            <Prose>
              {[
                ...treeStory(search, instance, terms),
                !!compared && `With the solver’s choices it has ${count(own.length, 'node')}.`,
              ]}
            </Prose>
          </div>
        </div>
        <NodePanel
          key={node.id}
          tree={tree}
          node={node}
          story={nodeStory(node, search, instance, terms)}
          terms={terms}
          choose={choose}
        />
      </div>
    </Figure>
  );
}
