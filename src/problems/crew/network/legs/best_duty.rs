//! Tightening a completion bound by finding the best legal duty from a leg.
//!
//! The linear functions of `completion.rs` underrate a duty, and over a route's duties the errors
//! add up. So a careful search replaces each bound from the start of a duty by the true least
//! value, before the layer above is built on it. That is a best-first search (A*) over the duties
//! from one leg, guided by the linear bounds. If it is cut short, its lowest open bound is still true.

use std::collections::BinaryHeap;

use super::DutyRules;
use super::board::Wait;
use super::completion::Completion;
use crate::colgen::Budget;
use crate::problems::crew::network::Network;
use crate::problems::crew::network::search::Ranked;
use crate::problems::crew::network::terms::{Sums, Terms};

/// The beginning of a duty.
#[derive(Clone, Copy)]
struct Beginning {
    leg: u32,
    legs_left: u32,
    flying: i32,
    minutes: i32,
    collected: f64,
}

pub(super) struct BestDuty<'a> {
    network: &'a Network,
    rules: &'a DutyRules,
    terms: &'a Terms<'a>,
    /// The lowest bound on top, as the keys are negated.
    open: BinaryHeap<Ranked<Beginning>>,
    /// Per leg, the beginning that was last extended from it, and the first leg of that.
    seen: Vec<Option<(usize, Beginning)>>,
}

impl<'a> BestDuty<'a> {
    pub fn new(network: &'a Network, rules: &'a DutyRules, terms: &'a Terms<'a>) -> Self {
        Self {
            network,
            rules,
            terms,
            open: BinaryHeap::new(),
            seen: vec![None; network.legs()],
        }
    }

    /// A bound on the sum by duty from before `first` on. It is exact unless that takes more than
    /// `max_steps`.
    pub fn least_sum(
        &mut self,
        completion: &Completion,
        first: usize,
        duties_left: usize,
        max_steps: usize,
        budget: &mut Budget,
    ) -> f64 {
        let (network, rules) = (self.network, self.rules);
        let whole = |duty: &Beginning| {
            let after = completion.after_duty[duties_left][duty.leg as usize];
            rules.pay(duty.flying.into(), duty.minutes.into()) - duty.collected + after.by_duty
        };
        let alone = Beginning {
            leg: first as u32,
            legs_left: rules.max_legs as u32 - 1,
            flying: network.flying[first] as i32,
            minutes: network.flying[first] as i32,
            collected: completion.leg_values[first],
        };
        let mut best = whole(&alone);
        self.open.clear();
        self.open.push(Ranked {
            key: -completion.before_duty[duties_left][first].by_duty,
            item: alone,
        });
        let mut steps = 0;
        while let Some(Ranked { key, item: duty }) = self.open.pop() {
            let lowest = -key;
            if lowest >= best || steps == max_steps {
                return best.min(lowest);
            }
            budget.spend(30);
            if duty.legs_left == 0 || self.is_dominated(first, duty) {
                continue;
            }
            steps += 1;
            let (last, minutes) = (duty.leg as usize, i64::from(duty.minutes));
            let ahead = &completion.in_duty[duties_left][duty.legs_left as usize - 1];
            let sums = Sums {
                by_duty: -duty.collected,
                by_span: f64::MIN,
            };
            let so_far = completion.so_far(sums, duty.flying.into(), minutes);
            let singled_out = self.terms.singles_out(last);
            for (next, wait) in completion.board.after(last, Wait::Connection) {
                if minutes + wait >= rules.max_minutes {
                    break;
                }
                budget.spend(5);
                let value = self.terms.quick_connection_value(last, next, singled_out);
                let bound = completion.bound(&so_far, wait, &ahead[next]) - value;
                let more = network.flying[next];
                if bound >= best
                    || !rules.allow(i64::from(duty.flying) + more, minutes + wait + more)
                {
                    continue;
                }
                let longer = Beginning {
                    leg: next as u32,
                    legs_left: duty.legs_left - 1,
                    flying: duty.flying + more as i32,
                    minutes: (minutes + wait + more) as i32,
                    collected: duty.collected + value + completion.leg_values[next],
                };
                best = best.min(whole(&longer));
                if longer.legs_left > 0 && bound < best {
                    budget.spend(15);
                    self.open.push(Ranked {
                        key: -bound,
                        item: longer,
                    });
                }
            }
        }
        best
    }

    /// Whether a beginning that is no worse was extended from the same leg. If not, this one is noted.
    fn is_dominated(&mut self, first: usize, duty: Beginning) -> bool {
        let seen = &mut self.seen[duty.leg as usize];
        let dominated = seen.is_some_and(|(from, other)| {
            from == first
                && other.collected >= duty.collected
                && other.legs_left >= duty.legs_left
                && other.flying <= duty.flying
                && other.minutes <= duty.minutes
        });
        if !dominated {
            *seen = Some((first, duty));
        }
        dominated
    }
}
