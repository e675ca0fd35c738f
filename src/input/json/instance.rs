//! From an instance file to an instance, through the same checks as every other format.

use jiff::civil::Date;

use super::schema::{CoverFile, CrewFile, CuttingFile, GapFile, TasksFile};
use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::build::crew::Flight;
use crate::input::build::cutting::{Item, Supply};
use crate::input::build::{cover, crew, cutting, gap};
use crate::input::exact::Exact;
use crate::input::length::Measure;
use crate::input::limits;
use crate::input::place::Place;
use crate::input::words::quoted;
use crate::problems::Instance;
use crate::problems::cover::Cover;

/// Converts each entry of a named list, and says which entry is at fault.
pub(super) fn each<T, U>(
    name: &'static str,
    list: Vec<T>,
    convert: impl Fn(T, Place) -> std::result::Result<U, String>,
) -> Result<Vec<U>> {
    let entry = |(position, entry)| {
        let place = Place::Item(name, position);
        convert(entry, place.clone()).map_err(|cause| place.error(cause))
    };
    list.into_iter().enumerate().map(entry).collect()
}

fn number(value: f64) -> std::result::Result<Exact, String> {
    Exact::from_f64(value).ok_or_else(|| format!("{value:e} is too large or too small"))
}

/// The fraction if there is one. It must agree with the number, or an edit to the number would be lost.
pub(super) fn length(value: f64, exact: Option<String>) -> std::result::Result<Measure, String> {
    let Some(text) = exact else {
        return number(value).map(Measure::from);
    };
    let part = |digits: &str| digits.trim().parse::<i64>().ok().map(i128::from);
    match text
        .split_once('/')
        .and_then(|(above, below)| Exact::new(part(above)?, part(below)?))
    {
        Some(exact) if (exact.to_f64() - value).abs() <= 1e-9 * value.abs() => Ok(exact.into()),
        Some(_) => Err(format!(
            "the fraction {} does not agree with the length {value}",
            quoted(&text)
        )),
        None => Err(format!("{} is not a fraction such as 70/3", quoted(&text))),
    }
}

pub(super) fn gap(file: GapFile, account: &mut Account) -> Result<Instance> {
    let row = |row: Vec<f64>, _| row.into_iter().map(number).collect();
    let draft = gap::Draft {
        sense: file.sense,
        costs: each("costs", file.costs, row)?,
        uses: each("uses", file.uses, row)?,
        capacities: each("capacities", file.capacities, |value, _| number(value))?,
        agent_names: file.agents,
        job_names: file.jobs,
    };
    draft.build(account)
}

pub(super) fn cutting(file: CuttingFile, account: &mut Account) -> Result<Instance> {
    let pieces = each("pieces", file.pieces, |piece, place| {
        let item = Item::new(
            place,
            length(piece.length, piece.exact)?,
            Some(piece.demand),
        );
        Ok(Item {
            label: piece.label,
            section: piece.section,
            ..item
        })
    })?;
    let stock = each("stock", file.stock, |log, place| {
        let item = Item::new(place, length(log.length, log.exact)?, log.count);
        let trim = log.trim.map(|trim| length(trim, log.exact_trim));
        Ok(Supply {
            item: Item {
                label: log.label,
                section: log.section,
                ..item
            },
            cost: log.cost,
            trim: trim.transpose()?,
        })
    })?;
    let named =
        |name, value, exact| length(value, exact).map_err(|cause| Place::Named(name).error(cause));
    cutting::Draft {
        unit: file.unit,
        kerf: named("kerf", file.kerf, file.exact_kerf)?,
        trim: named("trim", file.trim.unwrap_or(0.0), file.exact_trim)?,
        pieces,
        stock,
    }
    .build(account)
}

pub(super) fn crew(file: CrewFile, account: &mut Account) -> Result<Instance> {
    let date = |text: String| {
        // A date that was written by hand may lack its zeros.
        let date = text.parse().or_else(|_| Date::strptime("%Y-%m-%d", &text));
        date.map_err(|_| {
            Error::new(format!(
                "start: {} is not a date such as 2026-03-02",
                quoted(&text)
            ))
        })
    };
    let flights = each("legs", file.legs, |leg, place| {
        let super::schema::Leg {
            id,
            from,
            to,
            departure,
            arrival,
            crews,
        } = leg;
        Ok(Flight {
            place,
            id,
            from,
            to,
            departure,
            arrival,
            crews,
        })
    })?;
    if !account.options.offsets.is_empty() {
        account.note("The times of an instance file are on one clock already, so the option offsets was not used.");
    }
    crew::Draft {
        start: file.start.map(date).transpose()?,
        weekly: file.weekly,
        flights,
        bases: file.bases,
        rules: file.rules,
    }
    .build(account)
}

pub(super) fn cover(file: CoverFile, account: &mut Account) -> Result<Instance> {
    limits::ROWS.check(file.rows)?;
    limits::COLUMNS.check(file.columns.len())?;
    if file.rows == 0 || file.columns.is_empty() {
        return Err(Error::new(
            "a covering problem needs at least one row and one column",
        ));
    }
    let columns = each("columns", file.columns, |column, _| {
        cover::column(column.cost, column.rows, file.rows)
    })?;
    Ok(Instance::Cover(Cover {
        partition: account.options.partition.unwrap_or(file.partition),
        rows: file.rows,
        columns,
    }))
}

pub(super) fn tasks(file: TasksFile, account: &mut Account) -> Result<Instance> {
    let tasks = each("tasks", file.tasks, |task, _| {
        cover::task(task.start, task.finish)
    })?;
    let arcs = each("arcs", file.arcs, |arc, _| {
        cover::arc(arc.from, arc.to, arc.cost, &tasks)
    })?;
    cover::tasks(file.crews, file.limit, tasks, arcs, account)
}
