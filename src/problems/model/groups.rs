//! The groups of a model's rows, such as "one capacity row for each machine".
//!
//! A modeller writes each group as one statement, so its rows have names that differ only in their indices.
//! Where the names say nothing, the rows still have a shape in common.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Constraint, Milp};

/// With more groups than this, a way of grouping has told apart rows that belong together.
const MAX_GROUPS: usize = 12;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RowGroup"))]
pub(crate) struct Group {
    /// Such as `capacity_#`, where # stands for any index.
    pub label: String,
    pub rows: Vec<usize>,
}

/// The grouping to show: by name if the names tell some rows apart, and else by shape.
pub(crate) fn groups(milp: &Milp) -> Vec<Group> {
    let mut all = groupings(milp);
    let telling = all.iter().position(|groups| groups.len() > 1);
    all.swap_remove(telling.unwrap_or(0))
}

/// Every way of grouping that gives few groups, the most natural first. There is at least one.
pub(super) fn groupings(milp: &Milp) -> Vec<Vec<Group>> {
    let by_name = [
        group_by(milp, |row| stem(&row.name)),
        group_by(milp, |row| first_word(&row.name)),
    ];
    let mut groupings = Vec::from(by_name);
    // `demand_Oslo` and `demand_Bergen` have two stems, and one first word.
    let singles = groupings[0].iter().filter(|group| group.rows.len() == 1);
    if 2 * singles.count() > groupings[0].len() && groupings[1].len() > 1 {
        groupings.swap(0, 1);
    }
    groupings.push(group_by(milp, |row| shape(milp, row)));
    groupings.retain(|groups| groups.len() <= MAX_GROUPS);
    groupings.push(group_by(milp, |row| relation(row).to_owned()));
    groupings
}

fn group_by(milp: &Milp, label_of: impl Fn(&Constraint) -> String) -> Vec<Group> {
    let (mut groups, mut places) = (Vec::new(), FxHashMap::default());
    for (index, row) in milp.rows.iter().enumerate() {
        let place = *places.entry(label_of(row)).or_insert_with_key(|label| {
            groups.push(Group {
                label: label.clone(),
                rows: Vec::new(),
            });
            groups.len() - 1
        });
        groups[place].rows.push(index);
    }
    groups
}

/// The name with # for each number, and for all that follows a bracket.
fn stem(name: &str) -> String {
    let mut stem = String::new();
    for character in name.chars() {
        match character {
            '(' => return stem + "(#)",
            '[' => return stem + "[#]",
            '0'..='9' if stem.ends_with('#') => {}
            '0'..='9' => stem.push('#'),
            _ => stem.push(character),
        }
    }
    stem
}

/// The name up to the end of its first word. Single letters in front, as in Pyomo's `c_u_`, are no words.
fn first_word(name: &str) -> String {
    let mut letters = 0;
    for (at, character) in name.char_indices() {
        if character.is_alphabetic() {
            letters += 1;
        } else if letters > 1 {
            return stem(&name[..at]) + "…";
        } else {
            letters = 0;
        }
    }
    stem(name)
}

/// In words, such as "sums of whole variables, =".
fn shape(milp: &Milp, row: &Constraint) -> String {
    let coefficients = || row.terms.iter().map(|&(_, coefficient)| coefficient);
    let form = if coefficients().all(|coefficient| coefficient == 1.0) {
        "sums"
    } else if coefficients().all(|coefficient| coefficient.abs() == 1.0) {
        "differences"
    } else {
        "weighted sums"
    };
    let is_whole = |variable: usize| milp.variables[variable].whole;
    let kind = if row.variables().all(is_whole) {
        "whole"
    } else if row.variables().any(is_whole) {
        "mixed"
    } else {
        "continuous"
    };
    format!("{form} of {kind} variables, {}", relation(row))
}

fn relation(row: &Constraint) -> &'static str {
    match (row.range.lower.is_finite(), row.range.upper.is_finite()) {
        _ if row.range.lower == row.range.upper => "=",
        (true, false) => "≥",
        (false, true) => "≤",
        _ => "ranged",
    }
}
