//! Tables: cut lists, timetables, assignment tables and tables of pairings.
//!
//! ```text
//! text or workbook ──▶ grids ──propose──▶ layout ──strict──▶ instance
//!                                           ▲
//!                        the options `columns`, `rows`, `decimal`, `dateOrder` and `year`
//! ```
//!
//! A proposal is used unasked only if it rests on whole known headings, or is the only possible reading. Everything
//! else that `propose` decides is a doubt. `strict` then reads each cell as the layout says, and guesses nothing.

mod answers;
mod calendar;
mod cells;
mod delimited;
mod gerad;
mod grid;
mod header;
mod headings;
mod layout;
mod meaning;
mod propose;
mod strict;
mod typed;
mod weekdays;
mod workbook;

use super::account::Account;
use crate::error::Result;
use crate::problems::Instance;
pub(super) use answers::{about_rows, keyed_columns};
pub(super) use delimited::of_text;
pub(super) use grid::{Grid, Rows};
pub(super) use headings::{Scope, lookup, means};
pub(super) use layout::Table;
pub(super) use meaning::{FIGURES, Kind, Meaning};
pub(super) use workbook::of_workbook;

/// Where the grids `are_sheets` of one workbook, each that holds a problem is one by itself.
pub(super) fn read_grids(
    mut grids: Vec<Grid>,
    are_sheets: bool,
    account: &mut Account,
) -> Result<Instance> {
    let credits = gerad::take_credits(&mut grids, account)?;
    let tables = propose::tables(grids, are_sheets, account)?;
    let layout = propose::layout(tables, account)?;
    let is_gerad = layout.tables.len() > 1 && layout.tables[0].name.starts_with("day_");
    let format = if is_gerad {
        "GERAD folder"
    } else {
        layout.tables[0].title()
    };
    account.format = format.into();
    if !are_sheets && layout.tables[0].kind != Kind::Array {
        account.name = if is_gerad {
            format
        } else {
            &layout.tables[0].name
        }
        .into();
    }
    strict::read(layout, credits, account)
}

/// For tables that were not cut from a grid, as those of a data file are not.
pub(super) fn read_tables(tables: Vec<Table>, account: &mut Account) -> Result<Instance> {
    strict::read(propose::layout(tables, account)?, None, account)
}
