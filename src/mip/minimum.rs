//! Branch-and-bound by itself, for a program that is solved again and again with other costs.

use super::program::{Program, Relaxed};
use super::search::branch_and_bound;
use super::{Ledger, Scope, Takes};
use crate::budget::Budget;
use crate::numerics::Resolution;

/// What a search found. A solution is its values other than 0, each with its variable's label.
pub(crate) struct Minimum<Label> {
    /// Each is better than the one before, and all are under the cutoff.
    pub solutions: Vec<Vec<(Label, f64)>>,
    /// No solution costs less. It is −∞ if the relaxation is unbounded, and +∞ if there is no solution.
    pub bound: f64,
    /// False if the budget ran out, or the arithmetic broke down.
    pub complete: bool,
    /// The relaxation is unbounded, and the program's `lp` has the ray.
    pub unbounded: bool,
}

struct Best<'a, 'run> {
    budget: &'a mut Budget<'run>,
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
        budget: &mut Budget,
    ) -> Minimum<usize> {
        let variables = 0..self.lp.column_count();
        let mut best = Best {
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
        Minimum {
            // A search drops what is within the resolution of the cutoff, so it proves a little less.
            bound: resolution.proven(bound.min(best.cutoff)),
            complete: best.prunes(bound) || relaxed == Relaxed::Unbounded,
            unbounded: relaxed == Relaxed::Unbounded,
            solutions: best.solutions,
        }
    }
}
