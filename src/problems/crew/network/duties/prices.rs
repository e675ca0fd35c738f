//! The duty network at one set of multipliers, for one base.
//!
//! Each of a route's two sums has a shortest path back to the base from every node. Together they
//! bound the reduced cost of any completion of a partial route, and that is what keeps all three
//! searches small.

use super::Reach;
use crate::colgen::Budget;
use crate::problems::crew::network::terms::{Sums, Terms};
use crate::problems::crew::network::{Base, NONE, Network};

/// The work that went into adding up the cuts, per duty.
const WORK_FOR_CUTS: usize = 8;

/// An arc that is open at these prices.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub sums: Sums,
    /// The leg that it leads to.
    pub leg: u32,
    /// Its place among the network's duties or rests.
    pub index: u32,
}

/// The duties that a search needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Duties {
    All,
    /// Of those with the same first and last leg, none that another beats in both sums. The best route
    /// uses no such duty, unless the network has cycles and the better one would repeat a leg.
    Undominated,
}

pub(super) struct Prices<'a> {
    pub network: &'a Network,
    reaches: &'a [Reach],
    base: usize,
    /// What a route collects on each leg.
    leg_values: Vec<f64>,
    /// What a route's sums start from.
    pub start: Sums,
    /// The legs that a route may begin with, and per leg whether one may end with it.
    pub firsts: Vec<u32>,
    pub ends: Vec<bool>,
    duties: super::Arcs<Arc>,
    rests: super::Arcs<Arc>,
    /// The shortest paths back to the base, by the number of duties that may follow the present one, and then by leg:
    /// from before a duty's first leg, and from after its last.
    pub before: Vec<Vec<Sums>>,
    pub after: Vec<Vec<Sums>>,
}

impl<'a> Prices<'a> {
    pub fn new(network: &'a Network, reaches: &'a [Reach]) -> Self {
        let table = vec![vec![Sums::BLOCKED; network.legs()]; network.max_duties];
        Self {
            network,
            reaches,
            base: 0,
            leg_values: Vec::new(),
            start: Sums::both(0.0),
            firsts: Vec::new(),
            ends: Vec::new(),
            duties: super::Arcs::new(),
            rests: super::Arcs::new(),
            before: table.clone(),
            after: table,
        }
    }

    pub fn duties_from(&self, first: usize) -> &[Arc] {
        self.duties.of(first)
    }

    /// The rests after a leg: none if the leg arrives where this base's crews may not rest.
    pub fn rests_after(&self, last: usize) -> &[Arc] {
        if self.base().rests_after[last] {
            self.rests.of(last)
        } else {
            &[]
        }
    }

    /// Whether a route that has taken `minutes` at the end of a duty can still get back in time.
    #[inline]
    pub fn in_time(&self, minutes: i64, duties_left: usize, last: usize) -> bool {
        minutes + self.reaches[self.base].back[duties_left][last] <= self.network.max_minutes
    }

    /// A bound on the routes that begin with this leg.
    pub fn bound_from(&self, first: u32) -> f64 {
        (self.start + self.before[self.network.max_duties - 1][first as usize]).reduced_cost()
    }

    /// A bound on all routes that needs no search.
    pub fn bound(&self) -> f64 {
        self.firsts
            .iter()
            .map(|&first| self.bound_from(first))
            .fold(f64::INFINITY, f64::min)
    }

