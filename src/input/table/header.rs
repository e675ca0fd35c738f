//! Telling a header, and a setting, from the other rows.

use super::cells::{is_value, size};
use super::grid::Row;
use super::headings::{Scope, lookup, means, unit_of};
use super::meaning::Kind;
use super::meaning::Meaning::{self, *};
use crate::input::length::Unit;
use crate::input::words::has_word;

/// A row with more filled cells than this is no header of a list.
const MAX_HEADINGS: usize = 200;

/// The kind of list that a row is the header of, by its known headings, and whether that list holds a problem.
pub(in crate::input) fn recognise(row: &Row) -> Option<(Kind, bool)> {
    let (filled, values) = (
        row.filled().count(),
        row.filled().filter(|cell| is_value(cell)).count(),
    );
    if filled > MAX_HEADINGS || values > 0 && (2 * values > filled || filled < 3) {
        return None;
    }
    let count = |scope, meanings: &[Meaning]| {
        row.filled()
            .filter(|cell| means(scope, cell, meanings).is_some())
            .count()
    };
    let has = |scope, meanings: &[Meaning]| count(scope, meanings) > 0;
    let (crew, gap, cutting) = (Scope::Crew, Scope::Assignment, Scope::Cutting);
    // A heading may be a number, as a year is. Then the row is a header only by two others.
    let is_enough = values == 0 || count(cutting, &[Length, Quantity]) > 1;
    Some(match () {
        _ if count(crew, &[From, To, Departure, Arrival, Duration]) > 2 => (Kind::Crew, true),
        _ if has(crew, &[Airport]) && has(crew, &[Base, Offset]) => (Kind::Crew, false),
        _ if has(gap, &[Agent]) && has(gap, &[Job]) && has(gap, &[Cost, Profit]) => {
            (Kind::Assignment, true)
        }
        _ if filled == 2 && has(gap, &[Agent]) && has(gap, &[Capacity]) => {
            (Kind::Assignment, false)
        }
        _ if filled == 2 && has(gap, &[Job]) && has(gap, &[Use]) => (Kind::Assignment, false),
        _ if is_enough && has(cutting, &[Length]) && !is_units(row) => (Kind::Cutting, true),
        // `Stock` alone is a title.
        _ if is_enough
            && has(cutting, &[StockLength])
            && row.lone().is_none_or(|cell| cell.len() > "stocks".len()) =>
        {
            (Kind::Cutting, false)
        }
        _ => return None,
    })
}

/// Whether a row is a second line of headings such as `[mm],pcs`, or a title such as `Unit,cm`.
pub(super) fn is_units(row: &Row) -> bool {
    const OTHERS: [&str; 11] = [
        "-", "pcs", "st", "stk", "ea", "unit", "units", "hh:mm", "eur", "€", "$",
    ];
    row.filled().all(|cell| {
        let cell = cell.trim_matches(['(', ')', '[', ']', '.']).to_lowercase();
        OTHERS.contains(&&*cell) || cell.len() < 4 && !is_value(&cell) && unit_of(&cell).is_some()
    })
}

/// The name and the value in cells such as `Kerf: 3`, `Kerf 3 mm`, `Kerf,3` or `Stock length,6,m,from the yard`.
pub(super) fn name_and_value<'a>(
    cells: impl Iterator<Item = &'a str>,
) -> Option<(&'a str, String)> {
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let first = cells.next().filter(|first| !is_value(first))?;
    let at_number = || {
        let (name, value) = first.split_at(first.find(char::is_numeric)?);
        (name.ends_with(' ') && is_setting(name) && size(value).is_some()).then_some((name, value))
    };
    let (name, value) = match cells.next() {
        Some(value) => (first, value),
        None => first.split_once([':', '=']).or_else(at_number)?,
    };
    let mut rest = Vec::from_iter(cells.take(MAX_HEADINGS));
    if !is_value(value) || rest.iter().any(|cell| is_value(cell)) {
        return None;
    }
    // A remark is dropped, unless it may say that a trim is not that of each end.
    let is_remark = |text: &str| {
        is_setting(name) && Unit::parse(text).is_none() && !has_word(text, "one only total")
    };
    rest.retain(|cell| !is_remark(cell));
    let value = match value.split_once('(') {
        Some((value, remark)) if is_remark(remark.trim_end_matches(')')) => value,
        _ => value,
    };
    let value = format!("{} {}", value.trim(), rest.join(" "))
        .trim()
        .to_owned();
    Some((name.trim_end_matches([':', '=', ' ']), value))
        .filter(|(name, value)| is_setting(name) || size(value).is_some())
}

pub(super) fn is_setting(name: &str) -> bool {
    !lookup(Scope::Setting, name).is_empty()
}
