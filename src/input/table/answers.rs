//! The options `columns` and `rows`: the answers that a user has given, and the questions that add to them.

use serde_json::{Value, json};

use super::grid::Row;
use super::layout::{Source, Table, with_unit};
use super::meaning::{Kind, Meaning};
use crate::error::{Choice, Error, Question, Result};
use crate::input::place::Place;
use crate::input::words::{counted, quoted};
use crate::options::{Options, RowUse};

/// A question offers no more choices than this.
const MAX_CHOICES: usize = 24;

/// The meanings in `columns` that go by position.
pub(super) fn listed_columns(options: &Options) -> Vec<&str> {
    let entries = options.columns.iter().flatten().map(String::as_str);
    entries.filter(|entry| !entry.contains('=')).collect()
}

/// The meanings in `columns` that go by a key, each after its key.
pub(in crate::input) fn keyed_columns(options: &Options) -> impl Iterator<Item = (&str, &str)> {
    let pairs = options
        .columns
        .iter()
        .flatten()
        .filter_map(|entry| entry.rsplit_once('='));
    pairs.map(|(key, meaning)| (key.trim(), meaning.trim()))
}

/// Gives each column its key, and the meaning that the option has for it.
///
/// A key is a heading, or `#` and a column's number. It is of the first table and those with the same headings, or else
/// of any table. `stock:` before it says that it is of another table, and `2:` that it is of the second.
pub(super) fn apply_columns(tables: &mut [Table], options: &Options) -> Result<()> {
    let headings =
        |table: &Table| Vec::from_iter(table.columns.iter().map(|column| column.heading.clone()));
    let (main, name) = (headings(&tables[0]), tables[0].name.clone());
    let is_stock = super::headings::says_stock;
    let is_like_main = |table: &Table| {
        headings(table) == main
            && table.kind != Kind::Array
            && is_stock(&table.name) == is_stock(&name)
    };
    let mut like_main = Vec::from_iter(tables.iter().map(is_like_main));
    like_main[0] = true;
    for number in 0..tables.len() {
        for at in 0..tables[number].columns.len() {
            let heading = &tables[number].columns[at].heading;
            let is_plain = at < 200
                && !heading.contains([',', '=', ':', '#'])
                && find(&tables[number], heading) == Some(at);
            let key = if is_plain {
                heading.clone()
            } else {
                format!("#{}", at + 1)
            };
            let is_named = |other: usize| other != number && find(&tables[other], &key).is_some();
            let is_enough = like_main[number] || is_plain && !(0..tables.len()).any(is_named);
            tables[number].columns[at].key = if is_enough {
                key
            } else {
                format!("{}:{key}", number + 1)
            };
        }
    }
    let listed = listed_columns(options);
    let width = main.len();
    if !listed.is_empty()
        && (listed.len() < width || listed[width..].iter().any(|name| name.trim() != "ignore"))
    {
        let count = counted(listed.len() as u64, "column");
        return Err(refusal(format!(
            "it names {count}, but the table has {width}; to name only some, write heading=meaning"
        )));
    }
    let by_position = (1..=width)
        .zip(listed)
        .map(|(number, meaning)| (format!("#{number}"), meaning));
    let by_key = keyed_columns(options).map(|(key, meaning)| (key.into(), meaning));
    for (key, meaning) in by_position.chain(by_key) {
        let is_of_main = find(&tables[0], &key).is_some();
        let (prefix, own) = key
            .split_once(':')
            .filter(|_| !is_of_main)
            .unwrap_or(("", &key));
        let mut is_found = false;
        for (number, table) in tables.iter_mut().enumerate() {
            let is_meant = prefix
                .parse()
                .map_or(like_main[number] == is_of_main, |meant: usize| {
                    meant == number + 1
                });
            if let Some(at) = find(table, own).filter(|_| is_meant) {
                give(table, at, meaning)?;
                is_found = true;
            }
        }
        if !is_found {
            return Err(refusal(format!("no column is called {}", quoted(&key))));
        }
    }
    Ok(())
}

fn find(table: &Table, key: &str) -> Option<usize> {
    if let Some(Ok(number)) = key.strip_prefix('#').map(str::parse::<usize>) {
        return number.checked_sub(1).filter(|&at| at < table.columns.len());
    }
    let headings = || {
        table
            .columns
            .iter()
            .map(|column| &column.heading)
            .filter(|_| !key.is_empty())
    };
    let exact = headings().position(|heading| heading == key);
    exact.or_else(|| headings().position(|heading| heading.eq_ignore_ascii_case(key)))
}

