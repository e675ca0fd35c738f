//! What a search needs of whoever keeps its results: the best solution's cost, the best bound, and the limits.

use serde::Serialize;

use crate::budget::{Budget, Limit};
use crate::lp::{Lp, LpStatus};
use crate::numerics::Resolution;

/// What became of a node of a search tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Outcome {
    /// It was split into children.
    Branched,
    /// It can hold no better solution.
    Pruned,
    /// It gave a better solution, and can hold none better than that.
    Solution,
}

pub(crate) trait Ledger {
    fn budget(&self) -> &Budget<'_>;

    fn with_budget<T>(&mut self, task: impl FnOnce(&mut Budget) -> T) -> T;

    fn spend(&mut self, work: usize) {
        self.with_budget(|budget| budget.spend(work));
    }

    /// [`Lp::solve_within`], on this budget.
    fn solve(&mut self, lp: &mut Lp, cutoff: f64, max_pivots: u64) -> LpStatus {
        self.with_budget(|budget| lp.solve_within(cutoff, max_pivots, budget))
    }

    fn resolution(&self) -> Resolution;

    /// The cost that a new solution must be under: the *incumbent's*, once there is one.
    fn cutoff(&self) -> f64;

    /// No solution that is better than the incumbent costs less.
    fn bound(&self) -> f64;

    /// A search that has run out of nodes passes infinity.
    fn raise_bound(&mut self, bound: f64);

    /// Whether a limit is reached.
    fn stopped(&mut self) -> bool {
        self.with_budget(|budget| budget.exhausted())
    }

    /// Whether there is any reason to end the search.
    fn over(&mut self) -> bool {
        self.settled() || self.stopped()
    }

    /// A tree has ended without a proof, for this cause.
    fn note_limit(&mut self, _cause: Limit) {}

    fn count_pivots(&mut self, _pivots: u64) {}

    /// Counts a node, and returns its id. `label` says in words which decision led to it.
    fn count_node(
        &mut self,
        _parent: Option<usize>,
        _bound: f64,
        _outcome: Outcome,
        _label: impl FnOnce() -> String,
    ) -> usize {
        0
    }

    /// Whether a part of the search with this bound can hold no better solution.
    fn prunes(&self, bound: f64) -> bool {
        self.resolution().closes(bound, self.cutoff())
    }

    /// Whether the bound has met the incumbent, or proven that there is no solution.
    fn settled(&self) -> bool {
        self.prunes(self.bound())
    }

    /// The cutoff less a step, and a little more: any bound above it prunes.
    fn pruning_bound(&self) -> f64 {
        self.resolution().closing_bound(self.cutoff())
    }

    /// The most by which a better solution can be above `bound`.
    fn gap(&self, bound: f64) -> f64 {
        self.pruning_bound() - bound
    }
}

/// A ledger that takes the solutions of a program whose variables have labels of this type.
pub(crate) trait Takes<Label>: Ledger {
    /// A solution that meets every row, as its values other than 0. It need not beat the incumbent.
    fn take(&mut self, solution: Vec<(Label, f64)>);
}
