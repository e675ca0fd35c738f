//! From local times to one clock, by the airports' offsets or by the legs' durations.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use serde_json::json;

use crate::error::{Choice, Error, Question, Result};
use crate::input::account::Account;
use crate::input::build::crew::Flight;
use crate::input::table::answers::{about_columns, about_rows, answer};
use crate::input::table::calendar::MINUTES_PER_DAY as DAY;
use crate::input::table::grid::{Role, Row};
use crate::input::table::headings::says_local;
use crate::input::table::layout::Table;
use crate::input::table::meaning::Meaning::{Arrival, Departure, Duration, Ignore};
use crate::input::words::{folded, quoted};
use crate::options::RowUse;
use crate::order::Order;

/// All time zones differ by a multiple of this many minutes, and none is further from UTC than the second.
const ZONE_STEP: i64 = 15;
const MAX_OFFSET: i64 = 14 * 60;
/// In local times, a route seems two hours longer one way for each hour between its clocks. Wind makes less than this.
const LOPSIDED: i64 = 100;
/// An arrival that seems this long after its departure is shortly before it, in another time zone.
const LONGEST_LEG: i64 = 21 * 60;

/// Minutes ahead of the common clock, by folded airport name.
pub(super) type Offsets = BTreeMap<String, i64>;

/// A leg whose times are still as they were written.
pub(super) struct Local {
    pub flight: Flight,
    /// The offsets written beside its departure and its arrival.
    pub zones: [Option<i64>; 2],
    pub duration: Option<i64>,
    pub has_arrival: bool,
    /// Without a date of its own, the arrival is the next such time after the departure.
    pub arrival_dated: bool,
}

impl Local {
    /// From departure to arrival, if the destination's clock is `ahead` of the origin's.
    fn minutes(&self, ahead: i64) -> i64 {
        let written = self.flight.arrival - self.flight.departure - ahead;
        if self.arrival_dated {
            written
        } else {
            (written + DAY - LONGEST_LEG).rem_euclid(DAY) + LONGEST_LEG - DAY
        }
    }

    fn route(&self) -> (String, String) {
        (folded(&self.flight.from), folded(&self.flight.to))
    }
}

pub(super) fn to_one_clock(
    legs: Vec<Local>,
    mut offsets: Offsets,
    main: &Table,
    account: &mut Account,
) -> Result<Vec<Flight>> {
    add_option(&legs, &mut offsets, account)?;
    if offsets.is_empty() && legs.iter().all(|leg| leg.zones == [None; 2]) {
        offsets = match main.has(Duration) && main.has(Arrival) {
            true => by_durations(&legs),
            false => doubt_one_clock(&legs, main, account),
        };
    }
    if offsets.values().any(|&offset| offset != 0)
        || legs
            .iter()
            .any(|leg| leg.zones[0].is_some_and(|zone| zone != 0))
    {
        account.note("The local times were brought to one clock.");
    }
    let (mut flights, mut disputed) = (Vec::new(), Vec::new());
    for leg in legs {
        let place = &leg.flight.place;
        let offset = |zone: Option<i64>, airport: &str| {
            let unknown = || {
                place
                    .error(format!(
                        "the offset from UTC of {} is not given",
                        quoted(airport)
                    ))
                    .asking("offsets", &[])
            };
            zone.or_else(|| offsets.get(&folded(airport)).copied())
                .ok_or_else(unknown)
        };
        let leaves = offset(leg.zones[0], &leg.flight.from)?;
        let written = leg
            .has_arrival
            .then(|| offset(leg.zones[1], &leg.flight.to))
            .transpose()?;
        let written = written.map(|lands| leg.minutes(lands - leaves));
        if written
            .zip(leg.duration)
            .is_some_and(|(written, duration)| (written - duration) % DAY != 0)
            && !account.options.rows.contains_key(&place.key())
        {
            disputed.push(place.clone());
        }
        let duration = leg.duration.or(written).unwrap_or(0);
        if duration <= 0 {
            let error = place.error(format!(
                "leg {} does not arrive after it departs",
                quoted(&leg.flight.id)
            ));
            return Err(error
                .advising("; if the times are local, set the option offsets")
                .asking("offsets", &[]));
        }
        let departure = leg.flight.departure - leaves;
        flights.push(Flight {
            departure,
            arrival: departure + duration,
            ..leg.flight
        });
    }
    if let Some(first) = disputed.first() {
        let answers = [
            (RowUse::Use, "The duration is right"),
            (RowUse::Skip, "Leave such legs out"),
        ];
        let mut question = about_rows(account.options, &disputed, &answers);
        // Where most legs disagree, one of the two columns is something else.
        if 4 * disputed.len() > flights.len() {
            let columns = [Duration, Arrival]
                .into_iter()
                .filter_map(|meaning| main.column(meaning));
            question = about_columns(
                account.options,
                columns.rev().map(|at| answer(main, &[(at, Ignore)])),
            );
        }
        account.doubt(
            format!("the arrival of {first} disagrees with its duration, even in local times"),
            question,
        );
    }
    Ok(flights)
}

fn add_option(legs: &[Local], offsets: &mut Offsets, account: &Account) -> Result<()> {
    let served = spread(legs, []);
    for (airport, &minutes) in &account.options.offsets {
        let cause = if !served.contains_key(&folded(airport)) {
            "is not in the timetable".into()
        } else if minutes.unsigned_abs() > MAX_OFFSET as u64 || minutes % ZONE_STEP != 0 {
            format!(
                "must be ahead of UTC by a multiple of 15 minutes from -840 to 840, not {minutes}"
            )
        } else {
            offsets.insert(folded(airport), minutes);
            continue;
        };
        return Err(
            Error::new(format!("option offsets: {} {cause}", quoted(airport)))
                .asking("offsets", &[]),
        );
    }
    Ok(())
}

