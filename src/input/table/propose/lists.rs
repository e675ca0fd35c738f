//! Cutting a grid into lists: a table at each header, and one for each setting.

use super::shapes::has_times;
use crate::error::Result;
use crate::input::account::Account;
use crate::input::limits;
use crate::input::table::answers::{about_columns, keyed_columns, listed_columns};
use crate::input::table::calendar::day;
use crate::input::table::cells::{is_count, is_value, size, truth};
use crate::input::table::grid::{Grid, Role, Row, turned};
use crate::input::table::header::{is_setting, is_units, name_and_value, recognise};
use crate::input::table::headings::{Scope, lookup, means, says_stock, unit_of};
use crate::input::table::layout::Table;
use crate::input::table::meaning::{Kind, Meaning};
use crate::input::words::words;
use crate::options::{DateOrder, Options, ProblemKind};

/// A header that has a number among its headings, and a list across the page, lie within this many first rows.
const HEAD: usize = 20;

/// A header, if there is one, with the titles above it and the rows under it.
#[derive(Default)]
struct Part {
    kind: Option<Kind>,
    title: Option<String>,
    header: Option<Row>,
    rows: Vec<Row>,
}

pub(super) fn cut(mut grid: Grid, account: &mut Account) -> Result<Vec<Table>> {
    turn_upright(&mut grid.rows, account)?;
    let (mut parts, mut part, mut settings) = (Vec::new(), Part::default(), Vec::new());
    for (position, mut row) in std::mem::take(&mut grid.rows).into_iter().enumerate() {
        limits::BLOCKS.check(parts.len() + settings.len())?;
        settings.extend(take_setting(&mut row, &part)?);
        let may_head = row.width() > 0 && (position < HEAD || !row.filled().any(is_value));
        if let Some((kind, _)) = may_head.then(|| recognise(&row)).flatten() {
            row.role = Role::Header;
            let mut rows = take_titles(&mut part);
            let title = rows.last().and_then(Row::lone).map(String::from);
            let is_stock = |title: &Option<String>| title.as_deref().is_some_and(says_stock);
            // A header that is repeated, as on a new page, carries on its table.
            let is_repeat = part.header.as_ref().is_some_and(|header| {
                header.filled().eq(row.filled()) && header.width() == row.width()
            });
            rows.push(row.clone());
            if is_repeat && !is_stock(&title) && !is_stock(&part.title) {
                part.rows.extend(rows);
            } else {
                let (kind, header) = (Some(kind), Some(row));
                parts.push(std::mem::replace(
                    &mut part,
                    Part {
                        kind,
                        title,
                        header,
                        rows,
                    },
                ));
            }
        } else if row.width() > 0 {
            if part
                .rows
                .last()
                .is_some_and(|last| last.role == Role::Header)
                && is_units(&row)
            {
                row.role = Role::Header;
            }
            part.rows.push(row);
        }
    }
    parts.push(part);
    let mut tables = Vec::new();
    for part in parts.into_iter().filter(|part| !part.rows.is_empty()) {
        let mut table = to_table(part, &grid, account.options)?;
        // Above a cut list, `Blade: 3` could be a setting under a name that is not known.
        let is_unknown = |row: &mut Row| {
            let named = name_and_value(row.cells()).filter(|_| row.role == Role::Title);
            named.is_some_and(|(name, _)| lookup(Scope::Cutting, name).is_empty())
        };
        for row in table
            .rows
            .extract_if(.., is_unknown)
            .filter(|_| table.kind == Kind::Cutting)
        {
            settings.extend(setting(&row, 0)?);
        }
        tables.push(table);
    }
    Ok(tables.into_iter().chain(settings).collect())
}

