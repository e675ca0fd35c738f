//! From a timetable and its rules to the duty network.

use super::network::{Arcs, Duty, Home, HomeRow, NONE, Network, Rest};
use super::{Crew, DAY, Rules};
use crate::error::{Error, Result};

/// With these the network and its pricing tables stay under about 400 MB.
const MOST_DUTIES: usize = 4_000_000;
const MOST_RESTS: usize = 3_000_000;
const MOST_TABLE_ENTRIES: u64 = 4_000_000;
/// The legs that may be tried while the duties are listed.
const MOST_TRIES: u64 = 500_000_000;

/// `cap_rows` has the master row of each base's cap.
pub(super) fn network(crew: &Crew, cap_rows: &[Option<usize>]) -> Result<Network> {
    let rules = &crew.rules;
    let departures = Departures::new(crew);
    let shortest_turn = rules.min_rest + rules.briefing + rules.debriefing + 1;
    let most_duties = rules.max_duties.min((rules.max_span / shortest_turn) as usize + 1);
    if crew.legs.len() as u64 * most_duties as u64 * crew.bases.len() as u64 > MOST_TABLE_ENTRIES {
        return Err(Error::new(format!(
            "legs × bases × maxDuties is above {MOST_TABLE_ENTRIES}; name fewer bases or lower maxDuties"
        )));
    }
    let home = |(&base, row): (&usize, &Option<usize>)| Home {
        starts: crew.legs.iter().map(|leg| leg.from == base).collect(),
        ends: crew.legs.iter().map(|leg| leg.to == base).collect(),
        rests_after: crew.legs.iter().map(|leg| leg.to != base).collect(),
        row: row.map(HomeRow::Flying),
    };
    Ok(Network {
        flying: crew.legs.iter().map(|leg| leg.arrival - leg.departure).collect(),
        duties: duties(crew, &departures)?,
        rests: rests(crew, &departures, most_duties)?,
        homes: crew.bases.iter().zip(cap_rows).map(home).collect(),
        most_duties,
        most_minutes: rules.max_span,
        span_pay: rules.span_pay_factor,
        cyclic: crew.start.is_none(),
    })
}

/// Each airport's departures in the order of their times. A daily timetable has them for two days.
struct Departures<'a> {
    crew: &'a Crew,
    airports: Vec<Vec<(i64, u32)>>,
}

impl<'a> Departures<'a> {
    fn new(crew: &'a Crew) -> Self {
        let mut airports = vec![Vec::new(); crew.airports.len()];
        for (index, leg) in (0..).zip(&crew.legs) {
            airports[leg.from].push((leg.departure, index));
            if crew.start.is_none() {
                airports[leg.from].push((leg.departure + DAY, index));
            }
        }
        airports.iter_mut().for_each(|departures| departures.sort_unstable());
        Self { crew, airports }
    }

    /// The legs that can follow `leg` after a wait from `least` to `most`, with their waits. On a daily
    /// timetable each comes once, on its first day, since waiting a day longer is never better.
    fn after(&self, leg: u32, least: i64, most: i64) -> impl Iterator<Item = (u32, i64)> {
        let leg = &self.crew.legs[leg as usize];
        let (earliest, slack) = match self.crew.start {
            Some(_) => (leg.arrival + least, most - least),
            None => ((leg.arrival + least) % DAY, (most - least).min(DAY - 1)),
        };
        let departures = &self.airports[leg.to];
        departures[departures.partition_point(|&(time, _)| time < earliest)..]
            .iter()
            .take_while(move |&&(time, _)| time - earliest <= slack)
            .map(move |&(time, next)| (next, least + time - earliest))
    }
}

fn duty(rules: &Rules, parent: u32, last: u32, minutes: i64, flying: i64) -> Option<Duty> {
    let elapsed = rules.briefing + minutes + rules.debriefing;
    let pay = (flying as f64).max(rules.elapsed_pay_factor * elapsed as f64).max(rules.min_duty_pay);
    let legal = flying <= rules.max_duty_flying && elapsed <= rules.max_duty_elapsed && minutes <= rules.max_span;
    legal.then_some(Duty { parent, last, minutes, pay })
}

fn duties(crew: &Crew, departures: &Departures) -> Result<Arcs<Duty>> {
    let rules = &crew.rules;
    let length = |leg: u32| crew.legs[leg as usize].arrival - crew.legs[leg as usize].departure;
    let (mut duties, mut tries) = (Arcs::<Duty>::new(), 0);
    let mut flown = Vec::new();
    for first in 0..crew.legs.len() as u32 {
        let mut at = duties.all.len();
        duties.all.extend(duty(rules, NONE, first, length(first), length(first)));
        while let Some(&Duty { last, minutes, .. }) = duties.all.get(at) {
            let parts = std::iter::successors(duties.all.get(at), |part| duties.all.get(part.parent as usize));
            flown.clear();
            flown.extend(parts.map(|part| part.last));
            let flying: i64 = flown.iter().map(|&leg| length(leg)).sum();
            let longest_wait = if flown.len() < rules.max_duty_legs { rules.max_connection } else { -1 };
            for (next, wait) in
                departures.after(last, rules.min_connection, longest_wait.min(rules.max_duty_elapsed - minutes))
            {
                tries += 1;
                let longer = duty(rules, at as u32, next, minutes + wait + length(next), flying + length(next));
                duties.all.extend(longer.filter(|_| !flown.contains(&next)));
            }
            if duties.all.len() > MOST_DUTIES || tries > MOST_TRIES {
                return Err(Error::new(format!(
                    "these rules allow too many duties (the limit is {MOST_DUTIES}); \
                     lower maxDutyLegs, maxConnection or maxDutyElapsed, or solve one fleet at a time"
                )));
            }
            at += 1;
        }
        duties.close_leg();
    }
    Ok(duties)
}

fn rests(crew: &Crew, departures: &Departures, most_duties: usize) -> Result<Arcs<Rest>> {
    let rules = &crew.rules;
    let on_duty = rules.debriefing + rules.briefing;
    let mut rests = Arcs::new();
    for last in 0..crew.legs.len() as u32 {
        // Crews do not rest at their own base, so a sole base has no rests.
        if most_duties > 1 && crew.bases != [crew.legs[last as usize].to] {
            let nexts =
                departures.after(last, rules.min_rest + on_duty, (rules.max_rest + on_duty).min(rules.max_span));
            rests.all.extend(nexts.map(|(next, minutes)| Rest { next, minutes, cost: rules.rest_cost }));
        }
        if rests.all.len() > MOST_RESTS {
            return Err(Error::new(format!(
                "these rules allow too many rests between duties (the limit is {MOST_RESTS}); \
                 lower maxRest, or solve one fleet at a time"
            )));
        }
        rests.close_leg();
    }
    Ok(rests)
}
