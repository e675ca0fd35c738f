//! The restricted master: the columns found so far, and the LP over them.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Column, Model, Relaxation, Row, Selection, totals};
use crate::lp::{Basis, Bounds, Lp};
use crate::numerics::{ZERO_VALUE, is_whole};
use crate::order::{greater, nth_least, retain_marked};

#[derive(Clone)]
pub(crate) struct Master<R = Lp> {
    /// The problem's model, and any rows that a search has added to it.
    pub model: Model,
    /// In the order of the LP's columns, with their true costs.
    pub columns: Vec<Column>,
    pub lp: R,
    /// The LP has the costs of `phase_one.rs`.
    pub in_phase_one: bool,
    /// The columns' fingerprints, so that none is added twice.
    known: FxHashSet<u64>,
}

impl<R: Relaxation> Master<R> {
    /// `lp` must have the model's rows and no columns.
    pub fn over(model: &Model, lp: R, columns: Vec<Column>) -> Self {
        let mut master = Self {
            model: model.clone(),
            columns: Vec::new(),
            lp,
            in_phase_one: false,
            known: FxHashSet::default(),
        };
        master.known.reserve(2 * columns.len());
        master.columns.reserve(columns.len());
        master.add_all(columns);
        master
    }

    /// Adds the column unless it is there already. Says whether it did.
    pub fn add(&mut self, column: Column) -> bool {
        debug_assert!(column.rows().all(|row| row < self.model.rows.len()));
        let new = self.known.insert(fingerprint(&column));
        if new {
            self.lp
                .add(column.cost, self.model.bounds(&column), &column.entries);
            if self.in_phase_one {
                self.lp
                    .set_cost(self.columns.len(), column.phase_one_cost());
            }
            self.columns.push(column);
        }
        new
    }

    pub fn add_all(&mut self, columns: Vec<Column>) {
        for column in columns {
            self.add(column);
        }
    }

    /// Adds columns, and notes in each the round that found it.
    pub fn add_in_round(&mut self, columns: Vec<Column>, round: usize) {
        for column in columns {
            self.add(Column { round, ..column });
        }
    }

    pub fn has(&self, column: &Column) -> bool {
        self.known.contains(&fingerprint(column))
    }

    /// A column's value in the present solution, without the rounding errors around 0 and its bounds.
    pub fn value(&self, index: usize) -> f64 {
        let value = self.lp.value(index);
        if value.abs() <= ZERO_VALUE {
            return 0.0;
        }
        self.model.bounds(&self.columns[index]).clamp(value)
    }

    /// The columns in use, with their values.
    pub fn support(&self) -> impl Iterator<Item = (&Column, f64)> {
        let columns = self.columns.iter().enumerate();
        let values = columns.map(|(index, column)| (column, self.value(index)));
        values.filter(|(_, value)| *value != 0.0)
    }

    /// The true cost of the present solution.
    pub fn objective(&self) -> f64 {
        let mut objective = 0.0;
        for (index, column) in self.columns.iter().enumerate() {
            objective += column.cost * self.value(index);
        }
        objective
    }

    /// A cost or a dual of the LP in the user's terms. Those of phase 1 have a sense, but no unit.
    pub fn shown(&self, value: f64) -> f64 {
        match self.in_phase_one {
            true => value * self.model.unit.signum() + 0.0,
            false => self.model.shown(value),
        }
    }

    pub fn uses_artificial(&self) -> bool {
        self.support().any(|(column, _)| column.is_artificial())
    }

    /// The duals, with any rounding error in their signs removed.
    pub fn duals(&self) -> Vec<f64> {
        let duals = self.model.rows.iter().zip(self.lp.duals());
        duals.map(|(row, &dual)| row.clamp(dual)).collect()
    }

    /// Changes the costs in the LP. The columns keep their true ones.
    pub fn set_costs(&mut self, cost: impl Fn(&Column) -> f64) {
        for (index, column) in self.columns.iter().enumerate() {
            self.lp.set_cost(index, cost(column));
        }
    }

    pub fn restore_costs(&mut self) {
        self.set_costs(|column| column.cost);
    }

    /// The present solution, if all that must be whole is whole, and it uses no artificial column.
    pub fn integer_solution(&self) -> Option<Selection> {
        let is_fine =
            |(column, value): (&Column, f64)| is_whole(value) || !self.model.must_be_whole(column);
        if !self.support().all(is_fine) || !totals(self.support()).into_values().all(is_whole) {
            return None;
        }
        let mut selection = Selection::new();
        for (column, mut value) in self.support() {
            if self.model.must_be_whole(column) {
                value = value.round();
            }
            if value != 0.0 && column.is_artificial() {
                return None;
            } else if value != 0.0 {
                selection.push((column.clone(), value));
            }
        }
        self.model.admits(&selection).then_some(selection)
    }

    /// Forgets the generated columns that `keep` refuses, so that pricing may find them again.
    pub fn retain(&mut self, mut keep: impl FnMut(usize, &Column, &R) -> bool) {
        let mut kept = Vec::with_capacity(self.columns.len());
        for (index, column) in self.columns.iter().enumerate() {
            kept.push(column.block().is_none() || keep(index, column, &self.lp));
            if !kept[index] {
                self.known.remove(&fingerprint(column));
            }
        }
        if kept.contains(&false) {
            retain_marked(&mut self.columns, &kept);
            self.lp.retain_columns(&kept);
        }
    }

