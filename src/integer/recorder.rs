//! Writes a tree's nodes into the run's log, for the step view. Without a log it does nothing.

use super::Branching;
use crate::colgen::{
    Candidate, Column, Ledger, Limit, MAX_RECORDED_NODES, Master, NodeRecord, Run,
};
use crate::mip::Fate;
use crate::numerics::is_whole;

const MAX_CANDIDATES: usize = 12;

/// A node's columns with their values. They are worked out only if there is a log.
type Shown = Vec<(Column, f64)>;

/// One node's place in the log, if it has one.
#[derive(Clone, Copy)]
pub(super) struct Recorder(Option<usize>);

impl Recorder {
    pub const ROOT_LABEL: &str = "the whole problem";

    pub fn root(run: &mut Run) -> Self {
        let decision = Self::ROOT_LABEL.to_owned();
        Self::push(
            NodeRecord {
                decision,
                ..NodeRecord::default()
            },
            run,
        )
    }

    fn push(record: NodeRecord, run: &mut Run) -> Self {
        let Some(log) = &mut run.log else {
            return Self(None);
        };
        log.nodes.push(record);
        Self(Some(log.nodes.len() - 1))
    }

    /// Notes which of the parent's columns the node has lost.
    pub fn before_solving(self, run: &mut Run, columns: impl FnOnce(&Run) -> Shown) {
        let Some(index) = self.0 else { return };
        let kept = columns(run);
        let Some(log) = &mut run.log else { return };
        log.rounds.clear();
        let Some(parent) = log.nodes[index].parent else {
            return;
        };
        let mut lost: Vec<Column> = Vec::new();
        for (column, _) in &log.nodes[parent].columns {
            let same =
                |other: &Column| other.origin == column.origin && other.entries == column.entries;
            let gone = column.block().is_some() && !kept.iter().any(|(other, _)| same(other));
            if gone && !lost.iter().any(same) {
                lost.push(column.clone());
            }
        }
        log.nodes[index].lost = lost;
    }

    pub fn after_solving(self, bound: f64, run: &mut Run, columns: impl FnOnce(&Run) -> Shown) {
        let Some(index) = self.0 else { return };
        let columns = columns(run);
        let Some(log) = &mut run.log else { return };
        let record = &mut log.nodes[index];
        record.rounds = std::mem::take(&mut log.rounds);
        record.columns = columns;
        // A child's record starts with its parent's bound.
        record.bound = if record.parent.is_some() {
            bound.max(record.bound)
        } else {
            bound
        };
    }

    /// To the tree, a whole or an infeasible LP is just a bound that prunes. The log tells them apart.
    pub fn close(self, fate: Fate, run: &mut Run) {
        let (cutoff, above_all) = (run.cutoff(), run.model.above_all());
        let (Some(index), Some(log)) = (self.0, &mut run.log) else {
            return;
        };
        let record = &mut log.nodes[index];
        record.incumbent = run.found.incumbent.as_ref().map(|best| best.cost);
        let in_use = || record.columns.iter().filter(|(_, value)| *value != 0.0);
        let whole = in_use().next().is_some()
            && in_use().all(|(column, value)| {
                !column.is_artificial() && (is_whole(*value) || !run.model.must_be_whole(column))
            });
        let value: f64 = in_use().map(|(column, value)| column.cost * value).sum();
        record.fate = match fate {
            Fate::Bound if run.model.closes(record.bound, above_all) => Fate::Infeasible,
            Fate::Bound if whole && run.model.closes(cutoff, value) => Fate::Integer,
            _ => fate,
        };
    }

    /// Which of the branchings to take, and the places of its two children.
    pub fn branch<Decision>(
        self,
        branchings: &[Branching<Decision>],
        describe: impl Fn(&Decision) -> String,
        run: &mut Run,
        columns: impl FnOnce(&Run) -> Shown,
    ) -> (usize, [Self; 2]) {
        let kept = self.0.map(|_| columns(run));
        let (Some(index), Some(kept), Some(log)) = (self.0, kept, &mut run.log) else {
            return (0, [Self(None); 2]);
        };
        let branchings = &branchings[..branchings.len().min(MAX_CANDIDATES)];
        let choice = log.choices.pop_front();
        let chosen = choice
            .filter(|&choice| choice < branchings.len())
            .unwrap_or(0);
        let with_children = log.nodes.len() + 2;
        let ends = log.max_nodes.is_some_and(|most| with_children > most);
        if ends {
            run.budget.stop(Limit::Nodes);
        }
        let full = ends || with_children > MAX_RECORDED_NODES;
        let record = &mut log.nodes[index];
        record.chosen = Some(chosen);
        // Branching may have dropped columns that the children will not miss.
        if kept.len() < record.columns.len() {
            record.columns = kept;
        }
        for branching in branchings {
            let label = describe(&branching.children[0]);
            record.candidates.push(Candidate {
                label,
                value: branching.value,
            });
        }
        if full {
            return (chosen, [Self(None); 2]);
        }
        let bound = record.bound;
        let children = [0, 1].map(|side| {
            let child = NodeRecord {
                parent: Some(index),
                decision: describe(&branchings[chosen].children[side]),
                side,
                bound,
                ..NodeRecord::default()
            };
            Self::push(child, run)
        });
        (chosen, children)
    }
}

/// Records the root of a run that ended without a tree.
pub(super) fn record_lone_root(master: &Master, run: &mut Run) {
    if run.log.as_ref().is_none_or(|log| !log.nodes.is_empty()) {
        return;
    }
    let bound = match (&run.found.farkas, &run.found.duals) {
        (Some(_), _) => f64::INFINITY,
        (None, Some(duals)) => duals.bound,
        (None, None) => f64::NEG_INFINITY,
    };
    let record = NodeRecord {
        decision: Recorder::ROOT_LABEL.to_owned(),
        columns: master.open_columns(),
        bound,
        ..NodeRecord::default()
    };
    let fate = if run.prunes(bound) {
        Fate::Bound
    } else if run.settled() {
        Fate::Listed
    } else {
        Fate::Open
    };
    Recorder::push(record, run).close(fate, run);
}
