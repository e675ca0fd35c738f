//! The values of a data file as tables, with their names as headings. From there they are read like any other table.

use std::collections::HashMap;

use super::values::{Array, is_field};
use crate::error::Result;
use crate::input::place::Place;
use crate::input::table::{FIGURES, Kind, Meaning, Rows, Scope, Table, keyed_columns, means};
use crate::input::words::quoted;
use crate::options::{Options, ProblemKind};
use crate::order::Order;

const OF_LIST: &[Scope] = &[Scope::Cutting, Scope::List];

impl Array {
    fn is_numeric(&self) -> bool {
        self.cells
            .iter()
            .flatten()
            .any(|cell| cell.parse::<f64>().is_ok())
    }

    /// Whether its columns are fields, as in a list of `{"length": 47, "demand": 12}`.
    fn has_fields(&self) -> bool {
        let is_label = |key: &&String| means(Scope::Cutting, key, &[Meaning::Label]).is_some();
        self.keys[1]
            .iter()
            .filter(|key| !is_label(key))
            .any(|key| is_field(key))
    }

    fn is_keyed(&self) -> bool {
        !self.keys[0][0].is_empty()
    }

    fn says(&self, scopes: &[Scope], meanings: &[Meaning]) -> bool {
        scopes
            .iter()
            .any(|&scope| means(scope, &self.name, meanings).is_some())
    }
}

/// Whether the values are those of an assignment problem: a matrix of costs, or two matrices.
pub(super) fn are_of_gap(arrays: &[Array], options: &Options) -> bool {
    let matrices = arrays
        .iter()
        .filter(|array| array.rank == 2 && !array.has_fields() && array.is_numeric());
    let is_objective = |array: &Array| {
        array.says(
            &[Scope::Assignment, Scope::Matrix],
            &[Meaning::Cost, Meaning::Profit],
        )
    };
    let has_capacities = arrays
        .iter()
        .any(|array| array.rank == 1 && array.says(&[Scope::Assignment], &[Meaning::Capacity]));
    let has_agents = arrays.iter().any(|array| {
        array.has_fields()
            && array.keys[1]
                .iter()
                .any(|key| means(Scope::Assignment, key, &[Meaning::Agent]).is_some())
    });
    let is_given = keyed_columns(options).any(|(_, meaning)| {
        Meaning::named(meaning).is_some_and(|meaning| FIGURES[1..].contains(&meaning))
    });
    let is_wide = |array: &Array| array.keys[1].len() > 3;
    let found = has_agents
        || is_given
        || matrices
            .clone()
            .any(|array| is_objective(array) || has_capacities || is_wide(array));
    options
        .problem
        .map_or(found, |problem| problem == ProblemKind::Gap)
}

/// A table with a header, unless that is empty.
fn table<'a>(
    kind: Kind,
    array: &Array,
    header: Vec<&str>,
    rows: impl Iterator<Item = Vec<&'a str>>,
    scopes: &'static [Scope],
) -> Result<Table> {
    let mut built = Rows::new(None);
    built.push(array.line, 0, &header)?;
    for (entry, cells) in (1..).zip(rows) {
        built.push(array.line, if array.rank > 0 { entry } else { 0 }, cells)?;
    }
    let rows = if header.iter().all(|heading| heading.is_empty()) {
        built.finish()
    } else {
        built.finish_headed()
    };
    let mut table = Table::new(kind, &array.name, rows, scopes);
    for (axis, set) in table.axes.iter_mut().zip(&array.axes) {
        axis.clone_from(set);
    }
    Ok(table)
}

/// Its rows, each after its key if `with_keys`.
fn rows_of(array: &Array, with_keys: bool) -> impl Iterator<Item = Vec<&str>> {
    let rows = array.keys[0].iter().zip(&array.cells);
    rows.map(move |(key, cells)| {
        with_keys
            .then_some(key)
            .into_iter()
            .chain(cells)
            .map(String::as_str)
            .collect()
    })
}

/// A list of records or of tuples. Its keys are the labels of its rows.
fn of_records(
    array: &Array,
    key_heading: &str,
    kind: Kind,
    scopes: &'static [Scope],
) -> Result<Table> {
    let first = array
        .is_keyed()
        .then_some(if array.has_fields() { key_heading } else { "" });
    let header = first
        .into_iter()
        .chain(array.keys[1].iter().map(String::as_str));
    table(
        kind,
        array,
        header.collect(),
        rows_of(array, array.is_keyed()),
        scopes,
    )
}

