//! A program that is written out in full, and its LP relaxation.

use super::{Ledger, Takes};
use crate::budget::Limit;
use crate::lp::{Bounds, Lp, LpStatus};
use crate::numerics::{is_whole, row_tolerance};
use crate::order::retain_marked;

/// A variable's cost may be capped at this many times the cutoff; see [`Program::least_total`].
const MAX_COST_PER_CUTOFF: f64 = 1e3;

/// An LP in which some variables must be whole. Their bounds must be whole too, or infinite.
#[derive(Clone)]
pub(crate) struct Program<Label> {
    pub lp: Lp,
    /// Per variable, the caller's name for it.
    pub labels: Vec<Label>,
    pub whole: Vec<bool>,
    /// Sums over a row have no rounding errors, so a solution must meet the rows exactly.
    pub exact: bool,
    /// If all variables are whole and none is negative, a cost that no solution is under. A variable of
    /// enormous cost is then in no better solution, and its cost is capped, as it would drown the others
    /// in the duals.
    pub least_total: Option<f64>,
    /// The reduced costs that go with the last bound.
    pub(super) reduced_costs: Vec<f64>,
    /// No cost in the LP is higher.
    max_cost: f64,
}

/// What solving the relaxation showed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relaxed {
    /// It has this bound, which leaves room for a better solution.
    Open(f64),
    /// It has this bound, which does not.
    Closed(f64),
    Unbounded,
    Unfinished(Limit),
}

/// A variable's bounds before a search changed them.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub column: usize,
    pub before: Bounds,
}

impl<Label: Copy> Program<Label> {
    pub fn new(lp: Lp, labels: Vec<Label>, whole: Vec<bool>) -> Self {
        let costs = (0..labels.len()).map(|index| lp.cost(index));
        Self {
            max_cost: costs.fold(0.0, f64::max),
            lp,
            labels,
            whole,
            exact: false,
            least_total: None,
            reduced_costs: Vec::new(),
        }
    }

    /// More roundings in a row than this are a sign of whole variables without a limit, which outbid each other.
    pub(super) fn longest_way(&self) -> usize {
        const STEPS_PER_VARIABLE: usize = 4;
        const FURTHER_STEPS: usize = 100;
        FURTHER_STEPS + STEPS_PER_VARIABLE * self.labels.len()
    }

    /// Drops the variables that are held at 0.
    pub(super) fn compact(&mut self) {
        let needed = |index| self.lp.bounds(index) != Bounds::ZERO || self.lp.is_basic(index);
        let keep: Vec<bool> = (0..self.labels.len()).map(needed).collect();
        self.lp.retain_columns(&keep);
        retain_marked(&mut self.labels, &keep);
        retain_marked(&mut self.whole, &keep);
    }

    /// Solves the relaxation, and offers its solution if that is whole.
    pub(super) fn relax(&mut self, ledger: &mut impl Takes<Label>) -> Relaxed {
        loop {
            self.cap_costs(ledger);
            let (pivots_before, line) = (self.lp.pivots(), ledger.pruning_bound());
            let mut status = ledger.solve(&mut self.lp, line, u64::MAX);
            if status == LpStatus::Cutoff
                && !ledger.prunes(self.lp.safe_bound(&mut self.reduced_costs))
            {
                // It was above the line by no more than a rounding error.
                status = ledger.solve(&mut self.lp, f64::INFINITY, u64::MAX);
            }
            ledger.count_pivots(self.lp.pivots() - pivots_before);
            let bound = match status {
                LpStatus::Optimal => self.lp.safe_bound(&mut self.reduced_costs),
                LpStatus::Infeasible => return Relaxed::Closed(f64::INFINITY),
                LpStatus::Cutoff => return Relaxed::Closed(ledger.cutoff()),
                LpStatus::Unbounded => return Relaxed::Unbounded,
                LpStatus::Unfinished => {
                    let limit = ledger.budget().reached();
                    return Relaxed::Unfinished(limit.unwrap_or(Limit::Numerics));
                }
            };
            if self.fractional().next().is_none() {
                self.offer(|index| self.value(index), ledger);
            }
            if ledger.prunes(bound) {
                return Relaxed::Closed(bound);
            }

            // After a far better solution, the LP can be solved more finely.
            if self.max_cost <= self.cost_cap(ledger) {
                return Relaxed::Open(bound);
            }
        }
    }

