//! Named values as numbers, lists and matrices, each entry under its keys.

use std::collections::HashMap;

use super::tokens::{Named, Value};
use crate::error::{Error, Result};
use crate::input::limits;
use crate::input::place::Place;
use crate::input::table::{Scope, lookup};
use crate::input::words::quoted;
use crate::order::Order;

/// A number, a list or a matrix. The keys of an axis are empty where its entries are only in order.
pub(super) struct Array {
    pub name: String,
    pub line: usize,
    /// 0, 1 or 2.
    pub rank: usize,
    pub axes: Vec<String>,
    pub default: Option<String>,
    pub keys: [Vec<String>; 2],
    /// By row, then column. One that is not given is empty.
    pub cells: Vec<Vec<String>>,
}

/// A key, or else a position.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Given(String),
    At(usize),
}

/// Whether a key is the name of a value or a field, rather than of a piece, an agent or a job.
pub(super) fn is_field(key: &str) -> bool {
    let scopes = [
        Scope::Cutting,
        Scope::Setting,
        Scope::Number,
        Scope::Assignment,
    ];
    key.len() > 2 && scopes.iter().any(|&scope| !lookup(scope, key).is_empty())
}

fn fault(named: &Named, cause: &str) -> Error {
    Place::at(named.line).error(format!("{} {cause}", quoted(&named.name)))
}

/// Joins each declaration with its data, and takes records such as `{"stock": 100, "lengths": […]}` apart.
pub(super) fn arrays(statements: Vec<Named>) -> Result<Vec<Array>> {
    let (mut all, mut queue): (Vec<Named>, Vec<Named>) =
        (Vec::new(), statements.into_iter().rev().collect());
    while let Some(mut named) = queue.pop() {
        limits::STATEMENTS.check(all.len() + queue.len())?;
        let is_record = |entries: &[(Vec<String>, Value)]| {
            if entries.iter().any(|(keys, _)| keys.len() != 1) {
                return false;
            }
            let is_list_of_things = !named.name.is_empty()
                && is_field(&named.name)
                && entries.iter().any(|(keys, _)| !is_field(&keys[0]));
            !is_list_of_things
                && entries.iter().any(|(keys, value)| {
                    is_field(&keys[0])
                        || named.name.is_empty()
                            && keys[0].parse::<f64>().is_err()
                            && value.size() > 1
                })
        };
        if let Some(Value::Map(entries)) = named
            .value
            .take_if(|value| matches!(value, Value::Map(entries) if is_record(entries)))
        {
            for (keys, value) in entries.into_iter().rev() {
                let whole = format!("{} {}", named.name, keys[0]);
                let name = if !named.name.is_empty() && is_field(&whole) {
                    whole
                } else {
                    keys[0].clone()
                };
                queue.push(Named {
                    name,
                    line: named.line,
                    value: Some(value),
                    ..Named::default()
                });
            }
        } else if let Some(known) = all
            .iter_mut()
            .find(|known| known.name == named.name && !named.name.is_empty())
        {
            if known.value.is_some() && named.value.is_some() && known.value != named.value {
                return Err(fault(&named, "is given another value earlier"));
            }
            known.line = if named.value.is_some() {
                named.line
            } else {
                known.line
            };
            (known.value, known.default) = (
                named.value.or(known.value.take()),
                named.default.or(known.default.take()),
            );
            known.axes = if named.axes.is_empty() {
                std::mem::take(&mut known.axes)
            } else {
                named.axes
            };
        } else {
            all.push(named);
        }
    }
    let mut arrays = Vec::new();
    for named in &all {
        let value = named
            .value
            .clone()
            .or(named.default.clone().map(Value::Atom));
        arrays.extend(
            value
                .map(|value| array(named, &value, &all))
                .transpose()?
                .flatten(),
        );
    }
    Ok(arrays)
}

fn flatten<'a>(
    value: &'a Value,
    path: &mut Vec<Key>,
    all: &[Named],
    out: &mut Vec<(Vec<Key>, &'a str)>,
) -> Option<()> {
    let mut enter = |keys: &[Key], value| {
        path.extend_from_slice(keys);
        flatten(value, path, all, out)?;
        path.truncate(path.len() - keys.len());
        Some(())
    };
    match value {
        Value::List(values) => values
            .iter()
            .enumerate()
            .try_for_each(|(at, value)| enter(&[Key::At(at)], value)),
        Value::Map(entries) => entries.iter().try_for_each(|(keys, value)| {
            enter(&Vec::from_iter(keys.iter().cloned().map(Key::Given)), value)
        }),
        Value::Folded(set, flat) => {
            let width = size_of_set(set, all).filter(|&width| width > 0)?;
            let Value::List(values) = &**flat else {
                return None;
            };
            values.iter().enumerate().try_for_each(|(at, value)| {
                enter(&[Key::At(at / width), Key::At(at % width)], value)
            })
        }
        Value::Atom(text) => {
            out.push((path.clone(), text));
            Some(())
        }
    }
}

