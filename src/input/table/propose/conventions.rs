//! How the values are written: the units of columns, the decimal mark, and the order and the year of dates.

use crate::error::{Question, Result};
use crate::input::account::Account;
use crate::input::build::cutting::given_length;
use crate::input::length::{Measure, Unit};
use crate::input::table::answers::{about_columns, answer_in};
use crate::input::table::calendar::{
    Calendar, Day, bare_minutes, date_in, day_in_title, month, stamp,
};
use crate::input::table::cells::{length, readings};
use crate::input::table::grid::Role;
use crate::input::table::headings::{Rank, says_stock, unit_of};
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{HHMM, HOURS};
use crate::input::words::quoted;
use crate::options::{DateOrder, Decimal, Options};

/// No list has only pieces of which one log holds more than this.
pub(super) const MOST_PER_LOG: f64 = 100.0;
/// So many numbers that could all be clock readings, such as 830, are not minutes by chance.
const MANY_TIMES: usize = 12;
/// The years in which dates without one are placed.
const COMMON_YEAR: i16 = 2001;
const LEAP_YEAR: i16 = 2004;

pub(super) fn settle(tables: &mut [Table], account: &mut Account) -> Result<(Decimal, Calendar)> {
    for table in tables.iter_mut() {
        for column in table
            .columns
            .iter_mut()
            .filter(|column| column.meaning.units().contains(&"mm"))
        {
            column.unit = column
                .unit
                .or(unit_of(&column.heading).filter(|unit| Unit::parse(unit).is_some()));
        }
        for meanings in [
            &[Departure, Arrival][..],
            &[Duration],
            &[DepartureOffset, ArrivalOffset, Offset],
        ] {
            settle_bare_times(table, meanings, account);
        }
    }
    account.decimal = account.decimal.or_else(|| decimal(tables, account));
    Ok((
        account.decimal.unwrap_or(Decimal::Point),
        calendar(tables, account)?,
    ))
}

/// The cells of some meanings, in all the tables.
fn cells<'a>(
    tables: &'a [Table],
    meanings: &'a [Meaning],
) -> impl Iterator<Item = &'a str> + Clone {
    let of_table = move |table: &'a Table| {
        let columns = (0..table.columns.len())
            .filter(move |&at| meanings.contains(&table.columns[at].meaning));
        columns.flat_map(move |at| table.values(at))
    };
    tables.iter().flat_map(of_table)
}

/// Gives a unit to columns in which a time is a bare number.
fn settle_bare_times(table: &mut Table, meanings: &[Meaning], account: &mut Account) {
    let is_open = |&at: &usize| {
        meanings.contains(&table.columns[at].meaning) && table.columns[at].unit.is_none()
    };
    let columns = Vec::from_iter((0..table.columns.len()).filter(is_open));
    let numbers = columns.iter().flat_map(|&at| table.values(at));
    let numbers =
        Vec::from_iter(numbers.filter(|cell| cell.replace(',', ".").parse::<f64>().is_ok()));
    let meaning = meanings[0];
    let Some(&example) = numbers
        .iter()
        .find(|cell| meaning != Departure || stamp(cell, DateOrder::Dmy).is_none())
    else {
        return;
    };
    // A slip in one cell rules no unit out, if it fits none of the others either.
    let fitting = |unit: &str| {
        numbers
            .iter()
            .filter(|cell| bare_minutes(cell, meaning, unit).is_some())
            .count()
    };
    let most = meaning.units().iter().map(|unit| fitting(unit)).max();
    let mut units = Vec::from_iter(
        meaning
            .units()
            .iter()
            .copied()
            .filter(|unit| Some(fitting(unit)) == most),
    );
    let headed =
        unit_of(&table.columns[columns[0]].heading).or(table.has(DepartureMinute).then_some(HOURS));
    // The public records of flights write their scheduled times so.
    let is_scheduled = table.columns[columns[0]].source == Source::Heading(Rank::First);
    let is_clock = meaning == Departure
        && (numbers.len() >= MANY_TIMES || is_scheduled)
        && !units.contains(&HOURS);
    if let Some(sure) = [headed, is_clock.then_some(HHMM)]
        .into_iter()
        .flatten()
        .find(|unit| units.contains(unit))
    {
        units = vec![sure];
    }
    if units.len() > 1 {
        let label = |unit: &str| {
            let minutes = bare_minutes(example, meaning, unit).unwrap_or(0);
            let sign = if minutes < 0 { "-" } else { "" };
            format!(
                "{} is {sign}{:02}:{:02}",
                quoted(example),
                minutes.abs() / 60,
                minutes.abs() % 60
            )
        };
        let answers = units
            .iter()
            .map(|&unit| answer_in(table, &columns, Some(unit), label(unit)));
        let message = format!(
            "{} under {} can be read in several ways",
            quoted(example),
            table.describe(columns[0])
        );
        account.doubt(message, about_columns(account.options, answers));
    }
    columns
        .into_iter()
        .for_each(|at| table.columns[at].unit = Some(units[0]));
}

