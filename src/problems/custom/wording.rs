//! Numbers and columns as the messages to a pricer's author write them.

use super::code::Written;
use super::{Master, Question};
use crate::options::Sense;

/// A longer column is shown with its first entries only.
const MAX_ENTRIES_SHOWN: usize = 12;

/// A number to nine digits, which hides its rounding errors.
pub(super) fn number(value: f64) -> String {
    const NOISE: f64 = 1e-13;
    match value {
        f64::INFINITY => "Infinity".into(),
        f64::NEG_INFINITY => "-Infinity".into(),
        _ if value.abs() < NOISE => "0".into(),
        _ if value.fract() == 0.0 && value.abs() < 1e15 => value.to_string(),
        _ => (format!("{value:.8e}").parse().unwrap_or(value)).to_string(),
    }
}

fn pairs(pairs: &[(usize, f64)]) -> String {
    let shown = pairs.iter().take(MAX_ENTRIES_SHOWN);
    let mut texts: Vec<String> = shown
        .map(|&(index, value)| format!("[{index}, {}]", number(value)))
        .collect();
    if pairs.len() > MAX_ENTRIES_SHOWN {
        texts.push("…".into());
    }
    format!("[{}]", texts.join(", "))
}

/// A column as its author wrote it.
pub(super) fn written(column: &Written) -> String {
    let (cost, entries) = (number(column.cost), pairs(&column.entries));
    let mut fields = format!("cost: {cost}, entries: {entries}");
    if !column.quantities.is_empty() {
        fields += &format!(", quantities: {}", pairs(&column.quantities));
    }
    if column.ray {
        fields += ", ray: true";
    }
    format!("`{{ {fields} }}`")
}

/// A reduced cost, such as "1 − 2 × 0.5 − 1 × 0.25 = -0.25". Quantities whose dual is 0 are left out.
pub(super) fn reckoning(column: &Written, question: &Question) -> String {
    let mut terms = Vec::new();
    for (position, (value, dual)) in column.terms(question).enumerate() {
        if position < column.entries.len() || dual != 0.0 {
            terms.push(format!("{} × {}", number(value), number(dual)));
        }
    }
    if terms.len() > MAX_ENTRIES_SHOWN {
        terms.splice(MAX_ENTRIES_SHOWN.., ["…".to_owned()]);
    }
    terms.insert(0, number(column.cost));
    let reduced_cost = number(column.reduced_cost(question));
    format!("{} = {reduced_cost}", terms.join(" − "))
}

/// Such as "a `bound` of 0, which says that no column has a lower reduced cost".
pub(super) fn claim(master: &Master, bound: f64, refuted_by: &Written) -> String {
    let says = match (refuted_by.ray, master.sense) {
        (true, Sense::Min) => "no ray has a negative",
        (true, Sense::Max) => "no ray has a positive",
        (false, Sense::Min) => "no column has a lower",
        (false, Sense::Max) => "no column has a higher",
    };
    let bound = number(bound);
    format!("a `bound` of {bound}, which says that {says} reduced cost")
}
