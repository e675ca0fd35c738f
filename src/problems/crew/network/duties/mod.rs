//! The duty network (§6.1.3), and the searches that price routes on it.
//!
//! Each leg has two nodes: one before its departure and one after its arrival. A duty is an arc
//! from its first leg to its last, and a rest is an arc from the last leg of one duty to the first
//! leg of the next. The network is relaxed, since a path may take too long or (on a
//! timetable that repeats) fly a leg twice.

mod arc_fixing;
mod labels;
mod listing;
mod paths;
mod prices;
mod reach;

use std::ops::Range;

pub(crate) use arc_fixing::FixedArcs;
pub(crate) use reach::Reach;

use super::search::{Effort, Found, Search, Subproblem};
use super::{NONE, Network, Stage};
use crate::colgen::{Budget, Column};
use crate::options::CrewPricer;
use labels::Labelling;
use listing::Listing;
use paths::ShortestPaths;
use prices::{Duties, Prices};

/// The duties that begin with one leg form a tree, since every beginning of a legal duty is legal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Duty {
    /// This duty without its last leg. It comes earlier in the list.
    pub parent: u32,
    pub last: u32,
    /// From the first departure to the last arrival.
    pub minutes: i64,
    pub pay: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rest {
    pub next: u32,
    /// From the arrival to the next departure.
    pub minutes: i64,
    pub cost: f64,
}

/// Arcs, grouped by the leg that they leave from.
#[derive(Clone)]
pub(crate) struct Arcs<T> {
    pub all: Vec<T>,
    starts: Vec<usize>,
}

impl<T> Arcs<T> {
    pub fn new() -> Self {
        Self {
            all: Vec::new(),
            starts: vec![0],
        }
    }

    /// Gives the arcs pushed since the last call to the next leg.
    pub fn close_leg(&mut self) {
        self.starts.push(self.all.len());
    }

    fn clear(&mut self) {
        self.all.clear();
        self.starts.truncate(1);
    }

    pub fn range(&self, leg: usize) -> Range<usize> {
        self.starts[leg]..self.starts[leg + 1]
    }

    pub fn of(&self, leg: usize) -> &[T] {
        &self.all[self.range(leg)]
    }
}

impl Arcs<Duty> {
    /// A duty and its ever shorter beginnings.
    pub fn beginnings(&self, duty: u32) -> impl Iterator<Item = &Duty> {
        let at = |index: u32| self.all.get(index as usize);
        std::iter::successors(at(duty), move |duty| at(duty.parent))
    }
}

/// A route as its duties, in order.
type Route = Vec<u32>;

/// The column of the route through these duties.
fn column(network: &Network, base: usize, route: &[u32]) -> Column {
    let mut stages: Vec<Stage> = Vec::with_capacity(4 * route.len());
    let (mut clock, mut pay, mut rest_costs) = (0, 0.0, 0.0);
    let mut beginnings: Vec<&Duty> = Vec::new();
    for &duty in route {
        beginnings.extend(network.duties.beginnings(duty));
        let (whole, first) = (beginnings[0], beginnings[beginnings.len() - 1].last);
        if let Some(last) = stages.last() {
            let rests = network.rests.of(last.leg as usize);
            if let Some(rest) = rests.iter().find(|rest| rest.next == first) {
                clock += rest.minutes;
                rest_costs += rest.cost;
            }
        }
        for part in beginnings.drain(..).rev() {
            stages.push(Stage {
                leg: part.last,
                departure: clock + part.minutes - network.flying[part.last as usize],
            });
        }
        clock += whole.minutes;
        pay += whole.pay;
    }
    let cost = rest_costs + f64::max(pay, network.span_pay * clock as f64);
    network.column(base, &stages, cost)
}

/// The legs that a partial route has flown. It is needed, and does anything, only where a route could repeat one.
struct Flown {
    legs: Vec<bool>,
}

impl Flown {
    fn new(network: &Network) -> Self {
        Self {
            legs: vec![
                false;
                if network.may_repeat {
                    network.legs()
                } else {
                    0
                }
            ],
        }
    }

    fn mark(&mut self, network: &Network, duties: impl IntoIterator<Item = u32>, flown: bool) {
        if network.may_repeat {
            for duty in duties {
                for part in network.duties.beginnings(duty) {
                    self.legs[part.last as usize] = flown;
                }
            }
        }
    }

    fn meets(&self, network: &Network, duty: u32) -> bool {
        let is_flown = |part: &Duty| self.legs[part.last as usize];
        network.may_repeat && network.duties.beginnings(duty).any(is_flown)
    }
}

pub(super) struct DutySearch<'a> {
    prices: Prices<'a>,
    labelling: Labelling,
    /// Takes the place of labelling under `pricer: 'paths'`.
    paths: Option<ShortestPaths>,
}

impl<'a> DutySearch<'a> {
    pub fn new(network: &'a Network, reaches: &'a [Reach], kind: CrewPricer) -> Self {
        Self {
            prices: Prices::new(network, reaches),
            labelling: Labelling::default(),
            paths: (kind == CrewPricer::Paths).then(|| ShortestPaths::new(network)),
        }
    }

    fn columns(&self, base: usize, found: Found<Route>) -> Found {
        let column = |route: &Route| column(self.prices.network, base, route);
        Found {
            routes: found.routes.iter().map(column).collect(),
            pricing_bound: found.pricing_bound,
        }
    }
}

impl Search for DutySearch<'_> {
    fn search(&mut self, subproblem: Subproblem, effort: Effort, budget: &mut Budget) -> Found {
        let Subproblem { terms, base, limit } = subproblem;
        let wanted = match self.paths {
            Some(_) => Duties::All,
            None => Duties::Undominated,
        };
        self.prices.set(base, terms, wanted, budget);
        let found = match &mut self.paths {
            Some(paths) => paths.search(&self.prices, effort, limit, budget),
            None => self.labelling.search(&self.prices, effort, limit, budget),
        };
        self.columns(base, found)
    }

    fn list(
        &mut self,
        subproblem: Subproblem,
        count: usize,
        skip: &[Column],
        budget: &mut Budget,
    ) -> Found {
        let Subproblem { terms, base, limit } = subproblem;
        let network = self.prices.network;
        self.prices.set(base, terms, Duties::All, budget);
        let skipped = |route: &[u32]| {
            let is_route = |other| network.same_route(other, &column(network, base, route));
            skip.iter().any(is_route)
        };
        let listing = Listing::new(&self.prices, count, limit, &skipped);
        self.columns(base, listing.search(&self.prices.firsts, budget))
    }
}

/// The waits that lie a half and a quarter of the way from the shortest in any duty to the longest.
pub(super) fn growing_waits(network: &Network) -> Vec<i64> {
    let duties = &network.duties.all;
    let (mut least, mut most) = (i64::MAX, i64::MIN);
    for duty in duties.iter().filter(|duty| duty.parent != NONE) {
        let departure = duty.minutes - network.flying[duty.last as usize];
        let wait = departure - duties[duty.parent as usize].minutes;
        least = least.min(wait);
        most = most.max(wait);
    }
    if least < most {
        vec![least + (most - least) / 2, least + (most - least) / 4]
    } else {
        Vec::new()
    }
}
