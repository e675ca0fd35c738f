//! A solve: the primal or the dual method, whichever the basis calls for, until neither has work to do.

use super::{Lp, LpStatus};
use crate::budget::Budget;

/// No solve that is making progress comes near this many pivots.
const MAX_PIVOTS: u64 = 10_000;
const MAX_PIVOTS_PER_ROW: u64 = 500;
const MAX_PIVOTS_PER_VARIABLE: u64 = 20;
/// Two or three passes are usual. Many more mean that the tolerances are finer than the arithmetic,
/// so each then loosens them by this factor.
const MAX_PASSES: usize = 40;
const PASSES_BEFORE_LOOSENING: usize = 6;
const LOOSENING: f64 = 1.5;
/// This many degenerate pivots in a row call for a perturbation. A small LP mostly gets out unaided.
const MAX_DEGENERATE: usize = 5;
const MAX_DEGENERATE_IF_SMALL: usize = 25;
const SMALL_ROWS: usize = 100;

impl Lp {
    pub fn solve(&mut self, budget: &mut Budget) -> LpStatus {
        self.solve_within(f64::INFINITY, u64::MAX, budget)
    }

    /// Solves, but may stop once [`Lp::safe_bound`] is above `cutoff`, and stops after `max_pivots`.
    pub fn solve_within(&mut self, cutoff: f64, max_pivots: u64, budget: &mut Budget) -> LpStatus {
        let status = self.make_passes(cutoff, max_pivots, budget);
        for row in 0..self.rows {
            self.unscaled_duals[row] = self.duals[row] / self.scales[row];
        }
        status
    }

    fn make_passes(&mut self, cutoff: f64, max_pivots: u64, budget: &mut Budget) -> LpStatus {
        let patience = MAX_PIVOTS
            + MAX_PIVOTS_PER_ROW * self.rows as u64
            + MAX_PIVOTS_PER_VARIABLE * self.variables.len() as u64;
        self.last_pivot = self.pivots + max_pivots.min(patience);
        self.prepare(budget);
        // Each pass removes the last one's perturbation, and repairs whatever that leaves infeasible.
        let (mut pass, mut first_sifting) = (0, true);
        while pass < MAX_PASSES {
            let pivots_before = self.pivots;
            self.unperturb(budget);
            let woken;
            let status = if self.is_primal_feasible() {
                woken = self.sift(first_sifting);
                first_sifting = false;
                if self.entering().is_none() {
                    return LpStatus::Optimal;
                }
                self.primal_simplex(budget)
            } else {
                woken = self.wake_all();
                self.dual_simplex(cutoff, budget)
            };
            if status != LpStatus::Optimal {
                return status;
            }
            if pass >= PASSES_BEFORE_LOOSENING || (pass > 0 && self.pivots == pivots_before) {
                self.primal_tolerance *= LOOSENING;
                self.looseness *= LOOSENING;
            }
            if !woken {
                pass += 1;
            }
        }
        LpStatus::Unfinished
    }

    pub(super) fn must_stop(&self, budget: &mut Budget) -> bool {
        self.pivots >= self.last_pivot || budget.exhausted()
    }

    pub(super) fn max_degenerate(&self) -> usize {
        if self.rows < SMALL_ROWS {
            MAX_DEGENERATE_IF_SMALL
        } else {
            MAX_DEGENERATE
        }
    }
}
