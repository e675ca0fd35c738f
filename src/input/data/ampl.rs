//! The declarations and the data statements of AMPL and MathProg.

use std::collections::HashSet;

use super::tokens::{Class, Cursor, Named, Parsed, Value, range};
use crate::error::Result;
use crate::input::place::Place;
use crate::input::words::is_in;

const CODE: &str = "var minimize maximize subject subj s.t. check solve display print printf for let option model include repeat table";
/// A parameter has no more subscripts than this.
const MAX_SUBSCRIPTS: usize = 3;

type Entries = Vec<(Vec<String>, Value)>;

pub(super) fn parse(statements: Vec<Cursor>, parsed: &mut Parsed) -> Result<()> {
    for mut at in statements {
        let (line, first) = (at.line, at.rest[0].text);
        if at.eat("end") {
            break;
        } else if at.eat("set") {
            let name = at.atom()?;
            let value = (at.eat(":=") || at.eat("="))
                .then(|| members(&mut at))
                .flatten();
            parsed.named.push(Named {
                name,
                line,
                value,
                ..Named::default()
            });
        } else if at.eat("param") {
            parameter(at, parsed)?;
        } else if is_in(first, CODE) || at.sees(1, ":") || at.sees(1, "{") {
            parsed.code.push(line);
        } else {
            at.expect("data")?;
            at.end()?;
        }
    }
    Ok(())
}

/// `a b c` or `1..3`. A set that is worked out from others gives only positions, which the data repeat.
fn members(at: &mut Cursor) -> Option<Value> {
    let mut members = Vec::new();
    while !at.rest.is_empty() {
        if !(at.eat(",") || at.eat("{") || at.eat("}")) {
            let first = at.atom().ok()?;
            members.extend(if at.eat("..") {
                range(&first, &at.atom().ok()?).ok()?
            } else {
                vec![first]
            });
        }
    }
    Some(Value::List(members.into_iter().map(Value::Atom).collect()))
}

fn parameter(mut at: Cursor, parsed: &mut Parsed) -> Result<()> {
    let line = at.line;
    let name = if at.sees(0, ":") || at.sees(0, "default") {
        String::new()
    } else {
        at.atom()?
    };
    let mut named = Named {
        name,
        line,
        axes: at.axes(),
        ..Named::default()
    };
    // Among the attributes of a declaration, only the default bears on the data.
    while !at.rest.is_empty()
        && !["[", "(", ":", ":=", "="]
            .iter()
            .any(|sign| at.sees(0, sign))
    {
        if at.eat("default") {
            named.default = Some(number(&mut at)?);
        } else if [">", "<"].iter().any(|sign| at.eat(sign)) {
            at.eat("=");
            at.atom()?;
        } else if !["integer", "binary", "symbolic", ","]
            .iter()
            .any(|word| at.eat(word))
        {
            break;
        }
    }
    if named.name.is_empty() {
        return several(at, named, parsed);
    }
    let declared = parsed
        .named
        .iter()
        .find(|other| other.name == named.name && !other.axes.is_empty());
    let (mut entries, mut slice, mut is_turned) = (Entries::new(), None, false);
    while !at.rest.is_empty() {
        if at.eat(":=") || at.eat("=") || at.eat(",") {
        } else if at.eat("(") {
            at.expect("tr").and_then(|()| at.expect(")"))?;
            is_turned = true;
        } else if at.eat("[") {
            let mut keys = Vec::new();
            while !at.eat("]") {
                keys.push(if at.eat("*") { None } else { Some(at.atom()?) });
                at.eat(",");
            }
            slice = Some(keys);
        } else {
            let start = at;
            let mut found = Entries::new();
            if at.eat(":") || is_turned {
                let columns = atoms(&mut at)?;
                at.expect(":=")?;
                for (row, values) in rows(&mut at, Some(1), columns.len())? {
                    for (column, value) in columns.iter().zip(values) {
                        let keys = [row[0].clone(), column.clone()];
                        found.push((
                            if is_turned {
                                keys.into_iter().rev().collect()
                            } else {
                                keys.into()
                            },
                            Value::Atom(value),
                        ));
                    }
                }
            } else {
                let free = slice.as_ref().map(|keys: &Vec<Option<String>>| {
                    keys.iter().filter(|key| key.is_none()).count()
                });
                let listed = rows(&mut at, free.or(declared.map(|other| other.axes.len())), 1)?;
                found.extend(
                    listed
                        .into_iter()
                        .map(|(keys, mut values)| (keys, Value::Atom(values.remove(0)))),
                );
            }
            if at.rest.len() == start.rest.len() {
                return Err(at.unexpected());
            }
            for (keys, value) in found {
                let mut free = keys.iter().cloned();
                let filled = slice
                    .iter()
                    .flatten()
                    .filter_map(|key| key.clone().or_else(|| free.next()));
                entries.push((
                    if slice.is_some() {
                        filled.collect()
                    } else {
                        keys.clone()
                    },
                    value,
                ));
            }
        }
    }
    named.value = value(entries);
    parsed.named.push(named);
    Ok(())
}

