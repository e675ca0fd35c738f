//! The restricted master's LP, solved roughly by the gradient steps of `steps.rs`.
//!
//! The duals that are handed out leave no column of the master with a negative reduced cost, so u·b is
//! a true bound once pricing finds nothing.

use crate::colgen::{Budget, Column, Master, Model, Relaxation, Row};
use crate::lp::{Bounds, LpStatus};
use crate::order::{lesser, nth_least, retain_marked};

const RUNS_PER_SOLVE: usize = 5;
/// A solve ends early after a run that moves less than this.
const MIN_MOVE: f64 = 1e-4;
/// After each run the balance follows the ratio of the two moves, by this factor at most, and it stays
/// between these shares of a typical multiplier.
const MAX_RATIO: f64 = 4.0;
const MIN_BALANCE: f64 = 0.02;
const MAX_BALANCE: f64 = 10.0;
/// The generation has tailed off once the value has not fallen by this share for a few solves and the new
/// columns would take no more than that off the bound, or else once it has not fallen for many solves.
const MIN_PROGRESS: f64 = 5e-5;
const FEW_SOLVES: usize = 2;
const PATIENCE: usize = 10;
const WORK_TO_LOWER: usize = 2;
const WORK_TO_MAKE_FEASIBLE: usize = 8;

#[derive(Clone)]
pub(crate) struct Pdhg {
    pub(super) rows: Vec<Row>,
    pub(super) costs: Vec<f64>,
    /// The columns' entries, end to end.
    pub(super) entries: Vec<(u32, f64)>,
    starts: Vec<usize>,
    pub(super) values: Vec<f64>,
    pub(super) multipliers: Vec<f64>,
    /// The multipliers, made feasible.
    duals: Vec<f64>,
    /// The length of the multipliers' steps over that of the values'; 0 until it is known.
    pub(super) balance: f64,
    /// The least cost of the values so far, and the solves since it last fell.
    least_cost: f64,
    idle_solves: usize,
}

/// Whether a row still asks for anything. The multiplier of one that does not is 0.
pub(super) fn binds(row: &Row) -> bool {
    row.upper < f64::INFINITY || row.lower > 0.0
}

impl Pdhg {
    pub fn new(rows: &[Row]) -> Self {
        Self {
            rows: rows.to_vec(),
            costs: Vec::new(),
            entries: Vec::new(),
            starts: vec![0],
            values: Vec::new(),
            multipliers: vec![0.0; rows.len()],
            duals: vec![0.0; rows.len()],
            balance: 0.0,
            least_cost: f64::INFINITY,
            idle_solves: 0,
        }
    }

    /// Gives a master these rows and only the columns that `keep` accepts. It goes on from where it was.
    pub fn rebuild(master: &mut Master<Self>, rows: &[Row], keep: impl Fn(usize, &Column) -> bool) {
        let emptied = Self {
            multipliers: master.lp.multipliers.clone(),
            duals: master.lp.duals.clone(),
            balance: master.lp.balance,
            least_cost: master.lp.least_cost,
            idle_solves: master.lp.idle_solves,
            ..Self::new(rows)
        };
        let model = Model {
            rows: rows.to_vec(),
            ..master.model.clone()
        };
        let old = std::mem::replace(master, Master::over(&model, emptied, Vec::new()));
        for (index, column) in old.columns.into_iter().enumerate() {
            if keep(index, &column) && master.add(column) {
                master.lp.values[master.columns.len() - 1] = old.lp.values[index];
            }
        }
    }

    /// Forgets that the generation had tailed off.
    pub fn wake(&mut self) {
        (self.least_cost, self.idle_solves) = (f64::INFINITY, 0);
    }

    /// From now on a solve only lowers the duals to suit new columns, so the generation soon ends.
    fn settle(&mut self) {
        self.idle_solves = PATIENCE;
    }

    pub(super) fn column(&self, index: usize) -> &[(u32, f64)] {
        &self.entries[self.starts[index]..self.starts[index + 1]]
    }

    pub(super) fn reduced_cost_at(&self, index: usize, duals: &[f64]) -> f64 {
        let mut reduced_cost = self.costs[index];
        for &(row, entry) in self.column(index) {
            reduced_cost -= entry * duals[row as usize];
        }
        reduced_cost
    }

    /// c·x
    fn cost(&self) -> f64 {
        self.costs
            .iter()
            .zip(&self.values)
            .map(|(cost, value)| cost * value)
            .sum()
    }

    /// u·b
    fn dual_value(&self, duals: &[f64]) -> f64 {
        self.rows
            .iter()
            .zip(duals)
            .map(|(row, dual)| row.rhs() * dual)
            .sum()
    }

    /// The median size of those that are not 0.
    pub(super) fn typical_multiplier(&self) -> f64 {
        let sizes = self.multipliers.iter().map(|multiplier| multiplier.abs());
        let sizes: Vec<f64> = sizes.filter(|&size| size > 0.0).collect();
        let middle = sizes.len() / 2;
        if sizes.is_empty() {
            1.0
        } else {
            nth_least(sizes, middle)
        }
    }

    /// Lowers the duals of each column whose reduced cost is negative, in proportion, until it is not.
    fn lower(&self, duals: &mut [f64]) {
        for index in 0..self.costs.len() {
            let excess = -self.reduced_cost_at(index, duals);
            if excess <= 0.0 {
                continue;
            }
            let entries = self.column(index);
            let mut demands = entries
                .iter()
                .filter(|&&(row, _)| self.rows[row as usize].is_demand());
            let sizes = demands
                .clone()
                .map(|&(row, entry)| entry * duals[row as usize].abs());
            let total: f64 = sizes.sum();
            if total > 0.0 {
                for &(row, _) in demands {
                    let dual = &mut duals[row as usize];
                    *dual = self.rows[row as usize].clamp(*dual - excess * dual.abs() / total);
                }
            } else if let Some(&(row, entry)) = demands.next().or(entries.first()) {
                duals[row as usize] -= excess / entry;
            }
        }
    }

