//! Arc fixing by reduced cost (after Irnich, Desaulniers, Desrosiers and Hadjar).
//!
//! A better plan than the incumbent uses only routes whose reduced cost is within the gap (§8.1). Every
//! route through an arc has a reduced cost of at least
//!
//! ```text
//! the shortest path from the base to the arc  +  the arc  +  the shortest path back to the base
//! ```
//!
//! If that is beyond the gap for every base, the arc is *fixed* at 0: it leaves the network. Pricing
//! then no longer fills the master with routes that suit one round's duals but no good plan.

use super::prices::{Duties, Prices};
use super::{NONE, Reach};
use crate::colgen::{Budget, Column};
use crate::problems::crew::network::terms::{Sums, Terms};
use crate::problems::crew::network::{Network, Part};

/// A mark for each of the network's duties and rests.
#[derive(Debug, PartialEq)]
pub(crate) struct FixedArcs {
    pub(super) duties: Vec<bool>,
    pub(super) rests: Vec<bool>,
}

impl FixedArcs {
    /// The arcs that no route with a reduced cost of at most `gap` takes.
    pub(in crate::problems::crew::network) fn beyond(
        gap: f64,
        network: &Network,
        reaches: &[Reach],
        terms: &Terms,
        budget: &mut Budget,
    ) -> Self {
        let mut fixed = Self {
            duties: vec![true; network.duties.all.len()],
            rests: vec![true; network.rests.all.len()],
        };
        let mut prices = Prices::new(network, reaches);
        for base in 0..network.bases.len() {
            prices.set(base, terms, Duties::All, budget);
            fixed.free_within(gap, &prices);
        }
        fixed
    }

    /// A forward pass for one base, a duty at a time. `prices` has the shortest paths back.
    fn free_within(&mut self, gap: f64, prices: &Prices) {
        let legs = prices.network.legs();
        // The shortest paths from the base to before each leg.
        let mut before = vec![Sums::BLOCKED; legs];
        for &first in &prices.firsts {
            before[first as usize] = prices.start;
        }
        for left in (0..prices.network.max_duties).rev() {
            let mut after = vec![Sums::BLOCKED; legs];
            for (first, &so_far) in before.iter().enumerate() {
                for arc in prices.duties_from(first) {
                    let (last, sums) = (arc.leg as usize, so_far + arc.sums);
                    if (sums + prices.after[left][last]).reduced_cost() <= gap {
                        self.duties[arc.index as usize] = false;
                        after[last] = after[last].least(sums);
                    }
                }
            }
            if left == 0 {
                break;
            }
            before.fill(Sums::BLOCKED);
            for (last, &so_far) in after.iter().enumerate() {
                for arc in prices.rests_after(last) {
                    let (next, sums) = (arc.leg as usize, so_far + arc.sums);
                    if (sums + prices.before[left - 1][next]).reduced_cost() <= gap {
                        self.rests[arc.index as usize] = false;
                        before[next] = before[next].least(sums);
                    }
                }
            }
        }
    }

    /// Whether the column's route takes a fixed arc.
    pub fn rule_out(&self, network: &Network, column: &Column) -> bool {
        let mut last = NONE;
        for (leg, begins_duty) in network.duty_legs_of(column) {
            if begins_duty && last != NONE {
                let mut rests = network.rests.range(last as usize);
                let taken = rests.find(|&rest| network.rests.all[rest].next == leg);
                if taken.is_some_and(|rest| self.rests[rest]) {
                    return true;
                }
            }
            last = leg;
        }
        let is_fixed =
            |part: &Part| matches!(*part, Part::Duty(duty) if self.duties[duty as usize]);
        network.parts_of(column).iter().any(is_fixed)
    }

    pub fn bytes(&self) -> usize {
        self.duties.len() + self.rests.len()
    }
}
