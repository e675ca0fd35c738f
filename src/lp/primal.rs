//! The primal simplex method: stay feasible, and bring in variables whose reduced cost has the wrong sign.
//!
//! A basis B has one variable per row, and the others rest at a bound. Its duals are u = c_B·B⁻¹. Move a
//! nonbasic variable with cost c and column a by t, and the rows still hold if the basic ones move too:
//!
//! ```text
//! x_B  ←  x_B − t·B⁻¹a          the objective changes by  t·(c − u·a)
//! ```
//!
//! So a variable whose *reduced cost* c − u·a is negative should rise. It does so until a basic variable
//! reaches a bound, which the *ratio test* finds, and the two change places: a *pivot*. When no variable
//! can improve, the basis is optimal. If nothing stops it, the LP is unbounded, and that direction is a *ray*.
//!
//! The duals are what column generation is after. `compute_duals`, below, solves for them before the first
//! pivot and after the last. In between, each pivot only updates the reduced costs.
//!
//! Three things go beyond the textbook. The entering variable is the one that gains most per length of its
//! move, not per unit of t (`edges.rs`). After several *degenerate* pivots, with t = 0, the bounds are
//! perturbed so that the method cannot cycle. And since updates gather rounding errors, a *refresh* now and
//! then factorises B again and recomputes everything from it.

use super::pivot::Ratio;
use super::{Lp, LpStatus, Place};
use crate::budget::Budget;
use crate::numerics::simplex::{SMALLEST_PIVOT, bound_perturbation, dual_tolerance};
use crate::order::largest_size;

/// The duals are solved for, and then corrected once, which removes most of their rounding error.
const DUAL_SOLVES: usize = 2;

impl Lp {
    /// Runs to the optimum of the perturbed problem.
    pub(super) fn primal_simplex(&mut self, budget: &mut Budget) -> LpStatus {
        self.complete_edge_weights(budget);
        let (mut degenerate_pivots, mut perturbed) = (0, false);
        // 1. Choose the entering variable.
        while let Some(entering) = self.entering() {
            if self.must_stop(budget) {
                return LpStatus::Unfinished;
            }
            if degenerate_pivots >= self.max_degenerate() {
                for row in 0..self.rows {
                    self.perturb_bounds(self.basic[row]);
                }
                (degenerate_pivots, perturbed) = (0, true);
            }

            // 2. Find how the basic variables move with it, and which reaches a bound first.
            let direction = self.directions[entering];
            self.compute_pivot_column(entering);
            let own_room = self.variables[entering].upper - self.variables[entering].lower;
            let blocking = self.primal_ratio_test(direction);
            let Some(leaving) = blocking.filter(|ratio| ratio.room < own_room * ratio.rate) else {
                if own_room.is_finite() {
                    // A bound flip: it reaches its own other bound first, and the basis stays.
                    self.advance(entering, direction * own_room);
                    self.settle(entering, Place::towards(direction));
                    budget.spend(self.lu.size() + self.variables.len());
                } else if self.lu.update_count > 0 {
                    self.refresh(budget);
                } else {
                    self.record_ray(entering, direction);
                    return LpStatus::Unbounded;
                }
                continue;
            };

            // 3. Find that variable's row, which updates the reduced costs and the edges.
            let row = leaving.index;
            let weight = self.measure_edge(entering);
            self.lu.btran(&mut self.pivot.extra);
            self.compute_pivot_row_and_products(row, budget);
            if self.lu.update_count > 0 && !self.pivot_is_accurate(entering, row) {
                self.refresh(budget);
                continue;
            }
            self.update_edge_weights(weight, row);

            // 4. Take the step, and exchange the two.
            let place = Place::towards(-direction * self.pivot.column[row]);
            if leaving.room < 0.0 {
                self.shift_bound(self.basic[row], place);
            }
            if leaving.room <= self.primal_tolerance {
                degenerate_pivots += 1;
            } else {
                degenerate_pivots = 0;
            }
            self.advance(entering, direction * leaving.step(0.0));
            self.variables[entering].dual_weight = 1.0;
            if perturbed {
                self.perturb_bounds(entering);
            }
            self.exchange(entering, row, place, budget);
            if self.edge_weights.is_empty() {
                // The basis had to be repaired, so it may no longer be feasible.
                break;
            }
        }
        LpStatus::Optimal
    }