    /// Shares out each column's reduced cost among its rows, and raises each dual by its least share.
    fn raise(&self, duals: &mut [f64]) {
        let may_rise = |row: &Row| row.is_demand() && binds(row);
        let mut rises = vec![f64::INFINITY; self.rows.len()];
        for index in 0..self.costs.len() {
            let entries = self
                .column(index)
                .iter()
                .filter(|&&(row, _)| may_rise(&self.rows[row as usize]));
            let total: f64 = entries.clone().map(|&(_, entry)| entry).sum();
            let share = self.reduced_cost_at(index, duals).max(0.0) / total;
            for &(row, _) in entries {
                rises[row as usize] = lesser(share, rises[row as usize]);
            }
        }
        for (dual, rise) in duals.iter_mut().zip(rises) {
            if rise.is_finite() {
                *dual += rise;
            }
        }
    }

    fn feasible_multipliers(&self, budget: &mut Budget) -> Vec<f64> {
        let mut duals = self.multipliers.clone();
        self.lower(&mut duals);
        self.raise(&mut duals);
        budget.spend(WORK_TO_MAKE_FEASIBLE * self.entries.len());
        duals
    }

    /// If the generation has tailed off, only lowers the duals to suit the new columns, and says so.
    fn finish_if_tailed_off(&mut self, budget: &mut Budget) -> bool {
        if self.idle_solves < FEW_SOLVES {
            return false;
        }
        let mut duals = self.duals.clone();
        self.lower(&mut duals);
        budget.spend(WORK_TO_LOWER * self.entries.len());
        let value = self.dual_value(&duals);
        let loss = self.dual_value(&self.duals) - value;
        let tailed_off = self.idle_solves >= PATIENCE || loss <= MIN_PROGRESS * value.abs();
        if tailed_off {
            self.duals = duals;
            self.settle();
        }
        tailed_off
    }

    fn choose_start(&mut self, budget: &mut Budget) {
        for (multiplier, row) in self.multipliers.iter_mut().zip(&self.rows) {
            if !binds(row) {
                *multiplier = 0.0;
            }
        }
        // Where the new columns change the picture, feasible multipliers are the better start.
        let feasible = self.feasible_multipliers(budget);
        if self.balance == 0.0
            || self.dual_value(&feasible) < self.dual_value(&self.multipliers) / 2.0
        {
            self.multipliers = feasible;
            self.balance = self.typical_multiplier();
        }
    }
}

impl Relaxation for Pdhg {
    const IS_EXACT: bool = false;

    fn add(&mut self, cost: f64, _: Bounds, entries: &[(u32, f64)]) {
        self.costs.push(cost);
        let binding = entries
            .iter()
            .filter(|&&(row, _)| binds(&self.rows[row as usize]));
        self.entries.extend(binding);
        self.starts.push(self.entries.len());
        self.values.push(0.0);
    }

    fn set_cost(&mut self, index: usize, cost: f64) {
        if cost >= 2.0 * self.costs[index] {
            self.wake();
        }
        self.costs[index] = cost;
    }

    fn solve(&mut self, budget: &mut Budget) -> LpStatus {
        if self.finish_if_tailed_off(budget) {
            return LpStatus::Optimal;
        }
        self.choose_start(budget);
        for _ in 0..RUNS_PER_SOLVE {
            let moved = self.take_steps(budget);
            if moved.dual > 0.0 && moved.primal > 0.0 {
                self.balance *= (moved.dual / moved.primal)
                    .clamp(1.0 / MAX_RATIO, MAX_RATIO)
                    .sqrt();
            }
            let typical = self.typical_multiplier();
            self.balance = self
                .balance
                .clamp(MIN_BALANCE * typical, MAX_BALANCE * typical);
            if budget.exhausted() || moved.dual + moved.primal < MIN_MOVE * typical.sqrt() {
                break;
            }
        }
        self.duals = self.feasible_multipliers(budget);
        let cost = self.cost().max(self.dual_value(&self.duals));
        if cost < self.least_cost - MIN_PROGRESS * cost.abs() {
            (self.least_cost, self.idle_solves) = (cost, 0);
        } else {
            self.idle_solves += 1;
        }
        LpStatus::Optimal
    }

    fn duals(&self) -> &[f64] {
        &self.duals
    }

    fn value(&self, index: usize) -> f64 {
        self.values[index]
    }

    fn reduced_cost(&self, index: usize) -> f64 {
        self.reduced_cost_at(index, &self.duals)
    }

    fn is_needed(&self, index: usize) -> bool {
        self.values[index] > 0.0
    }

    fn retain_columns(&mut self, keep: &[bool]) {
        let (mut entries, mut starts) = (Vec::new(), vec![0]);
        for index in (0..keep.len()).filter(|&index| keep[index]) {
            entries.extend_from_slice(self.column(index));
            starts.push(entries.len());
        }
        (self.entries, self.starts) = (entries, starts);
        retain_marked(&mut self.costs, keep);
        retain_marked(&mut self.values, keep);
    }

    fn hurry(&mut self) -> bool {
        self.settle();
        true
    }
}
