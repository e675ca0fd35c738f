//! The declarations and the data of OPL and MiniZinc.

use super::tokens::{Class, Cursor, Named, Parsed, Value, range};
use crate::error::Result;
use crate::input::limits;
use crate::input::words::is_in;

const TYPES: &str = "int float string range bool array set setof enum par";
const CODE: &str = "dvar dexpr var minimize maximize subject constraints constraint solve output execute main include tuple predicate function using";

pub(super) fn parse(statements: Vec<Cursor>, parsed: &mut Parsed) -> Result<()> {
    for mut at in statements {
        let (line, first) = (at.line, at.rest[0].text);
        let head = at
            .rest
            .iter()
            .position(|token| token.text == "=")
            .unwrap_or(at.rest.len());
        if is_in(first, CODE) || at.rest[..head].iter().any(|token| token.text == "var") {
            parsed.code.push(line);
            continue;
        }
        // The name is the last word outside the brackets of the sets, and all before it is its type.
        let mut named = Named {
            line,
            ..Named::default()
        };
        let (declares, mut before) = (
            is_in(first, TYPES) || first == "{" || at.sees(1, ":"),
            Cursor::new(&at.rest[..head]),
        );
        while let Some(token) = before.rest.first() {
            if token.text == "[" {
                named.axes = before.axes();
            } else if declares || named.name.is_empty() {
                named.name = before.next().map_or("", |token| token.text).into();
            } else {
                return Err(before.unexpected());
            }
        }
        at.rest = &at.rest[head..];
        if !declares {
            at.expect("=")?;
        }
        // A set gives only positions, and may be worked out from the other data.
        let is_set = is_in(first, "range set") || at.sees(2, "..");
        let has_value = (!declares || at.eat("=")) && !at.eat("...");
        let is_declared_set = is_set && declares;
        if has_value && !is_declared_set {
            named.value = Some(value(&mut at, 0)?);
            at.end()?;
        }
        parsed.named.push(named);
    }
    Ok(())
}

fn value(at: &mut Cursor, depth: usize) -> Result<Value> {
    limits::NESTING.check(depth)?;
    if at.eat("[|") {
        return matrix(at);
    }
    for (open, close) in [
        ("[", "]"),
        ("{", "}"),
        ("<", ">"),
        ("#[", "]#"),
        ("#<", ">#"),
    ] {
        if at.eat(open) {
            return entries(at, &[close], depth)
                .and_then(|entries| at.expect(close).map(|()| entries));
        }
    }
    if at.eat("array1d") || at.eat("array2d") {
        return shaped(at, depth);
    }
    // A bare word is the name of a member, unless it is all the value: then it is another datum, or a call.
    if at
        .rest
        .first()
        .is_some_and(|token| token.class == Class::Word)
        && (depth == 0 || at.sees(1, "("))
    {
        return Err(at.unexpected());
    }
    let first = at.atom()?;
    if at.eat("..") {
        let members = range(&first, &at.atom()?).unwrap_or_default();
        return Ok(Value::List(members.into_iter().map(Value::Atom).collect()));
    }
    Ok(Value::Atom(first))
}

/// Values up to a closing sign. Each may follow its key, and after a first key such as `0:` the others count on.
fn entries(at: &mut Cursor, closers: &[&str], depth: usize) -> Result<Value> {
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    while !closers.iter().any(|close| at.sees(0, close)) {
        if at.sees(1, ":") && keys.len() == values.len() {
            keys.push(at.atom()?);
            at.next();
        }
        values.push(value(at, depth + 1)?);
        at.eat(",");
    }
    if let ([first], 2..) = (&keys[..], values.len()) {
        let first: usize = first.parse::<u32>().map_err(|_| at.unexpected())? as usize;
        keys = (first..first + values.len())
            .map(|key| key.to_string())
            .collect();
    }
    match keys.len() {
        0 => Ok(Value::List(values)),
        count if count == values.len() => Ok(Value::Map(
            keys.into_iter().map(|key| vec![key]).zip(values).collect(),
        )),
        _ => Err(at.unexpected()),
    }
}

/// `[| 1, 2 | 3, 4 |]`, in which the first row may be the keys of the columns, and each row may follow its own.
fn matrix(at: &mut Cursor) -> Result<Value> {
    let (mut columns, mut keys, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let is_header = at
        .rest
        .iter()
        .take_while(|token| !token.text.starts_with('|'))
        .last()
        .is_some_and(|last| last.text == ":");
    while is_header && !at.eat("|") {
        columns.push(vec![at.atom()?]);
        at.expect(":")?;
    }
    while !at.eat("|]") {
        if at.sees(1, ":") {
            keys.push(vec![at.atom()?]);
            at.next();
        }
        rows.push(match entries(at, &["|", "|]"], 1)? {
            Value::List(values) if values.len() == columns.len() => {
                Value::Map(columns.iter().cloned().zip(values).collect())
            }
            row => row,
        });
        at.eat("|");
    }
    Ok(if keys.len() == rows.len() {
        Value::Map(keys.into_iter().zip(rows).collect())
    } else {
        Value::List(rows)
    })
}

/// The arguments of `array1d(1..n, […])` or `array2d(A, J, […])`.
fn shaped(at: &mut Cursor, depth: usize) -> Result<Value> {
    at.expect("(")?;
    let mut sets = Vec::new();
    while !at.sees(0, "[") {
        let first = at.atom()?;
        sets.push(if at.eat("..") {
            format!("{first}..{}", at.atom()?)
        } else {
            first
        });
        at.expect(",")?;
    }
    let flat = value(at, depth + 1)?;
    at.expect(")")?;
    Ok(match &sets[..] {
        [_, columns] => Value::Folded(columns.clone(), Box::new(flat)),
        _ => flat,
    })
}