pub(super) fn of_gap(arrays: &[Array]) -> Result<Vec<Table>> {
    let to_table = |array: &Array| {
        let scopes: &[Scope] = match array.rank {
            _ if array.has_fields() => {
                let is_of_agents = array.keys[1]
                    .iter()
                    .any(|key| means(Scope::Assignment, key, &[Meaning::Capacity]).is_some());
                return of_records(
                    array,
                    if is_of_agents { "agent" } else { "job" },
                    Kind::Assignment,
                    &[Scope::Assignment],
                );
            }
            2 => &[Scope::Assignment, Scope::Matrix],
            _ => &[Scope::Assignment, Scope::Vector, Scope::Number],
        };
        let header = [""]
            .into_iter()
            .chain(array.keys[1].iter().map(String::as_str));
        table(
            Kind::Array,
            array,
            header.collect(),
            rows_of(array, true),
            scopes,
        )
    };
    // Lists of names, and of the numbers that are the keys of others, are no figures.
    let is_keys = |array: &Array| {
        arrays
            .iter()
            .flat_map(|other| &other.keys)
            .any(|keys| array.cells.iter().map(|row| &row[0]).eq(keys))
            && !array.says(&[Scope::Assignment, Scope::Vector], &FIGURES)
    };
    arrays
        .iter()
        .filter(|array| array.is_numeric() && !(array.rank == 1 && is_keys(array)))
        .map(to_table)
        .collect()
}

pub(super) fn of_cutting(arrays: &[Array]) -> Result<Vec<Table>> {
    let (mut tables, mut groups) = (Vec::new(), Vec::<Vec<&Array>>::new());
    let mut by_size = Vec::from_iter(arrays);
    by_size.put_first(|array| array.default.is_none());
    for array in by_size {
        match array.rank {
            0 if array.is_numeric()
                || is_field(&array.name)
                    && !array.says(OF_LIST, &[Meaning::Label, Meaning::Ignore]) =>
            {
                tables.push(table(
                    Kind::Cutting,
                    array,
                    vec![&array.name],
                    rows_of(array, false),
                    &[Scope::Setting, Scope::Number],
                )?);
            }
            0 => {}
            2 => tables.push(of_records(
                array,
                "label",
                Kind::Cutting,
                &[Scope::Cutting],
            )?),
            // Lists of one size are the columns of one table. One with a default need not have every key.
            _ => match groups.iter_mut().find(|group| {
                group[0].cells.len() == array.cells.len()
                    || array.default.is_some()
                        && group.iter().any(|other| {
                            other.keys[0].contains(&array.keys[0][0])
                                || other.cells.iter().any(|row| row[0] == array.keys[0][0])
                        })
            }) {
                Some(group) => group.push(array),
                None => groups.push(vec![array]),
            },
        }
    }
    for group in groups {
        tables.push(joined(&group)?);
    }
    Ok(tables)
}

/// Lists side by side: matched by their keys where they have them, and else by position.
fn joined(lists: &[&Array]) -> Result<Table> {
    let count = lists[0].cells.len();
    let entries = |list: &Array| Vec::from_iter(list.cells.iter().map(|row| row[0].clone()));
    let whole = lists
        .iter()
        .find(|list| list.is_keyed() && list.cells.len() == count);
    let keys = whole.map_or_else(|| entries(lists[0]), |list| list.keys[0].clone());
    let (mut header, mut columns) = (Vec::new(), Vec::new());
    for list in lists {
        let mut by_key = HashMap::<&String, &String>::from_iter(
            list.keys[0]
                .iter()
                .zip(list.cells.iter().map(|row| &row[0])),
        );
        let mut column = entries(list);
        if list.is_keyed() {
            let found = keys
                .iter()
                .map(|key| by_key.remove(key).or(list.default.as_ref()).cloned());
            let cause = || {
                format!(
                    "{} does not have the keys of {}",
                    quoted(&list.name),
                    quoted(&whole.unwrap_or(&lists[0]).name)
                )
            };
            column = found
                .collect::<Option<_>>()
                .filter(|_| by_key.is_empty())
                .ok_or_else(|| Place::at(list.line).error(cause()))?;
        }
        // The set of the keys is only their list, unless its name says that they are the lengths.
        if whole.is_none()
            || column != keys
            || list.is_keyed()
            || list.says(OF_LIST, &[Meaning::Length, Meaning::Quantity]) && list.is_numeric()
        {
            header.push(list.name.as_str());
            columns.push(column);
        }
    }
    let has_lengths = header.iter().any(|name| {
        OF_LIST
            .iter()
            .any(|&scope| means(scope, name, &[Meaning::Length, Meaning::StockLength]).is_some())
    });
    let are_numbers = keys.iter().all(|key| key.parse::<f64>().is_ok());
    let are_positions = keys
        .iter()
        .all(|key| key.parse().is_ok_and(|number: usize| number <= count));
    // In `{47: 12, 38: 9}` the keys are the lengths.
    if whole.is_some() && (!are_numbers || !has_lengths && !are_positions && columns.len() == 1) {
        header
            .iter_mut()
            .filter(|name| name.is_empty())
            .for_each(|name| *name = "quantity");
        header.push(if are_numbers { "length" } else { "label" });
        columns.push(keys);
    }
    let rows = (0..count).map(|row| columns.iter().map(|column| column[row].as_str()).collect());
    let scopes = if header.concat().is_empty() {
        &[Scope::Cutting]
    } else {
        OF_LIST
    };
    let mut table = table(Kind::Cutting, lists[0], header, rows, scopes)?;
    table.name.clear();
    Ok(table)
}
