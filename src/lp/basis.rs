//! The basis B, and what follows from it: its factors, and the values B⁻¹b.

use super::lu::{dot, subtract};
use super::pivot::SOLVES_PER_PIVOT;
use super::{Bounds, Lp, Place};
use crate::budget::Budget;
use crate::numerics::simplex::primal_tolerance;
use crate::order::greater;

const WORK_PER_VARIABLE: usize = 8;
const NO_VARIABLE: usize = usize::MAX;

impl Lp {
    pub(super) fn prepare(&mut self, budget: &mut Budget) {
        if self.needs_scaling {
            self.rescale();
        }
        self.pivot.resize(self.rows, self.column_count());
        self.directions.resize(self.variables.len(), 0.0);
        self.list_movable();
        let (mut largest_side, mut largest_cost) = (0.0, 0.0);
        for variable in &self.variables {
            let Bounds { lower, upper } = variable.true_bounds;
            // A variable starts at its lower bound. A large upper one often only stands for "no limit".
            let side = if lower.is_finite() { lower } else { upper };
            if side.is_finite() {
                largest_side = greater(side.abs(), largest_side);
            }
            largest_cost = greater(variable.true_cost.abs(), largest_cost);
        }
        self.primal_tolerance = primal_tolerance(largest_side);
        self.largest_cost = largest_cost;
        self.looseness = 1.0;
        if !self.factorised {
            self.factorise(budget);
        }
    }

    pub(super) fn list_movable(&mut self) {
        self.movable.clear();
        self.movable_size = 0;
        for (index, variable) in self.variables.iter().enumerate() {
            if variable.can_move() {
                self.movable.push(index as u32);
                self.movable_size += match index.checked_sub(self.rows) {
                    Some(column) => self.matrix.column(column).len(),
                    None => 1,
                };
            }
        }
    }

    /// Factorises the basis. Where it is singular or of the wrong size, slacks take the place of columns.
    fn factorise(&mut self, budget: &mut Budget) {
        let rows = self.rows;
        loop {
            let is_basic = |&index: &usize| self.variables[index].place == Place::Basic;
            let mut members: Vec<usize> = (0..self.variables.len()).filter(is_basic).collect();
            for surplus in members.drain(rows.min(members.len())..) {
                self.variables[surplus].place = Place::Lower;
            }
            let write_column = |at: usize, entries: &mut Vec<(u32, f64)>| match members.get(at) {
                Some(&slack) if slack < rows => entries.push((slack as u32, -1.0)),
                Some(&column) => entries.extend_from_slice(self.matrix.column(column - rows)),
                None => {}
            };
            let pivot_rows = self.lu.factorise(rows, write_column);
            budget.spend(self.lu.factorisation_work());
            self.basic.clear();
            self.basic.resize(rows, NO_VARIABLE);
            for (&member, row) in members.iter().zip(pivot_rows) {
                match row {
                    Some(row) => self.basic[row] = member,
                    None => self.variables[member].place = Place::Lower,
                }
            }
            if !self.basic.contains(&NO_VARIABLE) {
                self.factorised = true;
                return;
            }
            self.edge_weights.clear();
            for (slack, &member) in self.variables.iter_mut().zip(&self.basic) {
                if member == NO_VARIABLE {
                    slack.place = Place::Basic;
                }
            }
        }
    }

    /// Returns to the true costs and bounds.
    pub(super) fn unperturb(&mut self, budget: &mut Budget) {
        for variable in &mut self.variables {
            variable.cost = variable.true_cost;
            variable.lower = variable.true_bounds.lower;
            variable.upper = variable.true_bounds.upper;
        }
        self.compute_values();
        self.compute_duals();
        budget.spend(self.matrix.size() + WORK_PER_VARIABLE * self.variables.len());
        budget.spend(SOLVES_PER_PIVOT * self.lu.size());
    }

    /// Factorises again and recomputes everything, which clears the rounding errors of the updates.
    pub(super) fn refresh(&mut self, budget: &mut Budget) {
        self.factorise(budget);
        self.compute_values();
        self.compute_duals();
        budget.spend(self.matrix.size());
    }

    pub(super) fn compute_values(&mut self) {
        self.free.clear();
        for (index, variable) in self.variables.iter_mut().enumerate() {
            if variable.place != Place::Basic {
                variable.settle(variable.resting_place());
            }
            if variable.place == Place::Free {
                self.free.push(index);
            }
            self.directions[index] = variable.direction();
        }
        // Solving for the correction to the last values also refines them.
        let residual = &mut self.pivot.extra;
        for (entry, slack) in residual.iter_mut().zip(&self.variables) {
            *entry = slack.value;
        }
        for (column, variable) in self.variables[self.rows..].iter().enumerate() {
            if variable.value != 0.0 {
                subtract(residual, variable.value, self.matrix.column(column));
            }
        }
        self.lu.ftran(residual);
        for (&index, correction) in self.basic.iter().zip(residual) {
            self.variables[index].value += *correction;
        }
    }

    /// Turns each nonbasic free variable the way in which the objective falls.
    pub(super) fn turn_free_variables(&mut self) {
        for &index in &self.free {
            if self.variables[index].place == Place::Free {
                self.directions[index] = -1f64.copysign(self.reduced_costs[index]);
            }
        }
    }

    /// The product of `vector` and a variable's column.
    #[inline]
    pub(super) fn times_column(&self, vector: &[f64], index: usize) -> f64 {
        match index.checked_sub(self.rows) {
            Some(column) => dot(vector, self.matrix.column(column)),
            None => -vector[index],
        }
    }
}
