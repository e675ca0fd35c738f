//! From a layout to an instance. Each cell is read as its column says, or is an error at its row.

mod assignment;
mod cutlist;
mod pairings;
mod timetable;
mod zones;

use super::grid::Row;
use super::layout::Layout;
use super::meaning::{Kind, Meaning};
use crate::error::Result;
use crate::input::account::Account;
use crate::input::words::listed;
use crate::problems::Instance;

/// `credits` are the rows of a GERAD folder's file of credit hours.
pub(super) fn read(
    layout: Layout,
    credits: Option<Vec<Row>>,
    account: &mut Account,
) -> Result<Instance> {
    let main = &layout.tables[0];
    for table in &layout.tables {
        let is_unused = |&at: &usize| {
            table.columns[at].meaning == Meaning::Ignore && table.values(at).next().is_some()
        };
        let unused = Vec::from_iter((0..table.columns.len()).filter(is_unused));
        if !unused.is_empty() {
            account.note(format!(
                "Not used: {}.",
                listed(unused.iter().map(|&at| table.describe(at)), 12)
            ));
        }
        let is_of_gap = |kind| matches!(kind, Kind::Array | Kind::Assignment);
        if table.kind != main.kind
            && !(is_of_gap(table.kind) && is_of_gap(main.kind))
            && unused.len() < table.columns.len()
        {
            return Err(table.error(format!(
                "this {} does not belong with a {}",
                table.title(),
                main.title()
            )));
        }
    }
    match main.kind {
        Kind::Cutting => cutlist::read(layout, account),
        Kind::Crew => timetable::read(&layout, credits, account),
        Kind::Assignment | Kind::Array => assignment::read(&layout, account),
        Kind::Pairings => pairings::read(&layout, account),
    }
}