/// The last rows of a part, as far as they are titles of what follows.
fn take_titles(part: &mut Part) -> Vec<Row> {
    let is_data = |row: &Row| match (&part.header, row.lone()) {
        (None, _) => row.filled().filter(|cell| size(cell).is_some()).count() > 1,
        // A title such as `Cut lengths` looks like a header, until it turns out to have no rows.
        (Some(header), Some(text)) => {
            size(text).is_some()
                || header.width() == 1 && row.role == Role::Data && !says_stock(text)
        }
        (Some(_), None) => true,
    };
    let is_column = part.header.is_none()
        && part
            .rows
            .iter()
            .filter(|row| row.lone().and_then(size).is_some())
            .count()
            > 1;
    let is_data = |row: &Row| is_data(row) || is_column && row.filled().all(is_value);
    let mut titles = part.rows.split_off(
        part.rows
            .iter()
            .rposition(is_data)
            .map_or(0, |last| last + 1),
    );
    titles.iter_mut().for_each(|row| row.role = Role::Title);
    titles
}

/// The setting that a row is, or has to the right of its table. Those cells are taken off the row.
fn take_setting(row: &mut Row, part: &Part) -> Result<Option<Table>> {
    let table_width = part.header.as_ref().map_or(usize::MAX, Row::width);
    let beside = row
        .width()
        .checked_sub(2)
        .filter(|&start| start > 1 && (start >= table_width || row.cell(start - 1).is_empty()));
    for start in [0].into_iter().chain(beside) {
        let Some((name, _)) =
            name_and_value(row.cells().skip(start)).filter(|(name, _)| is_setting(name))
        else {
            continue;
        };
        // Among labels and lengths, `Trim,900` is a piece of moulding.
        let follows_label = part.rows.last().is_some_and(|last| {
            last.line() + 1 == row.line() && !is_value(last.cell(0)) && last.width() == row.width()
        });
        if words(name) != ["trim"] || !follows_label || start > 0 {
            let table = setting(row, start)?;
            row.truncate(start);
            return Ok(table);
        }
    }
    Ok(None)
}

/// A table of one cell, headed by its name.
fn setting(row: &Row, start: usize) -> Result<Option<Table>> {
    let Some((name, value)) = name_and_value(row.cells().skip(start)) else {
        return Ok(None);
    };
    let mut rows = row.builder();
    rows.push(row.line(), 0, [name])?;
    rows.push(row.line(), if start > 0 { 2 } else { 0 }, [value])?;
    Ok(Some(Table::new(
        Kind::Cutting,
        "",
        rows.finish_headed(),
        &[Scope::Setting],
    )))
}

fn to_table(
    Part {
        kind,
        title,
        mut rows,
        ..
    }: Part,
    grid: &Grid,
    options: &Options,
) -> Result<Table> {
    // Without a known header, the rows of words before the first value are titles, and the last may be a header.
    let start = rows
        .iter()
        .position(|row| row.filled().any(is_value) && !is_title(row, &rows));
    if let (None, Some(start @ 1..)) = (kind, start) {
        rows[..start]
            .iter_mut()
            .for_each(|row| row.role = Role::Title);
        if rows[start - 1].filled().count() > 1 {
            rows[start - 1].role = Role::Header;
        }
    }
    if kind.is_none() && !rows.iter().any(|row| row.filled().any(is_value)) {
        rows.iter_mut().for_each(|row| row.role = Role::Title);
    }
    let name = title
        .as_ref()
        .filter(|title| says_stock(title))
        .unwrap_or(&grid.name);
    if kind == Some(Kind::Crew) && day(&grid.name, DateOrder::Dmy).is_some() {
        let mut named = rows[0].builder();
        named.push(0, 0, [&grid.name])?;
        rows.splice(..0, named.finish()).for_each(drop);
        rows[0].role = Role::Title;
    }
    let mut table = Table::new(Kind::Cutting, name, rows, &[]);
    let is_timed = || (0..table.columns.len().min(HEAD)).any(|column| has_times(&table, column));
    (table.kind, table.scopes) = match (kind, options.problem) {
        (Some(Kind::Assignment), _) => (Kind::Assignment, &[Scope::Assignment][..]),
        (Some(Kind::Crew), _) | (None, Some(ProblemKind::Crew)) => (Kind::Crew, &[Scope::Crew][..]),
        (None, None) if is_timed() => (Kind::Crew, &[Scope::Crew][..]),
        _ => (Kind::Cutting, &[Scope::Cutting][..]),
    };
    table.separator = grid.separator;
    complete_headings(&mut table);
    Ok(table)
}

