//! The checker: legality, cost, cover and caps, straight from the timetable and the rules.
//! It shares no code with the networks.

use serde::Serialize;

use super::{Crew, Rules};
use crate::numerics::rounding;
use crate::order::Order;

/// A leg by its index, and the time at which a pairing takes it.
#[derive(Clone, Copy)]
pub(super) struct Flight {
    pub leg: usize,
    pub departure: i64,
}

/// A leg, at the time when a pairing takes it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DutyLeg {
    #[serde(skip)]
    index: usize,
    /// Its name in the timetable.
    pub id: String,
    /// The airport that it leaves.
    pub from: String,
    /// The airport where it lands.
    pub to: String,
    /// When it leaves, in minutes.
    pub departure: i64,
    /// When it lands.
    pub arrival: i64,
    /// This crew rides on it as passengers.
    pub deadhead: bool,
}

/// A working day of a pairing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Duty {
    /// On a timetable that repeats, the times run on past the end of its day or week.
    pub legs: Vec<DutyLeg>,
    /// Its minutes in the air.
    pub flying: i64,
    /// Its length in minutes.
    pub elapsed: i64,
    /// What it pays.
    pub pay: f64,
}

/// One crew's trip, from its base and back.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Pairing {
    /// Where it starts and ends.
    pub base: String,
    /// Its legs in order, deadheads included.
    pub legs: Vec<String>,
    /// max(`dutyPay`, `spanPay`) + `restCost`.
    pub cost: f64,
    /// Those on which the crew rides as passengers.
    pub deadheads: Vec<String>,
    /// The same legs by working day.
    pub duties: Vec<Duty>,
    /// Its length in minutes.
    pub span: i64,
    /// The sum of its duties' pay.
    pub duty_pay: f64,
    /// The least pay for its length.
    pub span_pay: f64,
    /// The cost of its rests.
    pub rest_cost: f64,
}

/// A leg that lacks a crew.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Uncovered {
    /// Its name in the timetable.
    pub leg: String,
    /// How many crews it lacks.
    pub missing: u64,
    /// Why, in words.
    pub reason: String,
}

/// How much one base's crews fly.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BaseLoad {
    /// Its airport.
    pub base: String,
    /// The minutes in the air of its pairings.
    pub flying: i64,
    /// What counts against the cap: the flying, with only a share of each deadhead.
    pub credit: f64,
    /// The most credit that it may have.
    pub cap: Option<f64>,
}

/// The pairings that fly a timetable.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CrewSolution"))]
pub struct Plan {
    /// One for each crew.
    pub pairings: Vec<Pairing>,
    /// The legs that lack a crew.
    pub uncovered: Vec<String>,
    /// The same legs, each with its reason.
    pub uncovered_reasons: Vec<Uncovered>,
    /// How many times a crew rides as passengers.
    pub deadheads: usize,
    /// The minutes of those rides.
    pub deadhead_minutes: i64,
    /// Each base's flying.
    pub bases: Vec<BaseLoad>,
    #[serde(skip)]
    pub(crate) cost: f64,
}

impl Pairing {
    pub(super) fn flying(&self) -> i64 {
        self.duties.iter().map(|duty| duty.flying).sum()
    }

    /// Makes the legs that `is_deadhead` accepts into deadheads, whoever else is on board.
    pub(super) fn ride(&mut self, is_deadhead: impl Fn(usize) -> bool) {
        for leg in self.duties.iter_mut().flat_map(|duty| &mut duty.legs) {
            leg.deadhead = is_deadhead(leg.index);
        }
    }

    fn deadhead_minutes(&self) -> i64 {
        let legs = self.duties.iter().flat_map(|duty| &duty.legs);
        let ridden = legs.filter(|leg| leg.deadhead);
        ridden.map(|leg| leg.arrival - leg.departure).sum()
    }
}

fn within(what: impl std::fmt::Display, value: i64, rule: &str, most: i64) -> Result<(), String> {
    if value <= most {
        Ok(())
    } else {
        Err(format!("{what} is {value}, above {rule} ({most})"))
    }
}

