//! The column of a pairing that a user has put together.

use super::Crew;
use super::check::{self, Flight};
use crate::colgen::Column;
use crate::problems::crew::network::{Network, Stage};

/// On a timetable that repeats, a pairing is tried with this many choices of connection or rest.
const MAX_TIMINGS: usize = 4096;
/// A pairing with up to this many legs too many still goes to the checker, which names the rule.
const SPARE_LEGS: usize = 100;

pub(super) fn leg_named(crew: &Crew, id: &str) -> Result<usize, String> {
    let index = crew.legs.iter().position(|leg| leg.id == id);
    index.ok_or(format!("there is no leg {id}"))
}

/// The cheapest legal way to fly these legs in order, or a rule that they break.
pub(super) fn column(
    crew: &Crew,
    network: &Network,
    base: &str,
    ids: &[String],
) -> Result<Column, String> {
    let is_base = |&airport: &usize| crew.airports[airport] == base;
    let Some(block) = crew.bases.iter().position(is_base) else {
        return Err(format!("{base} is not a base"));
    };
    let max_legs = crew.rules.max_duties * crew.rules.max_duty_legs + SPARE_LEGS;
    if ids.len() > max_legs.min(crew.legs.len()) {
        return Err(format!(
            "{} legs are more than one pairing can fly",
            ids.len()
        ));
    }
    let mut legs = Vec::new();
    for id in ids {
        legs.push(leg_named(crew, id)?);
    }

    let (mut cheapest, mut first_fault) = (None::<Column>, None);
    for flights in timings(crew, &legs) {
        match check::pairing(crew, crew.bases[block], &flights) {
            Ok(pairing)
                if cheapest
                    .as_ref()
                    .is_none_or(|best| pairing.cost < best.cost) =>
            {
                let stage = |flight: &Flight| Stage {
                    leg: flight.leg as u32,
                    departure: flight.departure - flights[0].departure,
                };
                let stages: Vec<Stage> = flights.iter().map(stage).collect();
                cheapest = Some(network.column(block, &stages, pairing.cost));
            }
            Ok(_) => {}
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    cheapest.ok_or(first_fault.unwrap_or_default())
}

/// The ways to time these legs. There is at least one.
fn timings(crew: &Crew, legs: &[usize]) -> Vec<Vec<Flight>> {
    let mut timings: Vec<Vec<Flight>> = vec![Vec::new()];
    for &leg in legs {
        let mut longer = Vec::new();
        for timing in &timings {
            for departure in departures(crew, timing.last(), leg) {
                longer.push([timing, &[Flight { leg, departure }][..]].concat());
            }
        }
        longer.truncate(MAX_TIMINGS);
        timings = longer;
    }
    timings
}

/// When a crew may take a leg. On a daily timetable a wait may be a connection today or a rest until
/// another day. A wait that is neither is kept as it is, for the checker to explain.
fn departures(crew: &Crew, last: Option<&Flight>, leg: usize) -> Vec<i64> {
    let (rules, scheduled) = (&crew.rules, crew.legs[leg].departure);
    let (Some(last), Some(period)) = (last, crew.period()) else {
        return vec![scheduled];
    };
    let arrival = last.departure + crew.legs[last.leg].minutes();
    let shortest_wait = |least: i64| least + (scheduled - arrival - least).rem_euclid(period);
    let on_duty = rules.briefing + rules.debriefing;
    let mut departures = Vec::new();
    for (least, most) in [
        (rules.min_connection, rules.max_connection),
        (rules.min_rest + on_duty, rules.max_rest + on_duty),
    ] {
        if shortest_wait(least) <= most {
            departures.push(arrival + shortest_wait(least));
        }
    }
    if departures.is_empty() {
        departures.push(arrival + shortest_wait(0));
    }
    departures
}