/// An offset for every airport, from how far the clock at the end of some routes is ahead of that at their start.
/// The busiest airport has 0. Where the differences contradict each other, the most frequent ones hold.
fn spread(legs: &[Local], shifts: impl IntoIterator<Item = ((String, String), i64)>) -> Offsets {
    let mut links: BTreeMap<String, BTreeMap<(String, i64), usize>> = BTreeMap::new();
    for (from, to) in legs.iter().map(Local::route) {
        links.entry(from).or_default();
        links.entry(to).or_default();
    }
    for ((from, to), shift) in shifts {
        *links
            .entry(from.clone())
            .or_default()
            .entry((to.clone(), shift))
            .or_default() += 1;
        *links
            .entry(to)
            .or_default()
            .entry((from, -shift))
            .or_default() += 1;
    }
    let mut busiest = Vec::from_iter(links.keys());
    busiest.order_by(|&airport| -(links[airport].values().sum::<usize>() as f64));
    let mut offsets = Offsets::new();
    for root in busiest {
        let mut queue = BinaryHeap::from([(0, Reverse(0), root, 0)]);
        while let Some((_, _, airport, offset)) = queue.pop() {
            if !offsets.contains_key(airport) {
                offsets.insert(airport.clone(), offset);
                queue.extend(links[airport].iter().map(|((next, shift), &count)| {
                    (count, Reverse(shift.abs()), next, offset + shift)
                }));
            }
        }
    }
    offsets
}

/// What a leg's times exceed its duration by is how far its two clocks are apart.
fn by_durations(legs: &[Local]) -> Offsets {
    let shift = |leg: &Local| {
        let excess =
            leg.flight.arrival - leg.flight.departure - leg.duration.filter(|_| leg.has_arrival)?;
        let shift = if leg.arrival_dated {
            excess
        } else {
            (excess + DAY / 2 - 1).rem_euclid(DAY) - DAY / 2 + 1
        };
        (shift % ZONE_STEP == 0).then(|| (leg.route(), shift))
    };
    spread(legs, legs.iter().filter_map(shift))
}

/// Times without offsets are on one clock, unless they look local. The proposal then makes each route as long as its way back.
fn doubt_one_clock(legs: &[Local], main: &Table, account: &mut Account) -> Offsets {
    // The shortest and the longest leg of each route, and one of its legs.
    let mut routes = BTreeMap::new();
    for leg in legs.iter().filter(|leg| leg.has_arrival) {
        let range = routes
            .entry(leg.route())
            .or_insert((i64::MAX, i64::MIN, &leg.flight));
        (range.0, range.1) = (range.0.min(leg.minutes(0)), range.1.max(leg.minutes(0)));
    }
    let (mut shifts, mut message) = (Vec::new(), None);
    for ((from, to), &(out, _, flight)) in &routes {
        let Some(&(_, back, _)) = routes
            .get(&(to.clone(), from.clone()))
            .filter(|back| out >= back.1)
        else {
            continue;
        };
        let is_lopsided = out - back >= LOPSIDED;
        shifts.push((
            (from.clone(), to.clone()),
            if is_lopsided {
                (out - back + 60) / 120 * 60
            } else {
                0
            },
        ));
        if is_lopsided {
            let (from, to) = (quoted(&flight.from), quoted(&flight.to));
            message = Some(format!(
                "the times look local: {from} to {to} takes {out} minutes, and the way back {back}"
            ));
        }
    }
    let one_clock = spread(legs, []);
    let is_local_title = |row: &Row| row.role == Role::Title && says_local(&row.text());
    let is_headed = (says_local(main.heading(Departure)) || main.rows.iter().any(is_local_title))
        .then(|| "the times are headed as local, but no offsets are given".into());
    let Some(message) = message.or(is_headed) else {
        return one_clock;
    };
    let is_possible = |offsets: &Offsets| {
        let arrives_later = |leg: &Local| {
            !leg.has_arrival || leg.minutes(offsets[&leg.route().1] - offsets[&leg.route().0]) > 0
        };
        legs.iter().all(arrives_later) && offsets.values().all(|offset| offset.abs() <= MAX_OFFSET)
    };
    let estimate = Some(spread(legs, shifts))
        .filter(|estimate| *estimate != one_clock && is_possible(estimate));
    let choice = |offsets: &Offsets| {
        let apart = Vec::from_iter(
            offsets
                .iter()
                .filter(|(_, offset)| **offset != 0)
                .take(8)
                .map(|(airport, offset)| {
                    format!("{} {:+} h", quoted(&airport.to_uppercase()), offset / 60)
                }),
        );
        let label = if apart.is_empty() {
            "All times are on one clock".into()
        } else {
            format!("They are local, with {}", apart.join(", "))
        };
        Choice::new(
            label,
            "offsets",
            json!(BTreeMap::from_iter(
                offsets
                    .iter()
                    .map(|(airport, offset)| (airport.to_uppercase(), offset))
            )),
        )
    };
    let (option, choices) = (
        "offsets",
        estimate.iter().chain([&one_clock]).map(choice).collect(),
    );
    account.doubt(message, Question { option, choices });
    estimate.unwrap_or(one_clock)
}