/// Whether a row is a single cell such as `2026 order`, among wider rows.
fn is_title(row: &Row, rows: &[Row]) -> bool {
    row.lone().is_some_and(|text| size(text).is_none())
        && rows.last().is_some_and(|last| last.lone().is_none())
}

/// Adds the units from a second line of headings or from a title, and spells out `M T W T F S S`.
fn complete_headings(table: &mut Table) {
    let above = table.rows.iter().take_while(|row| row.role != Role::Data);
    for row in above.filter(|row| row.role == Role::Title || is_units(row)) {
        let text = row.text();
        let of_all =
            unit_of(&text).filter(|_| !text.contains(char::is_numeric) && !text.ends_with(" in"));
        for (at, column) in table.columns.iter_mut().enumerate() {
            let is_length = means(Scope::Cutting, &column.heading, &[Meaning::Length]).is_some();
            let unit = if row.role == Role::Header {
                unit_of(row.cell(at))
            } else {
                of_all.filter(|_| is_length)
            };
            if let (Some(unit), None) = (unit, unit_of(&column.heading)) {
                column.heading += &format!(" ({unit})");
            }
        }
    }
    for first in 0..table.columns.len().saturating_sub(6) {
        let week = &mut table.columns[first..first + 7];
        let names = match week
            .iter()
            .map(|column| column.heading.to_uppercase() + " ")
            .collect::<String>()
            .as_str()
        {
            "M T W T F S S " => "Mon Tue Wed Thu Fri Sat Sun",
            "S M T W T F S " => "Sun Mon Tue Wed Thu Fri Sat",
            _ => "",
        };
        week.iter_mut()
            .zip(names.split_whitespace())
            .for_each(|(column, name)| column.heading = name.into());
    }
}

/// Turns a cut list whose headings run down its first column, or that is one or two long rows of numbers.
fn turn_upright(rows: &mut Vec<Row>, account: &mut Account) -> Result<()> {
    let is_line = |row: &Row| {
        let is_setting = name_and_value(row.cells()).is_some_and(|(name, _)| is_setting(name));
        row.lone().is_none() && !is_setting && !super::rows::is_rule(row)
    };
    let lines = Vec::from_iter(rows.iter().filter(|row| is_line(row)).take(HEAD));
    let Some(&first) = lines.first().filter(|_| rows.len() < HEAD) else {
        return Ok(());
    };
    let heading = |line: &&Row| line.filled().next().unwrap_or("").to_owned();
    let is_length = |line: &&Row| {
        means(Scope::Cutting, &heading(line), &[Meaning::Length]).is_some()
            && line.filled().skip(1).all(is_value)
    };
    let is_headed = lines.iter().any(is_length)
        && lines
            .iter()
            .all(|line| !lookup(Scope::Cutting, &heading(line)).is_empty());
    let is_numbers = |line: &&Row| {
        line.filled().all(|cell| size(cell).is_some()) && line.width() == first.width()
    };
    let is_bare = first.width() > 2.max(listed_columns(account.options).len())
        && lines.iter().all(is_numbers)
        && rows
            .iter()
            .all(|row| row.role == Role::Data && (is_line(row) || recognise(row).is_none()));
    let upright = match lines[..] {
        _ if is_headed => turned(&lines)?,
        [only] if is_bare => one_line(only, account)?,
        [top, bottom]
            if is_bare
                && (dwarfs(top.filled(), bottom.filled())
                    || dwarfs(bottom.filled(), top.filled())) =>
        {
            turned(&lines)?
        }
        _ => return Ok(()),
    };
    let above = rows.iter().position(is_line).unwrap_or(0);
    rows.retain(|row| !is_line(row));
    rows.splice(above..above, upright).for_each(drop);
    Ok(())
}

/// Whether each of the first numbers is larger than its partner, which could be its count.
fn dwarfs<'a>(
    lengths: impl Iterator<Item = &'a str>,
    counts: impl Iterator<Item = &'a str>,
) -> bool {
    lengths
        .zip(counts)
        .all(|(length, count)| is_count(count) && size(count) < size(length))
}

