//! Branch-and-bound by itself, for a program that is solved again and again with other costs.

use super::program::{Program, Relaxed};
use super::search::branch_and_bound;
use super::{Ledger, Scope, Takes};
use crate::budget::Budget;
use crate::numerics::{CLEAR_GAIN, Resolution};

/// How much work a search may do.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// Past this, it ends as soon as it has a solution that is clearly under the cutoff.
    pub once_found: u64,
    pub at_most: u64,
}

impl Effort {
    pub fn up_to(work: u64) -> Self {
        Self {
            once_found: work,
            at_most: work,
        }
    }
}

/// What a search found. A solution is its values other than 0, each with its variable's label.
pub(crate) struct Minimum<Label> {
    /// Each is better than the one before, and all are under the cutoff.
    pub solutions: Vec<Vec<(Label, f64)>>,
    /// No solution is better by more than the resolution. It is −∞ if the relaxation is unbounded, and +∞ if there is no solution.
    pub bound: f64,
    /// False if the search was cut short. Rounding errors may keep the bound of a complete one under its best solution.
    pub complete: bool,
    /// The relaxation is unbounded, and the program's `lp` has the ray.
    pub unbounded: bool,
}

struct Best<'a, 'run> {
    budget: &'a mut Budget<'run>,
    /// The count of work from which any solution under this cost will do.
    content_from: u64,
    content_under: f64,
    resolution: Resolution,
    costs: Vec<f64>,
    cutoff: f64,
    bound: f64,
    solutions: Vec<Vec<(usize, f64)>>,
}

impl Ledger for Best<'_, '_> {
    fn budget(&self) -> &Budget<'_> {
        self.budget
    }

    fn with_budget<T>(&mut self, task: impl FnOnce(&mut Budget) -> T) -> T {
        task(self.budget)
    }

    fn resolution(&self) -> Resolution {
        self.resolution
    }

    fn cutoff(&self) -> f64 {
        self.cutoff
    }

    fn bound(&self) -> f64 {
        self.bound
    }

    fn raise_bound(&mut self, bound: f64) {
        self.bound = self.bound.max(bound);
    }

    fn stopped(&mut self) -> bool {
        self.budget.exhausted()
            || (self.cutoff < self.content_under && self.budget.work() >= self.content_from)
    }
}

impl Takes<usize> for Best<'_, '_> {
    fn take(&mut self, solution: Vec<(usize, f64)>) {
        let terms = solution
            .iter()
            .map(|&(variable, value)| self.costs[variable] * value);
        let cost = self.resolution.snap(terms.sum());
        if cost < self.cutoff {
            self.cutoff = cost;
            self.solutions.push(solution);
        }
    }
}

impl Program<usize> {
    /// Looks for the best solution under `cutoff`. The labels must be the variables' indices. The program
    /// keeps its bounds, and the basis of its relaxation, from which the next call starts.
    pub fn minimise(
        &mut self,
        cutoff: f64,
        resolution: Resolution,
        effort: Effort,
        budget: &mut Budget,
    ) -> Minimum<usize> {
        let variables = 0..self.lp.column_count();
        let whole_budget = budget.narrow(1.0, effort.at_most);
        let mut best = Best {
            content_from: budget.work().saturating_add(effort.once_found),
            content_under: if cutoff.is_finite() {
                cutoff - CLEAR_GAIN * (1.0 + cutoff.abs())
            } else {
                cutoff
            },
            budget,
            resolution,
            costs: variables.map(|variable| self.lp.cost(variable)).collect(),
            cutoff,
            bound: f64::NEG_INFINITY,
            solutions: Vec::new(),
        };
        let relaxed = self.relax(&mut best);
        let bound = match relaxed {
            Relaxed::Closed(bound) => bound,
            Relaxed::Open(bound) => {
                branch_and_bound(self.clone(), Scope::WHOLE, &mut best).max(bound)
            }
            Relaxed::Unbounded | Relaxed::Unfinished(_) => f64::NEG_INFINITY,
        };
        let minimum = Minimum {
            bound: bound.min(best.cutoff),
            complete: best.prunes(bound)
                || !(best.stopped() || matches!(relaxed, Relaxed::Unfinished(_))),
            unbounded: relaxed == Relaxed::Unbounded,
            solutions: best.solutions,
        };
        budget.widen(whole_budget);
        minimum
    }
}