    fn cost_cap(&self, ledger: &impl Ledger) -> f64 {
        match self.least_total {
            Some(least) => MAX_COST_PER_CUTOFF * (1.0 + ledger.cutoff().abs() + least.abs()),
            None => f64::INFINITY,
        }
    }

    /// Lower costs keep the bound valid, and the ledger values solutions at their true ones.
    fn cap_costs(&mut self, ledger: &impl Ledger) {
        if self.max_cost > self.cost_cap(ledger) {
            self.max_cost = self.cost_cap(ledger);
            for index in 0..self.labels.len() {
                self.lp
                    .set_cost(index, self.lp.cost(index).min(self.max_cost));
            }
        }
    }

    /// A variable's value in the LP solution. The simplex may leave it a little outside its bounds.
    pub(super) fn value(&self, index: usize) -> f64 {
        self.lp.bounds(index).clamp(self.lp.value(index))
    }

    /// The whole variables that are basic, with their values. The others are at a bound, and so whole.
    pub(super) fn basic_wholes(&self) -> impl Iterator<Item = (usize, f64)> {
        let basic = |&index: &usize| self.lp.is_basic(index) && self.whole[index];
        (0..self.labels.len())
            .filter(basic)
            .map(|index| (index, self.value(index)))
    }

    /// The variables that should be whole and are not, with their values.
    pub(super) fn fractional(&self) -> impl Iterator<Item = (usize, f64)> {
        self.basic_wholes().filter(|&(_, value)| !is_whole(value))
    }

    /// Rounds the values of the whole variables, and offers the result if it meets every row.
    pub(super) fn offer(&self, value: impl Fn(usize) -> f64, ledger: &mut impl Takes<Label>) {
        let rows = self.lp.row_count();
        let (mut activities, mut sizes) = (vec![0.0; rows], vec![0.0; rows]);
        let mut solution = Vec::new();
        for (index, &label) in self.labels.iter().enumerate() {
            let value = if self.whole[index] {
                value(index).round()
            } else {
                value(index)
            };
            if value != 0.0 {
                for (row, coefficient) in self.lp.entries(index) {
                    activities[row] += value * coefficient;
                    sizes[row] += (value * coefficient).abs();
                }
                solution.push((label, value));
            }
        }
        let is_met = |row: usize| {
            let miss = (self.lp.range(row).clamp(activities[row]) - activities[row]).abs();
            miss == 0.0 || (!self.exact && miss <= row_tolerance(sizes[row]))
        };
        if (0..rows).all(is_met) {
            ledger.take(solution);
        }
    }

    /// A whole variable whose reduced cost is r raises the bound by r for each unit that it moves from its
    /// own bound. So in a better solution it moves by less than gap / r. Tightens the bounds accordingly.
    pub(super) fn fix_by_reduced_cost(&mut self, bound: f64, ledger: &impl Ledger) -> Vec<Change> {
        let (gap, mut changes) = (ledger.gap(bound).max(0.0), Vec::new());
        for (column, &reduced_cost) in self.reduced_costs.iter().enumerate() {
            let before @ Bounds { lower, upper } = self.lp.bounds(column);
            if self.whole[column] && reduced_cost.abs() * (upper - lower) > gap {
                let reach = (gap / reduced_cost.abs()).floor();
                let bounds = if reduced_cost > 0.0 {
                    Bounds::new(lower, lower + reach)
                } else {
                    Bounds::new(upper - reach, upper)
                };
                if bounds.lower.is_finite() {
                    self.lp.set_bounds(column, bounds);
                    changes.push(Change { column, before });
                }
            }
        }
        changes
    }
}