/// The size of a set such as `1..n` or `JOBS`.
fn size_of_set(set: &str, all: &[Named]) -> Option<usize> {
    let value = |name: &str| all.iter().find(|named| named.name == name)?.value.as_ref();
    let number = |text: &str| match value(text) {
        Some(Value::Atom(number)) => number.parse::<u32>().ok(),
        _ => text.parse().ok(),
    };
    match (set.split_once(".."), value(set)) {
        (Some((first, last)), _) => Some(number(last)?.checked_sub(number(first)?)? as usize + 1),
        (None, Some(Value::List(members))) => Some(members.len()),
        _ => None,
    }
}

/// `None` if it has no entries.
fn array(named: &Named, value: &Value, all: &[Named]) -> Result<Option<Array>> {
    let mut entries = Vec::new();
    flatten(value, &mut Vec::new(), all, &mut entries)
        .ok_or_else(|| fault(named, "has rows of a width that the file does not give"))?;
    let Some(mut rank) = entries.first().map(|entry| entry.0.len()) else {
        return Ok(None);
    };
    if rank > 2 || entries.iter().any(|entry| entry.0.len() != rank) {
        return Err(fault(named, "is neither a number, a list nor a matrix"));
    }
    let [rows, columns] = [0, 1].map(|axis| {
        in_order(
            entries
                .iter()
                .map(|entry| entry.0.get(axis).unwrap_or(&Key::At(0))),
            all,
        )
    });
    limits::VALUES.check(rows.len() as u64 * columns.len() as u64)?;
    let positions =
        [&rows, &columns].map(|keys| HashMap::<&Key, usize>::from_iter(keys.iter().zip(0..)));
    let mut cells = vec![vec![String::new(); columns.len()]; rows.len()];
    for (path, text) in &entries {
        let [row, column] =
            [0, 1].map(|axis| positions[axis][path.get(axis).unwrap_or(&Key::At(0))]);
        if !std::mem::replace(&mut cells[row][column], (*text).into()).is_empty() {
            return Err(fault(named, "has two entries with one key"));
        }
    }
    cells
        .iter_mut()
        .flatten()
        .filter(|cell| cell.is_empty())
        .for_each(|cell| *cell = named.default.clone().unwrap_or_default());
    // `{"a": [5]}` is a list.
    rank -= usize::from(rank == 2 && columns == [Key::At(0)] && rows[0] != Key::At(0));
    let text = |key: Key| {
        if let Key::Given(text) = key {
            text
        } else {
            String::new()
        }
    };
    let keys = [rows, columns].map(|keys| keys.into_iter().map(text).collect());
    Ok(Some(Array {
        name: named.name.clone(),
        line: named.line,
        rank,
        axes: named.axes.clone(),
        default: named.default.clone(),
        keys,
        cells,
    }))
}

/// The distinct keys of an axis: as a list of just those members has them, or by number, or else as they were written.
fn in_order<'a>(keys: impl Iterator<Item = &'a Key>, all: &[Named]) -> Vec<Key> {
    let mut seen = std::collections::HashSet::new();
    let mut keys = Vec::from_iter(keys.filter(|&key| seen.insert(key)).cloned());
    let as_keys = |named: &Named| match &named.value {
        Some(Value::List(members)) if members.len() == keys.len() => {
            let key = |member: &Value| {
                if let Value::Atom(text) = member {
                    Some(Key::Given(text.clone())).filter(|key| seen.contains(key))
                } else {
                    None
                }
            };
            members
                .iter()
                .map(key)
                .collect::<Option<Vec<_>>>()
                .filter(|members| {
                    std::collections::HashSet::<&Key>::from_iter(members).len() == keys.len()
                })
        }
        _ => None,
    };
    let number = |key: &Key| {
        if let Key::Given(text) = key {
            text.parse::<usize>().ok()
        } else {
            None
        }
    };
    if keys
        .iter()
        .all(|key| number(key).is_some_and(|number| number <= keys.len()))
    {
        keys.order_by(|key| number(key).unwrap_or(0) as f64);
    } else if let Some(members) = all.iter().find_map(as_keys) {
        return members;
    }
    keys
}
