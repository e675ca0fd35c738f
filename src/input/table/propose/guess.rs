//! The columns that a table cannot do without, where no heading names them.
//!
//! The guess is used unasked only in a table without headings, whose cells allow no other reading.

use super::columns::set;
use super::conventions::{MOST_PER_LOG, longest_stock};
use super::shapes::{has_times, is_numbering, sample, suits};
use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::table::answers::{Answer, about_columns, answer};
use crate::input::table::cells::{TIMES, is_count, size};
use crate::input::table::headings::Scope;
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{FIGURES, Kind};
use crate::input::words::folded;
use crate::options::Decimal;
use crate::order::Order;

/// Only this many first columns are considered.
const MAX_COLUMNS: usize = 40;
/// By custom a length comes before its count, and is several times as large.
const SEVERAL: f64 = 3.0;

pub(super) fn complete(tables: &mut [Table], account: &mut Account) -> Result<()> {
    if tables[0].kind == Kind::Array {
        complete_arrays(tables, account);
        return Ok(());
    }
    let stock = longest_stock(tables, account.options, Decimal::Point);
    let has_pieces = tables.iter().any(Table::has_pieces);
    for (position, table) in tables.iter_mut().enumerate() {
        let is_headless = table.header().is_none()
            && !table.has(StockLength)
            && !table.scopes.contains(&Scope::List);
        match table.kind {
            _ if position == 0 && table.data().next().is_none() => {
                return Err(table.error("the table has no rows of data"));
            }
            _ if table.data().next().is_none() => {}
            Kind::Cutting
                if !table.has_pieces() && (is_headless || position == 0 && !has_pieces) =>
            {
                pieces(table, stock, account)?
            }
            Kind::Crew if !table.has(Airport) => legs(table, account)?,
            Kind::Pairings if !table.has(Cost) => {
                let guesses = open(table)
                    .filter(|&at| suits(table, at, Cost))
                    .map(|at| vec![(at, Cost)]);
                let guesses = guesses.collect();
                propose(table, Cost, guesses, false, account)?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// The filled columns that have no meaning yet.
fn open(table: &Table) -> impl Iterator<Item = usize> + Clone {
    let is_open = |&at: &usize| {
        table.columns[at].source == Source::Nothing && table.values(at).next().is_some()
    };
    (0..table.columns.len().min(MAX_COLUMNS)).filter(is_open)
}

/// Uses the first of the guesses at a `missing` meaning, and offers them all unless it `is_sure`.
fn propose(
    table: &mut Table,
    missing: Meaning,
    guesses: Vec<Vec<(usize, Meaning)>>,
    is_sure: bool,
    account: &mut Account,
) -> Result<()> {
    let mut message = format!("nothing says which column is {}", missing.in_words());
    if missing == Length && guesses.len() > 2 && account.options.problem.is_none() {
        message +=
            " (a matrix of an assignment's costs needs a matrix headed `use` and capacities too)";
    }
    let Some(first) = guesses.first() else {
        return Err(table
            .error(message)
            .advising(": name it in the header")
            .asking("columns", &[]));
    };
    if !is_sure {
        let answers = guesses.iter().map(|guess| answer(table, guess));
        account.doubt(message, about_columns(account.options, answers));
    }
    first
        .iter()
        .for_each(|&(at, meaning)| set(table, at, meaning, Source::Cells));
    Ok(())
}

fn pieces(table: &mut Table, stock: Option<f64>, account: &mut Account) -> Result<()> {
    if let Some(at) = table
        .column(StockLength)
        .filter(|_| !open(table).any(|at| suits(table, at, Length)))
    {
        let error = Error::new("this is a stock list alone: give it together with its cut list");
        let pieces: Answer = (
            "These are the pieces".into(),
            answer(table, &[(at, Length)]).1,
        );
        return Err(error.with_question(about_columns(account.options, [pieces])));
    }
    let is_headless = table.header().is_none();
    let mut numbers = Vec::from_iter(open(table).filter(|&at| suits(table, at, Length)));
    if numbers.len() > 2 && is_numbering(table, numbers[0]) {
        numbers.remove(0);
    }
    let is_free = |at: &usize| table.columns[*at].source != Source::Option;
    let taken = (0..table.columns.len().min(MAX_COLUMNS)).filter(is_free);
    let with_section = taken
        .clone()
        .filter(|&at| suits(table, at, LengthWithSection));
    let mut guesses = Vec::from_iter(with_section.map(|at| vec![(at, LengthWithSection)]));
    let suits_stock = |at: usize| {
        table
            .values(at)
            .filter_map(size)
            .any(|size| size * MOST_PER_LOG >= stock.unwrap_or(0.0))
    };
    let mut is_sure = is_headless
        && matches!(numbers[..], [only] if table.columns.len() == 1 || suits_stock(only));
    if let (&[first, second], false) = (&numbers[..], table.has(Quantity)) {
        let order = length_comes_first(table, first, second, stock);
        is_sure = is_headless && order.is_some();
        let pairs = [(first, second), (second, first)]
            .map(|(length, count)| vec![(length, Length), (count, Quantity)]);
        guesses.splice(..0, pairs).for_each(drop);
        guesses.swap(0, usize::from(order == Some(false)));
    } else {
        numbers.extend(
            taken.filter(|&at| {
                table.columns[at].source != Source::Nothing && suits(table, at, Length)
            }),
        );
        guesses
            .splice(..0, numbers.iter().map(|&at| vec![(at, Length)]))
            .for_each(drop);
    }
    propose(table, Length, guesses, is_sure, account)
}

/// Which of two columns of numbers has the lengths. `None` if either could.
fn length_comes_first(
    table: &Table,
    first: usize,
    second: usize,
    stock: Option<f64>,
) -> Option<bool> {
    let sizes = |column| table.values(column).filter_map(size);
    let could_count = |column| {
        table
            .values(column)
            .all(|cell| is_count(cell) || size(cell).is_none())
    };
    let is_signed = |column| {
        table
            .values(column)
            .any(|cell| cell.starts_with(TIMES) || cell.ends_with(TIMES))
    };
    let dwarfs = |lengths, counts| {
        sizes(lengths)
            .zip(sizes(counts))
            .all(|(length, count)| length >= SEVERAL * count)
    };
    // Without stock there is no reading yet, and the question about it comes first.
    let Some(stock) = stock else {
        return Some(!could_count(first) || could_count(second));
    };
    let fits = |column| sizes(column).all(|size| size <= stock);
    // `1,200` may be one length rather than one piece of 200.
    let may_be_split = matches!(table.separator, Some(b',' | b' '))
        && table.values(second).all(|cell| cell.len() == 3);
    match () {
        _ if is_numbering(table, first) => None,
        _ if is_signed(first) != is_signed(second) => Some(is_signed(second)),
        _ if !could_count(first) && !could_count(second) => None,
        _ if could_count(first) != could_count(second) => Some(could_count(second)),
        _ if fits(first) != fits(second) && dwarfs(second, first) == fits(second) => {
            Some(fits(first))
        }
        _ if dwarfs(first, second) && fits(first)
            || fits(first) && !fits(second) && sizes(first).any(|size| size * 10.0 >= stock) =>
        {
            Some(true)
        }
        _ if dwarfs(second, first)
            && !may_be_split
            && sizes(first).all(|size| size * MOST_PER_LOG < stock) =>
        {
            Some(false)
        }
        _ => None,
    }
}

/// Departure before arrival, and the airports are the two columns that share the most cells with another.
fn legs(table: &mut Table, account: &mut Account) -> Result<()> {
    let lacks =
        |meaning: &Meaning| !table.has(*meaning) && (*meaning != Arrival || !table.has(Duration));
    let [times, airports] = [[Departure, Arrival], [From, To]]
        .map(|pair| Vec::from_iter(pair.into_iter().filter(lacks)));
    let Some(&missing) = times.iter().chain(&airports).next() else {
        return Ok(());
    };
    let is_headless = table.header().is_none();
    let mut timed = Vec::from_iter(open(table).filter(|&at| has_times(table, at)));
    let is_sure = is_headless && timed.len() == times.len();
    if timed.len() < times.len() {
        timed = Vec::from_iter(
            open(table).filter(|&at| suits(table, at, Departure) && !is_numbering(table, at)),
        );
        timed.drain(..timed.len().saturating_sub(times.len()));
    }
    let is_dated = |&at: &usize| {
        is_headless
            && suits(table, at, DepartureDate)
            && sample(table, at).all(|cell| cell.len() > 4 && cell.contains(char::is_numeric))
    };
    let dates = Vec::from_iter(open(table).filter(|at| !timed.contains(at) && is_dated(at)));
    let mut names = Vec::from_iter(
        open(table)
            .filter(|at| !timed.contains(at) && !dates.contains(at) && suits(table, *at, From)),
    );
    let shared = |at: usize| {
        let others = (0..table.columns.len().min(MAX_COLUMNS)).filter(|&other| other != at);
        let others: std::collections::HashSet<_> = others
            .flat_map(|other| sample(table, other).map(folded))
            .collect();
        sample(table, at)
            .filter(|cell| others.contains(&folded(cell)))
            .count()
    };
    names.order_by(|&at| shared(at) as f64);
    names.reverse();
    let (mut chosen, is_whole) = (
        names.clone(),
        timed.len() >= times.len() && names.len() >= airports.len(),
    );
    chosen.truncate(airports.len());
    chosen.sort_unstable();
    let dates = dates.into_iter().zip([DepartureDate, ArrivalDate]);
    let guess = timed
        .iter()
        .copied()
        .zip(times.clone())
        .chain(chosen.into_iter().zip(airports))
        .chain(dates);
    let others = if times.is_empty() {
        names
    } else {
        timed.clone()
    };
    let mut guesses = vec![guess.collect()];
    guesses.extend(others.into_iter().skip(1).map(|at| vec![(at, missing)]));
    guesses.retain(|_| is_whole);
    let could_last = |&at: &usize| {
        missing == Arrival
            && table.columns[at].meaning == Ignore
            && table.columns[at].source != Source::Option
            && suits(table, at, Duration)
    };
    guesses.extend(
        (0..table.columns.len().min(MAX_COLUMNS))
            .filter(could_last)
            .map(|at| vec![(at, Duration)]),
    );
    propose(table, missing, guesses, is_sure, account)
}

/// Arrays without a name are the costs, the uses and the capacities, in that order. An unknown name is a doubt.
fn complete_arrays(tables: &mut [Table], account: &mut Account) {
    for at in 0..tables.len() {
        let is_missing = |meanings: &&[Meaning]| {
            !meanings
                .iter()
                .any(|&meaning| tables.iter().any(|table| table.has(meaning)))
        };
        let table = &tables[at];
        let is_vector = table.data().count() == 1 || table.data().all(|row| row.width() == 2);
        let wanted: [&[Meaning]; 3] = if is_vector && !table.name.is_empty() {
            [&[Capacity], &[Use], &[]]
        } else {
            [&[Cost, Profit], &[Use], &[Capacity]]
        };
        let mut meanings = Vec::from_iter(wanted.into_iter().filter(is_missing).flatten().copied());
        // The decisions of a spreadsheet's solver start as zeros.
        if table.columns[0].source != Source::Nothing
            || table.values(0).all(|cell| size(cell) == Some(0.0)) && meanings.is_empty()
        {
            continue;
        }
        let is_sure = table.name.is_empty() && !meanings.is_empty();
        meanings.push(Ignore);
        let is_offered = |meaning: &Meaning| {
            if is_vector {
                matches!(meaning, Use | Capacity)
            } else {
                *meaning != Capacity
            }
        };
        meanings.extend(Vec::from_iter(
            FIGURES
                .into_iter()
                .filter(|meaning| is_offered(meaning) && !meanings.contains(meaning)),
        ));
        if !is_sure {
            let answers = meanings
                .iter()
                .map(|&meaning| answer(table, &[(0, meaning)]));
            account.doubt(
                format!("nothing says what {} is", table.describe(0)),
                about_columns(account.options, answers),
            );
        }
        set(&mut tables[at], 0, meanings[0], Source::Cells);
    }
}
