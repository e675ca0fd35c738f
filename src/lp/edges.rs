//! The lengths of the primal method's edges.
//!
//! The *edge* of a nonbasic variable is the direction (1, −B⁻¹a) in which the solution moves as it rises. To
//! compute all their lengths would take a solve with B for each. So only some variables count in a length,
//! the *measured* ones: at first those that are nonbasic, which makes every length 1. Each pivot then updates
//! the lengths from its own row. This is Forrest and Goldfarb's *projected steepest edge*.

use super::{Lp, Place};
use crate::budget::Budget;
use crate::order::greater;

/// Rounding errors in the updates may not take an edge's weight under this.
const MIN_WEIGHT: f64 = 1e-2;
/// Each new edge takes a solve to measure. With more than this many, all start again from 1.
const MAX_NEW_EDGES: usize = 50;
const MAX_NEW_EDGES_PER_ROW: usize = 4;

impl Lp {
    /// Measures the edges of new columns, or starts measuring afresh from the present basis.
    pub(super) fn complete_edge_weights(&mut self, budget: &mut Budget) {
        let afresh = self.edge_weights.is_empty();
        self.edge_weights.resize(self.variables.len(), 0.0);
        let is_new =
            |&index: &usize| self.edge_weights[index] == 0.0 && !self.variables[index].asleep;
        let new: Vec<usize> = (0..self.variables.len()).filter(is_new).collect();
        if afresh || new.len() > MAX_NEW_EDGES + MAX_NEW_EDGES_PER_ROW * self.rows {
            for variable in &mut self.variables {
                variable.measured = variable.place != Place::Basic;
            }
            self.edge_weights.fill(1.0);
            return;
        }
        for index in new {
            self.compute_pivot_column(index);
            self.edge_weights[index] = self.measure_edge(index).max(MIN_WEIGHT);
            budget.spend(self.lu.size());
        }
    }

    /// The squared length of the pivot column's edge. Its measured part is left in `pivot.extra`.
    pub(super) fn measure_edge(&mut self, entering: usize) -> f64 {
        let mut weight = f64::from(self.variables[entering].measured);
        let entries = self.pivot.column.iter().zip(&self.basic);
        for (part, (&entry, &index)) in self.pivot.extra.iter_mut().zip(entries) {
            let counts = entry != 0.0 && self.variables[index].measured;
            *part = if counts { entry } else { 0.0 };
            weight += *part * *part;
        }
        weight
    }

    /// Forrest and Goldfarb's update for projected steepest edge. `weight` is that of the entering edge.
    pub(super) fn update_edge_weights(&mut self, weight: f64, row: usize) {
        let inverse = 1.0 / self.pivot.column[row];
        for (&(index, entry), product) in self.pivot.row.iter().zip(&self.pivot.products) {
            let ratio = entry * inverse;
            let change = ratio * (ratio * weight - 2.0 * product);
            let updated = &mut self.edge_weights[index as usize];
            *updated = greater(*updated + change, MIN_WEIGHT * (1.0 + ratio * ratio));
        }
        self.edge_weights[self.basic[row]] = (weight * inverse * inverse).max(MIN_WEIGHT);
    }
}
