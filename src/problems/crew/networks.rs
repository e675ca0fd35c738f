//! From a timetable and its rules to the network that pairings are priced on.
//!
//! The connection network comes first, as it is small. The duties are then listed by walking it,
//! unless they turn out to be too many.

use super::Crew;
use crate::error::{Error, Result};
use crate::options::CrewPricer;
use crate::problems::crew::network::{
    Access, Arcs, Base, BaseRow, DutyRules, Flight, LegNetwork, Network, Reach, Timetable, Waits,
};

/// With this many nodes, the tables of a pricing pass take about 300 MB.
const MAX_TABLE_ENTRIES: u64 = 4_000_000;
/// The table of completions within a duty has one number per entry, so this is about as much.
const MAX_COMPLETION_ENTRIES: u64 = 40_000_000;
/// With this many duties and rests, the duty network and its prices take about 300 MB.
const MAX_ARCS: usize = 6_000_000;
/// Above this many duties and rests per leg, labelling is quicker on the connection network.
const ARCS_PER_LEG_FOR_LABELS: usize = 250;

/// A network with what is known about it before any pricing.
pub(super) struct Built {
    pub network: Network,
    pub reaches: Vec<Reach>,
    /// For each leg, the best that any base can do about it.
    pub access: Vec<Access>,
}

/// Refuses a timetable whose pricing tables would not fit in memory.
pub(super) fn check_size(crew: &Crew) -> Result<()> {
    let nodes = crew.legs.len() as u64 * max_duties(crew) as u64;
    if nodes * crew.bases.len() as u64 > MAX_TABLE_ENTRIES {
        return Err(Error::past_limit(format!(
            "legs × bases × maxDuties is above {MAX_TABLE_ENTRIES}; name fewer bases or lower maxDuties"
        )));
    }
    if nodes * duty_rules(crew).max_legs as u64 > MAX_COMPLETION_ENTRIES {
        return Err(Error::past_limit(format!(
            "legs × maxDutyLegs × maxDuties is above {MAX_COMPLETION_ENTRIES}; lower maxDutyLegs or maxDuties"
        )));
    }
    Ok(())
}

/// The most duties that the rules and the span leave room for.
fn max_duties(crew: &Crew) -> usize {
    let rules = &crew.rules;
    let shortest_turn = rules.min_rest + rules.briefing + rules.debriefing + 1;
    rules
        .max_duties
        .min((rules.max_span / shortest_turn) as usize + 1)
}

pub(super) fn duty_rules(crew: &Crew) -> DutyRules {
    let rules = &crew.rules;
    let on_ground = rules.briefing + rules.debriefing;
    let max_minutes = (rules.max_duty_elapsed - on_ground).min(rules.max_span);
    let lengths = crew.legs.iter().map(|leg| leg.arrival - leg.departure);
    let shortest = lengths.min().unwrap_or(1);
    let by_minutes = (max_minutes + rules.min_connection) / (shortest + rules.min_connection);
    let room = by_minutes.min(rules.max_duty_flying / shortest) as usize;
    DutyRules {
        max_legs: rules.max_duty_legs.min(room).min(crew.legs.len()).max(1),
        max_flying: rules.max_duty_flying,
        max_minutes,
        on_ground,
        min_pay: rules.min_duty_pay,
        elapsed_pay: rules.elapsed_pay_factor,
        connection: Waits {
            least: rules.min_connection,
            most: rules.max_connection,
        },
        rest: Waits {
            least: rules.min_rest + on_ground,
            most: (rules.max_rest + on_ground).min(rules.max_span),
        },
        rest_cost: rules.rest_cost,
    }
}

/// The most duties and rests that are worth listing for a pricer.
fn max_arcs(crew: &Crew, pricer: CrewPricer) -> usize {
    match pricer {
        CrewPricer::Paths => MAX_ARCS,
        _ => MAX_ARCS.min(ARCS_PER_LEG_FOR_LABELS * crew.legs.len()),
    }
}

/// The duty network if its arcs are few enough, and otherwise the connection network.
/// Once `stopped` says so, it leaves out what only makes pricing quicker.
pub(super) fn build(crew: &Crew, pricer: CrewPricer, stopped: &mut dyn FnMut() -> bool) -> Built {
    let legs = LegNetwork::new(timetable(crew));
    duty_network(crew, &legs, max_arcs(crew, pricer), stopped)
        .unwrap_or_else(|| connection_network(crew, legs, stopped))
}

#[cfg(test)]
pub(super) fn by_legs(crew: &Crew) -> Built {
    connection_network(crew, LegNetwork::new(timetable(crew)), &mut || false)
}

fn duty_network(
    crew: &Crew,
    legs: &LegNetwork,
    max_arcs: usize,
    stopped: &mut dyn FnMut() -> bool,
) -> Option<Built> {
    let mut network = without_arcs(crew);
    (network.duties, network.rests) = legs.list_duties(&network, max_arcs, stopped)?;
    let mut reaches = Vec::new();
    for base in &network.bases {
        if stopped() {
            return None;
        }
        reaches.push(Reach::new(&network, base));
    }
    let access = Reach::of_legs(&reaches, &network, stopped)?;
    Some(Built {
        network,
        reaches,
        access,
    })
}

fn connection_network(
    crew: &Crew,
    mut legs: LegNetwork,
    stopped: &mut dyn FnMut() -> bool,
) -> Built {
    let mut network = without_arcs(crew);
    let access = legs.find_reach(&network, &crew.bases, stopped);
    network.by_legs = Some(legs);
    Built {
        network,
        reaches: Vec::new(),
        access,
    }
}

fn timetable(crew: &Crew) -> Timetable {
    let flight = |leg: &super::Leg| Flight {
        from: leg.from,
        to: leg.to,
        departure: leg.departure,
        arrival: leg.arrival,
    };
    Timetable {
        flights: crew.legs.iter().map(flight).collect(),
        period: crew.period(),
        rules: duty_rules(crew),
    }
}

/// The legs and the bases, which is enough to read a column. The caps' rows follow the legs'.
pub(super) fn without_arcs(crew: &Crew) -> Network {
    let mut bases = Vec::new();
    let mut next_row = crew.legs.len();
    for &base in &crew.bases {
        let row = crew.cap(base).map(|_| BaseRow::Flying(next_row));
        next_row += usize::from(row.is_some());
        bases.push(Base {
            starts: crew.legs.iter().map(|leg| leg.from == base).collect(),
            ends: crew.legs.iter().map(|leg| leg.to == base).collect(),
            rests_after: crew.legs.iter().map(|leg| leg.to != base).collect(),
            row,
        });
    }
    let lengths = crew.legs.iter().map(|leg| leg.arrival - leg.departure);
    Network {
        flying: lengths.collect(),
        departures: crew.legs.iter().map(|leg| leg.departure).collect(),
        max_connection: crew.rules.max_connection,
        duties: Arcs::new(),
        rests: Arcs::new(),
        by_legs: None,
        bases,
        max_duties: max_duties(crew),
        max_minutes: crew.rules.max_span,
        span_pay: crew.rules.span_pay_factor,
        deadhead_share: crew.rules.deadhead_cap_share,
        cyclic: crew.period().is_some(),
        may_repeat: crew
            .period()
            .is_some_and(|period| crew.rules.max_span > period),
    }
}
