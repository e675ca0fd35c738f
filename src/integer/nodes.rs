//! Where branch meets price: the nodes of the tree in `mip/tree.rs`, each solved by column generation.
//!
//! A child starts from its parent's columns, less those that its decision forbids. Its pricer obeys all the
//! decisions on the way down, so its bound holds for just the solutions that obey them.

use std::rc::Rc;

use super::cutting_planes::add_cuts;
use super::dive::dive;
use super::node::{Node, Stored, original};
use super::plan::{Plan, Share};
use super::recorder::Recorder;
use super::within_gap::Listing;
use super::{Dive, Parts};
use crate::colgen::{Column, Ledger, Limit, Run, Settings};
use crate::mip::{Fate, NodeOrder, Search, Solved};

/// The nodes of one tree.
pub(super) struct Nodes<'a, P> {
    pub parts: &'a mut P,
    plan: Plan,
    listing: Listing,
    diving: Share,
    /// The root's place in the step view's log, and that of the node at hand.
    root_record: Recorder,
    record: Recorder,
    at_root: bool,
}

/// The way from a node to one of its children.
pub(super) struct Edge<Decision> {
    decision: Decision,
    record: Recorder,
}

impl<'r, P: Parts> Search<Run<'r>> for Nodes<'_, P> {
    type Node = Node<P::Decision>;
    type Parent = Stored<P::Decision>;
    type Decision = Edge<P::Decision>;

    fn solve(&mut self, node: &mut Self::Node, run: &mut Run<'r>) -> Solved {
        let settings = Settings {
            stop_early: true,
            max_columns: Some(self.plan.kept_columns(node.master.model.rows.len())),
            ..self.plan.settings
        };
        node.impose(self.parts);
        self.record
            .before_solving(run, |run| self.shown_columns(node, run));

        // Generate columns, and tighten the LP by cuts.
        let mut limit = None;
        if !node.is_solved {
            limit = node.generate(settings, self.parts, run).limit();
        }
        if limit.is_none() && self.plan.helped {
            limit = add_cuts(node, self.at_root, settings, self.parts, run);
        }
        node.offer(self.parts, self.plan.helped, run);

        self.record
            .after_solving(node.bound(), run, |run| self.shown_columns(node, run));
        // Any fractional solution can be branched on, so an LP whose pricing gave up will do.
        let limit = limit.filter(|&limit| limit == Limit::Numerics || run.stopped());
        Solved {
            bound: node.bound(),
            limit,
        }
    }

    fn shortcut(&mut self, node: &Self::Node, run: &mut Run<'r>) -> bool {
        if !self.plan.helped {
            return false;
        } else if self.listing.closes(node, self.parts, run) {
            return true;
        }
        let has_dived = self.at_root && self.plan.tuning.dive.is_some();
        if !has_dived {
            self.diving.take_turn(run, |run| {
                dive(node, Dive::QUICK, self.parts, &self.plan, run)
            });
        }
        false
    }

    fn branch(&mut self, node: &mut Self::Node, run: &mut Run<'r>) -> Option<[Self::Decision; 2]> {
        node.impose(self.parts);
        if self.plan.helped
            && let Some(duals) = &node.duals
        {
            let gap = run.gap(duals.bound - duals.allowance);
            self.parts
                .fix_by_reduced_cost(&mut node.decisions, &duals.multipliers, gap, run);
        }
        node.master
            .trim(self.plan.kept_columns(node.master.model.rows.len()));
        let mut branchings = self.parts.branchings(&node.master, run);
        if branchings.is_empty() {
            // What is still fractional may be so simple that rounding settles it.
            self.parts.round(&node.master, &node.fixed, run);
            return None;
        }
        let describe = |decision: &P::Decision| self.parts.describe(decision);
        let (chosen, [first_record, second_record]) =
            self.record.branch(&branchings, describe, run, |run| {
                self.shown_columns(node, run)
            });
        let [first, second] = branchings.swap_remove(chosen).children;
        Some([
            Edge {
                decision: first,
                record: first_record,
            },
            Edge {
                decision: second,
                record: second_record,
            },
        ])
    }

    fn keep(&mut self, mut node: Self::Node) -> (Self::Parent, usize) {
        let parent = node.store();
        let decisions = parent
            .decisions
            .iter()
            .map(|decision| self.parts.bytes(decision));
        let bytes = parent.bytes() + decisions.sum::<usize>();
        (parent, bytes)
    }

    fn child(
        &mut self,
        parent: Rc<Self::Parent>,
        edge: &Self::Decision,
        run: &mut Run<'r>,
    ) -> Self::Node {
        (self.record, self.at_root) = (edge.record, false);
        let mut child =
            Rc::unwrap_or_clone(parent).open(vec![edge.decision.clone()], self.parts, run);
        child.master.restrict(|column| self.parts.allows(column));
        child
    }

    fn order(&self) -> NodeOrder {
        self.plan.tuning.order
    }

    fn describe(&mut self, node: &Self::Node, edge: Option<&Self::Decision>) -> String {
        node.impose(self.parts);
        edge.map_or(Recorder::ROOT_LABEL.to_owned(), |edge| {
            self.parts.describe(&edge.decision)
        })
    }

    fn closed(&mut self, edge: Option<&Self::Decision>, fate: Fate, run: &mut Run<'r>) {
        edge.map_or(self.root_record, |edge| edge.record)
            .close(fate, run);
    }
}

impl<'a, P: Parts> Nodes<'a, P> {
    pub fn new(parts: &'a mut P, plan: Plan, run: &mut Run) -> Self {
        let record = Recorder::root(run);
        Self {
            parts,
            plan,
            listing: Listing::at_nodes(),
            diving: Share::new(plan.tuning.diving_share),
            root_record: record,
            record,
            at_root: true,
        }
    }

    /// For the step view: the node's columns in the problem's own terms, with their values.
    fn shown_columns(&self, node: &Node<P::Decision>, run: &Run) -> Vec<(Column, f64)> {
        let mut columns = node.master.open_columns();
        for (column, _) in &mut columns {
            *column = original(column, self.parts, run.model);
        }
        columns
    }
}
