//! A timetable, dated, weekly or daily, and the list of airports that may come with it.

use std::collections::{HashMap, HashSet};

use super::zones::{self, Local, Offsets};
use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::build::crew::{Draft, Flight};
use crate::input::limits;
use crate::input::table::answers::in_row;
use crate::input::table::calendar::{self, Calendar, Day, MINUTES_PER_DAY, Stamp};
use crate::input::table::cells::{count, fault, is_blank, truth};
use crate::input::table::gerad::set_caps;
use crate::input::table::grid::{Role, Row};
use crate::input::table::headings::{says_local, says_utc};
use crate::input::table::layout::{Layout, Table};
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{DAYS, MINUTES};
use crate::input::table::weekdays::{Weekdays as Days, day_of_heading};
use crate::input::words::folded;
use crate::options::Decimal;
use crate::problems::Instance;

/// The columns that make up a departure, and an arrival: the time, its date, its minute and its offset.
const SIDES: [[Meaning; 4]; 2] = [
    [Departure, DepartureDate, DepartureMinute, DepartureOffset],
    [Arrival, ArrivalDate, ArrivalMinute, ArrivalOffset],
];

/// A row with its cells parsed.
#[derive(Clone, Copy)]
struct Entry<'a> {
    table: &'a Table,
    row: &'a Row,
    departure: Stamp,
    arrival: Option<Stamp>,
    duration: Option<i64>,
    days: Option<Days>,
}

pub(super) fn read(
    layout: &Layout,
    credits: Option<Vec<Row>>,
    account: &mut Account,
) -> Result<Instance> {
    let mut entries = Vec::new();
    for table in layout.tables.iter().filter(|table| table.has(Departure)) {
        let mut heading = None;
        for row in &table.rows {
            if row.role == Role::Heading {
                heading = calendar::day_in_title(&row.text(), layout.calendar.order);
            } else if row.role == Role::Data {
                entries.push(
                    entry(table, row, heading, layout.calendar)
                        .map_err(|error| in_row(error, row, account.options))?,
                );
                limits::LEGS.check(entries.len())?;
            }
        }
    }
    let entries = on_their_days(entries)?;
    let kind = entries.first().and_then(|entry| entry.departure.day);
    let mut legs = Vec::new();
    for entry in &entries {
        legs.push(
            local(entry, legs.len() + 1, kind, layout.calendar)
                .map_err(|error| in_row(error, entry.row, account.options))?,
        );
    }
    let (bases, offsets) = airports(layout, &legs)?;
    let flights = zones::to_one_clock(legs, offsets, &layout.tables[0], account)?;
    let mut draft = Draft {
        flights,
        bases,
        ..Draft::default()
    };
    let first_day = draft
        .flights
        .iter()
        .map(|flight| flight.departure.div_euclid(MINUTES_PER_DAY))
        .min()
        .unwrap_or(0);
    for flight in &mut draft.flights {
        let departure = match kind {
            None => flight.departure.rem_euclid(MINUTES_PER_DAY),
            Some(Day::Weekday(_)) => flight.departure.rem_euclid(7 * MINUTES_PER_DAY),
            Some(_) => flight.departure - first_day * MINUTES_PER_DAY,
        };
        (flight.departure, flight.arrival) =
            (departure, departure + flight.arrival - flight.departure);
    }
    match kind {
        None => {}
        Some(Day::Weekday(_)) => draft.weekly = true,
        Some(_) => {
            draft.start =
                Some(calendar::date_of(first_day).ok_or("the first date is out of range")?)
        }
    }
    make_ids_unique(&mut draft);
    set_caps(credits, &mut draft, account)?;
    draft.build(account)
}

/// A cell in minutes: by its column's unit if it is a bare number, and else by `parse`.
fn minutes(
    table: &Table,
    row: &Row,
    meaning: Meaning,
    parse: fn(&str) -> Option<i64>,
    example: &str,
) -> Result<Option<i64>> {
    let Some(at) = table.column(meaning).filter(|&at| !is_blank(row.cell(at))) else {
        return Ok(None);
    };
    let (cell, unit) = (row.cell(at), table.columns[at].unit);
    let found = unit
        .and_then(|unit| calendar::bare_minutes(cell, meaning, unit))
        .or_else(|| parse(cell));
    found
        .map(Some)
        .ok_or_else(|| fault(cell, meaning.name(), example))
}

fn entry<'a>(
    table: &'a Table,
    row: &'a Row,
    heading: Option<Day>,
    calendar: Calendar,
) -> Result<Entry<'a>> {
    let duration = minutes(table, row, Duration, calendar::duration, "like 2:30 or 150")?;
    let mut departure = stamp(table, row, SIDES[0], calendar)?;
    departure.day = departure.day.or(heading);
    let arrives = duration.is_none() || !table.cell(row, Arrival).is_empty();
    let arrival = arrives
        .then(|| stamp(table, row, SIDES[1], calendar))
        .transpose()?;
    let days = table
        .has(Weekdays)
        .then(|| days_of_operation(table, row))
        .transpose()?;
    Ok(Entry {
        table,
        row,
        departure,
        arrival,
        duration,
        days,
    })
}

