//! What one round of the loop comes to, and why the loop ends.

use super::{Column, DualBound, Master, RoundSummary};
use crate::budget::Limit;

/// Why the loop ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// No new column prices out.
    Converged,
    /// The bound, rounded up, has met the master's value.
    Rounded,
    /// The bound rules out any better solution, or phase 1 has shown that there is no solution.
    Pruned,
    /// The master's value can fall without end.
    Unbounded,
    /// A limit was reached, or the master could not be solved.
    CutShort(Limit),
}

impl End {
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::CutShort(limit) => Some(limit),
            Self::Converged | Self::Rounded | Self::Pruned | Self::Unbounded => None,
        }
    }
}

/// What one round's pricing gave.
#[derive(Default)]
pub(super) struct Found {
    pub columns: Vec<Column>,
    /// Where they were found, and the pricing bounds there.
    pub multipliers: Vec<f64>,
    pub pricing_bounds: Vec<f64>,
    /// False if a limit cut pricing short.
    pub complete: bool,
}

/// One round as a watcher sees it, before its columns are added.
pub(crate) struct Round<'a, R> {
    pub summary: RoundSummary,
    pub master: &'a Master<R>,
    pub duals: &'a [f64],
    /// What the pricer was given: the duals after w and smoothing. In phase 1, the duals themselves.
    pub multipliers: &'a [f64],
    /// Per block, what it said that no reduced cost at those is under. Empty if it was not called.
    pub pricing_bounds: &'a [f64],
    pub columns: &'a [Column],
    /// Why this round is the last, if it is.
    pub end: Option<End>,
}

impl<R> Round<'_, R> {
    /// The bound that this round's pricing proves by itself. In phase 1, that of the problem without costs.
    pub fn own_bound(&self) -> Option<DualBound> {
        let Master {
            model,
            columns,
            in_phase_one,
            ..
        } = self.master;
        if self.pricing_bounds.len() != model.blocks.len() {
            None
        } else if *in_phase_one {
            DualBound::without_costs(model, columns, self.multipliers, self.pricing_bounds)
        } else {
            DualBound::from_pricing(model, columns, self.multipliers, self.pricing_bounds)
        }
    }
}

pub(crate) type Watcher<'a, R> = &'a mut dyn FnMut(&Round<R>);