    /// Keeps about the `count` columns of least reduced cost, and those that the solution needs.
    pub fn trim(&mut self, count: usize) {
        if self.columns.len() <= count {
            return;
        }
        let reduced_costs = (0..self.columns.len()).map(|index| self.lp.reduced_cost(index));
        let limit = nth_least(reduced_costs.collect(), count);
        self.retain(|index, _, lp| lp.is_needed(index) || lp.reduced_cost(index) < limit);
    }

    /// Makes sure that the LP has a solution, whichever generated columns it has or loses. With those at 0,
    /// and the own variables as near to 0 as they may be, each row that is not met gets an artificial column.
    pub fn add_missing_artificials(&mut self) {
        let rows = &self.model.rows;
        let mut resting = vec![0.0; rows.len()];
        // Per row, whether some column can raise its left-hand side at will, and whether one can lower it.
        let mut movable = vec![[false; 2]; rows.len()];
        let mut costliest = 0.0;
        for column in &self.columns {
            if column.is_own() {
                column.add_to(&mut resting, self.model.bounds(column).clamp(0.0));
            }
            let is_unlimited = || column.rows().all(|row| rows[row].upper == f64::INFINITY);
            if column.is_artificial() || (column.is_own() && self.model.covering && is_unlimited())
            {
                for &(row, coefficient) in &column.entries {
                    movable[row as usize][usize::from(coefficient < 0.0)] = true;
                }
            } else {
                costliest = greater(column.cost.abs(), costliest);
            }
        }
        let mut missing = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let shortfall = row.range().clamp(resting[index]) - resting[index];
            if shortfall != 0.0 && !movable[index][usize::from(shortfall < 0.0)] {
                let mut artificial = Column::artificial([index], 0.0, costliest);
                artificial.entries[0].1 = shortfall.signum();
                missing.push(artificial);
            }
        }
        self.add_all(missing);
    }
}

impl Master {
    pub fn new(model: &Model, columns: Vec<Column>) -> Self {
        Self::over(model, Lp::new(model.rows.iter().map(Row::range)), columns)
    }

    /// A master with just these columns, in their order, whose LP starts from `basis`.
    pub fn restored(model: Model, columns: Vec<Column>, basis: &Basis) -> Self {
        let mut lp = Lp::new(model.rows.iter().map(Row::range));
        let mut known = FxHashSet::default();
        known.reserve(2 * columns.len());
        for column in &columns {
            lp.add_column(column.cost, model.bounds(column), &column.entries);
            known.insert(fingerprint(column));
        }
        lp.restore(basis);
        Self {
            model,
            columns,
            lp,
            in_phase_one: false,
            known,
        }
    }

    /// The columns that are not ruled out, with their values.
    pub fn open_columns(&self) -> Vec<(Column, f64)> {
        let mut open = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            if self.lp.bounds(index) != Bounds::ZERO {
                open.push((column.clone(), self.value(index)));
            }
        }
        open
    }

    pub fn set_row(&mut self, index: usize, row: Row) {
        self.model.rows[index] = row;
        self.lp.set_range(index, row.range());
    }

    /// Holds a column at 0. Pricing may still find an allowed one with the same cost and entries, which is then new.
    pub fn hold(&mut self, index: usize) {
        self.lp.set_bounds(index, Bounds::ZERO);
        if !self.columns[index].is_artificial() {
            self.known.remove(&fingerprint(&self.columns[index]));
        }
    }

    /// Rules out the generated columns that `allowed` refuses. A basic one stays, held at 0, until
    /// the dual simplex has driven it out: that keeps the basis.
    pub fn restrict(&mut self, allowed: impl Fn(&Column) -> bool) {
        for index in 0..self.columns.len() {
            let column = &self.columns[index];
            if column.block().is_some() && !allowed(column) {
                self.hold(index);
            }
        }
        self.retain(|index, _, lp| lp.is_basic(index) || lp.bounds(index) != Bounds::ZERO);
    }
}

/// A hash that ignores the order of the entries. A collision could cost a column, but never a
/// wrong bound.
fn fingerprint(column: &Column) -> u64 {
    let sum_of = |entries: &[(u32, f64)]| {
        let mut sum = 0u64;
        for &(at, amount) in entries {
            // The hash is nearly linear, so a plain sum would confuse rows {1, 4} with {2, 3}.
            let hash = FxBuildHasher.hash_one((at, amount.to_bits().swap_bytes()));
            sum = sum.wrapping_add(hash.wrapping_mul(hash.rotate_left(32) | 1));
        }
        sum
    };
    // One artificial column is as good as another in the same rows.
    let cost = if column.is_artificial() {
        0
    } else {
        column.cost.to_bits()
    };
    FxBuildHasher.hash_one((
        sum_of(&column.entries),
        sum_of(&column.quantities),
        sum_of(&column.point),
        column.origin,
        cost,
    ))
}