fn stamp(
    table: &Table,
    row: &Row,
    [time, date, minute, offset]: [Meaning; 4],
    calendar: Calendar,
) -> Result<Stamp> {
    let cell = |meaning| table.cell(row, meaning);
    let refuse = |meaning: Meaning, wanted: &str| fault(cell(meaning), meaning.name(), wanted);
    let unit = table.column(time).and_then(|at| table.columns[at].unit);
    let mut stamp = match unit.and_then(|unit| calendar::bare_minutes(cell(time), time, unit)) {
        Some(all) if unit == Some(DAYS) && all > MINUTES_PER_DAY => Stamp {
            day: Day::of_number(all / MINUTES_PER_DAY),
            minute: all % MINUTES_PER_DAY,
            zone: None,
        },
        Some(minute) => Stamp {
            minute,
            ..Stamp::default()
        },
        None => calendar::stamp(cell(time), calendar.order)
            .ok_or_else(|| refuse(time, "a time such as 08:30 or 2026-03-02 08:30"))?,
    };
    if table.has(minute) {
        let own = cell(minute)
            .parse::<i64>()
            .ok()
            .filter(|own| (0..60).contains(own));
        stamp.minute += own.ok_or_else(|| refuse(minute, "from 0 to 59"))?;
    }
    // `+1` says what an arrival without a date means anyway.
    let has_own_date = stamp
        .day
        .is_some_and(|day| matches!(day, Day::Date(..)) && !day.is_zero());
    if !has_own_date && table.has(DepartureDate) {
        let is_written = !cell(date).is_empty()
            && !cell(date).starts_with('+')
            && (date == DepartureDate || cell(date) != "0");
        let day = || {
            calendar::date_in(cell(date), calendar.order)
                .ok_or_else(|| refuse(date, "a date such as 2026-03-02"))
        };
        stamp.day = is_written.then(day).transpose()?;
    }
    if let (Some(Day::Numbered(day @ 1..=31)), true) = (stamp.day, table.has(Month)) {
        let year = table
            .has(Year)
            .then(|| {
                cell(Year)
                    .parse::<i16>()
                    .map_err(|_| refuse(Year, "a number"))
            })
            .transpose()?;
        let month = calendar::month(cell(Month)).ok_or_else(|| refuse(Month, "a month"))?;
        stamp.day = Some(Day::Date(
            year.map(|year| if year < 100 { year + 2000 } else { year }),
            month,
            day as i8,
        ));
    }
    let is_utc = [Departure, Arrival]
        .iter()
        .any(|&either| says_utc(table.heading(either)))
        && !says_local(table.heading(time));
    let beside = minutes(
        table,
        row,
        offset,
        calendar::offset,
        "an offset from UTC such as +01:00",
    )?;
    stamp.zone = if is_utc {
        stamp.zone.or(Some(0))
    } else {
        beside.or(stamp.zone)
    };
    Ok(stamp)
}

/// In one cell, or marked in a column for each day. Where a column of remarks is empty, the leg flies daily.
fn days_of_operation(table: &Table, row: &Row) -> Result<Days> {
    let is_marks = day_of_heading(table.heading(Weekdays)).is_some();
    let mut days = is_marks.then(Days::default);
    for (column, cell) in table.cells(row, Weekdays) {
        let found = match day_of_heading(&column.heading) {
            Some(_) if truth(cell) == Some(false) || cell == "." => Some(Days::default()),
            Some(day) => Some(Days::only(day)),
            None => Days::parse(cell),
        };
        let found =
            found.ok_or_else(|| fault(cell, "day of operation", "like 135, Mo-Fr or daily"))?;
        days = Some(found.and(days.unwrap_or_default()));
    }
    let is_given = table
        .column(Weekdays)
        .is_some_and(|at| table.columns[at].source == crate::input::table::layout::Source::Option);
    days.or(is_given.then_some(Days::ALL))
        .ok_or_else(|| "the days of operation are missing".into())
}

/// Makes a row with days of operation a leg on each of them. Legs that all fly daily have no day.
fn on_their_days(entries: Vec<Entry>) -> Result<Vec<Entry>> {
    let is_weekly = entries
        .iter()
        .any(|entry| entry.days.is_some_and(|days| days != Days::ALL));
    // A spreadsheet or a database exports a time of day with its day zero as the date.
    let is_zero = entries
        .iter()
        .all(|entry| entry.departure.day.is_some_and(Day::is_zero));
    // Minutes that run past the first day count from the start of a period.
    let counts_minutes = |entry: &Entry| {
        entry.departure.minute >= MINUTES_PER_DAY
            && entry
                .table
                .columns
                .iter()
                .any(|column| (column.meaning, column.unit) == (Departure, Some(MINUTES)))
    };
    let first_day = entries
        .iter()
        .any(counts_minutes)
        .then_some(Day::Numbered(1));
    let mut legs = Vec::new();
    for mut entry in entries {
        if is_weekly || is_zero || entry.days.is_some() {
            entry.departure.day = None;
            entry.arrival = entry.arrival.map(|arrival| Stamp {
                day: None,
                ..arrival
            });
        }
        entry.departure.day = entry.departure.day.or(first_day);
        for day in entry.days.unwrap_or(Days::ALL).days().filter(|_| is_weekly) {
            entry.departure.day = Some(Day::Weekday(day));
            legs.push(entry);
        }
        legs.extend((!is_weekly).then_some(entry));
        limits::LEGS.check(legs.len())?;
    }
    Ok(legs)
}