/// A meaning that only another kind of list has makes the table one of that kind.
fn give(table: &mut Table, at: usize, text: &str) -> Result<()> {
    let (name, unit) = text.split_once('(').unwrap_or((text, ""));
    let has = |kind: &Kind| {
        Meaning::named(name).is_some_and(|meaning| kind.meanings().contains(&meaning))
    };
    let is_fixed = table.kind == Kind::Array
        || table.columns.iter().any(|column| {
            column.source == Source::Option
                && !matches!(column.meaning, Meaning::Ignore | Meaning::Cost)
        });
    let others = [Kind::Cutting, Kind::Crew, Kind::Assignment]
        .into_iter()
        .filter(|_| !is_fixed);
    let (Some(kind), Some(meaning)) = (
        [table.kind].into_iter().chain(others).find(has),
        Meaning::named(name),
    ) else {
        let known = Vec::from_iter(table.kind.meanings().into_iter().map(Meaning::name)).join(", ");
        return Err(refusal(format!(
            "{} is none of the meanings here, which are: {known}",
            quoted(name)
        )));
    };
    if !meaning.may_repeat() && table.column(meaning).is_some_and(|other| other != at) {
        return Err(refusal(format!("two columns are `{}`", meaning.name())));
    }
    let unit = unit.trim_end_matches(')').trim();
    let known = meaning.units().iter().copied().find(|&known| known == unit);
    if known.is_none() && !unit.is_empty() {
        return Err(refusal(format!(
            "{} is no unit of `{}`",
            quoted(unit),
            meaning.name()
        )));
    }
    let column = &mut table.columns[at];
    (table.kind, column.meaning, column.unit, column.source) =
        (kind, meaning, known, Source::Option);
    Ok(())
}

fn refusal(reason: String) -> Error {
    Error::option("columns", reason).asking("columns", &[])
}

/// One way to answer a question about columns: its label, and the meaning that it gives to each of some keys.
pub(super) type Answer = (String, Vec<(String, String)>);

/// The answer that some columns have these meanings.
pub(super) fn answer(table: &Table, meanings: &[(usize, Meaning)]) -> Answer {
    let says = |&(at, meaning): &(usize, Meaning)| {
        format!("{} is {}", table.describe(at), meaning.in_words())
    };
    let sets =
        |&(at, meaning): &(usize, Meaning)| (table.columns[at].key.clone(), meaning.name().into());
    (
        Vec::from_iter(meanings.iter().map(says)).join("; "),
        meanings.iter().map(sets).collect(),
    )
}

/// The answer that some columns keep their meanings, in this unit.
pub(super) fn answer_in(
    table: &Table,
    columns: &[usize],
    unit: Option<&str>,
    label: String,
) -> Answer {
    let sets = |&at: &usize| {
        (
            table.columns[at].key.clone(),
            with_unit(table.columns[at].meaning, unit),
        )
    };
    (label, columns.iter().map(sets).collect())
}

/// A question whose choices keep the earlier answers about other columns.
pub(super) fn about_columns(
    options: &Options,
    answers: impl IntoIterator<Item = Answer>,
) -> Question {
    let listed = listed_columns(options);
    let choice = |(label, mut meanings): Answer| {
        let is_kept = |(key, _): &(&str, &str)| meanings.iter().all(|(other, _)| other != key);
        let kept = Vec::from_iter(keyed_columns(options).filter(is_kept));
        meanings.extend(
            kept.into_iter()
                .map(|(key, meaning)| (key.into(), meaning.into())),
        );
        let keyed = meanings
            .iter()
            .map(|(key, meaning)| format!("{key}={meaning}"));
        let value = match listed.is_empty() {
            true => Value::from_iter(meanings.clone()),
            false => listed
                .iter()
                .map(|&name| name.into())
                .chain(keyed)
                .collect(),
        };
        Choice::new(label, "columns", value)
    };
    let (option, choices) = (
        "columns",
        answers.into_iter().take(MAX_CHOICES).map(choice).collect(),
    );
    Question { option, choices }
}

/// What `rows` says about a row.
pub(super) fn row_use(options: &Options, row: &Row) -> Option<RowUse> {
    let rows = Some(&options.rows).filter(|rows| !rows.is_empty())?;
    rows.get(&row.place().key()).copied()
}

/// A question whose choices say the same of all these rows, and keep the earlier answers about others.
pub(in crate::input) fn about_rows(
    options: &Options,
    places: &[Place],
    answers: &[(RowUse, &str)],
) -> Question {
    let choice = |&(answer, label): &(RowUse, &str)| {
        let mut rows = options.rows.clone();
        rows.extend(places.iter().map(|place| (place.key(), answer)));
        Choice::new(label, "rows", json!(rows))
    };
    let (option, choices) = ("rows", answers.iter().map(choice).collect());
    Question { option, choices }
}

/// Puts an error at a row, with the question whether to leave the row out unless it has a better one.
pub(super) fn in_row(error: Error, row: &Row, options: &Options) -> Error {
    let error = row.place().error(error);
    if error.question.is_some() || error.kind != crate::error::ErrorKind::Input {
        return error;
    }
    error.with_question(about_rows(
        options,
        &[row.place()],
        &[(RowUse::Skip, "Leave this row out")],
    ))
}
