//! The split of the gap (§4.6). For a solution x and multipliers u at which no reduced cost is negative,
//!
//! ```text
//! c·x − θ(u)  =  Σ_j (c_j − u·a_j)·x_j  +  Σ_i u_i·(A·x − b)_i  =  ε + δ
//! ```
//!
//! An idle agent is the empty column, so the terms of the convexity rows belong to ε. So does an own variable's
//! reduced cost, times its distance from the bound at which θ has it.

use super::{Column, Model, Origin, Role, Selection};
use crate::numerics::{ZERO_VALUE, tie};

pub(crate) struct Split {
    pub terms: Vec<Term>,
    pub slack_rows: Vec<SlackRow>,
    pub epsilon: f64,
    pub delta: f64,
}

/// What one column adds to ε: the product of the two numbers.
pub(crate) struct Term {
    pub column: Column,
    pub count: f64,
    pub reduced_cost: f64,
}

/// A row that has both slack and a multiplier.
pub(crate) struct SlackRow {
    pub row: usize,
    /// Without their signs.
    pub multiplier: f64,
    pub slack: f64,
}

/// Rounding leaves traces such as −1e-16 where a reduced cost is 0.
fn reduced_cost(column: &Column, multipliers: &[f64]) -> f64 {
    let reduced = column.reduced_cost(multipliers);
    if reduced < tie(column.cost.abs() + column.size(multipliers)) {
        0.0
    } else {
        reduced
    }
}

impl Split {
    pub fn new(model: &Model, selection: &Selection, multipliers: &[f64]) -> Self {
        let mut split = Self {
            terms: Vec::new(),
            slack_rows: Vec::new(),
            epsilon: 0.0,
            delta: 0.0,
        };
        let mut own_values = vec![0.0; model.variables.len()];
        for (column, count) in selection {
            match column.origin {
                Origin::Own(index) => own_values[index] += count,
                _ => split.add(column.clone(), *count, reduced_cost(column, multipliers)),
            }
        }
        for (column, value) in model.own_columns().into_iter().zip(own_values) {
            let (reduced_cost, bounds) = (
                column.clean_reduced_cost(multipliers),
                model.bounds(&column),
            );
            let best_value = if reduced_cost < 0.0 {
                bounds.upper
            } else {
                bounds.lower
            };
            let distance = (value
                - if best_value.is_finite() {
                    best_value
                } else {
                    0.0
                })
            .abs();
            if distance > 0.0 {
                split.add(column, distance, reduced_cost.abs());
            }
        }
        let largest = multipliers.iter().fold(0.0, |most, u| u.abs().max(most));
        for (row, activity) in model.activities(selection).into_iter().enumerate() {
            let (multiplier, slack) = (
                multipliers[row].abs(),
                (activity - model.rows[row].side(multipliers[row])).abs(),
            );
            if multiplier <= tie(largest) || slack <= ZERO_VALUE {
                continue;
            }
            split.slack_rows.push(SlackRow {
                row,
                multiplier,
                slack,
            });
            if model.rows[row].role == Role::Convexity {
                split.epsilon += multiplier * slack;
            } else {
                split.delta += multiplier * slack;
            }
        }
        split
    }

    fn add(&mut self, column: Column, count: f64, reduced_cost: f64) {
        self.epsilon += count * reduced_cost;
        self.terms.push(Term {
            column,
            count,
            reduced_cost,
        });
    }

    /// §4.6.2: the largest reduced cost among a subproblem's columns in the restricted master, summed
    /// over the subproblems, plus δ. Each log or pairing of the solution counts as one subproblem.
    pub fn error_bound(
        &self,
        model: &Model,
        selection: &Selection,
        multipliers: &[f64],
        master: &[Column],
    ) -> f64 {
        let blocks = model.blocks.len();
        let (mut largest, mut used) = (vec![0.0f64; blocks], vec![0.0; blocks]);
        for column in master
            .iter()
            .chain(selection.iter().map(|(column, _)| column))
        {
            if let Some(block) = column.block() {
                largest[block] = largest[block].max(reduced_cost(column, multipliers));
            }
        }
        let mut own_terms = 0.0;
        for term in &self.terms {
            match term.column.block() {
                Some(block) => used[block] += term.count,
                None => own_terms += term.count * term.reduced_cost,
            }
        }
        for (index, block) in model.blocks.iter().enumerate() {
            if let Some(row) = block.convexity
                && used[index] < model.rows[row].upper
            {
                largest[index] = largest[index].max(-multipliers[row]);
                used[index] = model.rows[row].upper;
            }
        }
        let terms = largest
            .iter()
            .zip(used)
            .map(|(largest, used)| largest * used);
        terms.sum::<f64>() + own_terms + self.delta
    }
}