    /// Solves u·B = c_B for the duals. Also sets the reduced costs c − u·a, and the tolerance on them.
    pub(super) fn compute_duals(&mut self) {
        self.duals.fill(0.0);
        for _ in 0..DUAL_SOLVES {
            for (row, &index) in self.basic.iter().enumerate() {
                self.pivot.extra[row] =
                    self.variables[index].cost - self.times_column(&self.duals, index);
            }
            self.lu.btran(&mut self.pivot.extra);
            for (dual, correction) in self.duals.iter_mut().zip(&self.pivot.extra) {
                *dual += correction;
            }
        }
        for (index, variable) in self.variables.iter().enumerate() {
            self.reduced_costs[index] = match variable.place {
                Place::Basic => 0.0,
                _ => variable.cost - self.times_column(&self.duals, index),
            };
        }
        let largest_dual = largest_size(self.duals.iter().copied());
        self.dual_tolerance = self.looseness * dual_tolerance(self.largest_cost, largest_dual);
    }

    pub(super) fn is_primal_feasible(&self) -> bool {
        let mut basic = self.basic.iter().map(|&index| &self.variables[index]);
        basic.all(|variable| variable.violation() <= self.primal_tolerance)
    }

    /// The variable whose edge descends most steeply, if any descends.
    pub(super) fn entering(&mut self) -> Option<usize> {
        self.turn_free_variables();
        let (mut best, mut steepest) = (None, 0.0);
        for (index, (reduced_cost, direction)) in
            self.reduced_costs.iter().zip(&self.directions).enumerate()
        {
            let slope = reduced_cost * direction;
            if slope < -self.dual_tolerance {
                let weight = self.edge_weights.get(index).unwrap_or(&1.0);
                if slope * slope > steepest * weight {
                    (best, steepest) = (Some(index), slope * slope / weight);
                }
            }
        }
        best
    }

    fn primal_ratio_test(&mut self, direction: f64) -> Option<Ratio> {
        self.pivot.ratios.clear();
        for (row, &entry) in self.pivot.column.iter().enumerate() {
            if entry.abs() > SMALLEST_PIVOT {
                let variable = &self.variables[self.basic[row]];
                let room = if direction * entry > 0.0 {
                    variable.value - variable.lower
                } else {
                    variable.upper - variable.value
                };
                if room.is_finite() {
                    self.pivot.ratios.push(Ratio {
                        index: row,
                        room,
                        rate: entry.abs(),
                    });
                }
            }
        }
        if self.draws_ties {
            let first = self.random.below(self.pivot.ratios.len());
            self.pivot.ratios.rotate_left(first);
        }
        self.pivot.ratio_test(self.primal_tolerance / 2.0)
    }

    /// Keeps the direction of the pivot column, in the caller's units.
    fn record_ray(&mut self, entering: usize, direction: f64) {
        let mut moves = vec![0.0; self.variables.len()];
        moves[entering] = direction;
        for (&index, &rate) in self.basic.iter().zip(&self.pivot.column) {
            if rate.abs() > SMALLEST_PIVOT {
                moves[index] = -direction * rate;
            }
        }
        let columns = self.rows..moves.len();
        self.ray = columns
            .map(|index| moves[index] * self.scales[index])
            .collect();
    }

    /// Moves a bound to a variable that is already past it, which avoids a step backwards.
    fn shift_bound(&mut self, index: usize, place: Place) {
        let variable = &mut self.variables[index];
        if place == Place::Lower {
            variable.lower = variable.value;
        } else {
            variable.upper = variable.value;
        }
    }

    /// Moves a variable's bounds apart by small random amounts, so that no two block at the same step.
    fn perturb_bounds(&mut self, index: usize) {
        let amount = bound_perturbation(self.primal_tolerance) * (1.0 + self.random.unit());
        let variable = &mut self.variables[index];
        if variable.value - variable.lower < amount / 2.0 {
            variable.lower = variable.lower.min(variable.value) - amount;
        }
        if variable.upper - variable.value < amount / 2.0 {
            variable.upper = variable.upper.max(variable.value) + amount;
        }
    }
}