fn duty_leg(crew: &Crew, flight: Flight) -> Result<DutyLeg, String> {
    let (index, departure) = (flight.leg, flight.departure);
    let leg = &crew.legs[index];
    let shift = departure - leg.departure;
    if shift != 0 && crew.period().is_none_or(|period| shift % period != 0) {
        return Err(format!("{} does not leave at minute {departure}", leg.id));
    }
    Ok(DutyLeg {
        index,
        id: leg.id.clone(),
        from: crew.airports[leg.from].clone(),
        to: crew.airports[leg.to].clone(),
        departure,
        arrival: leg.arrival + shift,
        deadhead: false,
    })
}

/// Whether the wait between two legs is a rest rather than a connection.
fn is_rest(rules: &Rules, base: &str, last: &DutyLeg, next: &DutyLeg) -> Result<bool, String> {
    let wait = next.departure - last.arrival;
    let rest = wait - rules.debriefing - rules.briefing;
    if next.from != last.to {
        Err(format!(
            "{} arrives at {}, but {} leaves from {}",
            last.id, last.to, next.id, next.from
        ))
    } else if wait < 0 {
        Err(format!("{} leaves before {} arrives", next.id, last.id))
    } else if (rules.min_connection..=rules.max_connection).contains(&wait) {
        Ok(false)
    } else if !(rules.min_rest..=rules.max_rest).contains(&rest) {
        let on_duty = rules.debriefing + rules.briefing;
        Err(format!(
            "the {wait} minutes between {} and {} are neither a connection ({} to {}) nor a rest ({} to {})",
            last.id,
            next.id,
            rules.min_connection,
            rules.max_connection,
            rules.min_rest + on_duty,
            rules.max_rest + on_duty
        ))
    } else if last.to == base {
        Err(format!(
            "the crew would rest at its own base after {}; the pairing ends there",
            last.id
        ))
    } else {
        Ok(true)
    }
}

fn duty(rules: &Rules, legs: Vec<DutyLeg>) -> Result<Duty, String> {
    let (first, last) = (&legs[0], &legs[legs.len() - 1]);
    let flying = legs.iter().map(|leg| leg.arrival - leg.departure).sum();
    let elapsed = (last.arrival + rules.debriefing) - (first.departure - rules.briefing);
    let id = &first.id;
    within(
        format_args!("the number of legs in the duty from {id}"),
        legs.len() as i64,
        "maxDutyLegs",
        rules.max_duty_legs as i64,
    )?;
    within(
        format_args!("the flying time of the duty from {id}"),
        flying,
        "maxDutyFlying",
        rules.max_duty_flying,
    )?;
    within(
        format_args!("the length of the duty from {id}"),
        elapsed,
        "maxDutyElapsed",
        rules.max_duty_elapsed,
    )?;
    let pay = rules
        .min_duty_pay
        .max(flying as f64)
        .max(elapsed as f64 * rules.elapsed_pay_factor);
    Ok(Duty {
        legs,
        flying,
        elapsed,
        pay,
    })
}

/// The pairing that takes these flights from the airport `base`, or the rule that it breaks.
pub(super) fn pairing(crew: &Crew, base: usize, flights: &[Flight]) -> Result<Pairing, String> {
    let (rules, base) = (&crew.rules, crew.airports[base].as_str());
    let legs = flights
        .iter()
        .map(|&flight| duty_leg(crew, flight))
        .collect::<Result<Vec<_>, _>>()?;
    let (Some(first), Some(last)) = (legs.first(), legs.last()) else {
        return Err("a pairing needs a leg".into());
    };
    if first.from != base {
        return Err(format!(
            "the pairing starts at {}, not at its base {base}",
            first.from
        ));
    }
    let (mut duties, mut start) = (Vec::new(), 0);
    for (position, leg) in legs.iter().enumerate() {
        if legs[..position]
            .iter()
            .any(|earlier| earlier.index == leg.index)
        {
            return Err(format!("the pairing flies {} twice", leg.id));
        }
        if legs
            .get(position + 1)
            .map_or(Ok(true), |next| is_rest(rules, base, leg, next))?
        {
            duties.push(duty(rules, legs[start..=position].to_vec())?);
            start = position + 1;
        }
    }
    let span = last.arrival - first.departure;
    within(
        "the number of duties",
        duties.len() as i64,
        "maxDuties",
        rules.max_duties as i64,
    )?;
    within("the span", span, "maxSpan", rules.max_span)?;
    if last.to != base {
        return Err(format!(
            "the pairing ends at {}, not at its base {base}",
            last.to
        ));
    }
    let duty_pay: f64 = duties.iter().map(|duty| duty.pay).sum();
    let span_pay = span as f64 * rules.span_pay_factor;
    let rest_cost = (duties.len() - 1) as f64 * rules.rest_cost;
    Ok(Pairing {
        base: base.to_owned(),
        legs: legs.iter().map(|leg| leg.id.clone()).collect(),
        cost: duty_pay.max(span_pay) + rest_cost,
        deadheads: Vec::new(),
        duties,
        span,
        duty_pay,
        span_pay,
        rest_cost,
    })
}