/// `kind` is the day of the first leg. Every departure has one of that kind, or none has.
fn local(entry: &Entry, number: usize, kind: Option<Day>, calendar: Calendar) -> Result<Local> {
    let Entry {
        table,
        row,
        departure,
        arrival,
        duration,
        ..
    } = *entry;
    let is_like = |day: Option<Day>| {
        day.as_ref().map(std::mem::discriminant) == kind.as_ref().map(std::mem::discriminant)
    };
    let arrival_day = arrival.and_then(|stamp| stamp.day);
    if !is_like(departure.day) || arrival_day.is_some() && !is_like(arrival_day) {
        return Err("some departures have a date and others have none, or only a weekday".into());
    }
    let minutes = |stamp: Stamp| {
        let day = stamp
            .day
            .or(departure.day)
            .map_or(Some(0), |day| calendar.number(day));
        Ok::<_, Error>(day.ok_or("there is no such date")? * MINUTES_PER_DAY + stamp.minute)
    };
    // Codes are written in capitals, and names as they are.
    let airport = |meaning: Meaning| match table.cell(row, meaning) {
        "" => Err(fault("", meaning.in_words().trim_start_matches("the "), "")),
        code if code.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && (code.len() <= 3 || !code.contains(char::is_uppercase)) =>
        {
            Ok(code.to_ascii_uppercase())
        }
        name => Ok(name.to_owned()),
    };
    let (id, crews) = (table.cell(row, Id), table.cell(row, Crews));
    let crews = (!crews.is_empty())
        .then(|| count(crews, "number of crews", Decimal::Point))
        .transpose()?;
    let flight = Flight {
        place: row.place(),
        id: if id.is_empty() {
            format!("L{number}")
        } else {
            id.into()
        },
        from: airport(From)?,
        to: airport(To)?,
        departure: minutes(departure)?,
        arrival: arrival.map_or(Ok(0), minutes)?,
        crews: crews.map(|crews| crews.try_into().unwrap_or(u32::MAX)),
    };
    let zones = [departure.zone, arrival.and_then(|stamp| stamp.zone)];
    // A weekday wraps around at the end of the week.
    let arrival_dated = matches!(arrival_day, Some(Day::Date(..) | Day::Numbered(_)));
    Ok(Local {
        flight,
        zones,
        duration,
        has_arrival: arrival.is_some(),
        arrival_dated,
    })
}

/// The bases that some leg serves, and the offsets, in the lists of airports.
fn airports(layout: &Layout, legs: &[Local]) -> Result<(Vec<String>, Offsets)> {
    let served: HashSet<_> = legs
        .iter()
        .flat_map(|leg| [folded(&leg.flight.from), folded(&leg.flight.to)])
        .collect();
    let (mut bases, mut offsets) = (Vec::new(), Offsets::new());
    for table in layout
        .tables
        .iter()
        .filter(|table| table.has(Airport) && !table.has(Departure))
    {
        for row in table.data() {
            let (name, mark) = (table.cell(row, Airport), table.cell(row, Base));
            let is_base = truth(mark)
                .ok_or_else(|| row.place().error(fault(mark, "base", "yes, no, 1 or 0")))?;
            bases.extend((is_base && served.contains(&folded(name))).then(|| name.into()));
            let offset = minutes(table, row, Offset, calendar::offset, "like +01:00");
            offsets.extend(
                offset
                    .map_err(|error| row.place().error(error))?
                    .map(|offset| (folded(name), offset)),
            );
        }
    }
    Ok((bases, offsets))
}

/// A flight number recurs from day to day. Its legs get their days, and a count if that is not enough.
fn make_ids_unique(draft: &mut Draft) {
    let mut uses: HashMap<String, usize> = HashMap::new();
    draft
        .flights
        .iter()
        .for_each(|flight| *uses.entry(flight.id.clone()).or_default() += 1);
    let mut taken = uses.clone();
    taken.retain(|_, uses| *uses == 1);
    for flight in draft
        .flights
        .iter_mut()
        .filter(|flight| uses[&flight.id] > 1)
    {
        let day = flight.departure / MINUTES_PER_DAY;
        let date = draft.start.and_then(|start| {
            start
                .checked_add(jiff::SignedDuration::from_hours(24 * day))
                .ok()
        });
        if let Some(date) = date {
            flight.id += &format!("@{date}");
        } else if draft.weekly {
            flight.id += &format!("@{}", calendar::weekday_name(day));
        }
        while let Some(count) = taken.get_mut(&flight.id) {
            *count += 1;
            flight.id += &format!("#{count}");
        }
        taken.insert(flight.id.clone(), 1);
    }
}