/// One line of numbers is lengths, or lengths and counts in turn. The option `columns` says which by naming one or two.
fn one_line(line: &Row, account: &mut Account) -> Result<Vec<Row>> {
    let options = account.options;
    let mut cells = Vec::from_iter(line.filled());
    let halves = Vec::from_iter(cells.iter().flat_map(|cell| cell.split(',')));
    let numbers = if halves.len() == 2 * cells.len() {
        halves
    } else {
        cells.clone()
    };
    let every_other = |start: usize| numbers.iter().copied().skip(start).step_by(2);
    let lengths = [0, 1].into_iter().find(|&first| {
        numbers.len() % 2 == 0 && dwarfs(every_other(first), every_other(1 - first))
    });
    let mut width = listed_columns(options)
        .len()
        .max(keyed_columns(options).count());
    if let (0, Some(first)) = (width, lengths) {
        let is =
            |column: usize, meaning: Meaning| (format!("#{}", column + 1), meaning.name().into());
        let in_turn = (
            "They are lengths and quantities in turn".into(),
            vec![is(first, Meaning::Length), is(1 - first, Meaning::Quantity)],
        );
        let question = about_columns(
            options,
            [
                in_turn,
                ("Each is one piece".into(), vec![is(0, Meaning::Length)]),
            ],
        );
        account.doubt(
            "these numbers could be lengths, or lengths and quantities in turn",
            question,
        );
        width = 2;
    }
    if width == 2 {
        cells = numbers;
    }
    let mut rows = line.builder();
    for (entry, cells) in (1..).zip(cells.chunks(width.max(1))) {
        rows.push(line.line(), entry, cells)?;
    }
    Ok(rows.finish())
}

/// The textbook's table of pairings against flights, with a row for each pairing whichever way it was written.
pub(super) fn pairings(grid: &Grid, options: &Options) -> Result<Option<Table>> {
    let is_asked = options.problem == Some(ProblemKind::Cover);
    let lines = Vec::from_iter(grid.rows.iter().filter(|row| {
        row.lone().is_none()
            || row
                .filled()
                .all(|cell| !cell.contains(' ') && cell.len() < 8)
    }));
    let lines = &lines[lines.iter().take_while(|row| row.lone().is_some()).count()..];
    let Some(first) = lines
        .first()
        .filter(|first| recognise(first).is_none() && (is_asked || options.problem.is_none()))
    else {
        return Ok(None);
    };
    let is_cost = |cell: &str| means(Scope::Assignment, cell, &[Meaning::Cost]).is_some();
    // The order in which a pairing flies its flights may stand in place of a 1.
    let is_mark = |cell: &str| truth(cell).is_some() || cell.len() == 1 && is_value(cell);
    let is_table = |rows: &[Row]| {
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let cells = |column: usize| rows[1..].iter().map(move |row| row.cell(column));
        let cost = rows[0]
            .cells()
            .position(is_cost)
            .filter(|&cost| cells(cost).any(is_value));
        let flights =
            Vec::from_iter((1..width).filter(|&at| Some(at) != cost && cells(at).all(is_mark)));
        let has_gaps = flights
            .iter()
            .any(|&at| cells(at).any(|cell| truth(cell) == Some(false)));
        (cost.is_some() || is_asked) && has_gaps && flights.len() > 1 && flights.len() + 3 >= width
    };
    let is_of_gap =
        |cell: &str| means(Scope::Assignment, cell, &[Meaning::Use, Meaning::Capacity]).is_some();
    let corners = || {
        lines
            .iter()
            .take(limits::TABLE_COLUMNS.most as usize)
            .filter_map(|row| row.filled().next())
    };
    let is_turned = corners().skip(1).any(is_cost);
    if !is_asked
        && (!is_turned && !first.filled().any(is_cost)
            || corners().chain(first.filled()).any(is_of_gap))
    {
        return Ok(None);
    }
    let mut rows = if is_turned {
        turned(lines)?
    } else {
        lines.iter().copied().cloned().collect()
    };
    if !is_table(&rows) {
        return Ok(None);
    }
    rows[0].role = Role::Header;
    Ok(Some(Table::new(
        Kind::Pairings,
        &grid.name,
        rows,
        &[Scope::Assignment],
    )))
}
