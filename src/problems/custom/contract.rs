//! What a user's own problem has to supply. With `master.rs`, this is the public face of the folder.

use serde::Serialize;

use super::Master;

/// A problem of your own: the rows of a master problem, and a pricer that finds its columns.
///
/// The master chooses how much to use of each column, so that every row is met at the least cost.
/// Coefficients are counts by default. Implement `Problem<f64>` for negative or fractional ones.
pub trait Problem<Coefficient = u32> {
    /// What a column carries besides its cost and its entries, such as the order of a route.
    type Data: Serialize;

    /// The master's rows, and what [`price`](Self::price) promises.
    fn master(&self) -> Master;

    /// Finds columns of low reduced cost, or of high reduced cost when maximising. That is
    /// cost − duals·entries − quantity_duals·quantities. An `Err` ends the run.
    fn price(&mut self, question: &Question) -> Result<Answer<Self::Data, Coefficient>, String>;

    /// Columns for the first master, each after its block.
    fn starting_columns(&self) -> Vec<(usize, Column<Self::Data, Coefficient>)> {
        Vec::new()
    }

    /// What a column carries: pairs of an index into [`Master::quantities`] and a value.
    fn quantities(&self, _column: &Column<Self::Data, Coefficient>) -> Vec<(usize, f64)> {
        Vec::new()
    }

    /// Whether a column is a *ray*: a direction in which its block's solutions go on for ever. A block's limit
    /// on its columns does not count rays. Return an improving ray without a bound.
    fn is_ray(&self, _column: &Column<Self::Data, Coefficient>) -> bool {
        false
    }

    /// Says why a column is not allowed, if it is not. Every column has to pass.
    fn check(&self, _column: &Column<Self::Data, Coefficient>) -> Result<(), String> {
        Ok(())
    }

    /// A column in a few words. By default it is named by its rows.
    fn label(&self, _column: &Column<Self::Data, Coefficient>) -> Option<String> {
        None
    }
}

/// What the pricer is asked.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Question<'a> {
    /// One for each row. w and smoothing have already acted on them.
    pub duals: &'a [f64],
    /// One for each quantity. It is 0 until the engine branches on that quantity's total.
    pub quantity_duals: &'a [f64],
    /// Which pricing problem to solve, from 0.
    pub block: usize,
    /// Pairs of rows of which a column must have both or neither.
    pub together: &'a [[usize; 2]],
    /// Pairs of rows of which a column must not have both.
    pub apart: &'a [[usize; 2]],
    /// If set, return every column whose reduced cost is under it (above it, when maximising), or
    /// [`Answer::TooMany`].
    pub below: Option<f64>,
}

/// What the pricer returns.
#[derive(Clone, Debug)]
pub enum Answer<Data, Coefficient = u32> {
    /// What was found.
    Columns {
        /// They need not improve the master. If the block's columns are counted, include the best in any case.
        columns: Vec<Column<Data, Coefficient>>,
        /// No allowed column of the block has a reduced cost under this; infinity if none is allowed. When
        /// maximising, none is above it. Without it the call is a heuristic one, and proves nothing.
        bound: Option<f64>,
    },
    /// The columns under [`Question::below`] are too many to list.
    TooMany,
}

/// A column of the master.
#[derive(Clone, Debug)]
pub struct Column<Data, Coefficient = u32> {
    /// The cost of using it once.
    pub cost: f64,
    /// Pairs of a row, from 0, and a coefficient.
    pub entries: Vec<(usize, Coefficient)>,
    /// It comes back with the solution.
    pub data: Data,
}

impl<Data, Coefficient: Copy + Into<f64>> Column<Data, Coefficient> {
    /// cost − duals·entries
    pub fn reduced_cost(&self, duals: &[f64]) -> f64 {
        let mut reduced_cost = self.cost;
        for &(row, coefficient) in &self.entries {
            reduced_cost -= duals[row] * coefficient.into();
        }
        reduced_cost
    }
}
