//! A column of the master, and a solution made of columns.

use super::Row;
use crate::numerics::price_tolerance;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// A solution of this block's pricing problem.
    Block(usize),
    /// A direction in which this block's solutions go on for ever. It has no entry in the convexity row.
    Ray(usize),
    /// One of the master's own variables, by its index in the model.
    Own(usize),
    /// Keeps the LP feasible at a high cost, the big-M. A solution that uses it is no solution.
    Artificial,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub origin: Origin,
    pub cost: f64,
    /// Rows and their coefficients other than 0, each row once, in any order that suits the problem.
    pub entries: Vec<(u32, f64)>,
    /// Quantities whose totals must be whole, by index, and how much of each the column has.
    pub quantities: Vec<(u32, f64)>,
    /// In a general model, the values other than 0 of its block's variables.
    pub point: Vec<(u32, f64)>,
    /// Whatever else the problem needs to describe the column.
    pub detail: Vec<i32>,
    /// The round that added it to the master.
    pub round: usize,
}

impl Column {
    pub fn new(origin: Origin, cost: f64, entries: Vec<(u32, f64)>) -> Self {
        Self {
            origin,
            cost,
            entries,
            quantities: Vec::new(),
            point: Vec::new(),
            detail: Vec::new(),
            round: 0,
        }
    }

    /// An artificial column in these rows, where real columns would cover them for `least` to `most`.
    /// Its cost only has to make a good start: `phase_one.rs` steps in if it is too low.
    pub fn artificial(rows: impl IntoIterator<Item = usize>, least: f64, most: f64) -> Self {
        let big_m = (most + (most - least).max(1.0)).max(0.0);
        let entries = rows.into_iter().map(|row| (row as u32, 1.0));
        Self::new(Origin::Artificial, big_m, entries.collect())
    }

    /// Its block, unless it is an own variable or an artificial column.
    pub fn block(&self) -> Option<usize> {
        match self.origin {
            Origin::Block(block) | Origin::Ray(block) => Some(block),
            Origin::Own(_) | Origin::Artificial => None,
        }
    }

    pub fn is_ray(&self) -> bool {
        matches!(self.origin, Origin::Ray(_))
    }

    pub fn is_own(&self) -> bool {
        matches!(self.origin, Origin::Own(_))
    }

    pub fn is_artificial(&self) -> bool {
        self.origin == Origin::Artificial
    }

    /// The rows in which it has an entry.
    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        self.entries.iter().map(|&(row, _)| row as usize)
    }

    pub fn covers(&self, row: usize) -> bool {
        self.rows().any(|own| own == row)
    }

    /// Whether this many copies of it keep within the rows' upper limits.
    pub fn fits(&self, rows: &[Row], copies: f64) -> bool {
        let within =
            |&(row, coefficient): &(u32, f64)| coefficient * copies <= rows[row as usize].upper;
        self.entries.iter().all(within)
    }

    /// Whether it has an entry in a row that still asks for something.
    pub fn helps(&self, rows: &[Row]) -> bool {
        self.rows().any(|row| rows[row].lower > 0.0)
    }

    /// u·a
    pub fn value(&self, duals: &[f64]) -> f64 {
        let mut value = 0.0;
        for &(row, coefficient) in &self.entries {
            value += duals[row as usize] * coefficient;
        }
        value
    }

    /// c − u·a
    pub fn reduced_cost(&self, duals: &[f64]) -> f64 {
        self.cost - self.value(duals)
    }

    /// Σ |u_i·a_i|, with which the rounding error of u·a grows.
    pub fn size(&self, duals: &[f64]) -> f64 {
        let mut size = 0.0;
        for &(row, coefficient) in &self.entries {
            size += (duals[row as usize] * coefficient).abs();
        }
        size
    }

    /// The size of a reduced cost that may be only a rounding error.
    pub fn tolerance(&self, duals: &[f64]) -> f64 {
        price_tolerance(self.cost, self.cost.abs() + self.size(duals))
    }

    /// The reduced cost, or 0 if it may be only a rounding error.
    pub fn clean_reduced_cost(&self, duals: &[f64]) -> f64 {
        let reduced_cost = self.reduced_cost(duals);
        if reduced_cost.abs() <= self.tolerance(duals) {
            0.0
        } else {
            reduced_cost
        }
    }

    pub fn prices_out(&self, duals: &[f64]) -> bool {
        self.clean_reduced_cost(duals) < 0.0
    }

    pub fn phase_one_cost(&self) -> f64 {
        if self.is_artificial() { 1.0 } else { 0.0 }
    }

    /// Whether it prices out once its cost counts as 0: y·a > 0.
    pub fn helps_phase_one(&self, duals: &[f64]) -> bool {
        self.value(duals) > price_tolerance(0.0, self.size(duals))
    }

    /// Adds the column's entries, `copies` times over, to the rows' left-hand sides.
    pub fn add_to(&self, activities: &mut [f64], copies: f64) {
        for &(row, coefficient) in &self.entries {
            activities[row as usize] += copies * coefficient;
        }
    }
}

/// A solution of the master: columns, and how much of each is used.
pub(crate) type Selection = Vec<(Column, f64)>;

pub(crate) fn cost_of(selection: &Selection) -> f64 {
    let mut cost = 0.0;
    for (column, count) in selection {
        cost += column.cost * count;
    }
    cost
}

/// The latest round that gave the solution a column.
pub(crate) fn last_round(selection: &Selection) -> usize {
    let rounds = selection.iter().map(|(column, _)| column.round);
    rounds.max().unwrap_or(0)
}
