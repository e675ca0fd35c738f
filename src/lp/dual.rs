//! The dual simplex method: keep the reduced costs right, and drive out variables that break their bounds.

use super::pivot::Ratio;
use super::{Lp, LpStatus, Place};
use crate::budget::Budget;
use crate::numerics::simplex::{SMALLEST_PIVOT, cost_perturbation};
use crate::order::{greater, lesser};

/// Rounding errors in the updates may not take an edge's weight under this.
const MIN_WEIGHT: f64 = 1e-4;
/// Checking the cutoff takes a pass over the matrix.
const PIVOTS_BETWEEN_CHECKS: u64 = 20;
/// A violation of up to this many tolerances, which nothing can mend or prove, is a rounding error.
const FORGIVEN_TOLERANCES: f64 = 1e3;
/// A reduced cost within this many tolerances of 0 is degenerate.
const DEGENERATE_TOLERANCES: f64 = 10.0;

impl Lp {
    /// Runs to a feasible basis, which is optimal for the perturbed costs.
    pub(super) fn dual_simplex(&mut self, cutoff: f64, budget: &mut Budget) -> LpStatus {
        self.make_dual_feasible();
        let costs = self
            .variables
            .iter()
            .map(|variable| variable.cost * variable.value);
        let mut objective: f64 = costs.sum();
        let (mut degenerate_pivots, mut next_check) = (0, self.pivots);
        // 1. Choose the leaving variable.
        while let Some(row) = self.leaving() {
            if self.must_stop(budget) {
                self.compute_duals();
                return LpStatus::Unfinished;
            }
            if objective > cutoff && self.pivots >= next_check {
                self.compute_duals();
                if self.safe_bound(&mut Vec::new()) > cutoff {
                    return LpStatus::Cutoff;
                }
                next_check = self.pivots + PIVOTS_BETWEEN_CHECKS;
            }
            if degenerate_pivots >= self.max_degenerate() {
                self.perturb_costs();
                degenerate_pivots = 0;
            }

            // 2. Find how the reduced costs move with it, and which reaches 0 first.
            let leaving = &self.variables[self.basic[row]];
            let violation = leaving.violation();
            let sign = if leaving.value > leaving.upper {
                1.0
            } else {
                -1.0
            };
            self.compute_pivot_row(row, budget);
            let Some(blocking) = self.dual_ratio_test(sign) else {
                if self.proves_infeasible(sign) {
                    return LpStatus::Infeasible;
                } else if self.lu.update_count > 0 {
                    self.refresh(budget);
                } else if violation < FORGIVEN_TOLERANCES * self.primal_tolerance {
                    self.primal_tolerance = 2.0 * violation;
                } else {
                    return LpStatus::Unfinished;
                }
                continue;
            };

            // 3. Find that variable's column, which updates the values and the edges.
            let entering = blocking.index;
            self.compute_pivot_column(entering);
            if self.lu.update_count > 0 && !self.pivot_is_accurate(entering, row) {
                self.refresh(budget);
                continue;
            } else if self.pivot.column[row] == 0.0 {
                return LpStatus::Unfinished;
            }
            self.update_dual_weights(entering, row);

            // 4. Take the step, and exchange the two.
            if blocking.room < 0.0 {
                self.shift_cost(entering, 0.0);
            }
            if blocking.room <= self.dual_tolerance {
                degenerate_pivots += 1;
            } else {
                degenerate_pivots = 0;
            }
            objective += blocking.step(0.0) * violation;
            self.advance(entering, sign * violation / self.pivot.column[row]);
            self.edge_weights.clear();
            if self.exchange(entering, row, Place::towards(sign), budget) {
                self.shift_wrong_costs();
            }
        }
        LpStatus::Optimal
    }

    /// The row that is most infeasible for the length of its edge.
    fn leaving(&self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (row, &index) in self.basic.iter().enumerate() {
            let variable = &self.variables[index];
            let violation = variable.violation();
            let square = violation * violation;
            if violation > self.primal_tolerance && square > steepest * variable.dual_weight {
                (best, steepest) = (Some(row), square / variable.dual_weight);
            }
        }
        best
    }

