//! Reading files: every format, as people write it, and every refusal.

mod accounting;
mod assignment;
mod cases;
mod courses;
mod cutlists;
mod faults;
mod manual;
mod offcuts;
mod public_files;
mod refusals;
mod remarks;
mod schedules;
mod stored;
mod timetables;
mod workbooks;
mod workshops;
mod written;

use colgen_lab::File;
use serde_json::{Value, json};

use crate::support::{options, text};

/// The JavaScript `Reading`, or the error as JSON.
fn attempt(files: &[File], given: &Value) -> Result<Value, Value> {
    colgen_lab::read(files, &options(given.clone()))
        .map(|reading| json!(reading))
        .map_err(|error| json!(error))
}

/// Reads files that must be readable. The instance must survive its own JSON, and the layout, given
/// back as the option `columns`, must read the same.
#[track_caller]
fn reading_of(files: &[File], given: Value) -> Value {
    let reading =
        attempt(files, &given).unwrap_or_else(|error| panic!("refused: {}", error["message"]));
    let again = attempt(&text(reading["instance"].to_string()), &json!({})).unwrap();
    assert_eq!(again["instance"], reading["instance"]);
    let tables = reading["layout"]["tables"].as_array().into_iter().flatten();
    let columns = tables.flat_map(|table| table["columns"].as_array().unwrap());
    let meaning = |column: &Value| {
        (
            column["key"].as_str().unwrap().to_owned(),
            column["meaning"].clone(),
        )
    };
    let columns = Value::from_iter(columns.map(meaning));
    if columns != json!({}) {
        let given = with(&given, &json!({"options": {"columns": columns}}));
        let again =
            attempt(files, &given).unwrap_or_else(|error| panic!("{given}: {}", error["message"]));
        assert_eq!(content(&again), content(&reading), "with {given}");
    }
    reading
}

#[track_caller]
fn reading(content: &str, given: Value) -> Value {
    reading_of(&text(content), given)
}

/// Reads a file that must raise no doubt, unless about its bases.
#[track_caller]
fn clean(content: &str, given: Value) -> Value {
    assert_eq!(
        json!(questions(&text(content), &given)),
        json!([]),
        "{content}"
    );
    reading(content, given)
}

/// What is open about the files: their error, or else their doubts. Few of the timetables here name their bases.
fn questions(files: &[File], given: &Value) -> Vec<Value> {
    match attempt(files, given) {
        Ok(read) => {
            let doubts = read["doubts"].as_array().unwrap().iter().cloned();
            doubts
                .filter(|doubt| doubt["question"]["option"] != "bases")
                .collect()
        }
        Err(error) => vec![error],
    }
}

/// The options after a choice.
fn with(given: &Value, choice: &Value) -> Value {
    let mut given = given.clone();
    let chosen = choice["options"].as_object().unwrap().clone();
    given.as_object_mut().unwrap().extend(chosen);
    given
}

/// Every way to answer until nothing is open. No question may come back once it has been answered.
fn settlements(files: &[File], given: &Value) -> Vec<Value> {
    let Some(open) = questions(files, given).into_iter().next() else {
        return vec![given.clone()];
    };
    let mut settled = Vec::new();
    for choice in open["question"]["choices"].as_array().into_iter().flatten() {
        let next = with(given, choice);
        let is_back = |again: &Value| again["message"] == open["message"];
        assert!(
            !questions(files, &next).iter().any(is_back),
            "{next} does not settle {}",
            open["message"]
        );
        settled.extend(settlements(files, &next));
    }
    settled
}

/// The reading after each question has been given the answer with these words.
#[track_caller]
fn answered(content: &str, mut given: Value, words: &str) -> Value {
    let files = text(content);
    assert!(!questions(&files, &given).is_empty(), "nothing is open");
    while let Some(open) = questions(&files, &given).first() {
        let mut choices = open["question"]["choices"].as_array().unwrap().iter();
        let choice = choices.find(|choice| choice["label"].as_str().unwrap().contains(words));
        let next = with(
            &given,
            choice.unwrap_or_else(|| panic!("no {words:?} in {open}")),
        );
        assert_ne!(next, given);
        given = next;
    }
    attempt(&files, &given).unwrap()
}

/// A reading's instance without its name.
fn content(reading: &Value) -> Value {
    let mut instance = reading["instance"].clone();
    instance["name"] = Value::Null;
    instance
}

/// The error, or else the first doubt, of files that must not be solved. It must have all these words.
#[track_caller]
fn refusal_of(files: &[File], given: Value, words: &[&str]) -> Value {
    let Some(error) = questions(files, &given).into_iter().next() else {
        panic!(
            "expected {words:?}, but read {}",
            attempt(files, &given).unwrap()["instance"]
        );
    };
    let message = error["message"].as_str().unwrap();
    assert!(
        words.iter().all(|word| message.contains(word)),
        "expected {words:?} in: {message}"
    );
    error
}

#[track_caller]
fn refusal(content: &str, given: Value, words: &[&str]) -> Value {
    refusal_of(&text(content), given, words)
}

/// One field of each entry in a list of the instance.
fn column(reading: &Value, list: &str, field: &str) -> Value {
    reading["instance"][list]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry[field].clone())
        .collect()
}

/// Lengths and demands.
fn pieces(reading: &Value) -> Vec<(f64, u64)> {
    let piece = |piece: &Value| {
        (
            piece["length"].as_f64().unwrap(),
            piece["demand"].as_u64().unwrap(),
        )
    };
    reading["instance"]["pieces"]
        .as_array()
        .unwrap()
        .iter()
        .map(piece)
        .collect()
}

#[track_caller]
fn assert_noted(reading: &Value, words: &str) {
    assert!(
        reading["notes"].to_string().contains(words),
        "expected {words:?} in {}",
        reading["notes"]
    );
}

/// Checks every case, and then fails if any has, so that one run shows them all.
fn each<Case: std::fmt::Debug>(cases: impl IntoIterator<Item = Case>, check: impl Fn(Case)) {
    let mut failed = Vec::new();
    for case in cases {
        let shown = format!("{case:?}");
        if std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(case))).is_err() {
            println!("The case was {shown}");
            failed.push(shown);
        }
    }
    assert_eq!(failed.len(), 0, "so many cases have failed");
}
