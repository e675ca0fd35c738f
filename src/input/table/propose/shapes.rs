//! Whether the cells of a column could have a meaning.

use crate::input::length::Unit;
use crate::input::table::calendar::{self, Day, date_in};
use crate::input::table::cells::{is_blank, is_count, is_value, size, sizes, truth};
use crate::input::table::headings::{Scope, lookup, says_stock};
use crate::input::table::layout::Table;
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::weekdays::{Weekdays, day_of_heading};
use crate::options::DateOrder::{Dmy, Mdy};

/// A column is judged by this many of its first cells.
const SAMPLE: usize = 100;

pub(super) fn sample(table: &Table, column: usize) -> impl Iterator<Item = &str> + Clone {
    table
        .values(column)
        .filter(|cell| !is_blank(cell))
        .take(SAMPLE)
}

/// Whether most cells suit the meaning. One that does not is then an error in its row.
pub(super) fn suits(table: &Table, column: usize, meaning: Meaning) -> bool {
    let cells = sample(table, column);
    let is_marks = day_of_heading(&table.columns[column].heading).is_some();
    let fitting = cells
        .clone()
        .filter(|cell| fits(cell, meaning) || meaning == Weekdays && is_marks && cell.len() < 6);
    let (fitting, count) = (fitting.count(), cells.clone().count());
    match meaning {
        // `12` could be a date or two days of operation, so the other cells have to tell.
        DepartureDate | ArrivalDate => count > 0 && fitting == count,
        PieceOrStock => 2 * fitting > count && table.values(column).any(says_stock),
        _ => 2 * fitting > count || fits("", meaning),
    }
}

fn fits(cell: &str, meaning: Meaning) -> bool {
    let is_number = || cell.replace(',', ".").parse::<f64>().is_ok();
    match meaning {
        Length | Inches | StockLength | Kerf | Trim | OneTrim | Cost | Profit | Use | Capacity => {
            size(cell).is_some()
        }
        LengthWithSection => sizes(cell).is_some(),
        Quantity | Multiplier | StockCount | Crews | Year => is_count(cell),
        DepartureMinute | ArrivalMinute => is_count(cell) && size(cell) < Some(60.0),
        Meaning::Unit => Unit::parse(cell).is_some(),
        PieceOrStock => !lookup(Scope::Stock, cell).is_empty(),
        Departure | Arrival => is_time(cell) || is_number(),
        Duration => calendar::duration(cell).is_some() || is_number(),
        DepartureDate | ArrivalDate => {
            [Dmy, Mdy]
                .into_iter()
                .any(|order| match date_in(cell, order) {
                    Some(Day::Numbered(number)) => number <= 31,
                    day => day.is_some(),
                })
        }
        Meaning::Weekdays => Weekdays::parse(cell).is_some(),
        DepartureOffset | ArrivalOffset | Offset => calendar::offset(cell).is_some() || is_number(),
        From | To => !is_value(cell) && !is_time(cell),
        Base => truth(cell).is_some(),
        Month => calendar::month(cell).is_some(),
        _ => true,
    }
}

/// Whether a cell is written as a time, and not as a bare number.
pub(super) fn is_time(cell: &str) -> bool {
    [Dmy, Mdy]
        .into_iter()
        .any(|order| calendar::stamp(cell, order).is_some())
}

/// Whether most cells of a column are times of day. A spreadsheet's dates all have the time 00:00.
pub(super) fn has_times(table: &Table, column: usize) -> bool {
    let cells = sample(table, column);
    let times = cells
        .clone()
        .filter(|cell| is_time(cell) && size(cell).is_none());
    2 * times.count() > cells.count() && !suits(table, column, DepartureDate)
}

/// Whether the cells are 1, 2, 3, … or 0, 1, 2, …, and at least `fewest` of them.
pub(in crate::input) fn counts_up<'a>(
    cells: impl Iterator<Item = &'a str> + Clone,
    fewest: usize,
) -> bool {
    let first = usize::from(cells.clone().next() != Some("0"));
    (first..)
        .zip(cells.clone())
        .all(|(number, cell)| cell.parse() == Ok(number))
        && cells.count() >= fewest
}

/// Three rows that count up are taken to do so on purpose.
pub(super) fn is_numbering(table: &Table, column: usize) -> bool {
    counts_up(table.values(column), 3)
}
