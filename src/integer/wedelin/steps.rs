//! Steps of the primal-dual hybrid gradient method (PDHG) on the Lagrangian c·x + u·(b − A·x).
//!
//! The multipliers step along b − A·x, as in the subgradient method. There x jumps between 0 and 1 with
//! the sign of its reduced cost, and says little about the LP solution. Here x takes steps too, against its
//! reduced cost (Chambolle and Pock), so it settles on the values that connection fixing needs:
//!
//! ```text
//! x' = max(0, x − τ·(c − u·A))          u' = u + σ·(b − A·(2x' − x))
//! ```
//!
//! Each run of steps is pulled back towards its start, less and less (Halpern), which damps the circling.

use super::pdhg::{Pdhg, binds};
use crate::colgen::Budget;
use crate::order::greater;

const STEPS_PER_RUN: usize = 50;
/// An unused column takes part if its reduced cost is under this share of a typical multiplier.
const NEAR_SHARE: f64 = 0.15;
/// A column's step is in proportion to its value, up to 1, plus this.
const IDLE_WEIGHT: f64 = 0.1;
/// A row with hardly any columns steps as if they weighed this much.
const MIN_LOAD: f64 = 0.5;
const WORK_PER_COLUMN: usize = 4;
const WORK_PER_ROW: usize = 3;

/// The columns that one run of steps works on, with the τ of each and the σ of each row.
struct Active {
    columns: Vec<usize>,
    column_steps: Vec<f64>,
    row_steps: Vec<f64>,
}

/// How far a run moved the multipliers and the values, each in its own steps.
pub(super) struct Moved {
    pub dual: f64,
    pub primal: f64,
}

impl Pdhg {
    pub(super) fn take_steps(&mut self, budget: &mut Budget) -> Moved {
        let Active {
            columns,
            column_steps,
            row_steps,
        } = self.activate();
        let first_values: Vec<f64> = columns.iter().map(|&index| self.values[index]).collect();
        let (mut values, mut multipliers) = (first_values.clone(), self.multipliers.clone());
        let mut activities = vec![0.0; self.rows.len()];
        for step in 1..=STEPS_PER_RUN {
            // A step goes twice as far, and is then pulled back. The last is a plain one, which ends
            // within the bounds.
            let (reach, anchor) = match step {
                STEPS_PER_RUN => (1.0, 0.0),
                _ => (2.0, 1.0 / (step + 1) as f64),
            };
            let blend = |old: f64, new: f64, first: f64| {
                (1.0 - anchor) * (old + reach * (new - old)) + anchor * first
            };
            activities.fill(0.0);
            for (at, &index) in columns.iter().enumerate() {
                let reduced_cost = self.reduced_cost_at(index, &multipliers);
                let new = greater(values[at] - column_steps[at] * reduced_cost, 0.0);
                let ahead = 2.0 * new - values[at];
                if ahead != 0.0 {
                    for &(row, entry) in self.column(index) {
                        activities[row as usize] += entry * ahead;
                    }
                }
                values[at] = blend(values[at], new, first_values[at]);
            }
            for (at, row) in self.rows.iter().enumerate() {
                let new = row.clamp(multipliers[at] + row_steps[at] * (row.rhs() - activities[at]));
                multipliers[at] = blend(multipliers[at], new, self.multipliers[at]);
            }
        }
        let size: usize = columns
            .iter()
            .map(|&index| WORK_PER_COLUMN + self.column(index).len())
            .sum();
        budget.spend(
            STEPS_PER_RUN * (2 * size + WORK_PER_ROW * self.rows.len()) + 2 * self.entries.len(),
        );
        let moved = Moved {
            dual: distance(&multipliers, &self.multipliers, &row_steps),
            primal: distance(&values, &first_values, &column_steps),
        };
        for (index, value) in columns.into_iter().zip(values) {
            self.values[index] = value;
        }
        self.multipliers = multipliers;
        moved
    }

    /// Leaves out the columns that are unused and far too expensive. Columns in use get the longer steps, and
    /// each row's step is the longest that keeps the method stable (Pock and Chambolle's scaling).
    fn activate(&self) -> Active {
        let near = NEAR_SHARE * self.typical_multiplier();
        let is_active = |&index: &usize| {
            self.values[index] > 0.0 || self.reduced_cost_at(index, &self.multipliers) < near
        };
        let columns: Vec<usize> = (0..self.costs.len()).filter(is_active).collect();

        // Each row is scaled so that its largest entry is 1.
        let mut largest = vec![1.0; self.rows.len()];
        for &(row, entry) in columns.iter().flat_map(|&index| self.column(index)) {
            largest[row as usize] = greater(entry, largest[row as usize]);
        }
        let mut scales = Vec::new();
        for (row, largest) in self.rows.iter().zip(largest) {
            scales.push(if binds(row) { 1.0 / largest } else { 0.0 });
        }

        let (mut loads, mut column_steps) = (vec![0.0; self.rows.len()], Vec::new());
        for &index in &columns {
            let (weight, mut size) = (IDLE_WEIGHT + self.values[index].min(1.0), 0.0);
            for &(row, entry) in self.column(index) {
                loads[row as usize] += weight * entry;
                size += scales[row as usize] * entry;
            }
            column_steps.push(weight / (self.balance * size.max(1.0)));
        }
        let row_step = |(scale, load): (&f64, f64)| self.balance * scale / load.max(MIN_LOAD);
        let row_steps = scales.iter().zip(loads).map(row_step).collect();
        Active {
            columns,
            column_steps,
            row_steps,
        }
    }
}

fn distance(these: &[f64], those: &[f64], steps: &[f64]) -> f64 {
    let mut square = 0.0;
    for ((this, that), &step) in these.iter().zip(those).zip(steps) {
        if step > 0.0 {
            square += (this - that) * (this - that) / step;
        }
    }
    square.sqrt()
}
