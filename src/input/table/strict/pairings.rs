//! The textbook's table of pairings against flights, as listed columns.

use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::build::cover::{ask_partition, column};
use crate::input::limits;
use crate::input::table::answers::in_row;
use crate::input::table::cells::{fault, is_count, number, truth};
use crate::input::table::grid::Row;
use crate::input::table::layout::Layout;
use crate::input::table::meaning::Meaning::{Cost, Flight};
use crate::problems::Instance;
use crate::problems::cover::Cover;

pub(super) fn read(layout: &Layout, account: &mut Account) -> Result<Instance> {
    let table = &layout.tables[0];
    let flights =
        Vec::from_iter((0..table.columns.len()).filter(|&at| table.columns[at].meaning == Flight));
    let (rows, of_costs) = (flights.len(), table.column(Cost).unwrap_or(usize::MAX));
    let pairing = |row: &Row| {
        let mut flown = Vec::new();
        for (flight, &at) in (0..).zip(&flights) {
            let cell = row.cell(at);
            let is_flown = truth(cell).or(is_count(cell).then_some(true));
            flown.extend(
                is_flown
                    .ok_or_else(|| fault(cell, "mark", "1, x, 0 or empty"))?
                    .then_some(flight),
            );
        }
        let cost = number(row.cell(of_costs), "cost", layout.decimal)?;
        column(cost.to_f64(), flown, rows).map_err(Error::new)
    };
    let columns = table
        .data()
        .map(|row| pairing(row).map_err(|error| in_row(error, row, account.options)));
    let columns = columns.collect::<Result<Vec<_>>>()?;
    limits::COLUMNS.check(columns.len())?;
    if rows == 0 || columns.is_empty() {
        return Err(table.error("the table needs at least one flight and one pairing"));
    }
    let message =
        "the table does not say whether each flight is to be flown exactly once, or at least once";
    let partition = ask_partition(message, true, account);
    Ok(Instance::Cover(Cover {
        partition,
        rows,
        columns,
    }))
}