/// The plan made of these pairings. Of the crews that have not chosen to ride on a leg, the first
/// fly it, and any further ones deadhead.
/// `why` explains a leg that is short of crews.
pub(super) fn plan(
    crew: &Crew,
    mut pairings: Vec<Pairing>,
    why: impl Fn(usize) -> String,
) -> Result<Plan, String> {
    pairings.order_by(|pairing| pairing.duties[0].legs[0].index as f64);
    pairings.order_by(|pairing| pairing.duties[0].legs[0].departure as f64);
    let mut missing: Vec<u64> = crew
        .legs
        .iter()
        .map(|leg| leg.crews.unwrap_or(crew.rules.crews_per_leg).into())
        .collect();
    let (mut deadheads, mut deadhead_minutes) = (0, 0);
    for pairing in &mut pairings {
        for leg in pairing.duties.iter_mut().flat_map(|duty| &mut duty.legs) {
            leg.deadhead |= missing[leg.index] == 0;
            if leg.deadhead {
                pairing.deadheads.push(leg.id.clone());
                deadheads += 1;
                deadhead_minutes += leg.arrival - leg.departure;
            } else {
                missing[leg.index] -= 1;
            }
        }
    }
    let mut legs = pairings
        .iter()
        .flat_map(|pairing| &pairing.duties)
        .flat_map(|duty| &duty.legs);
    if let Some(leg) = legs.find(|leg| leg.deadhead && missing[leg.index] > 0) {
        return Err(format!(
            "a crew deadheads on {}, which lacks a crew to fly it",
            leg.id
        ));
    }
    let short = missing
        .iter()
        .enumerate()
        .filter(|(_, missing)| **missing > 0);
    let uncovered_reasons: Vec<Uncovered> = short
        .map(|(leg, &missing)| Uncovered {
            leg: crew.legs[leg].id.clone(),
            missing,
            reason: why(leg),
        })
        .collect();
    let penalty = missing.iter().sum::<u64>() as f64 * crew.rules.uncovered_cost;
    Ok(Plan {
        cost: pairings.iter().map(|pairing| pairing.cost).sum::<f64>() + penalty,
        bases: crew
            .bases
            .iter()
            .map(|&base| load(crew, base, &pairings))
            .collect::<Result<_, _>>()?,
        uncovered: uncovered_reasons
            .iter()
            .map(|uncovered| uncovered.leg.clone())
            .collect(),
        pairings,
        uncovered_reasons,
        deadheads,
        deadhead_minutes,
    })
}

fn load(crew: &Crew, base: usize, pairings: &[Pairing]) -> Result<BaseLoad, String> {
    let (cap, base) = (crew.cap(base), crew.airports[base].as_str());
    let (mut flying, mut ridden) = (0, 0);
    for pairing in pairings.iter().filter(|pairing| pairing.base == base) {
        flying += pairing.flying();
        ridden += pairing.deadhead_minutes();
    }
    let credit = (flying - ridden) as f64 + crew.rules.deadhead_cap_share * ridden as f64;
    match cap {
        // A share such as 0.1 has no exact binary form.
        Some(cap) if credit > cap * (1.0 + rounding(pairings.len())) => Err(format!(
            "the pairings of {base} count {credit} minutes, above its cap of {cap}"
        )),
        _ => Ok(BaseLoad {
            base: base.to_owned(),
            flying,
            credit,
            cap,
        }),
    }
}
