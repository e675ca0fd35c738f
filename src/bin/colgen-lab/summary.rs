//! Results as a few lines of text.

use serde_json::{Value, json};

use crate::experiments::{comparison, sweep};
use crate::options::kebab_case;

pub const PHASES: [&str; 3] = ["weighted", "finishing", "search"];

/// Users' labels must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|letter| {
            if letter.is_control() && letter != '\n' {
                ' '
            } else {
                letter
            }
        })
        .collect()
}

pub fn show(value: &Value) -> String {
    match value {
        Value::Null => "-".into(),
        Value::String(text) => text.clone(),
        Value::Array(list) => list.iter().map(show).collect::<Vec<_>>().join(" "),
        _ => value.as_f64().map_or_else(
            || value.to_string(),
            |number| (format!("{number:.4}").parse().unwrap_or(number) + 0.0).to_string(),
        ),
    }
}

pub fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// A line for each of the fields that has a value.
pub fn fields(value: &Value, names: &[&str]) -> Vec<String> {
    let present = names.iter().filter(|&&name| {
        !value[name].is_null() && value[name].as_array().is_none_or(|list| !list.is_empty())
    });
    present
        .map(|&name| format!("{name:<12}{}", show(&value[name])))
        .collect()
}

pub fn table<'a>(rows: impl Iterator<Item = &'a Value>, names: &[&str]) -> Vec<String> {
    let mut cells = vec![
        names
            .iter()
            .map(|&name| name.to_owned())
            .collect::<Vec<_>>(),
    ];
    cells.extend(rows.map(|row| names.iter().map(|&name| show(&row[name])).collect()));
    let widths: Vec<usize> = (0..names.len())
        .map(|column| {
            cells
                .iter()
                .map(|row| row[column].chars().count())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell:<0$}  ", width.min(&200)))
            .collect::<String>()
    };
    cells
        .iter()
        .map(|row| line(row).trim_end().to_owned())
        .collect()
}

fn solution(solution: &Value) -> Vec<String> {
    let mut lines = fields(
        solution,
        &[
            "agentOfJob",
            "loads",
            "columns",
            "logs",
            "uncovered",
            "deadheads",
        ],
    );
    let tables = [
        (
            "patterns",
            &[
                "count", "section", "stock", "trim", "offcut", "pieces", "labels",
            ][..],
        ),
        ("pairings", &["base", "cost", "legs", "deadheads"][..]),
    ];
    for (key, names) in tables
        .into_iter()
        .filter(|(key, _)| solution[key].is_array())
    {
        let names: Vec<&str> = names
            .iter()
            .copied()
            .filter(|&name| list(&solution[key]).any(|row| !row[name].is_null()))
            .collect();
        lines.extend(table(list(&solution[key]), &names));
    }
    lines.extend(list(&solution["paths"]).map(|path| format!("path        {}", show(path))));
    let values = solution["values"].as_object().into_iter().flatten();
    let used = values.filter(|(_, value)| value.as_f64() != Some(0.0));
    lines.extend(used.map(|(name, value)| format!("{} = {}", printable(name), show(value))));
    lines
}

/// An argument as a shell takes it.
fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "=,.:_-".contains(letter);
    match text.chars().all(is_plain) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

/// An option's value as its flag takes it.
fn flag_text(value: &Value) -> String {
    let parts: Vec<String> = match value {
        Value::Array(list) => list.iter().map(show).collect(),
        Value::Object(map) => map
            .iter()
            .map(|(key, value)| format!("{key}={}", show(value)))
            .collect(),
        _ => return show(value),
    };
    match parts.iter().any(|part| part.contains(',')) {
        true => value.to_string(),
        false => parts.join(","),
    }
}

/// A line for each answer to a question, with the flag that gives it.
fn choices(question: &Value) -> Vec<String> {
    let flag = format!("--{}", kebab_case(&show(&question["option"])));
    let line = |choice: &Value| {
        let value = shell_word(&flag_text(&choice["options"][show(&question["option"])]));
        format!("  {}: {flag} {value}", show(&choice["label"]))
    };
    list(&question["choices"]).map(line).collect()
}

pub fn of_error(error: &colgen_lab::Error) -> String {
    let mut lines = vec![error.to_string()];
    lines.extend(choices(&json!(error.question())));
    lines.join("\n")
}

/// What the answer is an answer to: first what is in doubt, then what was read.
fn question_asked(result: &Value) -> Vec<String> {
    let mut lines = Vec::new();
    for doubt in list(&result["doubts"]) {
        lines.push(format!("doubt: {}", show(&doubt["message"])));
        lines.extend(choices(&doubt["question"]));
    }
    let fact = |fact: &Value| format!("{}: {}", show(&fact["label"]), show(&fact["value"]));
    lines.extend(list(&result["facts"]).map(fact));
    if !lines.is_empty() {
        lines.push(String::new());
    }
    lines
}

fn answer(result: &Value) -> Vec<String> {
    let mut lines = fields(
        result,
        &[
            "name",
            "status",
            "objective",
            "bound",
            "compactLp",
            "lpBound",
            "iterations",
        ],
    );
    if result["phases"].is_object() {
        let phase = |name| format!("{} {name}", show(&result["phases"][name]));
        lines.push(format!("{:<12}{}", "phases", PHASES.map(phase).join(", ")));
    }
    lines.extend(fields(result, &["nodes", "limit", "reason"]));
    lines.extend(solution(&result["solution"]));
    for step in list(&result["ray"]) {
        let (value, label) = (show(&step["value"]), show(&step["column"]["label"]));
        lines.push(format!("ray         {value} × {label}"));
    }
    lines.extend(fields(
        &result["certificate"],
        &["dualValue", "epsilon", "delta"],
    ));
    lines
}

fn reading(result: &Value) -> Vec<String> {
    let mut lines = fields(result, &["problem", "format", "summary", "problems"]);
    for row in list(&result["skipped"]) {
        let [line, text, reason] = ["line", "text", "reason"].map(|name| show(&row[name]));
        let mut shown = format!("skipped: line {line} ({reason}): {text}");
        if let Some(key) = row["key"].as_str() {
            shown += &format!("; to use it: --rows {}", shell_word(&format!("{key}=use")));
        }
        lines.push(shown);
    }
    lines
}

pub fn of(call: &str, result: &Value) -> String {
    // All the points of a sweep have one reading, unless it is over a set.
    let first = match list(&result["instances"]).count() {
        1 => &result["points"][0],
        _ => &Value::Null,
    };
    let mut lines = [question_asked(result), question_asked(first)].concat();
    lines.extend(match call {
        "solve" => answer(result),
        "read" => reading(result),
        "sweep" => sweep(result),
        "compare" => comparison(result),
        "masterLp" => return show(result),
        "decompose" => return printable(result["chosen"]["dec"].as_str().unwrap_or_default()),
        _ => return result.to_string(),
    });
    let notes = list(&result["notes"]).chain(list(&first["notes"]));
    lines.extend(notes.map(|note| format!("note: {}", show(note))));
    printable(&lines.join("\n"))
}