/// The longest stock, in the unit of the pieces. If they have none, that is the finest unit of the stock's kind.
pub(super) fn longest_stock(tables: &[Table], options: &Options, mark: Decimal) -> Option<f64> {
    let unit = |table: &Table, meaning| Unit::parse(unit_of(table.heading(meaning))?);
    let of_pieces = unit(&tables[0], Length)
        .or_else(|| readings(cells(&tables[..1], &[Length]).next()?)[0]?.unit);
    let of_pieces = of_pieces.or(options.unit.as_deref().and_then(Unit::parse));
    let mut logs = Vec::from_iter(
        options
            .stock
            .iter()
            .flatten()
            .filter_map(|log| given_length(&log.length, "stock", Some(mark)).ok()),
    );
    for table in tables.iter().filter(|_| options.stock.is_none()) {
        let meaning = if says_stock(&table.name) && !table.has(StockLength) {
            Length
        } else {
            StockLength
        };
        let lengths = table
            .column(meaning)
            .into_iter()
            .flat_map(|at| table.values(at));
        let lengths = lengths.filter_map(|cell| length(cell, "", mark).ok());
        logs.extend(lengths.map(|log| Measure {
            unit: log.unit.or(unit(table, meaning)),
            ..log
        }));
    }
    let finest = |log: &Measure| {
        if matches!(log.unit, Some(Unit::Inch | Unit::Foot)) {
            Unit::Inch
        } else {
            Unit::Millimetre
        }
    };
    logs.iter()
        .filter_map(|log| log.in_unit(of_pieces.unwrap_or(finest(log))))
        .max()
        .map(|longest| longest.to_f64())
}

/// `2.400` is 2.4 or 2400. Another cell may show the mark, or the pieces may suit the stock in one way only.
fn decimal(tables: &[Table], account: &mut Account) -> Option<Decimal> {
    const MARKS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];
    const LENGTHS: [Meaning; 9] = [
        Length,
        StockLength,
        Kerf,
        Trim,
        OneTrim,
        Cost,
        Profit,
        Use,
        Capacity,
    ];
    let (mut is_shown, mut doubtful) = ([false; 2], None);
    let counts = cells(tables, &[Quantity, StockCount]).map(|cell| (cell, true));
    for (cell, is_count) in cells(tables, &LENGTHS)
        .map(|cell| (cell, false))
        .chain(counts)
        .filter(|(cell, _)| cell.contains(['.', ',']))
    {
        match readings(cell).map(|read| {
            read.map(|read| read.value)
                .filter(|value| !is_count || value.to_whole().is_some())
        }) {
            [Some(point), Some(comma)] if point != comma => {
                doubtful = doubtful.or(Some((cell, point, comma)))
            }
            [point, comma] if point.is_some() != comma.is_some() => {
                is_shown[usize::from(comma.is_some())] = true
            }
            _ => {}
        }
    }
    let only = |holds: [bool; 2]| (holds[0] != holds[1]).then_some(MARKS[usize::from(holds[1])]);
    let Some((cell, point, comma)) = doubtful.filter(|_| only(is_shown).is_none()) else {
        return only(is_shown);
    };
    let suits_stock = |mark| {
        let pieces = cells(&tables[..1], &[Length])
            .filter_map(|cell| Some((length(cell, "", mark).ok()?.value.to_f64(), readings(cell))));
        let longest = |doubtful_only: bool| {
            pieces
                .clone()
                .filter(|(_, [point, comma])| point != comma || !doubtful_only)
                .map(|piece| piece.0)
                .reduce(f64::max)
        };
        let stock = longest_stock(tables, account.options, mark)?;
        Some(longest(false)? <= stock && longest(true).or(longest(false))? * MOST_PER_LOG >= stock)
    };
    // Where commas part the cells, a point in one is a decimal point.
    let by_separator =
        (tables[0].separator == Some(b',') && cell.contains('.')).then_some(Decimal::Point);
    only(MARKS.map(|mark| suits_stock(mark) == Some(true)))
        .or(by_separator)
        .or_else(|| {
            let choices = [
                ("point", &*format!("It is {point}")),
                ("comma", &*format!("It is {comma}")),
            ];
            account.doubt(
                format!(
                    "{} is ambiguous: it could be {point} or {comma}",
                    quoted(cell)
                ),
                Question::new("decimal", &choices),
            );
            None
        })
}

