//! The branching rule for routes. It decides on a count that the LP solution leaves fractional:
//! "at most k" and "at least k + 1" leave out no solution.
//!
//! The thesis counts the crews that make a follow-on connection (§4.4). But a timetable has many
//! ways to do without one connection, so that may hardly raise the bound. Half a duty too few on one
//! day is much harder to hide, so the duties are counted too, and `tight_caps.rs` has
//! more counts. If all those counts are whole, the rule counts the copies of one route.

use std::rc::Rc;

use super::cuts::violated_cuts;
use super::duty_counts::duty_counts;
use super::parts::{PseudoCost, Routes};
use super::tight_caps::{flying_counts, missing_counts, ridden_without_crew, rounded_caps};
use super::trial::Trial;
use crate::colgen::{Column, Ledger, Master, Relation, Row, Run};
use crate::integer::{Branching, BranchingRule, Separator};
use crate::numerics::{ZERO_VALUE, distance_from_whole, is_whole};
use crate::order::Order;
use crate::problems::crew::network::{Decision, Network, Subject, add_entries};

/// A node tries this many counts of duties, this many connections that are new to the search, and as
/// many that did well before.
const COUNT_CANDIDATES: usize = 4;
const CANDIDATES: usize = 4;
/// Where the caps are tight, it tries this many counts of missing crews, and of crews flying a leg.
const CAP_CANDIDATES: usize = 8;
/// A gap of this share of a penalty may hide a whole missing crew.
const PENALTY_SHARE: f64 = 0.5;
const CUTS_PER_ROUND: usize = 30;
const MAX_CUTS: usize = 250;
/// The first decisions matter most, so until this many connections were tried, a node tries more.
const FIRST_TRIES: usize = 50;
const FIRST_CANDIDATES: usize = 12;
/// A dive's step takes the connections that are nearly made. It also takes one that is half made if
/// it is this many minutes from the others, since days hardly affect each other.
const NEARLY_MADE: f64 = 0.9;
const HALF_MADE: f64 = 0.45;
const MINUTES_APART: i64 = 1000;
/// Dives differ by random amounts of up to this, added to the flows that they rank by.
const NOISE: f64 = 0.1;

type Connection = (u32, u32);

