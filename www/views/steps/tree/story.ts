/** A traced search in words: the whole tree, one node, and what its decisions mean. */

import type { Instance, Trace, TraceNode } from '../../../api/types.ts';
import { capital, count, num, same, type Terms } from '../../../words.ts';
import { searchEnding } from '../story.ts';
import { childrenOf, wasSolved } from './model.ts';

/** A search, with the rounds that came before it. */
export type Search = Pick<Trace, 'tree' | 'result' | 'history'>;

/** Some searches do not generate columns in one tree, and leave only their root to be drawn. */
function undrawnSearch(instance: Instance): string | false {
  if (instance.problem === 'cover') {
    return 'This file lists all its columns, so the search is ordinary branch-and-bound, whose tree is not drawn.';
  }
  const sections = instance.problem === 'cutting' ? new Set(instance.pieces.map(({ section }) => section)).size : 1;
  return sections > 1 && 'Each cross-section is searched on its own, and those trees are not drawn.';
}

export function treeStory({ tree, result }: Search, instance: Instance, terms: Terms): (string | false)[] {
  const ending = searchEnding(result, terms);
  if (tree.length === 1 && tree[0].outcome !== 'branched') {
    return [(tree[0].outcome === 'listed' && undrawnSearch(instance)) || 'This tree has only its root.', ending];
  }
  if (tree.some((node) => node.outcome === 'branched' && childrenOf(tree, node).length === 0)) {
    return [`The tree is followed only as far as these ${count(tree.length, 'node')}.`, ending];
  }
  const provenBeside = result.status === 'optimal' && tree.some(({ outcome }) => outcome === 'open');
  return [
    `The tree has ${count(tree.length, 'node')}, and the LP was solved in ${num(tree.filter(wasSolved).length)} of them.`,
    provenBeside && 'A shortcut that ran beside it finished first.',
    ending,
  ];
}

/** What the decisions of this problem's tree mean, where their words do not say it all. */
export function decisionHint(instance: Instance): string | false {
  if (instance.problem === 'custom' && instance.quantities.length > 0) {
    return 'A decision on a quantity is a new row of the master. So no column is lost, and your pricer gets that row’s dual in quantityDuals.';
  }
  if (instance.problem === 'model')
    return 'A decision bounds one of the model’s variables, and that block’s pricing obeys it. For identical blocks, it limits how many copies lie within some bounds.';
  if (instance.problem === 'crew' || instance.problem === 'tasks') {
    return 'A decision here is a new row of the master, which limits a count of duties or of crews. So no column is lost, and pricing gets one more dual.';
  }
  return (
    instance.problem === 'cutting' &&
    instance.pieces.some(({ demand }) => demand > 1) &&
    'Several pieces have the same length here. “Share a log” glues just one of each together, so a pair can come up again. “Never” binds all that are not yet glued.'
  );
}

function whyBoundCloses(node: TraceNode, terms: Terms): string {
  const { bound, incumbent } = node;
  if (incumbent === null || bound === null) return 'Its bound shows that it has no solution, so it is closed.';
  const solved = wasSolved(node);
  const looksBetter = !same(bound, incumbent) && (terms.maximise ? bound > incumbent : bound < incumbent);
  return [
    `A solution with ${terms.amount(incumbent)} is known.`,
    `${solved ? 'This node’s' : 'The parent’s'} bound is ${num(bound)}${looksBetter ? ', and no solution can have a value in between' : ''}.`,
    `So nothing better is here, and the node is closed${solved ? '' : ' without being solved'}.`,
  ].join(' ');
}

/** Why a node branched or closed. */
function fateOf(node: TraceNode, instance: Instance, terms: Terms): string {
  const { outcome, bound, incumbent, lpValue } = node;
  switch (outcome) {
    case 'branched':
      return incumbent === null
        ? 'Its LP solution is fractional, and no whole solution is known yet that could rule it out. So it branches.'
        : `Its LP solution is fractional, and its bound of ${num(bound)} leaves room to beat ${terms.amount(incumbent)}. So it branches.`;
    case 'integer':
      return `Its LP solution is whole, with ${terms.amount(lpValue ?? bound!)}. Nothing in this node is better, so it is closed.`;
    case 'infeasible':
      return 'Pricing has shown that this node has no solution, so it is closed.';
    case 'listed':
      return undrawnSearch(instance)
        ? 'A search that is not drawn closed it.'
        : `A shortcut closed it without branching, such as listing and searching the few ${terms.column}s that could still improve on the best solution.`;
    case 'bound':
      return whyBoundCloses(node, terms);
    case 'unresolved':
      return 'It could be neither closed nor branched on, so its bound still stands.';
    case 'open':
      return 'The run ended before this node was closed.';
  }
}

/** What the node's decision cost it in columns, and what pricing made up for. */
function workOf({ parent, lostCount, history }: TraceNode, terms: Terms): string {
  const added = history.reduce((total, round) => total + round.added, 0);
  const some = (number: number): string => (number === 0 ? `no ${terms.column}` : count(number, terms.column));
  const rounds = `in ${count(history.length, 'round')}, pricing added ${some(added)}.`;
  return parent === null ? capital(rounds) : `It lost ${some(lostCount)} of its parent’s, and ${rounds}`;
}

/** Why a node's numbers are not those that a student would expect. */
function surprise(node: TraceNode, { history }: Search, instance: Instance): string | false {
  const { parent, lpValue, bound, outcome } = node;
  const textbook = history.at(-1);
  if (lpValue === null || bound === null || !textbook) return false;
  if (parent === null) {
    const raised =
      textbook.bound !== null &&
      same(textbook.objective, textbook.bound) &&
      bound > textbook.bound &&
      num(bound) !== num(textbook.bound);
    return (
      raised &&
      instance.problem === 'cutting' &&
      `The search tightens the LP, starting by allowing no pattern more pieces of a length than are ordered. That raises its bound from ${num(textbook.bound)} to ${num(bound)}.`
    );
  }
  return (
    outcome !== 'infeasible' &&
    num(lpValue) !== num(bound) &&
    `Pricing stopped as soon as the bound had decided the node, so its LP optimum is only known to lie between ${num(bound)} and ${num(lpValue)}.`
  );
}

export function nodeStory(node: TraceNode, search: Search, instance: Instance, terms: Terms): (string | false)[] {
  return [
    node.parent === null && 'This is the root, with no decisions.',
    wasSolved(node) && workOf(node, terms),
    surprise(node, search, instance),
    fateOf(node, instance, terms),
  ];
}
