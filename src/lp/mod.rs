//! A revised simplex method for the restricted master:
//!
//! ```text
//! minimise c·x   subject to   A·x − s = 0,   with bounds on every x and every s
//! ```
//!
//! Rows, columns, costs and bounds may change between solves, and each solve starts from the last basis.
//! The primal method follows new columns and costs, and the dual method follows new rows and bounds.
//! Both price by steepest edge, and both escape degeneracy by a random perturbation that is removed
//! before the answer is given. Everything inside is scaled (`scaling.rs`); the functions of this file take and
//! give the caller's own units. Read `solve.rs` first, and then `primal.rs`.

mod basis;
mod certificates;
mod dual;
mod edges;
mod lu;
mod markowitz;
mod matrix;
mod pivot;
mod primal;
mod scaling;
mod sifting;
mod solve;
#[cfg(test)]
mod tests;
mod variable;

use crate::order::retain_marked;
use crate::random::Random;
use lu::{Lu, dot};
use matrix::Matrix;
use pivot::Pivot;
pub(crate) use variable::Bounds;
use variable::{Place, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LpStatus {
    Optimal,
    Infeasible,
    Unbounded,
    /// The optimum is proven to be above the cutoff.
    Cutoff,
    /// The budget or the pivot limit ran out, or the arithmetic broke down. Nothing is proven.
    Unfinished,
}

/// Which variables are basic, to start a later solve from. Rows and columns may have been added since.
#[derive(Clone)]
pub(crate) struct Basis {
    rows: usize,
    places: Vec<Place>,
}

impl Basis {
    /// The basis without the rows that are not marked. Their slacks must be basic.
    pub fn retain_rows(&mut self, keep: &[bool]) {
        retain_marked(&mut self.places, keep);
        self.rows = keep.iter().filter(|&&mark| mark).count();
    }

    pub fn has_basic_slack(&self, row: usize) -> bool {
        self.places[row] == Place::Basic
    }
}

#[derive(Clone)]
pub(crate) struct Lp {
    rows: usize,
    matrix: Matrix,
    /// The slacks, and then the columns.
    variables: Vec<Variable>,
    /// The basic variable of each row.
    basic: Vec<usize>,
    lu: Lu,
    factorised: bool,
    /// Per variable, the caller's value for 1 of the solver's.
    scales: Vec<f64>,
    /// The sizes of entries that need no new scaling.
    accepted_sizes: Bounds,
    needs_scaling: bool,
    duals: Vec<f64>,
    unscaled_duals: Vec<f64>,
    ray: Vec<f64>,
    /// The variables without a bound that were nonbasic at the last refresh.
    free: Vec<usize>,
    reduced_costs: Vec<f64>,
    /// Each variable's [`Variable::direction`].
    directions: Vec<f64>,
    /// The squared length of each nonbasic variable's primal edge. Those of new columns are missing or 0.
    edge_weights: Vec<f64>,
    /// The variables that are neither fixed nor asleep, and how many entries they have.
    movable: Vec<u32>,
    movable_size: usize,
    sleepers: usize,
    pivot: Pivot,
    primal_tolerance: f64,
    dual_tolerance: f64,
    /// What the dual tolerance follows from, with the duals.
    largest_cost: f64,
    looseness: f64,
    random: Random,
    /// Whether `random` chooses among basic variables that tie to leave. Otherwise the last row's does.
    draws_ties: bool,
    pivots: u64,
    /// The count at which the present solve gives up.
    last_pivot: u64,
}

impl Lp {
    /// A problem with these ranges for its rows, and no columns.
    pub fn new(ranges: impl IntoIterator<Item = Bounds>) -> Self {
        let variables: Vec<_> = ranges
            .into_iter()
            .map(|range| Variable::new(0.0, range, Place::Basic))
            .collect();
        let rows = variables.len();
        Self {
            rows,
            matrix: Matrix::new(rows),
            variables,
            basic: (0..rows).collect(),
            lu: Lu::default(),
            factorised: false,
            scales: vec![1.0; rows],
            accepted_sizes: scaling::USUAL_SIZES,
            needs_scaling: false,
            duals: vec![0.0; rows],
            unscaled_duals: vec![0.0; rows],
            ray: Vec::new(),
            free: Vec::new(),
            reduced_costs: vec![0.0; rows],
            directions: Vec::new(),
            edge_weights: Vec::new(),
            movable: Vec::new(),
            movable_size: 0,
            sleepers: 0,
            pivot: Pivot::default(),
            primal_tolerance: 0.0,
            dual_tolerance: 0.0,
            largest_cost: 0.0,
            looseness: 1.0,
            random: Random::new(0),
            draws_ties: false,
            pivots: 0,
            last_pivot: 0,
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    pub fn column_count(&self) -> usize {
        self.matrix.column_count()
    }

    /// Adds a column, and returns its index.
    pub fn add_column(&mut self, cost: f64, bounds: Bounds, entries: &[(u32, f64)]) -> usize {
        let column = self.column_count();
        let scaled = |&(row, entry): &(u32, f64)| (row, entry / self.scales[row as usize]);
        self.matrix.push_column(entries.iter().map(scaled));
        for at in 0..entries.len() {
            self.note_entry(self.matrix.column(column)[at].1);
        }
        self.scales.push(1.0);
        self.variables
            .push(Variable::new(cost, bounds, Place::Lower));
        self.reduced_costs
            .push(cost - dot(&self.duals, self.matrix.column(column)));
        column
    }

    /// Adds a row from its entries, in the order of their columns, and returns its index.
    pub fn add_row(&mut self, range: Bounds, entries: &[(u32, f64)]) -> usize {
        let mut scaled = entries.to_vec();
        for (column, entry) in &mut scaled {
            *entry *= self.scales[self.rows + *column as usize];
            self.note_entry(*entry);
        }
        self.matrix.push_row(&scaled);
        self.scales.insert(self.rows, 1.0);
        self.unscaled_duals.push(0.0);
        self.variables
            .insert(self.rows, Variable::new(0.0, range, Place::Basic));
        self.reduced_costs.insert(self.rows, 0.0);
        self.duals.push(0.0);
        self.rows += 1;
        self.edge_weights.clear();
        self.factorised = false;
        self.rows - 1
    }

    /// Drops the columns that are not marked; the others keep their order. Dropping a basic one costs pivots.
    pub fn retain_columns(&mut self, keep: &[bool]) {
        self.matrix.retain_columns(keep);
        let with_slacks = [&vec![true; self.rows], keep].concat();
        retain_marked(&mut self.variables, &with_slacks);
        retain_marked(&mut self.scales, &with_slacks);
        retain_marked(&mut self.reduced_costs, &with_slacks);
        retain_marked(&mut self.edge_weights, &with_slacks);
        self.factorised = false;
    }

    pub fn set_cost(&mut self, column: usize, cost: f64) {
        self.variables[self.rows + column].true_cost = cost * self.scale(column);
    }

    pub fn set_bounds(&mut self, column: usize, bounds: Bounds) {
        self.variables[self.rows + column].true_bounds = bounds.times(1.0 / self.scale(column));
    }

    pub fn set_range(&mut self, row: usize, range: Bounds) {
        self.variables[row].true_bounds = range.times(1.0 / self.scales[row]);
    }

    /// Changes how ties between degenerate pivots are broken, and so which of the optimal duals are found.
    pub fn reseed(&mut self, seed: u64) {
        self.random = Random::new(seed);
        self.draws_ties = seed != 0;
    }

    pub fn cost(&self, column: usize) -> f64 {
        self.variables[self.rows + column].true_cost / self.scale(column)
    }

    pub fn bounds(&self, column: usize) -> Bounds {
        self.variables[self.rows + column]
            .true_bounds
            .times(self.scale(column))
    }

    pub fn range(&self, row: usize) -> Bounds {
        self.variables[row].true_bounds.times(self.scales[row])
    }

    /// The rows of a column, with their coefficients.
    pub fn entries(&self, column: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        let (scales, own) = (&self.scales, self.scale(column));
        let entries = self.matrix.column(column).iter();
        entries.map(move |&(row, entry)| (row as usize, entry * scales[row as usize] / own))
    }

    /// The columns of a row, with their coefficients.
    pub fn row_entries(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let (scales, own) = (&self.scales[self.rows..], self.scales[row]);
        let entries = self.matrix.rows[row].iter();
        entries
            .map(move |&(column, entry)| (column as usize, entry * own / scales[column as usize]))
    }

    pub fn value(&self, column: usize) -> f64 {
        self.variables[self.rows + column].value * self.scale(column)
    }

    pub fn is_basic(&self, column: usize) -> bool {
        self.variables[self.rows + column].place == Place::Basic
    }

    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.reduced_costs[self.rows + column] / self.scale(column)
    }

    #[expect(
        clippy::misnamed_getters,
        reason = "the field `duals` is those of the scaled LP"
    )]
    pub fn duals(&self) -> &[f64] {
        &self.unscaled_duals
    }

    /// After [`LpStatus::Unbounded`]: per column, its move along a ray on which the objective falls for ever.
    pub fn ray(&self) -> &[f64] {
        &self.ray
    }

    fn scale(&self, column: usize) -> f64 {
        self.scales[self.rows + column]
    }

    pub fn objective(&self) -> f64 {
        self.variables[self.rows..]
            .iter()
            .map(|variable| variable.true_cost * variable.value)
            .sum()
    }

    pub fn pivots(&self) -> u64 {
        self.pivots
    }

    /// A basic column's row of B⁻¹, after a solve.
    pub fn inverse_row(&self, column: usize) -> Option<Vec<f64>> {
        let row = self
            .basic
            .iter()
            .position(|&index| index == self.rows + column)
            .filter(|_| self.factorised)?;
        let mut weights = vec![0.0; self.rows];
        weights[row] = 1.0;
        self.lu.btran(&mut weights);
        for (weight, row_scale) in weights.iter_mut().zip(&self.scales) {
            *weight *= self.scale(column) / row_scale;
        }
        Some(weights)
    }

    pub fn basis(&self) -> Basis {
        Basis {
            rows: self.rows,
            places: self
                .variables
                .iter()
                .map(|variable| variable.place)
                .collect(),
        }
    }

    pub fn restore(&mut self, basis: &Basis) {
        let (slacks, columns) = self.variables.split_at_mut(self.rows);
        let (old_slacks, old_columns) = basis.places.split_at(basis.rows);
        for (variables, places, new) in [
            (slacks, old_slacks, Place::Basic),
            (columns, old_columns, Place::Lower),
        ] {
            for (index, variable) in variables.iter_mut().enumerate() {
                let place = places.get(index).copied().unwrap_or(new);
                if (place == Place::Basic) != (variable.place == Place::Basic) {
                    self.factorised = false;
                    self.edge_weights.clear();
                }
                variable.place = place;
            }
        }
    }
}