impl BranchingRule for Routes<'_> {
    type Decision = Decision;

    /// The best count is the one whose two children's values rise by the largest product.
    fn branchings(&mut self, master: &Master, run: &mut Run) -> Vec<Branching<Decision>> {
        if let Some(branching) = by_riders(self.routing.network, master) {
            return vec![branching];
        }
        let counts = self.counts_to_try(master, run);
        let trial = Trial::new(self.routing.network, master, &counts, run);
        let mut scored = Vec::new();
        for (index, (subject, value)) in counts.into_iter().enumerate() {
            let branching = both_ways(subject, value);
            let [at_least, at_most] = &branching.children;
            let down = trial.rise(index, at_most, run);
            let up = trial.rise(index, at_least, run);
            if let Subject::Connection(from, to) = at_most.subject {
                let pseudo_cost = PseudoCost {
                    down: down / value.fract(),
                    up: up / (1.0 - value.fract()),
                };
                self.pseudo_costs.insert((from, to), pseudo_cost);
            }
            scored.push((down * up, branching));
        }
        if scored.is_empty() {
            return Vec::from_iter(by_route(master, run.model.rows.len()));
        }
        scored.order_by(|(score, _)| -score);
        scored.into_iter().map(|(_, branching)| branching).collect()
    }

    fn row(&self, decision: &Decision) -> Option<Row> {
        match decision.subject {
            Subject::FixedArcs(_) => None,
            _ => Some(decision.row()),
        }
    }

    fn allows(&self, column: &Column) -> bool {
        let (network, locks) = (self.routing.network, &self.pricer.locks);
        network.deadheads_of(column).all(|leg| locks.may_ride(leg))
            && locks
                .fixed_arcs
                .as_ref()
                .is_none_or(|arcs| !arcs.rule_out(network, column))
    }

    fn add_entries(&self, decisions: &[Decision], first_row: usize, column: &mut Column) {
        add_entries(self.routing.network, decisions, first_row, column);
    }

    /// A cut's table is shared by all the nodes that have it.
    fn bytes(&self, decision: &Decision) -> usize {
        let table = match &decision.subject {
            Subject::Cut(cut) => cut.bytes() / Rc::strong_count(cut),
            Subject::FixedArcs(arcs) => arcs.bytes() / Rc::strong_count(arcs),
            _ => 0,
        };
        size_of::<Decision>() + table
    }

    fn guesses(&mut self, master: &Master) -> Vec<Decision> {
        let at_least = |branching: Branching<Decision>| branching.children[0].clone();
        if let Some(branching) = by_riders(self.routing.network, master) {
            return vec![at_least(branching)];
        }
        let mut flows = Vec::from_iter(self.routing.flows(master));
        flows.retain(|&(_, flow)| !is_whole(flow));
        flows.order_by(|(_, flow)| -flow.fract() - NOISE * self.random.unit());
        let (mut chosen, mut times) = (Vec::new(), Vec::<i64>::new());
        for ((from, to), flow) in flows {
            let time = self.routing.network.departures[from as usize];
            let apart = times
                .iter()
                .all(|other| (time - other).abs() >= MINUTES_APART);
            let needed = if apart { HALF_MADE } else { NEARLY_MADE };
            if chosen.is_empty() || flow.fract() > needed {
                times.push(time);
                chosen.push(both_ways(Subject::Connection(from, to), flow));
            }
        }
        if chosen.is_empty() {
            chosen.extend(by_route(master, self.routing.problem.model().rows.len()));
        }
        chosen.into_iter().map(at_least).collect()
    }

    fn impose(&mut self, decisions: &[Decision], _: &[Row]) {
        self.pricer.decisions.clear();
        self.pricer.locks.fixed_arcs = None;
        self.pricer.locks.short_of_crews.clear();
        for decision in decisions {
            if let (&Subject::Missing(Some(leg)), Relation::AtLeast) =
                (&decision.subject, decision.relation)
            {
                self.pricer.locks.short_of_crews.push(leg);
            }
            match &decision.subject {
                Subject::FixedArcs(arcs) => self.pricer.locks.fixed_arcs = Some(arcs.clone()),
                _ => self.pricer.decisions.push(decision.clone()),
            }
        }
    }

    fn describe(&self, decision: &Decision) -> String {
        let problem = self.routing.problem;
        let name = |leg: u32| problem.row_name(leg as usize).label;
        let cap = |base: usize| name(self.routing.network.cap_row(base).unwrap_or_default() as u32);
        let what = match &decision.subject {
            &Subject::Flying { base, leg } => {
                format!("crews flying {} under the {}", name(leg as u32), cap(base))
            }
            &Subject::Credit(base) => format!("minutes under the {}", cap(base)),
            Subject::Missing(None) => "missing crews".to_owned(),
            &Subject::Missing(Some(leg)) => format!("missing crews on {}", name(leg)),
            Subject::Duties(firsts) => format!(
                "duties beginning with one of {} legs ({}, …, {})",
                firsts.len(),
                name(firsts[0]),
                name(firsts[firsts.len() - 1])
            ),
            &Subject::Connection(from, to) => {
                format!("crews taking {} → {}", name(from), name(to))
            }
            Subject::Route(route) => format!("crews on {}", problem.describe(route).1),
            Subject::Cut(_) => "a weighted count of duties".to_owned(),
            Subject::FixedArcs(_) => "crews on routes beyond the gap".to_owned(),
        };
        let sign = if decision.relation == Relation::AtMost {
            "≤"
        } else {
            "≥"
        };
        format!("{what} {sign} {}", decision.count)
    }
}

impl Separator for Routes<'_> {
    fn cuts(&mut self, master: &Master, run: &mut Run) -> Vec<Decision> {
        let network = self.routing.network;
        let rounded = rounded_caps(network, master);
        if !rounded.is_empty() || !self.routing.has_cuts() {
            return rounded;
        }
        let decisions = &self.pricer.decisions;
        let present = decisions.iter().filter(|decision| self.may_drop(decision));
        let room = MAX_CUTS.saturating_sub(present.count()).min(CUTS_PER_ROUND);
        violated_cuts(network, master, decisions, room, &mut self.random, run)
    }

    fn may_drop(&self, decision: &Decision) -> bool {
        matches!(decision.subject, Subject::Cut(_))
    }

    fn fix_by_reduced_cost(
        &mut self,
        decisions: &mut Vec<Decision>,
        duals: &[f64],
        gap: f64,
        run: &mut Run,
    ) {
        let Some(arcs) = self.pricer.arcs_beyond(gap, duals, &mut run.budget) else {
            return;
        };
        // These include the arcs that were fixed before.
        decisions.retain(|decision| !matches!(decision.subject, Subject::FixedArcs(_)));
        decisions.push(Decision {
            subject: Subject::FixedArcs(Rc::new(arcs)),
            relation: Relation::AtMost,
            count: 0.0,
        });
    }
}

