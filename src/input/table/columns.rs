//! Settling what each column means: from its name and its cells, or from the cells alone.

use super::block::Block;
use super::clock::{self, Stamp};
use super::header::{self, cutting_meaning};
use super::roles::{self, Kind, MAIN_KINDS, Role};
use super::sheet::is_value;
use super::words::{Idea, words};
use crate::error::{Error, Result};
use crate::input::Account;
use crate::input::account::counted;
use crate::input::length::measure;
use crate::options::{Decimal, Length, ProblemKind};

fn size(cell: &str) -> Option<f64> {
    measure(cell, Decimal::Point).or_else(|| measure(cell, Decimal::Comma)).map(|length| length.value.to_f64())
}

fn is_whole(cell: &str) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// A date or a time that is written as one, not as a bare number.
fn stamp(cell: &str) -> Option<Stamp> {
    clock::stamp(cell).filter(|_| size(cell).is_none())
}

/// Fills `block.roles`, even when it then fails, so that the user can correct them.
pub(super) fn settle(block: &mut Block, account: &mut Account) -> Result<()> {
    if block.roles.is_empty() {
        return guess(block, account);
    }
    for column in 0..block.roles.len() {
        block.roles[column] = by_content(block, column);
    }
    keep_best_fits(block)?;
    let has_counts = block.column(Role::Quantity).is_some() || block.column(Role::StockCount).is_some();
    if block.kind == Kind::Pieces && !has_counts {
        let could_count = |&column: &usize| {
            let name = cutting_meaning(block.heading(column));
            let unknown = block.roles[column] == Role::Ignore && !name.has(Idea::Total);
            (unknown || name.is(Idea::Number) && words(block.heading(column)) != ["id"])
                && block.mostly(column, is_whole)
                && !is_numbering(block, column)
        };
        if let Some(column) = (0..block.roles.len()).find(could_count) {
            return Err(block.ask(format!("{} may or may not be the quantity", block.describe(column))));
        }
    }
    Ok(())
}

/// Takes the roles from the `columns` option.
pub(super) fn apply(block: &mut Block, given: &[String], account: &Account) -> Result<()> {
    if block.roles.is_empty() {
        // Only to learn the kind of table, whose roles a message lists.
        let _ = guess(block, &mut Account::new("", account.options));
    }
    let usual = MAIN_KINDS.into_iter().find(|kind| kind.problem() == block.kind.problem()).unwrap_or(block.kind);
    (block.kind, block.roles) = roles::given(given, usual)?;
    block.confirmed = true;
    let refuse = |cause: String| Err(Error::new(format!("option columns: {cause}")).asking("columns", &[]));
    let width = block.width();
    if given.len() < width || block.roles[width..].iter().any(|&role| role != Role::Ignore) {
        return refuse(format!("it names {}, but the table has {width}", counted(given.len() as u64, "column")));
    }
    block.roles.truncate(width);
    let repeats = |&(column, &role): &(usize, &Role)| {
        !matches!(role, Role::Ignore | Role::Section) && block.column(role) < Some(column)
    };
    match block.roles.iter().enumerate().find(repeats) {
        Some((_, role)) => refuse(format!("two columns are `{}`", role.name())),
        None => Ok(()),
    }
}

/// Some names have two meanings: "Departure" heads airports or times, "Nombre" counts or names.
fn by_content(block: &Block, column: usize) -> Role {
    let role = block.roles[column];
    let mostly = |test: &dyn Fn(&str) -> bool| block.mostly(column, test);
    let wordy = || mostly(&|cell| !is_value(cell) && clock::stamp(cell).is_none());
    let timed = || mostly(&|cell| stamp(cell).is_some_and(|stamp| stamp.time.is_some()));
    let dated = || mostly(&|cell| stamp(cell).is_some_and(|stamp| stamp.time.is_none()));
    let lacks = |role| block.column(role).is_none();
    match role {
        Role::Departure | Role::From if dated() && !wordy() && role == Role::Departure => Role::DepartureDate,
        Role::Arrival if dated() => Role::ArrivalDate,
        Role::Departure if wordy() => Role::From,
        Role::Arrival if wordy() => Role::To,
        Role::From | Role::DepartureMinute if timed() => Role::Departure,
        Role::To | Role::ArrivalMinute if timed() => Role::Arrival,
        Role::DepartureDate | Role::DepartureMinute
            if lacks(Role::Departure) && (role == Role::DepartureMinute || timed()) =>
        {
            Role::Departure
        }
        Role::ArrivalDate | Role::ArrivalMinute if lacks(Role::Arrival) && (role == Role::ArrivalMinute || timed()) => {
            Role::Arrival
        }
        Role::Crews if !mostly(&is_whole) => Role::Ignore,
        Role::Label if lacks(Role::Quantity) && names_count(block.heading(column)) && mostly(&is_whole) => {
            if block.kind == Kind::Stock { Role::StockCount } else { Role::Quantity }
        }
        Role::StockLength if block.kind == Kind::Pieces && mostly(&|cell| size(cell).is_none()) => Role::Section,
        Role::Section if words(block.heading(column)) == ["weight"] => Role::Ignore,
        Role::Unit if !mostly(&|cell| crate::input::length::Unit::parse(cell).is_some()) => Role::Ignore,
        Role::PieceOrStock if !block.values(column).take(10_000).any(header::names_stock) => Role::Section,
        _ => role,
    }
}

