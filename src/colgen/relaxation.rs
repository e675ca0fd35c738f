//! What the loop needs of whatever solves the restricted master's LP.

use crate::budget::Budget;
use crate::lp::{Bounds, Lp, LpStatus};

/// The simplex method, or a heuristic that gives approximate duals. The heuristic is only for covering models.
pub(crate) trait Relaxation: Sized {
    /// Whether a solve ends at the LP's optimum, and not merely near it.
    const IS_EXACT: bool;

    fn add(&mut self, cost: f64, bounds: Bounds, entries: &[(u32, f64)]);

    /// Drops the columns that are not marked.
    fn retain_columns(&mut self, keep: &[bool]);

    fn set_cost(&mut self, index: usize, cost: f64);

    fn solve(&mut self, budget: &mut Budget) -> LpStatus;

    fn duals(&self) -> &[f64];

    fn value(&self, index: usize) -> f64;

    fn reduced_cost(&self, index: usize) -> f64;

    /// Whether dropping the column would disturb the present solution.
    fn is_needed(&self, index: usize) -> bool;

    /// The simplex method behind it, if it is that.
    fn simplex(&mut self) -> Option<&mut Lp> {
        None
    }

    fn pivots(&self) -> u64 {
        0
    }

    /// Makes the generation end soon with a true bound. Says whether this solver has a way.
    fn hurry(&mut self) -> bool {
        false
    }
}

impl Relaxation for Lp {
    const IS_EXACT: bool = true;

    fn add(&mut self, cost: f64, bounds: Bounds, entries: &[(u32, f64)]) {
        self.add_column(cost, bounds, entries);
    }

    fn retain_columns(&mut self, keep: &[bool]) {
        Lp::retain_columns(self, keep);
    }

    fn set_cost(&mut self, index: usize, cost: f64) {
        Lp::set_cost(self, index, cost);
    }

    fn solve(&mut self, budget: &mut Budget) -> LpStatus {
        Lp::solve(self, budget)
    }

    fn duals(&self) -> &[f64] {
        Lp::duals(self)
    }

    fn value(&self, index: usize) -> f64 {
        Lp::value(self, index)
    }

    fn reduced_cost(&self, index: usize) -> f64 {
        Lp::reduced_cost(self, index)
    }

    fn is_needed(&self, index: usize) -> bool {
        self.is_basic(index) || self.value(index) != 0.0
    }

    fn simplex(&mut self) -> Option<&mut Lp> {
        Some(self)
    }

    fn pivots(&self) -> u64 {
        Lp::pivots(self)
    }
}