impl Routes<'_> {
    /// Fractional counts, with their values.
    fn counts_to_try(&self, master: &Master, run: &Run) -> Vec<(Subject, f64)> {
        let network = self.routing.network;
        let mut counts = missing_counts(master);
        counts.truncate(CAP_CANDIDATES);
        // While a better plan may lack fewer crews, that is settled first.
        let penalty = run
            .model
            .variables
            .first()
            .map_or(f64::INFINITY, |penalty| penalty.cost);
        let gap = run.cutoff() - master.objective();
        if run.found.incumbent.is_some() && gap > PENALTY_SHARE * penalty {
            counts.extend(
                flying_counts(network, master)
                    .into_iter()
                    .take(CAP_CANDIDATES),
            );
            if !counts.is_empty() {
                return counts;
            }
        }
        counts.extend(
            duty_counts(network, master)
                .into_iter()
                .take(COUNT_CANDIDATES),
        );
        for ((from, to), flow) in self.candidates(master) {
            counts.push((Subject::Connection(from, to), flow));
        }
        counts
    }

    /// The connections that are worth a try, with their flows.
    fn candidates(&self, master: &Master) -> Vec<(Connection, f64)> {
        let (mut known, mut new) = (Vec::new(), Vec::new());
        for (connection, flow) in self.routing.flows(master) {
            if is_whole(flow) {
                continue;
            } else if self.pseudo_costs.contains_key(&connection) {
                known.push((connection, flow));
            } else {
                new.push((connection, flow));
            }
        }
        let promise = |&(connection, flow): &(Connection, f64)| {
            let untried = PseudoCost { down: 1.0, up: 1.0 };
            let PseudoCost { down, up } = *self.pseudo_costs.get(&connection).unwrap_or(&untried);
            down * flow.fract() * up * (1.0 - flow.fract())
        };
        let support: Vec<&Column> = master.support().map(|(column, _)| column).collect();
        let per_kind = if self.pseudo_costs.len() < FIRST_TRIES {
            FIRST_CANDIDATES
        } else {
            CANDIDATES
        };
        let mut seen: Vec<Vec<bool>> = Vec::new();
        let mut candidates = Vec::new();
        for mut flows in [known, new] {
            flows.order_by(|flow| -promise(flow));
            let enough = candidates.len() + per_kind;
            for ((from, to), flow) in flows {
                if candidates.len() == enough {
                    break;
                }
                // Of the connections that the same routes make, one stands for all.
                let makes = |route: &&Column| {
                    Subject::Connection(from, to).coefficient(self.routing.network, route) > 0.0
                };
                let makers: Vec<bool> = support.iter().map(makes).collect();
                if !seen.contains(&makers) {
                    seen.push(makers);
                    candidates.push(((from, to), flow));
                }
            }
        }
        candidates
    }
}

fn both_ways(subject: Subject, value: f64) -> Branching<Decision> {
    let at_least = Decision {
        subject: subject.clone(),
        relation: Relation::AtLeast,
        count: value.ceil(),
    };
    let at_most = Decision {
        subject,
        relation: Relation::AtMost,
        count: value.floor(),
    };
    Branching {
        value,
        children: [at_least, at_most],
    }
}

/// Either a leg lacks a crew, and then nobody rides on it, or it lacks none.
fn by_riders(network: &Network, master: &Master) -> Option<Branching<Decision>> {
    let (leg, value) = ridden_without_crew(network, master)?;
    Some(Branching {
        value,
        ..both_ways(Subject::Missing(Some(leg)), 0.5)
    })
}

/// The branching on the most fractional route.
fn by_route(master: &Master, own_rows: usize) -> Option<Branching<Decision>> {
    let routes = master
        .support()
        .filter(|(column, _)| column.block().is_some());
    let (route, value) = routes
        .filter(|(_, value)| distance_from_whole(*value) > ZERO_VALUE)
        .max_by(|(_, a), (_, b)| distance_from_whole(*a).total_cmp(&distance_from_whole(*b)))?;
    let mut route = route.clone();
    route.entries.retain(|&(row, _)| (row as usize) < own_rows);
    Some(both_ways(Subject::Route(route), value))
}
