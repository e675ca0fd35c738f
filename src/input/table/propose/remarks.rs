//! The doubts about titles, notes and remarks. They are left out, which is right only if they change nothing.

use serde_json::json;

use super::columns::set;
use super::rows::{CANCELLED, OF_A_PAGE};
use super::shapes::is_time;
use crate::input::account::Account;
use crate::input::length::Unit;
use crate::input::table::answers::{about_columns, about_rows, answer, row_use};
use crate::input::table::cells::{TIMES, size, sizes};
use crate::input::table::grid::{Role, Row};
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::{Kind, Meaning};
use crate::input::words::{has_word, quoted};
use crate::options::{Options, RowUse};

/// The options of the saw, each with the words by which a note may speak of it.
const OF_THE_SAW: [(&str, &str); 2] = [
    (
        "kerf",
        "kerf blade schnittbreite schnittfuge sageblatt sagsnitt",
    ),
    ("trim", "trim trimmed anschnitt"),
];
const OF_REPEATS: &str = "sets assemblies copies";

/// A column of remarks may say that a row is cancelled.
pub(super) fn doubt_columns(table: &mut Table, account: &mut Account) {
    if !matches!(table.kind, Kind::Cutting | Kind::Crew) {
        return;
    }
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        let is_remarks = column.meaning == Meaning::Ignore && column.source != Source::Option;
        if is_remarks && table.values(at).any(|cell| has_word(cell, CANCELLED)) {
            let answers = [Meaning::Cancelled, Meaning::Ignore]
                .map(|meaning| answer(table, &[(at, meaning)]));
            let message = format!("{} calls some rows cancelled", table.describe(at));
            account.doubt(message, about_columns(account.options, answers));
            set(table, at, Meaning::Cancelled, Source::Cells);
        }
    }
}

/// A title or a note may speak of the saw, repeat the whole list, or be a row whose cells were not separated.
pub(super) fn doubt_rows(tables: &[Table], account: &mut Account) {
    let mut follows_data = false;
    let rows = tables
        .iter()
        .flat_map(|table| table.rows.iter().map(move |row| (table, row)));
    for (table, row) in rows {
        follows_data |= row.role == Role::Data;
        if row.role != Role::Title || row_use(account.options, row).is_some() {
            continue;
        }
        let text = row.text();
        let is_cut_list = table.kind == Kind::Cutting && text.contains(char::is_numeric);
        let of_saw = OF_THE_SAW.into_iter().find(|&(option, words)| {
            is_cut_list && has_word(&text, words) && !is_given(option, account.options)
        });
        let could = match of_saw {
            Some((option, _)) => format!("give the {option}"),
            None if is_cut_list && asks_for_repeats(&text) => "multiply the quantities".into(),
            None if follows_data && looks_like_data(&text, table.kind) => {
                "be a row whose cells are not separated like the others".into()
            }
            None => continue,
        };
        raise(row, &could, of_saw.map(|(option, _)| option), account);
    }
}

fn is_given(option: &str, options: &Options) -> bool {
    options.given().any(|given| given.name == option)
}

/// Such as `make 3 sets` or `Frame (x2)`.
fn asks_for_repeats(text: &str) -> bool {
    let is_factor = |word: &str| {
        let number = word.strip_prefix(TIMES).or(word.strip_suffix(TIMES));
        number.is_some_and(|number| number.parse::<u32>().is_ok())
    };
    has_word(text, OF_REPEATS) || text.split([' ', '(', ')']).any(is_factor)
}

/// It has a length and a count, or two times, and few words.
fn looks_like_data(text: &str, kind: Kind) -> bool {
    let words = Vec::from_iter(text.split([' ', ';', ',']).filter(|word| !word.is_empty()));
    let count = |test: fn(&str) -> bool| words.iter().filter(|word| test(word)).count();
    let numbers = count(|word| word.starts_with(char::is_numeric) && size(word).is_some());
    match kind {
        _ if has_word(text, OF_A_PAGE) => false,
        Kind::Cutting => sizes(text).is_some() || numbers >= 2 && words.len() <= 2 * numbers,
        Kind::Crew => count(|word| word.contains(':') && is_time(word)) >= 2,
        _ => false,
    }
}

/// `option` is one that the first length in the row could be given to.
fn raise(row: &Row, could: &str, option: Option<&str>, account: &mut Account) {
    let (text, answers) = (
        row.text(),
        [(RowUse::Skip, "It is only a note: leave it out")],
    );
    let mut question = about_rows(account.options, &[row.place()], &answers);
    if let (Some(option), Some(length)) = (option, first_length(&text)) {
        let mut choice = question.choices[0].clone();
        choice.label = format!("The {option} is {}", quoted(&length));
        choice.options.insert(option.into(), json!(length));
        question.choices.push(choice);
    }
    let message = format!("the note {} ({}) could {could}", quoted(&text), row.place());
    account.doubt(message, question);
}

/// With its unit, if one follows it.
fn first_length(text: &str) -> Option<String> {
    let mut words = text
        .split(' ')
        .map(|word| word.trim_matches(['(', ')', ',', ';', '.']));
    let number = words.find(|word| word.starts_with(char::is_numeric) && size(word).is_some())?;
    Some(
        match words.next().filter(|word| Unit::parse(word).is_some()) {
            Some(unit) => format!("{number} {unit}"),
            None => number.into(),
        },
    )
}
