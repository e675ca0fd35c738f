//! The proposal of a layout: where the tables are, and what each column and row means.

mod arrays;
mod columns;
mod conventions;
mod guess;
mod lists;
mod orientation;
mod remarks;
mod rows;
mod shapes;
mod suspects;

use super::answers::{apply_columns, row_use};
use super::calendar::day;
use super::cells::is_value;
use super::grid::{Grid, Role};
use super::header::recognise;
use super::headings::{Scope, says_stock};
use super::layout::{Layout, Table};
use super::meaning::Kind;
use crate::error::{Error, ErrorKind, Result};
use crate::input::account::Account;
use crate::input::limits;
use crate::input::words::quoted;
use crate::options::{DateOrder, RowUse};
use crate::order::Order;

/// Cuts the grids into tables. Where they `are_sheets` of a workbook, each that holds a problem is one by itself.
pub(super) fn tables(
    mut grids: Vec<Grid>,
    are_sheets: bool,
    account: &mut Account,
) -> Result<Vec<Table>> {
    let has_figures = |grid: &Grid| {
        grid.rows
            .iter()
            .any(|row| row.filled().any(is_value) || recognise(row).is_some())
    };
    if grids.iter().any(has_figures) {
        for grid in grids.extract_if(.., |grid| !has_figures(grid)) {
            account.note(format!(
                "{} has no numbers and was not read.",
                quoted(&grid.name)
            ));
        }
    } else if !arrays::are_arrays(&grids, account.options) {
        let reason = "this is in no known format, and as a table it has no numbers";
        return Err(Error::of(ErrorKind::Format, reason));
    }
    if let [grid] = &grids[..]
        && let Some(table) = lists::pairings(grid, account.options)?
    {
        return Ok(vec![table]);
    }
    if arrays::are_arrays(&grids, account.options) {
        return arrays::cut(&grids);
    }
    let (mut problems, mut others) = (Vec::new(), Vec::new());
    for grid in grids {
        let (name, tables) = (grid.name.clone(), lists::cut(grid, account)?);
        // The sheets Monday and Tuesday are one timetable.
        let is_day =
            |table: &Table| table.kind == Kind::Crew && day(&name, DateOrder::Dmy).is_some();
        match tables.iter().map(precedence).min() {
            Some(first @ ..2) if are_sheets && !tables.iter().any(is_day) => {
                problems.push((first, name, tables))
            }
            _ => others.extend(tables),
        }
    }
    problems.order_by(|problem| problem.0.into());
    if problems.len() > 1 {
        let chosen = account.pick(problems.iter().map(|problem| problem.1.clone()).collect())?;
        problems.swap(0, chosen);
        others.retain(|table| table.kind == problems[0].2[0].kind);
    }
    let first = problems.into_iter().take(1).flat_map(|problem| problem.2);
    Ok(first.chain(others).collect())
}

/// Lowest for a table with a known header that holds a problem, then one that may, then those that only add to one.
fn precedence(table: &Table) -> u8 {
    match table.header().and_then(recognise) {
        _ if table.kind == Kind::Array => 0,
        _ if table.scopes.contains(&Scope::Setting) || table.columns.is_empty() => 4,
        Some((_, false)) => 3,
        _ if says_stock(&table.name) => 2,
        Some((_, true)) => 0,
        None => 1,
    }
}

pub(super) fn layout(mut tables: Vec<Table>, account: &mut Account) -> Result<Layout> {
    limits::BLOCKS.check(tables.len())?;
    if tables.is_empty() {
        return Err(Error::of(
            ErrorKind::Format,
            "this is in no known format, and has no rows of data",
        ));
    }
    tables.order_by(|table| precedence(table).into());
    let settled = settle(&mut tables, account);
    account.layout = Some(Table::shown(&tables));
    let (decimal, calendar) = settled?;
    for table in &tables {
        // A row above the header is in none of the table's columns.
        let first_line = table.header().map_or(0, |header| header.line());
        for row in &table.rows {
            if let Some(reason) = row.role.why_left_out() {
                let is_usable = row.line() > first_line
                    && table.kind != Kind::Array
                    && row.role != Role::NoLength;
                account.skip(&row.place(), &row.text(), reason, is_usable);
            }
        }
    }
    Ok(Layout {
        tables,
        decimal,
        calendar,
    })
}

fn settle(
    tables: &mut [Table],
    account: &mut Account,
) -> Result<(crate::options::Decimal, super::calendar::Calendar)> {
    for table in tables.iter_mut() {
        for row in &mut table.rows {
            if row.role != Role::Header && row_use(account.options, row) == Some(RowUse::Skip) {
                row.role = Role::OnRequest;
            }
        }
        rows::mark_by_words(table, account.options);
    }
    apply_columns(tables, account.options)?;
    for table in tables.iter_mut() {
        rows::check_widths(table, account.options)?;
        columns::by_headings(table, account);
    }
    columns::settle_rivals(tables, account);
    guess::complete(tables, account)?;
    columns::mark_stock(tables);
    for table in tables.iter_mut() {
        remarks::doubt_columns(table, account);
        rows::mark_by_cells(table, account);
        suspects::raise(table, account);
    }
    rows::mark_headings(tables, account);
    remarks::doubt_rows(tables, account);
    orientation::settle(tables, account);
    conventions::settle(tables, account)
}
