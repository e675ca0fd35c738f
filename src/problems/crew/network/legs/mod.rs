//! The connection network, for timetables whose duties are too many to list.
//!
//! Its nodes are the legs, and an arc is a wait at an airport: a connection or a rest. Even the arcs
//! are not stored, since the legs that may follow an arrival are one stretch of the airport's
//! departure board. So its size is that of the timetable, however dense that is.
//!
//! Pricing on it is a shortest path problem with resource constraints. The resources are what the
//! rules limit: the legs, flying and length of the present duty, and the duties and span so far.
//!
//! | file | job |
//! |---|---|
//! | `board.rs` | the arcs |
//! | `duties.rs` | the duty network, by walking this one |
//! | `reach.rs` | which legs a base's crews can get to and back from, whatever the multipliers |
//! | `completion.rs` | a backward pass: bounds on what completing a route can cost |
//! | `best_duty.rs` | the search that makes those bounds tight |
//! | `extend.rs` | a label, and how it is extended along an arc |
//! | `labels.rs`, `listing.rs` | the forward searches: by dominance, and depth-first |

mod best_duty;
mod board;
mod completion;
mod duties;
mod extend;
mod labels;
mod listing;
mod reach;

use super::Network;
use super::search::{Effort, Found, Search, Subproblem};
use crate::colgen::{Budget, Column};
use board::Board;
use completion::Completion;
use extend::Extender;
use labels::Labelling;
use reach::BaseReach;

/// The least and the most minutes from an arrival to the next departure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waits {
    pub least: i64,
    pub most: i64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DutyRules {
    pub max_legs: usize,
    pub max_flying: i64,
    /// The most minutes from a duty's first departure to its last arrival.
    pub max_minutes: i64,
    /// Briefing and debriefing, which the pay counts too.
    pub on_ground: i64,
    pub min_pay: f64,
    pub elapsed_pay: f64,
    pub connection: Waits,
    pub rest: Waits,
    pub rest_cost: f64,
}

impl DutyRules {
    pub fn allow(&self, flying: i64, minutes: i64) -> bool {
        flying <= self.max_flying && minutes <= self.max_minutes
    }

    pub fn pay(&self, flying: i64, minutes: i64) -> f64 {
        let by_elapsed = self.elapsed_pay * (minutes + self.on_ground) as f64;
        (flying as f64).max(by_elapsed).max(self.min_pay)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flight {
    pub from: usize,
    pub to: usize,
    pub departure: i64,
    pub arrival: i64,
}

#[derive(Clone)]
pub(crate) struct Timetable {
    pub flights: Vec<Flight>,
    /// The minutes after which it repeats, if it does.
    pub period: Option<i64>,
    pub rules: DutyRules,
}

#[derive(Clone)]
pub(crate) struct LegNetwork {
    timetable: Timetable,
    board: Board,
    reaches: Vec<BaseReach>,
}

impl LegNetwork {
    /// Pricing needs [`Self::find_reach`] first.
    pub fn new(timetable: Timetable) -> Self {
        Self {
            board: Board::new(&timetable),
            timetable,
            reaches: Vec::new(),
        }
    }

    /// No route costs more.
    pub fn most_cost(&self, network: &Network) -> f64 {
        let rules = &self.timetable.rules;
        let per_duty = rules.pay(rules.max_flying, rules.max_minutes) + rules.rest_cost;
        network.max_duties as f64 * per_duty + network.span_pay * network.max_minutes as f64
    }

    pub fn may_be_flown(&self, leg: usize) -> bool {
        self.reaches.iter().any(|reach| reach.possible[leg])
    }
}

pub(super) struct LegSearch<'a> {
    network: &'a Network,
    legs: &'a LegNetwork,
    /// Its tables are large, so they are made only when a search needs them.
    completion: Option<Completion>,
    labelling: Labelling,
}

impl<'a> LegSearch<'a> {
    pub fn new(network: &'a Network, legs: &'a LegNetwork) -> Self {
        Self {
            network,
            legs,
            completion: None,
            labelling: Labelling::default(),
        }
    }
}

impl Search for LegSearch<'_> {
    fn search(&mut self, subproblem: Subproblem, effort: Effort, budget: &mut Budget) -> Found {
        let completion = (self.completion)
            .get_or_insert_with(|| Completion::new(self.network, &self.legs.timetable.rules));
        let extender = Extender::new(
            self.network,
            self.legs,
            subproblem,
            effort,
            completion,
            budget,
        );
        self.labelling
            .search(&extender, effort, subproblem.limit, budget)
    }

    fn list(
        &mut self,
        subproblem: Subproblem,
        count: usize,
        skip: &[Column],
        budget: &mut Budget,
    ) -> Found {
        let completion = (self.completion)
            .get_or_insert_with(|| Completion::new(self.network, &self.legs.timetable.rules));
        let extender = Extender::new(
            self.network,
            self.legs,
            subproblem,
            Effort::Thorough,
            completion,
            budget,
        );
        // Dominance loses the second best route, but finds the best much sooner.
        let mut known = f64::NEG_INFINITY;
        if count == 1 && skip.is_empty() {
            match self.labelling.best(&extender, subproblem.limit, budget) {
                Ok(found) => return found,
                Err(bound) => known = bound,
            }
        }
        let mut found = listing::list(&extender, count, subproblem.limit, skip, budget);
        found.pricing_bound = found.pricing_bound.max(known);
        found
    }
}
