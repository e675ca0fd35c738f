//! Wedelin's heuristic, started many times over different cores of the columns. One start is in `attempt.rs`.

use super::attempt::{Attempt, Parameters};
use crate::colgen::{Column, Ledger, Row, Run};
use crate::order::Order;
use crate::random::Random;

/// A column that several crews may fly enters this many times at most; completion adds any further copies.
const MAX_COPIES: usize = 6;
/// A core has this many columns per row, doubled a few times. Without a solution each start doubles it again.
const LEAST_PER_ROW: usize = 8;
const DOUBLINGS: usize = 4;
const DOUBLINGS_WITHOUT_SOLUTION: usize = 8;
/// Columns that are outside the gap cannot improve the solution, but a few help to complete one.
const OUTSIDE_GAP_PER_ROW: usize = 2;
/// The least pace, doubled a few times at random, and the largest θ.
const LEAST_PACE: f64 = 0.002;
const MAX_THETA: f64 = 0.5;
/// As shares of a typical row's cost: the least δ, and the most noise, which breaks ties.
const LEAST_DELTA: f64 = 0.001;
const MAX_NOISE: f64 = 0.01;
const WORK_PER_ENTRY: usize = 20;

/// The columns to choose from, with multipliers near the dual optimum.
pub(crate) struct Wedelin<'a> {
    rows: &'a [Row],
    duals: &'a [f64],
    /// Each with its reduced cost, the least first.
    columns: Vec<(f64, &'a Column)>,
}

impl<'a> Wedelin<'a> {
    pub fn new(rows: &'a [Row], columns: &'a [Column], duals: &'a [f64]) -> Self {
        let real = columns.iter().filter(|column| !column.is_artificial());
        let mut columns: Vec<_> = real
            .map(|column| (column.reduced_cost(duals), column))
            .collect();
        columns.order_by(|&(reduced_cost, _)| reduced_cost);
        Self {
            rows,
            duals,
            columns,
        }
    }

    /// Offers the run what each attempt finds. They differ in their cores, their pace and their tie-breaking.
    pub fn search(&self, attempts: usize, random: &mut Random, run: &mut Run) {
        let terms = self
            .rows
            .iter()
            .zip(self.duals)
            .map(|(row, dual)| row.rhs() * dual);
        let (dual_value, typical_cost): (f64, f64) = (terms.sum(), self.typical_cost());
        for index in 0..attempts {
            if run.over() {
                return;
            }
            let doublings = match run.found.incumbent {
                Some(_) => random.below(DOUBLINGS),
                None => index.min(DOUBLINGS_WITHOUT_SOLUTION),
            };
            let core = self.core(LEAST_PER_ROW << doublings, run.cutoff() - dual_value);
            let mut attempt = Attempt::new(self.rows, core, self.duals);
            run.budget
                .spend(WORK_PER_ENTRY * (self.columns.len() + attempt.size()));
            let noise = MAX_NOISE * typical_cost * random.unit();
            for reduced_cost in &mut attempt.reduced_costs {
                *reduced_cost += noise * random.unit();
            }
            let parameters = Parameters {
                pace: LEAST_PACE * f64::from(1 << random.below(DOUBLINGS)),
                theta: MAX_THETA * random.unit(),
                delta: LEAST_DELTA * typical_cost * f64::from(1 << random.below(DOUBLINGS)),
            };
            attempt.run(parameters, random, run);
        }
    }

    /// The median cost per row among the best columns.
    fn typical_cost(&self) -> f64 {
        let best = self.columns.iter().take(self.rows.len());
        let mut costs: Vec<f64> = best
            .map(|(_, column)| column.cost / column.entries.len() as f64)
            .collect();
        costs.order_by(|&cost| cost);
        let mut upper_half = costs[costs.len() / 2..].iter().copied();
        upper_half.find(|&cost| cost > 0.0).unwrap_or(1.0)
    }

    /// For each row its `per_row` columns of least reduced cost, if that is under `gap`, and the penalty columns.
    fn core(&self, per_row: usize, gap: f64) -> Vec<&'a Column> {
        let mut counts = vec![0; self.rows.len()];
        let mut core = Vec::new();
        for &(reduced_cost, column) in &self.columns {
            let demands = column
                .rows()
                .filter(|&row| self.rows[row].is_demand() && self.rows[row].rhs() > 0.0);
            let wanted = if reduced_cost < gap {
                per_row
            } else {
                OUTSIDE_GAP_PER_ROW
            };
            if column.is_own() || demands.clone().any(|row| counts[row] < wanted) {
                let mut copies = 0;
                for row in demands {
                    copies = copies.max(self.rows[row].rhs() as usize);
                    counts[row] += 1;
                }
                core.extend(std::iter::repeat_n(column, copies.min(MAX_COPIES)));
            }
        }
        core
    }
}