fn calendar(tables: &[Table], account: &mut Account) -> Result<Calendar> {
    const ORDERS: [DateOrder; 2] = [DateOrder::Dmy, DateOrder::Mdy];
    // A date that starts with its year leaves nothing open.
    let is_open = |cell: &&str| {
        cell.get(..4)
            .is_none_or(|start| start.parse::<u16>().is_err())
    };
    let headings = tables
        .iter()
        .flat_map(|table| &table.rows)
        .filter(|row| row.role == Role::Heading);
    let stamps = cells(tables, &[Departure, Arrival])
        .filter(is_open)
        .filter(|cell| cell.len() > 8);
    let mut days =
        Vec::from_iter(stamps.map(|cell| (cell, ORDERS.map(|order| stamp(cell, order)?.day))));
    days.extend(
        cells(tables, &[DepartureDate, ArrivalDate])
            .filter(is_open)
            .map(|cell| (cell, ORDERS.map(|order| date_in(cell, order)))),
    );
    days.extend(
        headings
            .filter_map(|row| row.lone())
            .map(|cell| (cell, ORDERS.map(|order| day_in_title(cell, order)))),
    );
    let faults = [0, 1].map(|order| days.iter().filter(|day| day.1[order].is_none()).count());
    let order = account
        .options
        .date_order
        .unwrap_or(ORDERS[usize::from(faults[1] < faults[0])]);
    let differing = days.iter().filter(|(_, [dmy, mdy])| dmy != mdy);
    if let (Some(&(cell, [Some(Day::Date(_, month, day)), _])), None) =
        (differing.clone().next(), account.options.date_order)
        && faults[0] == faults[1]
        && !cell.split(' ').any(|part| part.contains('.'))
    {
        let choices = [
            ("dmy", &*format!("Day {day} of month {month}")),
            ("mdy", &*format!("Day {month} of month {day}")),
        ];
        account.doubt(
            format!("the date {} is ambiguous", quoted(cell)),
            Question::new("dateOrder", &choices),
        );
    }
    let dates = days
        .iter()
        .filter_map(|day| match day.1[usize::from(order == DateOrder::Mdy)] {
            Some(Day::Date(year, month, day)) => Some((year, month, day)),
            _ => None,
        });
    let (first, mut others) = (dates.clone().next(), dates.clone());
    if others
        .clone()
        .all(|date| first.is_some_and(|first| (date.1, date.2) == (first.1, first.2)))
        && others.any(|date| first.is_some_and(|first| date.0 != first.0))
    {
        return Err(tables[0]
            .error("the dates seem to begin with a year of two digits: write it with four"));
    }
    let yearless = dates.filter(|date| date.0.is_none());
    let has_leap_day = yearless.clone().any(|date| (date.1, date.2) == (2, 29));
    let in_column = cells(tables, &[Month])
        .filter(|_| !tables[0].has(Year))
        .filter_map(month);
    let months: std::collections::BTreeSet<i8> =
        yearless.map(|date| date.1).chain(in_column).collect();
    // December beside January runs over the new year.
    let last_missing = (1..=12)
        .rev()
        .find(|month| !months.contains(month))
        .unwrap_or(0);
    let first_month = if months.contains(&1) && months.contains(&12) {
        last_missing + 1
    } else {
        1
    };
    let [common, leap] = [COMMON_YEAR, LEAP_YEAR].map(|year| year - i16::from(first_month > 2));
    if account.options.year.is_none() && months.contains(&2) && months.contains(&3) && !has_leap_day
    {
        let choices = [
            (&*common.to_string(), "February has 28 days"),
            (&*leap.to_string(), "February has 29 days"),
        ];
        account.doubt(
            "the dates have no year, and run over the end of February",
            Question::new("year", &choices),
        );
    }
    let year = account
        .options
        .year
        .map_or(if has_leap_day { leap } else { common }, |year| year as i16);
    Ok(Calendar {
        order,
        year,
        first_month,
    })
}