    fn dual_ratio_test(&mut self, sign: f64) -> Option<Ratio> {
        self.pivot.ratios.clear();
        let (tolerance, mut longest_step) = (self.dual_tolerance / 2.0, f64::INFINITY);
        if !self.free.is_empty() {
            // A free variable can move whichever way mends the leaving one.
            for &(index, entry) in &self.pivot.row {
                if self.variables[index as usize].place == Place::Free {
                    self.directions[index as usize] = 1f64.copysign(sign * entry);
                }
            }
        }
        for &(index, entry) in &self.pivot.row {
            let direction = self.directions[index as usize];
            let ratio = Ratio {
                index: index as usize,
                room: self.reduced_costs[index as usize] * direction,
                rate: sign * entry * direction,
            };
            if ratio.rate > SMALLEST_PIVOT && ratio.blocks(longest_step) {
                longest_step = lesser(ratio.step(tolerance), longest_step);
                self.pivot.ratios.push(ratio);
            }
        }
        self.pivot.ratio_test(tolerance)
    }

    fn has_wrong_sign(&self, index: usize) -> bool {
        self.reduced_costs[index] * self.directions[index] < -self.dual_tolerance
    }

    /// Sends a variable whose reduced cost has the wrong sign to its other bound or, if it has none, shifts
    /// its cost. The primal method later undoes the shifts, so no first phase is needed.
    fn make_dual_feasible(&mut self) {
        let mut moved = false;
        for index in 0..self.variables.len() {
            let variable = &self.variables[index];
            if self.has_wrong_sign(index) && (variable.upper - variable.lower).is_finite() {
                self.settle(index, Place::towards(self.directions[index]));
                moved = true;
            }
        }
        if moved {
            self.compute_values();
        }
        self.shift_wrong_costs();
    }

    fn shift_wrong_costs(&mut self) {
        for at in 0..self.free.len() {
            self.shift_cost(self.free[at], 0.0);
        }
        for index in 0..self.variables.len() {
            if self.has_wrong_sign(index) {
                self.perturb_cost(index);
            }
        }
    }

    /// Moves the reduced costs that are zero apart, so that no two block at the same step.
    fn perturb_costs(&mut self) {
        let near_zero = DEGENERATE_TOLERANCES * self.dual_tolerance;
        for index in 0..self.variables.len() {
            let at_bound =
                self.directions[index] != 0.0 && self.variables[index].place != Place::Free;
            if at_bound && self.reduced_costs[index].abs() <= near_zero {
                self.perturb_cost(index);
            }
        }
    }

    /// Gives a variable a small random reduced cost of the right sign.
    fn perturb_cost(&mut self, index: usize) {
        let size = cost_perturbation(self.variables[index].true_cost, self.dual_tolerance);
        let reduced_cost = self.directions[index] * size * (1.0 + self.random.unit());
        self.shift_cost(index, reduced_cost);
    }

    fn shift_cost(&mut self, index: usize, reduced_cost: f64) {
        self.variables[index].cost += reduced_cost - self.reduced_costs[index];
        self.reduced_costs[index] = reduced_cost;
    }

    /// Forrest and Goldfarb's update for dual steepest edge.
    fn update_dual_weights(&mut self, entering: usize, row: usize) {
        let weight: f64 = self
            .pivot
            .inverse_row
            .iter()
            .map(|entry| entry * entry)
            .sum();
        self.pivot.extra.copy_from_slice(&self.pivot.inverse_row);
        self.lu.ftran(&mut self.pivot.extra);
        let inverse = 1.0 / self.pivot.column[row];
        let entries = self.pivot.column.iter().zip(&self.pivot.extra);
        for (&index, (&entry, &product)) in self.basic.iter().zip(entries) {
            if entry != 0.0 {
                let ratio = entry * inverse;
                let updated = &mut self.variables[index].dual_weight;
                let change = ratio * (ratio * weight - 2.0 * product);
                *updated = greater(*updated + change, MIN_WEIGHT);
            }
        }
        self.variables[entering].dual_weight = (weight * inverse * inverse).max(MIN_WEIGHT);
    }
}
