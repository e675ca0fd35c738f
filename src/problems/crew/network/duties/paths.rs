//! Pricing as in the thesis (§6.1.2, §6.1.3): k shortest paths on the relaxed network.
//!
//! A path's length is its duty pay and rest costs less its multipliers, which is additive and never above
//! its reduced cost. The paths from each first leg come in the order of their lengths. Only then is each checked
//! for legality and given its true reduced cost, and a search that finds none is exact only once the next length
//! is no longer negative.
//!
//! Where the chains behind a first leg keep turning out illegal or underpriced, the network is refined: that
//! leg gets its own copy of the nodes, each knowing the chain that led to it. The copy has no arc that
//! overruns the span or repeats a leg, and its lengths count the span's pay.

use std::collections::BinaryHeap;

use super::listing::Listing;
use super::prices::Prices;
use super::{Flown, Route};
use crate::colgen::Budget;
use crate::problems::crew::network::search::{Effort, Found, Ranked};
use crate::problems::crew::network::terms::Sums;
use crate::problems::crew::network::{NONE, Network, Trail};

/// A first leg's nodes are split after this many of its paths were of no use.
const FAULTS_BEFORE_REFINING: u32 = 30;
/// A search that has stored this many partial paths goes on depth-first.
const MAX_PARTIAL_PATHS: usize = 200_000;

#[derive(Clone, Copy)]
enum At {
    Before(u32),
    After(u32),
    Base,
}

#[derive(Clone, Copy)]
struct Path {
    at: At,
    /// The duties that may follow the present one.
    left: usize,
    sums: Sums,
    minutes: i64,
    step: u32,
}

pub(super) struct ShortestPaths {
    /// Per first leg, how many of its paths were illegal or not as cheap as their length.
    faults: Vec<u32>,
    trail: Trail<u32>,
    /// The shortest on top.
    queue: BinaryHeap<Ranked<Path>>,
    flown: Flown,
}

impl ShortestPaths {
    pub fn new(network: &Network) -> Self {
        let faults = vec![0; network.legs()];
        Self {
            faults,
            trail: Trail::default(),
            queue: BinaryHeap::new(),
            flown: Flown::new(network),
        }
    }

    /// For each first leg, the first legal path of reduced cost under `limit`, if it is among the `k` shortest.
    pub fn search(
        &mut self,
        prices: &Prices,
        effort: Effort,
        limit: f64,
        budget: &mut Budget,
    ) -> Found<Route> {
        let k = match effort {
            Effort::Quick => 10,
            Effort::Careful => 100,
            Effort::Thorough => usize::MAX,
        };
        let mut found = Found::nothing(limit);
        for &first in &prices.firsts {
            let pricing_bound =
                self.search_from(prices, first, k, limit, &mut found.routes, budget);
            found.pricing_bound = found
                .pricing_bound
                .min(pricing_bound.max(prices.bound_from(first)));
        }
        found
    }

    /// Returns a pricing bound for the routes that begin with `first`.
    fn search_from(
        &mut self,
        prices: &Prices,
        first: u32,
        k: usize,
        limit: f64,
        routes: &mut Vec<Route>,
        budget: &mut Budget,
    ) -> f64 {
        let refined = self.faults[first as usize] >= FAULTS_BEFORE_REFINING;
        self.trail.steps.clear();
        self.queue.clear();
        let left = prices.network.max_duties - 1;
        let start = Path {
            at: At::Before(first),
            left,
            sums: prices.start,
            minutes: 0,
            step: NONE,
        };
        self.enqueue(prices, start, refined, limit);
        let mut tried = 0;
        while let Some(shortest) = self.queue.pop() {
            let (length, path) = (-shortest.key, shortest.item);
            let crowded = self.trail.steps.len() + self.queue.len() > MAX_PARTIAL_PATHS;
            if tried >= k || budget.exhausted() || (crowded && k < usize::MAX) {
                return length;
            }
            if crowded {
                let found = Listing::new(prices, 1, limit, &|_| false).search(&[first], budget);
                routes.extend(found.routes);
                return found.pricing_bound;
            }
            if !matches!(path.at, At::Base) {
                // A dead end of a refined network counts as a try.
                tried += usize::from(self.extend(prices, path, refined, limit, budget) == 0);
                continue;
            }
            tried += 1;
            if path.sums.reduced_cost() < limit && self.is_legal(prices, &path) {
                routes.push(self.trail.up_to(path.step));
                return length;
            }
            self.faults[first as usize] += 1;
            if !refined && self.faults[first as usize] >= FAULTS_BEFORE_REFINING {
                return self.search_from(prices, first, k, limit, routes, budget);
            }
        }
        limit
    }

