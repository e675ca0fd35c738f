//! The cheapest routes of a base, exactly, by depth-first search with the most promising arc first.
//!
//! It gives the ε-optimal columns and those within the gap, and has the last word where labelling cannot.

use super::prices::{Arc, Prices};
use super::{Flown, Route};
use crate::colgen::Budget;
use crate::order::Order;
use crate::problems::crew::network::search::{BestRoutes, Found};
use crate::problems::crew::network::terms::Sums;

/// The work of looking at a node's arcs, of stacking one, and of keeping a route.
const WORK_PER_NODE: usize = 20;
const WORK_PER_OPEN_ARC: usize = 30;
const WORK_PER_ROUTE: usize = 150;

#[derive(Clone, Copy)]
enum Kind {
    Duty,
    Rest,
}

/// What a route has so far.
#[derive(Clone, Copy)]
struct Beginning {
    sums: Sums,
    minutes: i64,
    duties: usize,
}

/// An arc that waits on the stack.
struct Open {
    /// No route that goes on by it has a reduced cost under this.
    bound: f64,
    kind: Kind,
    arc: Arc,
    before: Beginning,
}

pub(super) struct Listing<'a> {
    prices: &'a Prices<'a>,
    /// Routes to pass over.
    skip: &'a dyn Fn(&[u32]) -> bool,
    best: BestRoutes<Route>,
    route: Route,
    flown: Flown,
    stack: Vec<Open>,
}

impl<'a> Listing<'a> {
    pub fn new(
        prices: &'a Prices,
        count: usize,
        limit: f64,
        skip: &'a dyn Fn(&[u32]) -> bool,
    ) -> Self {
        Self {
            prices,
            skip,
            best: BestRoutes::new(count, limit),
            route: Vec::new(),
            flown: Flown::new(prices.network),
            stack: Vec::new(),
        }
    }

    /// The `count` cheapest routes under the limit that begin with one of `firsts`, cheapest first.
    pub fn search(mut self, firsts: &[u32], budget: &mut Budget) -> Found<Route> {
        let prices = self.prices;
        let mut firsts = firsts.to_vec();
        firsts.order_by(|&first| prices.bound_from(first));
        let mut pricing_bound = self.best.limit;
        let empty = Beginning {
            sums: prices.start,
            minutes: 0,
            duties: 0,
        };
        for first in firsts {
            let bound = prices.bound_from(first);
            if bound < self.best.limit {
                self.push_arcs(Kind::Duty, first as usize, empty, budget);
            }
            while !budget.exhausted()
                && let Some(open) = self.stack.pop()
            {
                if open.bound < self.best.limit {
                    match open.kind {
                        Kind::Duty => self.fly(open.arc, open.before, budget),
                        Kind::Rest => self.rest(open.arc, open.before, budget),
                    }
                }
            }
            if budget.exhausted() {
                pricing_bound = pricing_bound.min(bound);
                break;
            }
        }
        self.best.finish(pricing_bound)
    }

    /// Stacks the arcs from a leg that can end under the limit, the best on top.
    fn push_arcs(&mut self, kind: Kind, leg: usize, before: Beginning, budget: &mut Budget) {
        let prices = self.prices;
        let left = prices.network.max_duties - 1 - before.duties;
        let (arcs, onward) = match kind {
            Kind::Duty => (prices.duties_from(leg), &prices.after[left]),
            Kind::Rest => (prices.rests_after(leg), &prices.before[left]),
        };
        let height = self.stack.len();
        for &arc in arcs {
            let bound = (before.sums + arc.sums + onward[arc.leg as usize]).reduced_cost();
            if bound < self.best.limit {
                self.stack.push(Open {
                    bound,
                    kind,
                    arc,
                    before,
                });
            }
        }
        let pushed = &mut self.stack[height..];
        pushed.sort_unstable_by(|a, b| {
            let by_bound = b.bound.total_cmp(&a.bound);
            by_bound.then(b.arc.index.cmp(&a.arc.index))
        });
        budget.spend(WORK_PER_NODE + 2 * arcs.len() + WORK_PER_OPEN_ARC * pushed.len());
    }

    fn fly(&mut self, arc: Arc, before: Beginning, budget: &mut Budget) {
        let (prices, network) = (self.prices, self.prices.network);
        let undone = self.route.drain(before.duties..);
        self.flown.mark(network, undone, false);
        let after = Beginning {
            sums: before.sums + arc.sums,
            minutes: before.minutes + network.duties.all[arc.index as usize].minutes,
            duties: before.duties + 1,
        };
        let (last, left) = (arc.leg as usize, network.max_duties - after.duties);
        if !prices.in_time(after.minutes, left, last) || self.flown.meets(network, arc.index) {
            return;
        }
        self.route.push(arc.index);
        self.flown.mark(network, [arc.index], true);
        let reduced_cost = after.sums.reduced_cost();
        if prices.ends[last] && reduced_cost < self.best.limit && !(self.skip)(&self.route) {
            self.best.keep(reduced_cost, self.route.clone());
            budget.spend(WORK_PER_ROUTE);
        }
        if left > 0 {
            self.push_arcs(Kind::Rest, last, after, budget);
        }
    }

    fn rest(&mut self, arc: Arc, before: Beginning, budget: &mut Budget) {
        let network = self.prices.network;
        let after = Beginning {
            sums: before.sums + arc.sums,
            minutes: before.minutes + network.rests.all[arc.index as usize].minutes,
            ..before
        };
        if after.minutes <= network.max_minutes {
            self.push_arcs(Kind::Duty, arc.leg as usize, after, budget);
        }
    }
}