    fn base(&self) -> &'a Base {
        &self.network.bases[self.base]
    }

    /// Prices the network for a base. The bases must be taken in order for each `terms`, since one reuses
    /// the arcs of the last where it can.
    pub fn set(&mut self, base: usize, terms: &Terms, wanted: Duties, budget: &mut Budget) {
        let network = self.network;
        let values: Vec<f64> = (0..network.legs())
            .map(|leg| terms.leg_value(base, leg))
            .collect();
        if base == 0 || values != self.leg_values {
            self.leg_values = values;
            self.price_duties(terms, wanted, budget);
            self.price_rests(terms, budget);
        }
        self.base = base;
        let Base { starts, ends, .. } = self.base();
        self.start = Sums::both(-terms.route_value(base));
        self.firsts.clear();
        self.firsts.extend(
            (0..network.legs())
                .filter(|&leg| starts[leg] && terms.locks.may_start(leg))
                .map(|leg| leg as u32),
        );
        self.ends.clear();
        self.ends.extend(
            ends.iter()
                .enumerate()
                .map(|(leg, &end)| end && terms.locks.may_end(leg)),
        );
        self.find_ways_back();
        budget.spend(
            network.max_duties
                * (self.duties.all.len() + self.rests.all.len() + 8 * network.legs()),
        );
    }

    fn price_duties(&mut self, terms: &Terms, wanted: Duties, budget: &mut Budget) {
        let network = self.network;
        // Per duty of one tree: what it collects, apart from the cuts.
        let mut values: Vec<f64> = Vec::new();
        // Per last leg, the place of an arc that leads to it.
        let mut places = vec![usize::MAX; network.legs()];
        let keeps_all = wanted == Duties::All || network.may_repeat;
        let fixed = terms.locks.fixed_arcs.as_deref();
        let span_pay = terms.cost_factor * network.span_pay;
        self.duties.clear();
        budget.spend(WORK_FOR_CUTS * terms.cut_values.len());
        for first in 0..network.legs() {
            let range = if terms.locks.closed[first] {
                0..0
            } else {
                network.duties.range(first)
            };
            budget.spend(5 * range.len());
            values.clear();
            let tree_start = self.duties.all.len();
            for index in range.clone() {
                let duty = &network.duties.all[index];
                let (last, flying) = (duty.last as usize, network.flying[duty.last as usize]);
                let mut value = self.leg_values[last];
                if duty.parent == NONE {
                    value += terms.duty_duals[first];
                } else {
                    let parent = &network.duties.all[duty.parent as usize];
                    value += values[duty.parent as usize - range.start]
                        + terms.connection_value(parent.last as usize, last);
                    if duty.minutes - flying - parent.minutes > terms.longest_wait {
                        value = f64::NEG_INFINITY;
                    }
                }
                values.push(value);
                value += terms.cut_values.get(index).unwrap_or(&0.0);
                if value == f64::NEG_INFINITY || fixed.is_some_and(|fixed| fixed.duties[index]) {
                    continue;
                }
                let arc = Arc {
                    sums: Sums {
                        by_duty: terms.cost_factor * duty.pay - value,
                        by_span: span_pay * duty.minutes as f64 - value,
                    },
                    leg: duty.last,
                    index: index as u32,
                };
                let has_rival = !keeps_all && places[last] >= tree_start;
                match self.duties.all.get_mut(places[last]) {
                    Some(rival) if has_rival && rival.sums.is_no_worse_than(arc.sums) => {}
                    Some(rival) if has_rival && arc.sums.is_no_worse_than(rival.sums) => {
                        *rival = arc
                    }
                    _ => {
                        places[last] = self.duties.all.len();
                        self.duties.all.push(arc);
                    }
                }
            }
            self.duties.close_leg();
        }
    }

    fn price_rests(&mut self, terms: &Terms, budget: &mut Budget) {
        let network = self.network;
        let fixed = terms.locks.fixed_arcs.as_deref();
        let span_pay = terms.cost_factor * network.span_pay;
        self.rests.clear();
        for last in 0..network.legs() {
            let range = if terms.locks.closed[last] {
                0..0
            } else {
                network.rests.range(last)
            };
            budget.spend(4 * range.len());
            for index in range {
                if fixed.is_some_and(|fixed| fixed.rests[index]) {
                    continue;
                }
                let rest = &network.rests.all[index];
                let cost = terms.cost_factor * rest.cost
                    - terms.connection_value(last, rest.next as usize);
                if cost < f64::INFINITY {
                    let sums = Sums {
                        by_duty: cost,
                        by_span: cost + span_pay * rest.minutes as f64,
                    };
                    self.rests.all.push(Arc {
                        sums,
                        leg: rest.next,
                        index: index as u32,
                    });
                }
            }
            self.rests.close_leg();
        }
    }

    fn find_ways_back(&mut self) {
        let shortest = |arcs: &[Arc], onward: &[Sums], stay: Sums| {
            arcs.iter().fold(stay, |best, arc| {
                best.least(arc.sums + onward[arc.leg as usize])
            })
        };
        for left in 0..self.network.max_duties {
            for leg in 0..self.network.legs() {
                let stay = if self.ends[leg] {
                    Sums::both(0.0)
                } else {
                    Sums::BLOCKED
                };
                self.after[left][leg] = if left == 0 {
                    stay
                } else {
                    shortest(self.rests_after(leg), &self.before[left - 1], stay)
                };
            }
            for leg in 0..self.network.legs() {
                self.before[left][leg] =
                    shortest(self.duties.of(leg), &self.after[left], Sums::BLOCKED);
            }
        }
    }
}
