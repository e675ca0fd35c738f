//! What the pricer asks of either network.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::terms::Terms;
use crate::colgen::{Budget, Column};

/// How hard a search tries. Each step costs about ten times the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    Quick,
    Careful,
    Thorough,
}

/// One base's pricing problem.
#[derive(Clone, Copy)]
pub(super) struct Subproblem<'a> {
    pub terms: &'a Terms<'a>,
    pub base: usize,
    /// Only routes whose reduced cost is under this are wanted.
    pub limit: f64,
}

/// What one search found. Its columns lack their entries in the rows that a tree has added.
pub(super) struct Found<Route = Column> {
    pub routes: Vec<Route>,
    /// No route of the base has a reduced cost under this.
    pub pricing_bound: f64,
}

impl<Route> Found<Route> {
    pub fn nothing(pricing_bound: f64) -> Self {
        Self {
            routes: Vec::new(),
            pricing_bound,
        }
    }
}

/// The bases must be taken in order for each [`Terms`], since one may reuse the work of the last.
pub(super) trait Search {
    /// A variety of good routes. The pricing bound is true at any effort.
    fn search(&mut self, subproblem: Subproblem, effort: Effort, budget: &mut Budget) -> Found;

    /// Exactly the `count` best routes other than those in `skip`, the best first.
    fn list(
        &mut self,
        subproblem: Subproblem,
        count: usize,
        skip: &[Column],
        budget: &mut Budget,
    ) -> Found;
}

/// Something that a heap orders by its key alone.
pub(super) struct Ranked<T> {
    pub key: f64,
    pub item: T,
}

impl<T> Ord for Ranked<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.total_cmp(&other.key)
    }
}

impl<T> PartialOrd for Ranked<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Ranked<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Ranked<T> {}

/// The `count` best routes that a depth-first search has met.
pub(super) struct BestRoutes<Route> {
    count: usize,
    /// What a route's reduced cost must be under. It falls once `count` are in hand.
    pub limit: f64,
    kept: BinaryHeap<Ranked<Route>>,
}

impl<Route> BestRoutes<Route> {
    pub fn new(count: usize, limit: f64) -> Self {
        Self {
            count,
            limit,
            kept: BinaryHeap::new(),
        }
    }

    pub fn keep(&mut self, reduced_cost: f64, route: Route) {
        self.kept.push(Ranked {
            key: reduced_cost,
            item: route,
        });
        if self.kept.len() > self.count {
            self.kept.pop();
        }
        if self.kept.len() == self.count
            && let Some(worst) = self.kept.peek()
        {
            self.limit = worst.key;
        }
    }

    /// `rest` is a bound on the routes that the search did not keep.
    pub fn finish(self, rest: f64) -> Found<Route> {
        let kept = self.kept.into_sorted_vec();
        Found {
            pricing_bound: kept.first().map_or(rest, |best| rest.min(best.key)),
            routes: kept.into_iter().map(|ranked| ranked.item).collect(),
        }
    }
}
