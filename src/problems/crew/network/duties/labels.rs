//! Pricing by labelling: partial routes spread through the network a duty at a time.
//!
//! A label is dropped if it cannot end under the limit, or if another at the same node is no worse
//! in either sum and has taken no longer.

use super::prices::{Arc, Prices};
use super::{Flown, Route};
use crate::colgen::Budget;
use crate::problems::crew::network::nodes::{self, Nodes};
use crate::problems::crew::network::search::{Effort, Found};
use crate::problems::crew::network::terms::Sums;
use crate::problems::crew::network::{NONE, Trail};

/// The labels that a node keeps.
fn width(effort: Effort) -> usize {
    match effort {
        Effort::Quick => 3,
        Effort::Careful => 24,
        Effort::Thorough => 400,
    }
}

#[derive(Clone, Copy)]
struct Label {
    sums: Sums,
    minutes: i64,
    bound: f64,
    first: u32,
    /// The duties so far: those of a step of the trail, and at a node after a duty also that duty.
    step: u32,
    duty: u32,
}

impl nodes::Label for Label {
    fn bound(&self) -> f64 {
        self.bound
    }

    fn dominates(&self, other: &Self) -> bool {
        self.sums.is_no_worse_than(other.sums) && self.minutes <= other.minutes
    }
}

/// A whole route: a step of the trail, and one more duty.
#[derive(Clone, Copy, PartialEq)]
struct Ending {
    reduced_cost: f64,
    step: u32,
    duty: u32,
}

/// The storage of a search, kept from one to the next.
#[derive(Default)]
pub(super) struct Labelling {
    before: Nodes<Label>,
    after: Nodes<Label>,
    trail: Trail<u32>,
    /// For variety, the best route that begins with each leg, and then the best that ends with each.
    best: Vec<Ending>,
    present: Vec<Label>,
    promising: Vec<Arc>,
}

impl Labelling {
    /// Routes of reduced cost under `limit`.
    pub fn search(
        &mut self,
        prices: &Prices,
        effort: Effort,
        limit: f64,
        budget: &mut Budget,
    ) -> Found<Route> {
        let network = prices.network;
        let legs = network.legs();
        if prices.bound() >= limit {
            return Found::nothing(limit);
        }
        self.before.reset(legs, width(effort), limit);
        self.after.reset(legs, width(effort), limit);
        self.trail.steps.clear();
        self.best.clear();
        let none = Ending {
            reduced_cost: limit,
            step: NONE,
            duty: NONE,
        };
        self.best.resize(2 * legs, none);
        for &first in prices
            .firsts
            .iter()
            .filter(|&&first| prices.bound_from(first) < limit)
        {
            let label = Label {
                sums: prices.start,
                minutes: 0,
                bound: prices.bound_from(first),
                first,
                step: NONE,
                duty: NONE,
            };
            self.before.insert(first as usize, label);
        }
        let mut flown = Flown::new(network);
        for left in (0..network.max_duties).rev() {
            for first in 0..legs {
                if !self.before.is_empty(first) && !budget.exhausted() {
                    self.fly(prices, first, left, &mut flown, budget);
                }
            }
            for last in 0..legs {
                if !self.after.is_empty(last) && !budget.exhausted() {
                    self.rest(prices, last, left, budget);
                }
            }
        }
        self.best.retain(|best| best.reduced_cost < limit);
        self.best
            .sort_by_cached_key(|best| (i64::from(best.step) << 31) + i64::from(best.duty));
        self.best.dedup();
        // Where legs can repeat, a label may have lost to one that had already flown a leg which it needed.
        let pricing_bound = if network.may_repeat || budget.exhausted() {
            prices.bound()
        } else {
            self.best.iter().map(|best| best.reduced_cost).fold(
                self.before.crowded_out.min(self.after.crowded_out),
                f64::min,
            )
        };
        let route = |best: &Ending| {
            let mut duties = self.trail.up_to(best.step);
            duties.push(best.duty);
            duties
        };
        Found {
            routes: self.best.iter().map(route).collect(),
            pricing_bound,
        }
    }

    /// Extends the labels before a leg by each duty that begins with it. `left` more duties may follow.
    fn fly(
        &mut self,
        prices: &Prices,
        first: usize,
        left: usize,
        flown: &mut Flown,
        budget: &mut Budget,
    ) {
        let (network, onward) = (prices.network, &prices.after[left]);
        self.before.take(first, &mut self.present);
        let sums = self.present.iter().map(|label| label.sums);
        let least = sums.fold(Sums::BLOCKED, Sums::least);
        let promising = |arc: &&Arc| {
            (least + arc.sums + onward[arc.leg as usize]).reduced_cost() < self.before.limit
        };
        self.promising.clear();
        self.promising
            .extend(prices.duties_from(first).iter().filter(promising));
        budget.spend(
            20 + 2 * prices.duties_from(first).len()
                + 8 * self.present.len() * self.promising.len(),
        );
        for label in &self.present {
            flown.mark(network, self.trail.back_from(label.step), true);
            for arc in &self.promising {
                let (last, sums) = (arc.leg as usize, label.sums + arc.sums);
                let bound = (sums + onward[last]).reduced_cost();
                let slots = [label.first as usize, network.legs() + last];
                let ends = prices.ends[last]
                    && slots
                        .iter()
                        .any(|&slot| sums.reduced_cost() < self.best[slot].reduced_cost);
                let goes_on = left > 0
                    && bound < self.after.entry[last]
                    && !prices.rests_after(last).is_empty();
                if !(ends || goes_on) {
                    continue;
                }
                let minutes = label.minutes + network.duties.all[arc.index as usize].minutes;
                if !prices.in_time(minutes, left, last) || flown.meets(network, arc.index) {
                    continue;
                }
                for slot in slots {
                    if ends && sums.reduced_cost() < self.best[slot].reduced_cost {
                        self.best[slot] = Ending {
                            reduced_cost: sums.reduced_cost(),
                            step: label.step,
                            duty: arc.index,
                        };
                    }
                }
                if goes_on {
                    self.after.insert(
                        last,
                        Label {
                            sums,
                            minutes,
                            bound,
                            duty: arc.index,
                            ..*label
                        },
                    );
                }
            }
            flown.mark(network, self.trail.back_from(label.step), false);
        }
    }

    /// Extends the labels after a leg by each rest that follows it.
    fn rest(&mut self, prices: &Prices, last: usize, left: usize, budget: &mut Budget) {
        let (network, onward) = (prices.network, &prices.before[left - 1]);
        self.after.take(last, &mut self.present);
        budget.spend(20 + 5 * self.present.len() * prices.rests_after(last).len());
        for label in &self.present {
            let step = self.trail.push(label.step, label.duty);
            for arc in prices.rests_after(last) {
                let (next, sums) = (arc.leg as usize, label.sums + arc.sums);
                let bound = (sums + onward[next]).reduced_cost();
                if bound < self.before.entry[next] {
                    let minutes = label.minutes + network.rests.all[arc.index as usize].minutes;
                    if minutes <= network.max_minutes {
                        self.before.insert(
                            next,
                            Label {
                                sums,
                                minutes,
                                bound,
                                step,
                                ..*label
                            },
                        );
                    }
                }
            }
        }
    }
}