fn names_count(heading: &str) -> bool {
    let counts = ["nombre", "nb", "number", "pieces", "stuck", "stueck", "piezas", "cuts", "parts", "bitar"];
    let words = words(heading);
    words.first().is_some_and(|first| counts.contains(&first.as_str())) && !cutting_meaning(heading).vague
}

/// Whether a column counts its rows: 1, 2, 3, …
fn is_numbering(block: &Block, column: usize) -> bool {
    let first = usize::from(block.values(column).next() != Some("0"));
    block.rows.len() > 2
        && block.values(column).enumerate().all(|(position, cell)| cell.parse() == Ok(position + first))
}

/// Leaves each role to the column that fits it best. A cross-section may take several columns.
fn keep_best_fits(block: &mut Block) -> Result<()> {
    let mut tie = None;
    for column in 0..block.roles.len() {
        let role = block.roles[column];
        if matches!(role, Role::Ignore | Role::Section) {
            continue;
        }
        let Some(first) = block.column(role).filter(|&first| first < column) else { continue };
        // A real date is better than the weekday beside it.
        let fit = |column: usize| {
            (
                block.mostly(column, |cell| {
                    role != Role::DepartureDate || cell.len() > 5 && cell.contains(char::is_numeric)
                }),
                block.fits[column],
            )
        };
        let (kept, other) = (fit(first), fit(column));
        let harmless = matches!(role, Role::Label | Role::Id | Role::From | Role::To | Role::Duration | Role::Cost)
            && block.kind != Kind::Pairs;
        if kept == other && !harmless && !block.values(first).eq(block.values(column)) {
            tie = tie.or(Some((first, column, role)));
        }
        block.roles[if other > kept { first } else { column }] = Role::Ignore;
    }
    match tie {
        Some((a, b, role)) => {
            Err(block.ask(format!("{} and {} could both be `{}`", block.describe(a), block.describe(b), role.name())))
        }
        None => Ok(()),
    }
}

/// Roles from the cells alone. Under a header that says something unknown, the guess is only offered.
fn guess(block: &mut Block, account: &mut Account) -> Result<()> {
    block.roles = vec![Role::Ignore; block.width()];
    let columns: Vec<usize> =
        (0..block.roles.len()).filter(|&column| block.values(column).next().is_some()).take(40).collect();
    let has_times = columns
        .iter()
        .any(|&column| block.mostly(column, |cell| stamp(cell).is_some_and(|stamp| stamp.time.is_some())));
    let guessed = match account.options.problem {
        Some(ProblemKind::Gap) => {
            block.kind = Kind::Pairs;
            false
        }
        _ if has_times => guess_legs(block, &columns),
        Some(ProblemKind::Crew) => guess_legs(block, &columns),
        _ => guess_pieces(block, &columns, account),
    };
    if block.header.is_some() {
        return Err(block.ask("these are not the columns of a cut list, a timetable or an assignment table"));
    } else if block.rows.iter().all(|row| !row.filled().any(is_value)) {
        return Err(block.ask("this is in no known format, and as a table it has no numbers"));
    } else if !guessed {
        return Err(block.ask("the table has no header, and its cells do not show what each column means"));
    }
    let names: Vec<_> = columns.iter().map(|&column| block.roles[column].name()).collect();
    account.note(format!("The table has no header; its columns were read as {}.", names.join(", ")));
    Ok(())
}