/// `param : SET : a b := …`, with a column for each of several parameters.
fn several(mut at: Cursor, common: Named, parsed: &mut Parsed) -> Result<()> {
    at.expect(":")?;
    let set = if at.sees(1, ":") {
        Some(at.atom()?)
    } else {
        None
    };
    at.eat(":");
    let names = atoms(&mut at)?;
    at.expect(":=")?;
    let declared = parsed
        .named
        .iter()
        .find(|other| names.contains(&other.name) && !other.axes.is_empty());
    let rows = rows(&mut at, declared.map(|other| other.axes.len()), names.len())?;
    at.end()?;
    let line = common.line;
    if let Some(name) = set.filter(|_| rows.iter().all(|row| row.0.len() == 1)) {
        let value = Some(Value::List(
            rows.iter()
                .map(|row| Value::Atom(row.0[0].clone()))
                .collect(),
        ));
        parsed.named.push(Named {
            name,
            line,
            value,
            ..Named::default()
        });
    }
    for (column, name) in names.into_iter().enumerate() {
        let entries = rows
            .iter()
            .map(|(keys, values)| (keys.clone(), Value::Atom(values[column].clone())));
        parsed.named.push(Named {
            name,
            line,
            value: value(entries.collect()),
            default: common.default.clone(),
            axes: Vec::new(),
        });
    }
    Ok(())
}

/// A `.` stands for the default.
fn value(mut entries: Entries) -> Option<Value> {
    entries.retain(|(_, value)| *value != Value::Atom(".".into()));
    match &entries[..] {
        [] => None,
        [(keys, value)] if keys.is_empty() => Some(value.clone()),
        _ => Some(Value::Map(entries)),
    }
}

fn number(at: &mut Cursor) -> Result<String> {
    match at.rest.first() {
        Some(token) if token.class == Class::Number => at.atom(),
        _ => Err(at.unexpected()),
    }
}

/// The atoms up to the next sign other than a comma.
fn atoms(at: &mut Cursor) -> Result<Vec<String>> {
    let mut atoms = Vec::new();
    while at.eat(",")
        || at
            .rest
            .first()
            .is_some_and(|token| token.class != Class::Sign)
    {
        atoms.extend(
            at.rest
                .first()
                .is_some_and(|token| token.class != Class::Sign)
                .then(|| at.atom())
                .transpose()?,
        );
    }
    Ok(atoms)
}

/// Rows of keys and then `width` values. Without a declaration, the keys are the fewest that tell the rows apart.
fn rows(
    at: &mut Cursor,
    keys: Option<usize>,
    width: usize,
) -> Result<Vec<(Vec<String>, Vec<String>)>> {
    let line = at.rest.first().map_or(at.line, |token| token.line);
    let atoms = atoms(at)?;
    let fits = |keys: &usize| {
        let mut seen = HashSet::new();
        keys + width > 0
            && atoms.len() % (keys + width) == 0
            && atoms
                .chunks(keys + width)
                .all(|row| seen.insert(&row[..*keys]))
    };
    let is_numeric = |keys: &usize| {
        atoms.chunks(keys + width).all(|row| {
            row[*keys..]
                .iter()
                .all(|atom| atom == "." || atom.parse::<f64>().is_ok())
        })
    };
    let mut counts = keys
        .map_or(0..=MAX_SUBSCRIPTS, |keys| keys..=keys)
        .filter(fits);
    let Some(keys) = counts.clone().find(is_numeric).or(counts.next()) else {
        return Err(Place::at(line)
            .error("these entries do not make whole rows, each with a key of its own"));
    };
    Ok(atoms
        .chunks(keys + width)
        .map(|row| (row[..keys].into(), row[keys..].into()))
        .collect())
}
