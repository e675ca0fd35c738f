//! Phase 1: getting rid of the artificial columns, or proving that there is no solution.
//!
//! A master starts with artificial columns at a high cost, the big-M. Mostly real columns drive them
//! out. If one is still in use when pricing stalls, M may just be too small, and no size is known to
//! be enough. So ask the question itself: let each artificial column cost 1, and every real one 0.
//!
//! If that LP's optimum is 0, the real columns are feasible alone. Otherwise its duals y have y·b > 0, and
//! only a column with y·a > 0 can help. Looking for one is *Farkas pricing*: ordinary pricing, with every cost
//! taken as 0. If there is none, y is *Farkas's certificate* that the whole master is infeasible. It is checked
//! like any other bound, with the same allowance for rounding.

use std::ops::ControlFlow::{self, Break, Continue};

use super::generation::cut_short;
use super::{Column, DualBound, End, Generation, Master, Relaxation, Request, Run, Watcher};
use crate::budget::Limit;
use crate::lp::{Bounds, LpStatus};
use crate::mip::Ledger;

/// A heuristic's rough values cannot tell whether a phase 1 has reached 0. So there an artificial column that
/// stays in use is made this much more expensive, up to this many times the worst solution's cost.
const BIG_M_GROWTH: f64 = 10.0;
const MAX_BIG_M: f64 = 1e5;

impl<R: Relaxation> Generation<'_, R> {
    /// Pricing has stalled. Says whether [`Generation::phase_one`] has anything to do.
    pub(super) fn needs_phase_one(&self) -> bool {
        let model = &self.master.model;
        let max_cost = MAX_BIG_M * (1.0 + model.worst_cost.abs() + model.trivial_bound.abs());
        let mut support = self.master.support();
        support.any(|(column, _)| column.is_artificial() && (R::IS_EXACT || column.cost < max_cost))
    }

    /// Continues once the master is feasible without its artificial columns.
    pub(super) fn phase_one(&mut self, run: &mut Run, watch: Watcher<R>) -> ControlFlow<End> {
        self.variations.restore_costs(self.master);
        if !R::IS_EXACT {
            self.master.raise_big_m();
            return Continue(());
        }
        // The master stays feasible after it, so to need it twice is a fault of the arithmetic.
        if std::mem::replace(&mut self.had_phase_one, true) {
            return Break(End::CutShort(Limit::Numerics));
        }
        self.master.begin_phase_one();
        let outcome = self.price_until_feasible(run, watch);
        self.master.end_phase_one();
        outcome
    }

    fn price_until_feasible(&mut self, run: &mut Run, watch: Watcher<R>) -> ControlFlow<End> {
        loop {
            if run.stopped() || self.master.lp.solve(&mut run.budget) != LpStatus::Optimal {
                return Break(cut_short(run, Limit::Numerics));
            }
            if !self.master.uses_artificial() {
                return Continue(());
            }
            let duals = self.master.duals();
            let mut found = self.pricing.call(duals.clone(), Request::Farkas, run);
            found
                .columns
                .retain(|column| column.helps_phase_one(&duals) && !self.master.has(column));

            let Master { model, columns, .. } = &*self.master;
            let bound =
                DualBound::without_costs(model, columns, &found.multipliers, &found.pricing_bounds);
            let is_bounded = bound.is_some();
            if let Some(certificate) = bound.filter(|bound| bound.bound > 0.0) {
                self.record_infeasibility(certificate, run);
                return self.finish(End::Pruned, &duals, found, run, watch);
            }
            if found.columns.is_empty() {
                let cause = if is_bounded && found.complete {
                    Limit::Numerics
                } else {
                    Limit::Work
                };
                return self.finish(cut_short(run, cause), &duals, found, run, watch);
            }
            self.report(None, &duals, &found, run, watch);
            self.add(found.columns, run);
        }
    }

    /// Where there is no solution, every number is a lower bound.
    fn record_infeasibility(&mut self, mut certificate: DualBound, run: &mut Run) {
        if self.settings.whole_problem {
            if certificate.multipliers.len() == run.model.rows.len() {
                run.found.farkas = Some(certificate.multipliers.clone());
            }
            run.raise_bound(f64::INFINITY);
        }
        certificate.bound = f64::INFINITY;
        self.pricing.best = Some(certificate);
    }
}

impl<R: Relaxation> Master<R> {
    pub fn begin_phase_one(&mut self) {
        self.add_missing_artificials();
        self.in_phase_one = true;
        self.set_costs(Column::phase_one_cost);
        self.bound_artificials(Bounds::NOT_NEGATIVE);
    }

    /// Brings back the true costs. If the last solution did without the artificial columns, they are
    /// held at 0 from now on.
    pub fn end_phase_one(&mut self) {
        self.in_phase_one = false;
        self.restore_costs();
        if !self.uses_artificial() {
            self.bound_artificials(Bounds::ZERO);
        }
    }

    fn bound_artificials(&mut self, bounds: Bounds) {
        let Some(lp) = self.lp.simplex() else { return };
        for (index, column) in self.columns.iter().enumerate() {
            if column.is_artificial() {
                lp.set_bounds(index, bounds);
            }
        }
    }

    fn raise_big_m(&mut self) {
        for (index, column) in self.columns.iter_mut().enumerate() {
            if column.is_artificial() {
                column.cost = BIG_M_GROWTH * column.cost.max(1.0);
                self.lp.set_cost(index, column.cost);
            }
        }
    }
}