    /// Queues a partial path under the length of its shortest completion.
    fn enqueue(&mut self, prices: &Prices, path: Path, refined: bool, limit: f64) {
        let whole = match path.at {
            At::Before(leg) => path.sums + prices.before[path.left][leg as usize],
            At::After(leg) => path.sums + prices.after[path.left][leg as usize],
            At::Base => path.sums,
        };
        let length = if refined {
            whole.reduced_cost()
        } else {
            whole.by_duty
        };
        if length < limit {
            self.queue.push(Ranked {
                key: -length,
                item: path,
            });
        }
    }

    /// Queues the path with each arc that may come next, and returns how many that made.
    fn extend(
        &mut self,
        prices: &Prices,
        path: Path,
        refined: bool,
        limit: f64,
        budget: &mut Budget,
    ) -> usize {
        let (network, queued) = (prices.network, self.queue.len());
        match path.at {
            At::Before(first) => {
                self.flown
                    .mark(network, self.trail.back_from(path.step), true);
                for arc in prices.duties_from(first as usize) {
                    let minutes = path.minutes + network.duties.all[arc.index as usize].minutes;
                    let cut = || {
                        !prices.in_time(minutes, path.left, arc.leg as usize)
                            || self.flown.meets(network, arc.index)
                    };
                    if !(refined && cut()) {
                        let (sums, step) =
                            (path.sums + arc.sums, self.trail.push(path.step, arc.index));
                        self.enqueue(
                            prices,
                            Path {
                                at: At::After(arc.leg),
                                sums,
                                minutes,
                                step,
                                ..path
                            },
                            refined,
                            limit,
                        );
                    }
                }
                self.flown
                    .mark(network, self.trail.back_from(path.step), false);
                budget.spend(8 * prices.duties_from(first as usize).len());
            }
            At::After(last) => {
                if prices.ends[last as usize] {
                    self.enqueue(
                        prices,
                        Path {
                            at: At::Base,
                            ..path
                        },
                        refined,
                        limit,
                    );
                }
                for arc in prices
                    .rests_after(last as usize)
                    .iter()
                    .filter(|_| path.left > 0)
                {
                    let (sums, minutes) = (
                        path.sums + arc.sums,
                        path.minutes + network.rests.all[arc.index as usize].minutes,
                    );
                    let next = Path {
                        at: At::Before(arc.leg),
                        left: path.left - 1,
                        sums,
                        minutes,
                        ..path
                    };
                    self.enqueue(prices, next, refined, limit);
                }
                budget.spend(5 * prices.rests_after(last as usize).len());
            }
            At::Base => {}
        }
        budget.spend(60 + 20 * (self.queue.len() - queued));
        self.queue.len() - queued
    }

    fn is_legal(&mut self, prices: &Prices, path: &Path) -> bool {
        let mut legal = path.minutes <= prices.network.max_minutes;
        for duty in self.trail.back_from(path.step) {
            legal &= !self.flown.meets(prices.network, duty);
            self.flown.mark(prices.network, [duty], true);
        }
        self.flown
            .mark(prices.network, self.trail.back_from(path.step), false);
        legal
    }
}
