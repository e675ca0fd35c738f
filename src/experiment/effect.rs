//! What an option does to one count, such as the iterations to the optimum.

use serde::Serialize;

use super::chance::beyond_chance;
use super::sentence::{Goal, Subject, sentence};
use super::statistics::mean;

/// What the other values take against the first, beyond chance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "EffectKind"))]
pub enum Finding {
    /// Some take fewer iterations, and none takes more.
    Fewer,
    /// Some take more, and none takes fewer.
    More,
    /// Some take fewer, and others more.
    Both,
    /// No difference can be told from chance.
    Unclear,
}

/// What an experiment has shown. An option that does nothing is `Unclear` 19 times in 20.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Verdict {
    /// On the iterations until a run arrives. One that never does counts as worse than any that does.
    pub to_optimum: Finding,
    /// The same for the iterations to the LP optimum.
    pub to_lp: Finding,
}

/// The verdict in full.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Effects {
    to_optimum: Effect,
    to_lp: Effect,
    /// Over the whole of each run that arrives.
    pricing_calls: Effect,
}

/// The values that differ from the first in one count, beyond chance.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Effect {
    /// What the verdict rests on: the seeds that gave different counts, or in a set the instances.
    pub repeats: usize,
    pub first: Group,
    pub fewer: Option<Group>,
    pub more: Option<Group>,
    /// The value that takes fewer than every other, if one does.
    pub best: Option<f64>,
    /// All this in plain words.
    pub sentence: String,
}

/// The runs at some of the values.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Group {
    pub values: Vec<f64>,
    pub runs: usize,
    /// How many of them arrived.
    pub reached: usize,
    /// Their mean count.
    pub mean: Option<f64>,
    /// The mean difference from the first value's run with the same instance and seed, where both arrived.
    pub change: Option<f64>,
}

/// What is counted of one run; `None` if it never got there.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub to_optimum: Option<usize>,
    pub to_lp: Option<usize>,
    pub pricing_calls: usize,
}

/// The runs of one instance with one seed, at each of the values.
pub(super) type Pass<T> = Vec<T>;

/// `instances` holds each instance's passes. `target` names what a run must reach to have arrived.
pub(super) fn effects(
    instances: &[Vec<Pass<Counts>>],
    values: &[f64],
    subject: Subject,
    target: &str,
) -> (Verdict, Effects) {
    let effect = |count: fn(&Counts) -> Option<usize>, unit, target| {
        let counted = |pass: &Pass<Counts>| pass.iter().map(count).collect();
        let table = Table {
            instances: instances
                .iter()
                .map(|passes| passes.iter().map(counted).collect())
                .collect(),
            values,
        };
        let mut effect = table.effect();
        effect.sentence = sentence(&effect, &table, subject, Goal { unit, target });
        effect
    };
    let calls = |run: &Counts| run.to_optimum.and(Some(run.pricing_calls));
    let effects = Effects {
        to_optimum: effect(|run| run.to_optimum, "iteration", target),
        to_lp: effect(|run| run.to_lp, "iteration", "the LP optimum"),
        pricing_calls: effect(calls, "pricing call", target),
    };
    let verdict = Verdict {
        to_optimum: effects.to_optimum.finding(),
        to_lp: effects.to_lp.finding(),
    };
    (verdict, effects)
}

impl Effect {
    fn finding(&self) -> Finding {
        match (&self.fewer, &self.more) {
            (Some(_), Some(_)) => Finding::Both,
            (Some(_), None) => Finding::Fewer,
            (None, Some(_)) => Finding::More,
            (None, None) => Finding::Unclear,
        }
    }
}

/// One count, by instance, seed and value.
pub(super) struct Table<'a> {
    instances: Vec<Vec<Pass<Option<usize>>>>,
    pub values: &'a [f64],
}

impl Table<'_> {
    pub fn is_set(&self) -> bool {
        self.instances.len() > 1
    }

    pub fn passes(&self) -> impl Iterator<Item = &Pass<Option<usize>>> {
        self.instances.iter().flatten()
    }

    fn effect(&self) -> Effect {
        let rows = self.rows();
        let found = beyond_chance(&rows);
        let group = |columns: &[usize]| (!columns.is_empty()).then(|| self.group(columns));
        Effect {
            repeats: rows.len(),
            first: self.group(if self.values.is_empty() { &[] } else { &[0] }),
            fewer: group(&found.lower),
            more: group(&found.higher),
            best: found.lowest.map(|column| self.values[column]),
            sentence: String::new(),
        }
    }

    /// A row for each seed, or in a set for each instance: the mean over its seeds. A run that never
    /// arrived is given one more than the most that any run on its instance took.
    ///
    /// A seed whose counts are all those of an earlier one has no row. It most likely made the same runs
    /// again, and the luck of one run does not become an effect by being repeated.
    fn rows(&self) -> Vec<Vec<f64>> {
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for passes in &self.instances {
            let never = 1 + passes.iter().flatten().flatten().max().unwrap_or(&0);
            let row_of = |passes: &[Pass<Option<usize>>]| {
                let total = |column: usize| -> usize {
                    passes
                        .iter()
                        .map(|pass| pass[column].unwrap_or(never))
                        .sum()
                };
                (0..self.values.len())
                    .map(|column| total(column) as f64 / passes.len() as f64)
                    .collect()
            };
            if self.is_set() {
                rows.push(row_of(passes));
                continue;
            }
            for row in passes.chunks(1).map(row_of) {
                if !rows.contains(&row) {
                    rows.push(row);
                }
            }
        }
        rows
    }

    fn group(&self, columns: &[usize]) -> Group {
        let (mut counts, mut changes) = (Vec::new(), Vec::new());
        for pass in self.passes() {
            for count in columns.iter().filter_map(|&column| pass[column]) {
                counts.push(count as f64);
                changes.extend(pass[0].map(|first| count as f64 - first as f64));
            }
        }
        Group {
            values: columns.iter().map(|&column| self.values[column]).collect(),
            runs: columns.len() * self.passes().count(),
            reached: counts.len(),
            mean: mean(&counts),
            change: mean(&changes),
        }
    }
}