/// Departure before arrival, and an id before the two airports.
fn guess_legs(block: &mut Block, columns: &[usize]) -> bool {
    block.kind = Kind::Legs;
    let with = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        columns.iter().copied().filter(|&column| block.mostly(column, test)).collect()
    };
    let times = with(&|cell| stamp(cell).is_some_and(|stamp| stamp.time.is_some()));
    let dates = with(&|cell| cell.contains(char::is_numeric) && stamp(cell).is_some_and(|stamp| stamp.time.is_none()));
    let mut rest: Vec<usize> =
        columns.iter().copied().filter(|column| !times.contains(column) && !dates.contains(column)).collect();
    // The airports are the two columns that share their values.
    let shared = |a: usize, b: usize| {
        let known: Vec<&str> = block.values(b).take(200).collect();
        block.values(a).take(50).filter(|cell| known.iter().any(|other| other.eq_ignore_ascii_case(cell))).count()
    };
    let pairs = rest.iter().enumerate().flat_map(|(position, &a)| rest[position + 1..].iter().map(move |&b| (a, b)));
    let airports = pairs.max_by_key(|&(a, b)| shared(a, b)).map_or(Vec::new(), |(from, to)| vec![from, to]);
    rest.retain(|column| !airports.contains(column));
    for (found, roles) in [
        (&times, &[Role::Departure, Role::Arrival][..]),
        (&dates, &[Role::DepartureDate, Role::ArrivalDate]),
        (&airports, &[Role::From, Role::To]),
        (&rest, &[Role::Id]),
    ] {
        found.iter().zip(roles).for_each(|(&column, &role)| block.roles[column] = role);
    }
    times.len() == 2 && dates.len() <= 2 && airports.len() == 2 && rest.len() <= 1
}

fn guess_pieces(block: &mut Block, columns: &[usize], account: &Account) -> bool {
    let (mut numbers, texts): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&column| block.mostly(column, |cell| size(cell).is_some()));
    let is_section =
        |cell: &str| cell.split_once(['x', 'X', '×']).is_some_and(|(a, b)| is_value(a) && is_value(b.trim()));
    let (sections, labels): (Vec<usize>, Vec<usize>) =
        texts.iter().partition(|&&column| block.mostly(column, is_section));
    sections.iter().for_each(|&column| block.roles[column] = Role::Section);
    if numbers.len() == 3 && is_numbering(block, numbers[0]) {
        block.roles[numbers.remove(0)] = if labels.is_empty() { Role::Label } else { Role::Ignore };
    }
    labels.iter().take(1).for_each(|&column| block.roles[column] = Role::Label);
    let order = match numbers[..] {
        [_] => Some(false),
        [first, second] => quantity_comes_first(block, first, second, account),
        _ => None,
    };
    if order == Some(true) {
        numbers.reverse();
    }
    numbers.iter().zip([Role::Length, Role::Quantity]).for_each(|(&column, role)| block.roles[column] = role);
    order.is_some() && labels.len() <= 1
}

/// `None` if the numbers leave it open.
fn quantity_comes_first(block: &Block, first: usize, second: usize, account: &Account) -> Option<bool> {
    let sizes = |column| block.values(column).filter_map(size);
    let measured = |column| {
        block.values(column).any(|cell| {
            cell.contains(char::is_alphabetic)
                || cell.contains(['/', '"', '\''])
                || size(cell).is_some_and(|size| size.fract() != 0.0)
        })
    };
    let stock = account.options.stock.iter().flatten().filter_map(|log| match &log.length {
        Length::Number(length) => Some(*length),
        Length::Text(text) => text.parse().ok(),
    });
    let longest = stock.reduce(f64::max).unwrap_or(f64::INFINITY);
    let fits = |column| sizes(column).all(|size| size <= longest);
    // `1,200` may be one length rather than one piece of 200, and 1, 2, 3 may number the rows.
    let doubtful =
        block.loosely_split && block.values(second).all(|cell| cell.len() == 3) || is_numbering(block, first);
    match (measured(first), measured(second)) {
        (true, false) => Some(false),
        (false, true) => (!is_numbering(block, first)).then_some(true),
        (true, true) => None,
        _ if sizes(first).sum::<f64>() >= sizes(second).sum()
            || fits(first) && sizes(second).all(|size| size > longest) =>
        {
            Some(false)
        }
        _ if fits(second)
            && !doubtful
            && sizes(first).zip(sizes(second)).all(|(count, length)| 4.0 * count <= length) =>
        {
            Some(true)
        }
        _ if fits(first) && !fits(second) && sizes(first).any(|size| size * 10.0 >= longest) => Some(false),
        _ => None,
    }
}
